// Tests on public benchmark files, which are not part of the project. Set KCVRP_DATA to the folder that holds x/,
// belgium/, split/ and formats/, and ask for the tag [.data].

#include <cstdlib>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "cli/program.hpp"

namespace {

std::filesystem::path data_folder(const std::string& name) {
    const char* const root = std::getenv("KCVRP_DATA");
    REQUIRE(root != nullptr);
    return std::filesystem::path(root == nullptr ? "" : root) / name;
}

/// Solves without search, and checks the written solution and the bound.
void require_solved(std::vector<std::string> arguments, const std::string& best_known) {
    const test::Scratch scratch;
    arguments.insert(arguments.end(), {"--time-limit", "0", "--json", "-o", scratch.path("a.sol")});
    arguments.insert(arguments.begin(), "solve");
    const test::Outcome solved = test::run_program(arguments);
    CAPTURE(solved.err);
    REQUIRE(solved.status == 0);
    if (best_known != "-") CHECK(solved.json()["lower_bound"] <= std::stod(best_known) + 0.005);
    arguments.front() = "check";
    arguments.erase(arguments.end() - 2);
    CHECK(test::run_program(arguments).json()["cost"] == solved.json()["cost"]);
}

}  // namespace

TEST_CASE("check reproduces the published X and Belgian costs", "[.data]") {
    for (const auto& entry : std::filesystem::directory_iterator(data_folder(GENERATE("x", "belgium")))) {
        if (entry.path().extension() != ".sol") continue;
        const std::string instance = std::filesystem::path(entry.path()).replace_extension(".vrp").string();
        const std::string solution = test::file_text(entry.path());
        const test::Outcome outcome =
            test::run_program({"check", instance, entry.path().string(), "--time-limit", "0", "--json"});
        CAPTURE(instance, outcome.err);
        REQUIRE(outcome.status == 0);
        CHECK(outcome.json()["cost"] == std::stod(solution.substr(solution.rfind("Cost") + 5)));
        CHECK(outcome.json()["lower_bound"] <= outcome.json()["cost"]);
    }
}

TEST_CASE("each public format solves or is refused for its reason, and its published cost is reproduced", "[.data]") {
    const std::map<std::string, std::string> refusals{
        {"CMT6.vrp", "DISTANCE"},
        {"Golden_1.vrp", "DISTANCE"},
        {"Li_21.vrp", "DISTANCE"},
        {"gil262.vrp", "several depots"},
        {"eil7-mislabelled.vrp", "has 21 numbers"},
    };
    const std::filesystem::path folder = data_folder("formats");
    for (const auto& row : test::table_rows(folder / "SOURCES.tsv")) {
        CAPTURE(row.at(0));
        const std::string instance = (folder / row.at(0)).string();
        std::vector<std::string> arguments{instance, "--rounding", row.at(6) == "unrounded" ? "none" : "file"};
        if (refusals.contains(row.at(0))) {
            const test::Outcome refused = test::run_program({"solve", instance});
            CHECK(refused.status == 2);
            CHECK_THAT(refused.err, test::contains(refusals.at(row.at(0))));
            if (refused.err.find("--ignore-constraints") == std::string::npos) continue;
            arguments.emplace_back("--ignore-constraints");
        }
        require_solved(arguments, row.at(5));
        if (row.at(7) == "-") continue;
        arguments.insert(arguments.begin(), "check");
        arguments.insert(arguments.end(), {(folder / row.at(7)).string(), "--time-limit", "0", "--json"});
        const auto checked = test::run_program(arguments).json();
        CHECK(checked["feasible"] == true);
        CHECK(checked["cost"].get<double>() == Approx(std::stod(row.at(5))).epsilon(0).margin(0.005));
    }
}

TEST_CASE("each public split-delivery instance solves", "[.data]") {
    for (const auto& row : test::table_rows(data_folder("split") / "best-known.tsv")) {
        CAPTURE(row.at(0));
        require_solved({(data_folder("split") / row.at(0)).string()}, row.at(1));
    }
}
