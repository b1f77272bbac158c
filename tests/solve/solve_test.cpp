#include <cmath>
#include <cstddef>
#include <vector>

#include <kcvrp/solve.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/optimum.hpp"
#include "support/solving.hpp"
#include "support/sweep.hpp"

namespace test {

TEST_CASE("every claim of a default solve is true, on any input", "[solve]") {
    const bool zeros = GENERATE(false, true);
    const Family family{.shapes = all_shapes,
                        .variants = all_variants,
                        .capacities = {2, 5, 1000},
                        .seeds = 1,
                        .fewest = 0,
                        .zero_demands = zeros};
    sweep(family, [](const Instance& instance) {
        const kcvrp::Result result = kcvrp::solve(instance, {.certify = true});
        require_true(instance, result, optimum(instance));
        const kcvrp::Result plain = construct(instance);
        REQUIRE(result.cost <= plain.cost);
        REQUIRE(result.lower_bound >= plain.lower_bound);
    });
}

TEST_CASE("the bounds of a larger instance stay below the routes that the search finds", "[solve]") {
    const Family family{.shapes = {Shape::towns, Shape::grid, Shape::rounded, Shape::wild},
                        .variants = {Demand::splittable, Demand::unsplittable},
                        .capacities = {15},
                        .seeds = 1,
                        .fewest = 25,
                        .most = 30,
                        .zero_demands = true};
    sweep(family, [](const Instance& instance) {
        const kcvrp::Result result = kcvrp::solve(instance, {.bound = kcvrp::BoundEffort::quick});
        require_consistent(instance, result);
        REQUIRE(kcvrp::best_bound(kcvrp::lower_bounds(instance)) <= result.cost);
    });
}

TEST_CASE("an instance without customers, or with all of them at the depot, costs nothing", "[solve]") {
    const Load k = GENERATE(1, 3, 4, 5, 9);
    const int customers = GENERATE(0, 1, 3, 20);
    const std::vector<double> places(static_cast<std::size_t>(customers), 0);
    const Instance instance = on_a_line(places, unit_orders(customers, k));
    const kcvrp::Result result = kcvrp::solve(instance);
    require_true(instance, result, 0);
    CHECK(result.optimal);
    CHECK(result.certified_ratio == 1);
}

TEST_CASE("a result is optimal when the bound meets the cost, and not before", "[solve]") {
    const Instance instance = on_a_line({3, 4, 9, 9}, {{6, 7, 6, 8}, 10});
    const std::vector<kcvrp::AnyBound> weak{kcvrp::RadialBound{}};
    CHECK_FALSE(kcvrp::solve(instance, {.time_limit = 0, .quick_bounds = weak}).optimal);
    const kcvrp::Result result = kcvrp::solve(instance);
    CHECK(result.optimal);
    CHECK(result.integer_cost == 50);

    // With integer distances, a gap of one in 10^15 is still a gap.
    const kcvrp::Result nearly = construct(on_a_line({1e15, -1, -1}, {{101, 51, 51}, 101}));
    CHECK(nearly.optimal == (nearly.lower_bound == nearly.cost));
}

TEST_CASE("asymmetric distances are driven the cheaper way, with no ratio", "[solve]") {
    const bool clockwise = GENERATE(false, true);
    Table w(5);
    w.fill([&](int u, int v) { return (clockwise ? v - u + 5 : u - v + 5) % 5 == 1 ? 1 : 10; });
    const Instance instance(matrix(w), 4);
    const kcvrp::Result result = construct(instance, Algorithm::ag_itp);
    require_true(instance, result, 5);
    CHECK(result.cost == 5);
    CHECK_FALSE(result.a_priori_ratio);
    CHECK_THAT(result.ratio_note, contains("asymmetric"));
    CHECK(result.warnings.empty());
}

TEST_CASE("a single tour stays single, even where a return to the depot is cheaper", "[solve]") {
    sweep({.shapes = all_shapes, .seeds = 3, .fewest = 0, .most = 7}, [](const Instance& places) {
        const Instance instance = Instance::single_tour(matrix(Table(places)));
        require_true(instance, construct(instance), shortest_tour(instance));
        require_true(instance, kcvrp::solve(instance, {.certify = true}), shortest_tour(instance));
    });
}

TEST_CASE("bad options are refused", "[solve]") {
    const Instance instance = on_a_line({1, 2}, {{2, 3}, 7});
    CHECK_THROWS_AS(kcvrp::solve(instance, {.time_limit = -1}), kcvrp::InputError);
    CHECK_THROWS_AS(kcvrp::solve(instance, {.time_limit = std::nan("")}), kcvrp::InputError);
    CHECK_THROWS_AS(kcvrp::solve(instance, {.gap = -0.1}), kcvrp::InputError);
    CHECK_THROWS_AS(kcvrp::solve(instance, {.threads = 0}), kcvrp::InputError);
    CHECK_THROWS_WITH(kcvrp::solve(instance, {.start = kcvrp::Solution{{{{1, 2}}}}}), contains("customer 2"));
    CHECK_THROWS_WITH(kcvrp::solve(instance, {.algorithm = Algorithm::cycle_cover}), contains("uitp"));
}

TEST_CASE("a start is never made worse, even without time to search", "[solve]") {
    const Instance instance = random_instance(Shape::uniform, unit_orders(40, 7), 1);
    const kcvrp::Result searched = kcvrp::solve(instance, {.bound = kcvrp::BoundEffort::quick});
    REQUIRE(searched.cost < construct(instance).cost);
    CHECK_FALSE(has_bound(searched.bounds, "route"));
    CHECK(kcvrp::solve(instance, {.time_limit = 0, .start = searched.solution}).cost <= searched.cost);
}

TEST_CASE("a gap that is proved ends the solve long before its time limit", "[solve]") {
    const Instance instance = random_instance(Shape::uniform, unit_orders(60, 7), 1);
    const double gap = 0.6 * construct(instance).gap();
    CHECK(kcvrp::solve(instance, {.time_limit = 1e6, .gap = gap}).gap() <= gap);
}

}  // namespace test
