#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include <kcvrp/search/ruin_and_recreate.hpp>
#include <kcvrp/search/search.hpp>

#include "support/catch.hpp"
#include "support/planted.hpp"

namespace test {

using kcvrp::detail::Search;

TEST_CASE("annealing alone keeps every limit, and nearly always finds the optimum", "[search][limits][large]") {
    int solvable = 0;
    int missed = 0;
    int without_plan = 0;
    sweep_limits(600, 6, [&](const kcvrp::Instance& instance, double optimum) {
        kcvrp::detail::SearchGraph graph(instance, 1);
        kcvrp::detail::Random random(1);
        kcvrp::detail::Annealing annealing(graph, kcvrp::detail::Savings(graph).run(1), random);
        annealing.mend([] { return true; });
        double least_reported = HUGE_VAL;
        annealing.cool({}, one_thread, [&](double, double cost) {
            least_reported = std::min(least_reported, cost);
            return true;
        });
        const bool has_plan = annealing.has_plan();
        const kcvrp::Verdict verdict = check(instance, graph.to_vertices(std::move(annealing).result()));
        if (has_plan) REQUIRE(verdict.violation.empty());
        REQUIRE(least_reported >= (has_plan ? verdict.cost * (1 - 1e-13) : HUGE_VAL));
        if (optimum == HUGE_VAL) return;
        ++solvable;
        without_plan += has_plan ? 0 : 1;
        missed += has_plan && verdict.cost > optimum * (1 + 1e-12) ? 1 : 0;
    });
    CAPTURE(solvable);
    CHECK(without_plan <= solvable / 100);
    CHECK(missed <= solvable / 25);
}

TEST_CASE("the search finds a plan with no time at all, where one was planted", "[search][limits]") {
    int without_plan = 0;
    constexpr int seeds = 200;
    for (int seed = 0; seed < seeds; ++seed) {
        CAPTURE(seed);
        const Planted planted(13 + seed % 40, static_cast<std::uint64_t>(seed));
        const kcvrp::Instance instance = planted.given.instance();
        REQUIRE(check(instance, planted.plan).violation.empty());
        Search search(instance, {}, 1, 1);
        search.run({0.0}, one_thread, [](double, double) { return false; });
        REQUIRE_FALSE(search.is_exhaustive());
        REQUIRE(search.has_plan() == check(instance, search.best()).feasible);
        without_plan += search.has_plan() ? 0 : 1;
    }
    CHECK(without_plan <= seeds / 100);
}

TEST_CASE("the public search keeps every limit, improves, and repeats", "[search][limits][threads]") {
    const std::uint64_t seed = GENERATE(range(0U, 7U));
    CAPTURE(seed);
    const Planted planted(seed < 6 ? 14 : 32, seed);
    const kcvrp::Instance instance = planted.given.instance();
    const kcvrp::RuinAndRecreate search{.threads = 2};
    const kcvrp::Solution found = search(instance, planted.plan);
    CHECK(check(instance, found).violation.empty());
    const double before = check(instance, planted.plan).cost;
    CHECK(check(instance, found).cost <= before);
    if (instance.capacity() > 1) CHECK(check(instance, found).cost < before);
    CHECK(found == search(instance, planted.plan));
}

TEST_CASE("a search takes only better feasible offers, and can run again", "[search][limits]") {
    const Planted planted(14, 3);
    const kcvrp::Instance instance = planted.given.instance();
    Search first(instance, planted.plan, 1, 1);
    first.run({}, one_thread, never_stop);
    Search second(instance, {{{{1, 0}}}}, 2, 1);
    second.offer(first.best());
    second.offer(planted.plan);
    second.offer({});
    CHECK(second.best_cost() == first.best_cost());
    second.run({}, one_thread, never_stop);
    second.run({}, one_thread, never_stop);
    CHECK(check(instance, second.best()).cost == second.best_cost());
    CHECK(second.best_cost() <= first.best_cost());
}

TEST_CASE("split routes pass through the only customer with a way to the depot", "[search][limits]") {
    const auto through_the_first = [](int u, int v) { return std::min(u, v) == 0 && u + v > 1 ? HUGE_VAL : 1.0; };
    std::vector<int> demands(21, 2);
    demands[0] = 0;
    const auto instance = kcvrp::Instance(kcvrp::Callable(21, through_the_first), demands, 4, kcvrp::Demand::splittable)
                              .with_fleet({.max_length = 9, .service_time = 1});
    Search search(instance, {}, 1, 1);
    search.run({}, one_thread, never_stop);
    // Nine routes serve two of the others in five legs, and one serves the first and another in four.
    CHECK(search.best_cost() == 49);
}

}  // namespace test
