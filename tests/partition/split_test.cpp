#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <kcvrp/partition/split.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// The cheapest routes that serve `order` in consecutive pieces, trying every piece.
double cheapest_pieces(const Instance& instance, const std::vector<Vertex>& order) {
    std::vector<double> best(order.size() + 1, HUGE_VAL);
    best[0] = 0;
    for (std::size_t first = 0; first < order.size(); ++first) {
        Load load = 0;
        double cost = best[first];
        for (std::size_t last = first; last < order.size(); ++last) {
            load += instance.demand(order[last]);
            if (load > instance.capacity()) break;
            cost += instance.distance(last == first ? kcvrp::depot : order[last - 1], order[last]);
            best[last + 1] = std::min(best[last + 1], cost + instance.distance(order[last], kcvrp::depot));
        }
    }
    return best.back();
}

}  // namespace

TEST_CASE("Split finds the cheapest cutting of a cycle, with or without the depot", "[partition]") {
    const Family family{.shapes = symmetric_shapes,
                        .variants = {Demand::unit, Demand::unsplittable},
                        .capacities = {1, 3, 5, 12, 100},
                        .most = 25,
                        .zero_demands = true};
    sweep(family, [](const Instance& instance) {
        std::vector<Vertex> order = cycle_from(1, instance).cycles.front();
        double best = cheapest_pieces(instance, order);
        REQUIRE(feasible_cost(instance, kcvrp::Split{}(instance, cycle_from(0, instance))) == about(best));
        for (std::size_t turn = 1; turn < order.size(); ++turn) {
            std::rotate(order.begin(), order.begin() + 1, order.end());
            best = std::min(best, cheapest_pieces(instance, order));
        }
        REQUIRE(feasible_cost(instance, kcvrp::Split{}(instance, cycle_from(1, instance))) == about(best));
    });
}

}  // namespace test
