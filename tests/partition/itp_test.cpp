#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <kcvrp/partition/itp.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

const Family itp_family{.variants = splitting_variants, .capacities = {1, 2, 3, 4, 7, 20}, .seeds = 8, .most = 25};

/// The customers in the order of their numbers, each as often as its demand.
std::vector<Vertex> units_in_order(const Instance& instance) {
    std::vector<Vertex> units;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        units.insert(units.end(), static_cast<std::size_t>(instance.demand(v)), v);
    }
    return units;
}

/// The cost when the first route takes `room` units and each later one is filled.
double cost_of_filling(const Instance& instance, const std::vector<Vertex>& units, Load room) {
    double cost = 0;
    Vertex at = kcvrp::depot;
    for (const Vertex v : units) {
        cost += instance.distance(at, v);
        at = v;
        if (--room > 0) continue;
        cost += instance.distance(v, kcvrp::depot);
        at = kcvrp::depot;
        room = instance.capacity();
    }
    return cost + instance.distance(at, kcvrp::depot);
}

double cuts_per_unit(Load load, Load capacity) {
    return per((load + capacity - 1) / capacity, load);
}

}  // namespace

TEST_CASE("AG-ITP takes the best offset, and is within Lemma 8", "[partition]") {
    sweep(itp_family, [](const Instance& instance) {
        const kcvrp::Cover tour = cycle_from(0, instance);
        const double cost = feasible_cost(instance, kcvrp::AgItp{}(instance, tour));
        REQUIRE(cost <= cut_bound(instance, tour, per(1, instance.capacity())));
        double best = HUGE_VAL;
        for (Load room = 1; room <= instance.capacity(); ++room) {
            best = std::min(best, cost_of_filling(instance, units_in_order(instance), room));
        }
        REQUIRE(cost == about(best));
    });
}

TEST_CASE("HR-ITP takes the best rotation, and is within Lemma 9", "[partition]") {
    sweep(itp_family, [](const Instance& instance) {
        const kcvrp::Cover tour = cycle_from(1, instance);
        const double cost = feasible_cost(instance, kcvrp::HrItp{}(instance, tour));
        REQUIRE(cost <= cut_bound(instance, tour, cuts_per_unit(instance.total_demand(), instance.capacity())));
        std::vector<Vertex> units = units_in_order(instance);
        double best = HUGE_VAL;
        for (std::size_t turn = 0; turn < units.size(); ++turn) {
            best = std::min(best, cost_of_filling(instance, units, instance.capacity()));
            std::rotate(units.begin(), units.begin() + 1, units.end());
        }
        REQUIRE(cost == about(best));
    });
}

TEST_CASE("EX-ITP is within Lemma 10 on any cover", "[partition]") {
    Random random(1);
    sweep(itp_family, [&](const Instance& instance) {
        const kcvrp::Cover cover = random_cover(instance, random);
        double g = per(1, instance.capacity());
        for (const Load load : closed_loads(instance, cover)) g = std::max(g, cuts_per_unit(load, instance.capacity()));
        REQUIRE(feasible_cost(instance, kcvrp::ExItp{}(instance, cover)) <= cut_bound(instance, cover, g));
    });
}

TEST_CASE("AG-ITP reaches the ratio 2 - 1/k on a shortest tour", "[partition]") {
    // Each of k rays holds one truckload. A customer at the depot after each ray shifts the cuts by one, so any
    // offset serves one ray whole and visits each of the others twice.
    const int k = GENERATE(2, 3, 4, 7, 12);
    std::vector<int> rays;
    for (int ray = 1; ray <= k; ++ray) {
        rays.insert(rays.end(), static_cast<std::size_t>(k), ray);
        rays.push_back(0);
    }
    const Instance instance = on_rays(rays, unit_orders(k * (k + 1), k));
    const kcvrp::Cover tour = cycle_from(0, instance);
    const double best = 2.0 * k;
    if (k <= 3) CHECK(optimum(instance) == best);
    CHECK(kcvrp::weight(instance, tour) == best);
    CHECK(feasible_cost(instance, kcvrp::AgItp{}(instance, tour)) == about((2 - 1.0 / k) * best));
}

TEST_CASE("ITP never lays out the units of a huge demand", "[partition]") {
    sweep({.variants = {Demand::splittable}, .capacities = {1'000'000'000'000}, .most = 30},
          [](const Instance& instance) {
              const kcvrp::Cover tour = cycle_from(0, instance);
              const Load k = instance.capacity();
              REQUIRE(feasible_cost(instance, kcvrp::AgItp{}(instance, tour)) <= cut_bound(instance, tour, per(1, k)));
              REQUIRE(feasible_cost(instance, kcvrp::HrItp{}(instance, tour)) <=
                      cut_bound(instance, tour, cuts_per_unit(instance.total_demand(), k)));
          });
}

TEST_CASE("ITP refuses unsplittable demand and a broken cover", "[partition]") {
    const Instance whole = on_a_line({1, 2}, {{2, 2}, 3});
    CHECK_THROWS_AS(kcvrp::AgItp{}(whole, cycle_from(0, whole)), kcvrp::InputError);
    CHECK_THROWS_AS(kcvrp::HrItp{}(whole, cycle_from(0, whole)), kcvrp::InputError);
    CHECK_THROWS_AS(kcvrp::ExItp{}(whole, cycle_from(0, whole)), kcvrp::InputError);
    CHECK_THROWS_AS(kcvrp::ExItp{}(on_a_line({1, 2}, unit_orders(2, 3)), {{{0, 1, 7}}}), kcvrp::InputError);
}

}  // namespace test
