// The approximation algorithms with the quick bounds and no search, on one thread.

#include <array>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/io.hpp>

#include "support/measure.hpp"
#include "support/peers.hpp"
#include "support/shapes.hpp"

namespace {

using kcvrp::Algorithm;
using kcvrp::Demand;
using kcvrp::Load;

struct Case {
    Algorithm algorithm;
    Load capacity;
    Demand variant = Demand::unit;
    unsigned largest_demand = 1;
};

void add_case(const std::string& group, const Case& run, const std::string& shape, int customers) {
    const std::string demand = run.variant == Demand::unit ? "unit" : "unsplittable";
    const std::string name =
        group + "/" + to_string(run.algorithm) + "/" + demand + "/k" + std::to_string(run.capacity);
    const auto make = [=] {
        return kcvrp::Instance(kcvrp::Euclidean(bench::points(shape, customers)),
                               bench::demands(customers, run.largest_demand), run.capacity, run.variant);
    };
    bench::add_solve(name + "/" + shape + "/" + std::to_string(customers), make,
                     {.algorithm = run.algorithm, .time_limit = 0});
}

void add_peers() {
    constexpr int customers = 4999;
    add_case("peers", {Algorithm::ag_itp, 100}, "uniform", customers);
    for (const auto& [name, tour] : {std::pair{"peers/lemon-christofides", &bench::lemon_christofides},
                                     std::pair{"peers/boost-metric-tsp", &bench::boost_metric_tsp}}) {
        bench::add(name, [solve = tour](benchmark::State& state) {
            bench::reset_peak_memory();
            std::vector<std::pair<double, double>> points;
            for (const auto& [x, y] : bench::points("uniform", customers)) points.emplace_back(x, y);
            while (state.KeepRunning()) benchmark::DoNotOptimize(solve(points));
            state.counters["MB"] = bench::peak_megabytes();
        });
    }
}

void add_algorithms() {
    const std::array<Case, 12> cases{{{Algorithm::ag_itp, 4},
                                      {Algorithm::hr_itp, 4},
                                      {Algorithm::exact_matching, 2},
                                      {Algorithm::cycle_cover, 3},
                                      {Algorithm::mod2_cover, 4},
                                      {Algorithm::double_matching, 4},
                                      {Algorithm::modk_cover, 4},
                                      {Algorithm::trade_off, 4},
                                      {Algorithm::uitp, 6, Demand::unsplittable, 3},
                                      {Algorithm::cycle_cover, 3, Demand::unsplittable, 3},
                                      {Algorithm::mod2_cover, 4, Demand::unsplittable, 3},
                                      {Algorithm::modk_cover, 5, Demand::unsplittable, 3}}};
    for (const Case& run : cases) {
        for (const char* shape : {"uniform", "clustered"}) {
            for (const int customers : {1000, 10'000, 100'000}) add_case("algorithms", run, shape, customers);
        }
    }
}

void add_lp() {
    for (const auto& [capacity, customers] :
         {std::pair{6, 1000}, {6, 3000}, {10, 200}, {10, 1000}, {20, 200}, {40, 200}}) {
        add_case("lp", {Algorithm::lp_uitp, capacity, Demand::unsplittable, 3}, "uniform", customers);
    }
}

void add_files(const std::filesystem::path& data) {
    for (const char* file : {"belgium/Flanders2.vrp", "large/Trentino-Alto-Adige.vrp"}) {
        const auto make = [path = data / file] { return kcvrp::read_problem(path).instance(); };
        bench::add_solve(std::string("files/") + file, make, {.time_limit = 0});
    }
}

}  // namespace

int main(int argc, char** argv) {
    add_peers();
    for (const int customers : {1000, 10'000, 100'000, 1'000'000}) {
        add_case("scale", {Algorithm::ag_itp, 100}, "uniform", customers);
    }
    add_algorithms();
    for (const Load capacity : {3, 4, 100}) {
        for (const char* shape : {"uniform", "towns", "addresses", "line", "grid", "far-depot"}) {
            add_case("shapes", {Algorithm::automatic, capacity}, shape, 50'000);
        }
    }
    if (kcvrp::default_lp_solver()) add_lp();
    if (const char* data = std::getenv("KCVRP_DATA")) add_files(data);
    return bench::run_all(argc, argv);
}
