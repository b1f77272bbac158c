#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <kcvrp/bounds/cover_bound.hpp>
#include <kcvrp/bounds/detail/quick.hpp>
#include <kcvrp/bounds/detail/rounded_paths.hpp>
#include <kcvrp/bounds/quick.hpp>
#include <kcvrp/graph/shortest_paths.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/limits.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// No slack: floating-point error may lower a bound, and never lift it.
void require_quick_bounds_at_most(const Instance& instance, double best) {
    REQUIRE(kcvrp::radial_bound(instance) <= best);
    REQUIRE(kcvrp::detail::radial_without_tree(instance).value_or(kcvrp::Bound{}).value <= best);
    REQUIRE(kcvrp::tree_bound(instance) <= best);
    REQUIRE(kcvrp::home_edge_bound(instance) <= best);
    REQUIRE(kcvrp::cover_bound(instance) <= best);
}

[[nodiscard]] Instance one_way(const std::vector<std::vector<double>>& rows, const Orders& orders) {
    return make_instance(kcvrp::Matrix(rows), orders);
}

/// Splittable demand on points that are too many for all pairs: a row in steps of `step`, and 20 loads for its end.
[[nodiscard]] Instance long_row(double step, Point more) {
    constexpr int steps = 10'100;
    std::vector<Point> points{{0, 0}, more};
    for (int i = 1; i <= steps; ++i) points.push_back({step * i, 0});
    Orders orders{std::vector<Load>(steps + 1, 0), 7, Demand::splittable};
    orders.demands.back() = 20 * orders.capacity;
    return make_instance(kcvrp::RoundedEuclidean(points), orders);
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

TEST_CASE("the bounds allow for rounding on instances too large to check every triangle", "[bounds][large]") {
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

TEST_CASE("on many rounded points the radial bound is tight for split deliveries", "[bounds]") {
    // Far apart, every step keeps the share e / (e + 1/2) of its length. A close pair elsewhere must not spoil that.
    const auto [step, more, least] = GENERATE(table<double, Point, double>({
        {1000.4999, {0, 2000}, 0.999999},
        {1.49, {0, 0.1}, 0.999999},
        {3, {0, 0.1}, 0.989},
    }));
    const double best = 40 * 10'100 * std::round(step);
    const double bound = kcvrp::radial_bound(long_row(step, more));
    CHECK(bound <= best);
    CHECK(bound >= least * best);
}

TEST_CASE("the k-d tree finds the shortest paths under rounding that all pairs do", "[bounds]") {
    const Shape shape = GENERATE(Shape::uniform, Shape::towns, Shape::grid, Shape::rounded, Shape::line);
    const double scale = GENERATE(0.01, 0.3, 1.0, 40.0);
    const int size = GENERATE(1, 9, 500);
    CAPTURE(shape, scale, size);
    Random random(static_cast<std::uint64_t>(size));
    std::vector<Point> points = random_points(shape, size, random);
    for (Point& point : points) point = {point.x * scale, point.y * scale};
    const auto w = kcvrp::detail::Distances::of(kcvrp::RoundedEuclidean(points));
    const auto exact = kcvrp::detail::shortest_radii(w);
    const auto found = kcvrp::detail::RoundedPaths(w).radii();
    REQUIRE(found);
    for (int v = 0; v < size; ++v) {
        REQUIRE((*found)[v] <= exact[v]);
        REQUIRE((*found)[v] >= exact[v] - 0.01 * w.length(0, v) - 1);
    }
}

TEST_CASE("customers without demand leave the home-edge bound of the others", "[bounds]") {
    const double others = kcvrp::home_edge_bound(on_a_line({10, -10, 20}, {{1, 1, 1}, 4}));
    const Instance instance = on_a_line({10, -10, 20, -10, 25}, {{1, 1, 1, 0, 0}, 4});
    CHECK(kcvrp::home_edge_bound(instance) == others);
    CHECK(others > kcvrp::tree_bound(instance));
}

TEST_CASE("the quick bounds are at most the optimum under every mix of limits", "[bounds]") {
    sweep_limits(3000 / seed_stride, 5, require_quick_bounds_at_most);
}

TEST_CASE("the quick bounds use directions, open routes and the cost of vehicles", "[bounds]") {
    constexpr double no = HUGE_VAL;
    const Instance ring = one_way({{0, 1, 90, no}, {90, 0, 2, 90}, {no, 90, 0, 3}, {4, 90, no, 0}}, {{1, 1, 2}, 4});
    CHECK(kcvrp::radial_bound(ring) == 10);
    CHECK(kcvrp::tree_bound(ring) == 10);
    CHECK(kcvrp::tree_bound(ring.with_fleet({.open_routes = true})) == 6);

    const Instance free_return = one_way({{0, 5, 9}, {0, 0, 4}, {0, 4, 0}}, {{2, 2}, 2});
    CHECK(kcvrp::radial_bound(free_return) == 14);
    CHECK(kcvrp::tree_bound(one_way({{0, 5, 9}, {0, 0, 4}, {0, 4, 0}}, {{1, 1}, 2})) == 9);
    CHECK(kcvrp::tree_bound(one_way({{0, 0, 0}, {5, 0, 4}, {9, 4, 0}}, {{1, 1}, 2})) == 9);

    const Instance heavy = on_a_line({3, -4, 9}, {{7, 7, 7}, 7});
    CHECK(kcvrp::radial_bound(heavy.with_fleet({.vehicle_cost = 100, .open_routes = true})) == 316);
    CHECK(kcvrp::radial_bound(heavy.with_fleet({.vehicle_cost = 0.25})) == Approx(32.75).epsilon(1e-10));

    // One vehicle could carry all, but two cannot drive it.
    const Instance light = on_rays({1, 2, 3}, {{1, 1, 1}, 9});
    CHECK(kcvrp::tree_bound(light.with_fleet({.vehicle_cost = 100, .max_length = 12, .service_time = 10})) == 303);
}

}  // namespace test
