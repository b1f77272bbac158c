#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include <kcvrp/partition/uitp.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// Steps to the next list of demands from 1 to `capacity`, like an odometer. Returns false after the last.
bool next_pattern(std::vector<Load>& demands, Load capacity) {
    for (Load& demand : demands) {
        if (++demand <= capacity) return true;
        demand = 1;
    }
    return false;
}

/// Tries EX-UITP on every cycle of up to seven customers whose load a cover allows, on each kind of metric.
void require_cycles_within(Load capacity, const std::function<bool(Load)>& allowed, double g) {
    std::uint64_t seed = 0;
    for (std::size_t customers = 1; customers <= 7; ++customers) {
        Orders orders{std::vector<Load>(customers, 1), capacity};
        // Short cycles have few patterns and the tightest cases, so they get more metrics.
        const std::size_t metrics = metric_shapes.size() * (customers <= 4 ? 20 : 1);
        do {
            Load load = 0;
            for (const Load demand : orders.demands) load += demand;
            for (std::size_t i = 0; i < metrics && allowed(load); ++i) {
                const Instance instance = random_instance(metric_shapes[i % metric_shapes.size()], orders, ++seed);
                const kcvrp::Cover cycle = cycle_from(1, instance);
                const double cost = feasible_cost(instance, kcvrp::ExUitp{}(instance, cycle));
                if (cost > cut_bound(instance, cycle, g)) FAIL("cost " << cost << " on " << describe(instance));
            }
        } while (next_pattern(orders.demands, capacity));
    }
    REQUIRE(seed > 20'000);
}

}  // namespace

TEST_CASE("refined UITP charges a customer for at most m units", "[partition]") {
    const Family family{
        .variants = {Demand::unsplittable}, .capacities = {1, 2, 3, 4, 5, 6, 9, 100, 1'000'000'000'001}, .most = 25};
    sweep(family, [](const Instance& instance) {
        const Load m = instance.capacity() / 2 + 1;
        const kcvrp::Cover tour = cycle_from(0, instance);
        double allowed = (1 - per(1, m)) * kcvrp::weight(instance, tour);
        for (Vertex v = 1; v <= instance.customers(); ++v) {
            allowed += 2 * instance.distance(kcvrp::depot, v) * per(std::min(instance.demand(v), m), m);
        }
        const double cost = feasible_cost(instance, kcvrp::Uitp{}(instance, tour));
        REQUIRE(cost <= with_slack(allowed));
        REQUIRE(feasible_cost(instance, kcvrp::ExUitp{}(instance, tour)) <= with_slack(cost));
    });
}

TEST_CASE("for k = 3, EX-UITP costs at most Delta + W/2 on every short cycle", "[partition]") {
    require_cycles_within(3, [](Load load) { return load >= 3; }, 1.0 / 2);
}

TEST_CASE("for k = 4, EX-UITP costs at most 3 Delta/4 + 5W/8 on every short even cycle", "[partition][large]") {
    require_cycles_within(4, [](Load load) { return load >= 4 && load % 2 == 0; }, 3.0 / 8);
}

TEST_CASE("for k = 5, EX-UITP costs at most 2 Delta/3 + 2W/3 on every short mod-5 cycle", "[partition][large]") {
    require_cycles_within(5, [](Load load) { return load % 5 == 0; }, 1.0 / 3);
}

TEST_CASE("EX-UITP lets a unit customer ride with a big one", "[partition]") {
    const Load k = GENERATE(4, 5);
    const Instance instance = on_a_line({10, 10}, {{1, k - 1}, k});
    CHECK(feasible_cost(instance, kcvrp::ExUitp{}(instance, cycle_from(1, instance))) == 20);
}

}  // namespace test
