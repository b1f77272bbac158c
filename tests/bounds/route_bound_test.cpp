#include <cmath>
#include <vector>

#include <kcvrp/bounds/route_bound.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

void require_valid_route_bound(const Instance& instance) {
    const double bound = kcvrp::route_bound(instance);
    REQUIRE(bound <= optimum(instance));
    if (instance.has_integer_distances()) REQUIRE(bound == std::floor(bound));
}

}  // namespace

TEST_CASE("the route bound is at most the optimum on any input", "[bounds]") {
    const bool zeros = GENERATE(false, true);
    sweep({.shapes = all_shapes,
           .variants = all_variants,
           .capacities = {1, 2, 3, 5, 12},
           .seeds = 15,
           .fewest = 0,
           .most = 7,
           .zero_demands = zeros},
          require_valid_route_bound);
}

TEST_CASE("the route bound stays valid when loads are scaled down, some of them to 0", "[bounds]") {
    const bool zeros = GENERATE(false, true);
    sweep({.shapes = all_shapes,
           .variants = {Demand::splittable, Demand::unsplittable},
           .capacities = {1009, 1'000'000'000'000, Load{1} << 58},
           .seeds = 2,
           .most = 6,
           .zero_demands = zeros},
          require_valid_route_bound);
}

TEST_CASE("the route bound accounts for arcs that no neighbour list holds", "[bounds]") {
    // Two towns on a ray. One truck takes a heavy far customer and a light near one, for the cost of the far one alone.
    constexpr int pairs = 60;
    const Demand variant = GENERATE(Demand::splittable, Demand::unsplittable);
    Random random(3);
    std::vector<Point> points(1);
    Orders orders{{}, 10, variant};
    kcvrp::Solution planted;
    for (int pair = 0; pair < pairs; ++pair) {
        points.push_back({500 + random.real(5), random.real(5)});
        points.push_back({1000 + random.real(5), random.real(5)});
        orders.demands.insert(orders.demands.end(), {1, 9});
        planted.routes.push_back({{2 * pair + 1, 1}, {2 * pair + 2, 9}});
    }
    const Instance instance = make_instance(kcvrp::Euclidean(points), orders);
    CHECK(kcvrp::route_bound(instance) <= feasible_cost(instance, planted));
    CHECK(kcvrp::route_bound(without_coordinates(instance)) <= feasible_cost(instance, planted));
}

TEST_CASE("the route bound is tight where each route is forced", "[bounds]") {
    // No two of these fit in one truck, which the radial bound does not see.
    CHECK(kcvrp::route_bound(on_a_line({3, 4, 9, 9}, {{6, 7, 6, 8}, 10})) == 50);
    CHECK(kcvrp::route_bound(on_rays({1, 1, 1, 2, 2, 2, 3, 3, 3}, unit_orders(9, 3))) == 6);
    CHECK(kcvrp::route_bound(on_a_line({5, -8}, {{20, 10}, 10, Demand::splittable})) == 36);
}

TEST_CASE("the route bound comes close to the optimum on average", "[bounds]") {
    double shares = 0;
    int instances = 0;
    sweep(
        {.shapes = {Shape::uniform}, .variants = {Demand::unsplittable}, .capacities = {6, 20}, .fewest = 9, .most = 9},
        [&](const Instance& instance) {
            shares += kcvrp::route_bound(instance) / optimum(instance);
            ++instances;
        });
    CHECK(shares / instances > 0.93);
}

}  // namespace test
