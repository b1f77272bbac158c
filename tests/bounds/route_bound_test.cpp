#include <cmath>
#include <cstdint>
#include <vector>

#include <kcvrp/bounds/ascents.hpp>
#include <kcvrp/bounds/proof_text.hpp>
#include <kcvrp/bounds/route_bound.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/limits.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// Each ascent's proof must verify, and the verifier, whose walks are fewer, must not pass the optimum either.
void require_valid_ascents(const Instance& instance, double best) {
    namespace detail = kcvrp::detail;
    if (instance.customers() == 0) return;
    const bool splits = instance.variant() == Demand::splittable;
    for (const bool other_way : {false, true}) {
        const detail::PlannedAscent planned{
            other_way && !splits ? detail::proof::Rule::tree : detail::proof::Rule::walks, 1, other_way && splits};
        CAPTURE(other_way);
        const auto proof = detail::ascend(instance, planned, {}, 2e5, [](double, double) { return true; });
        if (proof)
            REQUIRE(require_verified(instance, {detail::to_text(*proof), detail::claimed_bound(instance, *proof)}) <=
                    best);
    }
}

void require_valid_route_bound(const Instance& instance) {
    require_valid_ascents(instance, optimum(instance));
}

}  // namespace

TEST_CASE("the route bound is at most the optimum on any input", "[bounds]") {
    const bool zeros = GENERATE(false, true);
    sweep({.shapes = all_shapes,
           .variants = all_variants,
           .capacities = {1, 2, 3, 5, 12},
           .seeds = 8,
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

TEST_CASE("the route bound and Held and Karp's are at most the optimum under any limits", "[bounds]") {
    sweep_limits(3000 / seed_stride, 8, require_valid_ascents);
}

TEST_CASE("proofs on a few hundred customers verify, with and without coordinates", "[bounds]") {
    sweep_both_paths({.shapes = {Shape::towns, Shape::grid, Shape::asymmetric},
                      .variants = {Demand::splittable, Demand::unsplittable},
                      .capacities = {40},
                      .seeds = 1,
                      .fewest = 100,
                      .most = 150,
                      .zero_demands = true},
                     [](const Instance& instance) { require_valid_ascents(instance, HUGE_VAL); });
}

TEST_CASE("a proof by the k-d tree verifies, with cuts and open routes", "[bounds]") {
    const Instance towns = random_instance(Shape::towns, unit_orders(1400, 6), 1);
    require_valid_ascents(GENERATE(false, true) ? towns.with_fleet({.open_routes = true}) : towns, HUGE_VAL);
}

TEST_CASE("capacity cuts pay for the whole of a town's last truck", "[bounds]") {
    // Each town fills 4/3 trucks and needs two. Routes in fractions would cost 2/3 of that.
    const Demand variant = GENERATE(Demand::unit, Demand::splittable);
    const Instance towns = on_a_line({100, 100, 100, 100, -70, -70, -70, -70}, {std::vector<Load>(8, 1), 3, variant});
    CHECK(kcvrp::route_bound(towns) > 0.995 * 680);
    CHECK(kcvrp::route_bound(towns.with_fleet({.vehicle_cost = 1000, .open_routes = true})) > 0.99 * 3410);
}

TEST_CASE("Held and Karp's bound is close to the shortest tour", "[bounds]") {
    double shares = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const Instance points =
            random_instance(seed % 2 == 0 ? Shape::towns : Shape::asymmetric, unit_orders(10, 10), seed);
        const Instance tour = Instance::single_tour(kcvrp::Matrix<double>(11, Table(points).entries()));
        REQUIRE(kcvrp::route_bound(tour) <= shortest_tour(tour));
        shares += kcvrp::route_bound(tour) / shortest_tour(tour);
    }
    CHECK(shares / 20 > 0.98);
}

TEST_CASE("the route bound accounts for arcs that no neighbour list holds", "[bounds][large]") {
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
