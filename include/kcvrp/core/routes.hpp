#pragma once

#include <algorithm>
#include <utility>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/solution.hpp>
#include <kcvrp/support/sum.hpp>

namespace kcvrp::detail {

[[nodiscard, gnu::noinline]] inline double route_cost(const Distances& w, const Route& route) {
    double sum = 0;
    Vertex at = depot;
    for (const Stop& stop : route) sum += w(std::exchange(at, stop.customer), stop.customer);
    return sum + w(at, depot);
}

/// The cost under the distances that routes are planned on.
[[nodiscard]] inline double planned_cost(const Instance& instance, const Solution& solution) {
    Sum sum;
    for (const Route& route : solution.routes) sum += route_cost(distances(instance), route);
    return sum.value();
}

/// On a tie, the first.
[[nodiscard, gnu::noinline]] inline Solution cheaper(const Instance& instance, Solution first, Solution second) {
    return planned_cost(instance, second) < planned_cost(instance, first) ? std::move(second) : std::move(first);
}

inline void append_routes(Solution& solution, Solution more) {
    for (Route& route : more.routes) solution.routes.push_back(std::move(route));
}

inline void send_full_trucks(Solution& solution, Vertex customer, Load trucks, Load capacity) {
    for (; trucks > 0; --trucks) solution.routes.push_back({{customer, capacity}});
}

inline void drop_empty_routes(Solution& solution) {
    std::erase_if(solution.routes, [](const Route& route) { return route.empty(); });
}

/// Whether a route can cost more one way round than the other.
[[nodiscard]] inline bool is_directed(const Instance& instance) {
    return instance.fleet().open_routes || !InstanceAccess::network(instance).survey.asymmetry.empty();
}

/// The distance of a route on the instance as given.
[[nodiscard]] inline double driven_distance(const Instance& instance, const Route& route) {
    double sum = 0;
    Vertex at = depot;
    for (const Stop& stop : route) sum += instance.distance(std::exchange(at, stop.customer), stop.customer);
    return sum + leg(instance, at, depot);
}

/// Drops empty routes, joins the routes where one tour is asked for, and drives each the cheaper way round.
[[nodiscard]] inline Solution tidied(const Instance& instance, Solution solution) {
    drop_empty_routes(solution);
    if (instance.is_single_tour() && solution.routes.size() > 1) {
        Route tour;
        for (const Route& route : std::exchange(solution.routes, {})) {
            for (const Stop& stop : route) tour.push_back(stop);
        }
        solution.routes.push_back(std::move(tour));
    }
    if (is_directed(instance)) {
        for (Route& route : solution.routes) {
            const double there = driven_distance(instance, route);
            std::reverse(route.begin(), route.end());
            if (driven_distance(instance, route) >= there) std::reverse(route.begin(), route.end());
        }
    }
    return solution;
}

}  // namespace kcvrp::detail
