#pragma once

#include <initializer_list>
#include <utility>

#include <kcvrp/graph/edge.hpp>
#include <kcvrp/search/search_graph.hpp>

namespace kcvrp::detail {

/// The cheapest plan that can be made of the routes of two, which split no demand. Routes that share a customer fall
/// into groups, and each group is served by either plan. If vehicles are short, groups get the spare ones in turn.
[[nodiscard]] inline Solution best_parts(const SearchGraph& graph, Solution one, Solution other, int vehicles) {
    Components groups(graph.home());
    for (const Solution* plan : {&one, &other}) {
        for (const Route& route : plan->routes) {
            for (const Stop& stop : route) groups.join(route.front().customer, stop.customer);
        }
    }
    struct Difference {
        double cost = 0;
        int routes = 0;
        bool is_taken = false;
    };
    Array<Difference> differences(graph.home());
    const auto difference_at = [&](const Route& route) -> Difference& {
        return differences[groups.find(route.front().customer)];
    };
    const auto add = [&](const Solution& plan, int sign) {
        for (const Route& route : plan.routes) {
            difference_at(route).cost += sign * (graph.distance_of(route) + graph.vehicle_cost());
            difference_at(route).routes += sign;
        }
    };
    add(one, -1);
    add(other, 1);
    int spare = vehicles - count(one.routes);
    for (Difference& difference : differences) {
        difference.is_taken = difference.cost < 0 && difference.routes <= spare;
        if (difference.is_taken) spare -= difference.routes;
    }
    std::erase_if(one.routes, [&](const Route& route) { return difference_at(route).is_taken; });
    std::erase_if(other.routes, [&](const Route& route) { return !difference_at(route).is_taken; });
    append_routes(one, std::move(other));
    return one;
}

}  // namespace kcvrp::detail
