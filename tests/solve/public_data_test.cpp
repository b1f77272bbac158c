// Hidden tests on public instances, which are not part of the project. KCVRP_DATA names their folder.

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include <kcvrp/io.hpp>
#include <kcvrp/solve.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/solving.hpp"

namespace test {
namespace {

struct PublicInstance {
    std::filesystem::path file;
    double best_known = 0;
};

/// The instances of a folder that have a `.sol` beside them or a row in `best-known.tsv`.
std::vector<PublicInstance> public_instances(const char* name) {
    const char* const root = std::getenv("KCVRP_DATA");
    if (root == nullptr) FAIL("set KCVRP_DATA to the folder of the public instances");
    const std::filesystem::path folder = std::filesystem::path(root) / name;
    std::vector<PublicInstance> found;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() != ".sol") continue;
        const auto file = std::filesystem::path(entry.path()).replace_extension(".vrp");
        const kcvrp::Problem problem = kcvrp::read_problem(file);
        const kcvrp::Solution published = kcvrp::read_solution(entry.path(), problem).solution;
        found.push_back({file, feasible_cost(problem.instance(), published)});
    }
    std::ifstream table(folder / "best-known.tsv");
    std::string file;
    std::getline(table, file);
    for (double cost = 0; table >> file >> cost;) found.push_back({folder / file, cost});
    REQUIRE_FALSE(found.empty());
    return found;
}

}  // namespace

TEST_CASE("no bound exceeds the best known cost of a public instance", "[.data]") {
    const char* const folder = GENERATE("x", "belgium", "split");
    for (const PublicInstance& known : public_instances(folder)) {
        CAPTURE(known.file);
        const Instance instance = kcvrp::read_problem(known.file).instance();
        require_consistent(instance, construct(instance));
        CHECK(kcvrp::best_bound(kcvrp::lower_bounds(instance)) <= known.best_known);
    }
}

TEST_CASE("on the X instances the construction averages 1.16 of best known, and its bound 0.78", "[.data]") {
    const std::vector<PublicInstance> instances = public_instances("x");
    double costs = 0;
    double bounds = 0;
    for (const PublicInstance& known : instances) {
        const kcvrp::Result result = construct(kcvrp::read_problem(known.file).instance());
        costs += result.cost / known.best_known;
        bounds += result.lower_bound / known.best_known;
    }
    CHECK(costs / static_cast<double>(instances.size()) <= 1.16);
    CHECK(bounds / static_cast<double>(instances.size()) >= 0.78);
}

}  // namespace test
