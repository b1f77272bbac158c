#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <kcvrp/bounds/cover_bound.hpp>
#include <kcvrp/bounds/quick.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// No slack: floating-point error may lower a bound, and never lift it.
void require_quick_bounds_at_most(const Instance& instance, double best) {
    REQUIRE(kcvrp::radial_bound(instance) <= best);
    REQUIRE(kcvrp::tree_bound(instance) <= best);
    REQUIRE(kcvrp::home_edge_bound(instance) <= best);
    REQUIRE(kcvrp::cover_bound(instance) <= best);
}

}  // namespace

TEST_CASE("the quick bounds are at most the optimum on any input", "[bounds]") {
    const bool zeros = GENERATE(false, true);
    const Family family{.shapes = all_shapes,
                        .variants = all_variants,
                        .capacities = {1, 2, 3, 4, 5, 8, 30, 1'000'000'000'000},
                        .seeds = 12,
                        .fewest = 0,
                        .most = 7,
                        .zero_demands = zeros};
    sweep(family, [](const Instance& instance) { require_quick_bounds_at_most(instance, optimum(instance)); });
}

TEST_CASE("on a metric the quick bounds reach their formulas", "[bounds]") {
    const Family family{.variants = all_variants, .capacities = {3, 4, 10, 200}, .seeds = 3, .most = 60};
    sweep_both_paths(family, [](const Instance& instance) {
        const auto k = static_cast<double>(instance.capacity());
        const double tree = minimum_tree_weight(instance);
        const double radial = 2 * moment(instance);
        double home_edge = 0;
        for (int l = 1; l <= 200; ++l) {
            home_edge = std::max(home_edge, (radial + 2 * l * (l + 1) * tree) / (k + 2 * l * l));
        }
        REQUIRE(with_slack(kcvrp::radial_bound(instance)) >= radial / k);
        REQUIRE(with_slack(kcvrp::tree_bound(instance)) >= tree);
        REQUIRE(with_slack(kcvrp::home_edge_bound(instance)) >= home_edge);
    });
}

TEST_CASE("the radial bound is tight for full loads, and the cover bound on a star", "[bounds]") {
    CHECK(kcvrp::radial_bound(on_a_line({3, -4, 9}, {{7, 7, 7}, 7})) == 32);
    const Load k = GENERATE(3, 4, 5);
    CHECK(kcvrp::cover_bound(on_rays({1, 2, 3, 4, 5}, unit_orders(5, k))) == 10);
}

TEST_CASE("the radial bound allows for a path that rounding makes shorter than the direct edge", "[bounds]") {
    // The formula on the rounded distances from the depot gives 5.96.
    const Instance instance = make_instance(kcvrp::RoundedEuclidean({{0, 0}, {1, 1}, {2, 2}}), {{1, 99}, 100});
    REQUIRE(optimum(instance) == 5);
    require_quick_bounds_at_most(instance, 5);
}

TEST_CASE("the bounds allow for rounding on instances too large to check every triangle", "[bounds]") {
    // Steps of 0.49 round to 0, so a route walks out along one row and back along the other for nothing.
    constexpr int steps = 3000;
    std::vector<Point> points(1);
    kcvrp::Route route;
    for (int i = 1; i <= 2 * steps; ++i) {
        points.push_back({0.49 * std::min(i, 2 * steps + 1 - i), i <= steps ? 0 : 0.01});
        route.push_back({i, 1});
    }
    const Demand variant = GENERATE(from_range(all_variants));
    Orders orders = unit_orders(2 * steps, Load{2} * steps);
    orders.variant = variant;
    const Instance instance = make_instance(kcvrp::RoundedEuclidean(points), orders);
    REQUIRE(feasible_cost(instance, {{route}}) == 0);
    require_quick_bounds_at_most(instance, 0);
}

TEST_CASE("a splittable route may use other customers as stepping stones", "[bounds]") {
    // Each of the many trucks to the last customer can follow the chain, whose steps round to 0.
    const int steps = GENERATE(10, 6000);
    constexpr Load trucks = 20;
    std::vector<Point> points;
    for (int i = 0; i <= steps; ++i) points.push_back({0.49 * i, 0});
    Orders orders{std::vector<Load>(static_cast<std::size_t>(steps), 1), 10'000, Demand::splittable};
    orders.demands.back() = trucks * orders.capacity;
    require_quick_bounds_at_most(make_instance(kcvrp::RoundedEuclidean(points), orders), 0);
}

}  // namespace test
