#include <algorithm>
#include <cmath>

#include <kcvrp/search/ruin_and_recreate.hpp>
#include <kcvrp/search/search.hpp>
#include <kcvrp/solve.hpp>
#include <kcvrp/support/stop.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {

TEST_CASE("the search returns a feasible solution that is no worse, on any input", "[search]") {
    const Family family{.shapes = all_shapes,
                        .variants = all_variants,
                        .capacities = {1, 4, 1'000'000'000'000},
                        .seeds = 1,
                        .fewest = 0,
                        .most = 10,
                        .zero_demands = true};
    sweep(family, [](const Instance& instance) {
        const kcvrp::Solution start = direct_deliveries(instance);
        const kcvrp::Solution better = kcvrp::RuinAndRecreate{}(instance, start);
        const double cost = feasible_cost(instance, better);
        REQUIRE(cost <= feasible_cost(instance, start));
        // From a start this good, the search's random walk ends somewhere worse unless it keeps the best.
        REQUIRE(feasible_cost(instance, kcvrp::RuinAndRecreate{.seed = 2}(instance, better)) <= cost);
    });
}

TEST_CASE("the search finds the optimum of small instances", "[search]") {
    const Demand variant = GENERATE(from_range(all_variants));
    CAPTURE(variant);
    sweep({.variants = {variant}, .capacities = {3, 10}, .seeds = 5, .fewest = 5}, [&](const Instance& instance) {
        const double cost = feasible_cost(instance, kcvrp::RuinAndRecreate{}(instance, direct_deliveries(instance)));
        REQUIRE(cost <= with_slack(optimum(instance)));
    });
}

TEST_CASE("a huge distance that bars a pair neither misleads the search nor its reports", "[search]") {
    // Consecutive customers on a ring are 1 apart. A third of the other pairs are barred, or also legs to the depot.
    constexpr int size = 31;
    const double barred = GENERATE(1e20, 1e90);
    const bool depot_too = GENERATE(false, true);
    Random random(4);
    Table table(size);
    table.fill_symmetric([&](int u, int v) {
        if (v == u + 1 || v - u == size - 1) return 1.0;
        return random.one_in(3) || (u == 0 && depot_too) ? barred : 1 + random.real(1);
    });
    const Instance instance(matrix(table), size);
    double least_reported = HUGE_VAL;
    const kcvrp::Result result =
        kcvrp::solve(instance, {.bound = kcvrp::BoundEffort::quick, .progress = [&](const kcvrp::Progress& now) {
                                    least_reported = std::min(least_reported, now.cost);
                                }});
    CHECK(result.cost < 1.02 * size);
    CHECK(least_reported >= result.cost);
}

TEST_CASE("the search splits a demand where that saves a route, and merges needless visits", "[search]") {
    const Instance three = on_a_line({5, 5, 5}, {{2, 2, 2}, 3, Demand::splittable});
    CHECK(feasible_cost(three, kcvrp::RuinAndRecreate{}(three, direct_deliveries(three))) == 20);

    const Instance two = on_a_line({5, -5}, {{3, 3}, 3, Demand::splittable});
    const kcvrp::Solution crossed{{{{1, 1}, {2, 1}, {1, 1}}, {{1, 1}, {2, 0}}, {{2, 2}}}};
    CHECK(feasible_cost(two, kcvrp::RuinAndRecreate{}(two, crossed)) == 20);
}

TEST_CASE("the search repeats exactly, on one thread or several", "[search][threads][large]") {
    const int threads = GENERATE(1, 2);
    const Demand variant = GENERATE(Demand::splittable, Demand::unsplittable);
    Random random(5);
    const Instance instance = random_instance(Shape::towns, random_orders(32, 30, variant, false, random), 5);
    const kcvrp::RuinAndRecreate search{.seed = 7, .threads = threads};
    const kcvrp::Solution found = search(instance, direct_deliveries(instance));
    CHECK(feasible_cost(instance, found) < feasible_cost(instance, direct_deliveries(instance)));
    CHECK(found == search(instance, direct_deliveries(instance)));
}

TEST_CASE("a search that stops at a gap repeats exactly on several threads", "[search][threads]") {
    const Demand variant = GENERATE(Demand::splittable, Demand::unsplittable);
    Random random(6);
    const Instance instance = random_instance(Shape::uniform, random_orders(70, 30, variant, false, random), 6);
    const auto stopped_early = [&] {
        kcvrp::detail::Search search(instance, {}, 1, 4);
        const double enough = 0.999 * search.best_cost();
        search.run({}, [] { return 4; }, [&](double, double cost) { return cost > enough; });
        REQUIRE(search.best_cost() <= enough);
        return search.best();
    };
    const kcvrp::Solution first = stopped_early();
    for (int again = 0; again < 3; ++again) CHECK(stopped_early() == first);
}

TEST_CASE("a search that is stopped returns a feasible solution, and a bad start is refused", "[search]") {
    const Instance instance = random_instance(Shape::uniform, unit_orders(50, 6), 1);
    kcvrp::StopSource source;
    source.request_stop();
    const kcvrp::RuinAndRecreate search{.time_limit = 1e6, .stop = source.get_token()};
    const kcvrp::Solution start = direct_deliveries(instance);
    CHECK(feasible_cost(instance, search(instance, start)) <= feasible_cost(instance, start));
    CHECK_THROWS_AS(search(instance, {}), kcvrp::InputError);
}

}  // namespace test
