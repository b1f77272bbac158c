#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/solution.hpp>
#include <kcvrp/support/sum.hpp>

namespace kcvrp {

struct Verdict {
    bool feasible = false;
    std::string violation{};  ///< The first rule that the solution breaks.
    double cost = 0;          ///< Leaves out stops that are no customer.
    /// The cost in full when costs are integers. A double rounds it past 2^53.
    std::optional<std::int64_t> integer_cost{};
};

namespace detail {

[[nodiscard]] inline std::string first_violation(const Instance& instance, const Solution& solution) {
    Array<Load> delivered(instance.customers() + 1, 0);
    Array<char> visited(instance.customers() + 1, 0);
    std::size_t number = 0;
    std::size_t driven = 0;
    for (const Route& route : solution.routes) {
        ++number;
        Load room = instance.capacity();
        for (const auto& [v, amount] : route) {
            if (v < 1 || v > instance.customers()) return text("route ", number, ": vertex ", v, " is no customer");
            if (amount < 0) return text("route ", number, ": ", instance.name(v), " gets the negative amount ", amount);
            if (visited[v] != 0 && instance.variant() != Demand::splittable) {
                return text("route ", number, ": ", instance.name(v), " is visited a second time");
            }
            if (amount > instance.demand(v) - delivered[v]) {
                return text("route ", number, ": ", instance.name(v), " gets more than its demand of ",
                            instance.demand(v));
            }
            if (amount > room) {
                return text("route ", number, ": the load exceeds capacity ", instance.capacity(), " at ",
                            instance.name(v));
            }
            room -= amount;
            delivered[v] += amount;
            visited[v] = 1;
        }
        if (!route.empty() && ++driven > 1 && instance.is_single_tour()) {
            return text("route ", number, ": the instance asks for a single tour");
        }
    }
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        if (visited[v] == 0) return text(instance.name(v), " is not visited");
        if (delivered[v] != instance.demand(v)) {
            return text(instance.name(v), " gets ", delivered[v], " of its demand of ", instance.demand(v));
        }
    }
    return {};
}

/// Calls `drive(from, to)` for each leg of a route that is paid for. Leaves out stops that are no customer.
template <class Drive>
void for_each_leg(const Instance& instance, const Route& route, const Drive& drive) {
    Vertex at = depot;
    for (const Stop& stop : route) {
        if (stop.customer < 1 || stop.customer > instance.customers()) continue;
        drive(std::exchange(at, stop.customer), stop.customer);
    }
    if (at != depot && !instance.fleet().open_routes) drive(at, depot);
}

}  // namespace detail

/// What one route carries, costs and takes. An empty route has 0 for each.
[[nodiscard]] inline RouteTotals route_totals(const Instance& instance, const Route& route) {
    detail::Sum cost;
    detail::Sum length;
    detail::for_each_leg(instance, route, [&](Vertex from, Vertex to) {
        const double distance = instance.distance(from, to);
        cost += distance;
        length += distance;
        length += instance.service_time(to);
    });
    if (!route.empty()) cost += instance.fleet().vehicle_cost;
    Load load = 0;
    for (const Stop& stop : route) load += std::clamp<Load>(stop.amount, 0, limits::sum - load);
    return {load, cost.value(), length.value()};
}

namespace detail {

/// The first route with a barred leg, over the limit on length or past the fleet.
[[nodiscard]] inline std::string first_broken_limit(const Instance& instance, const Solution& solution) {
    const Fleet& fleet = instance.fleet();
    std::size_t number = 0;
    std::int64_t driven = 0;
    std::string violation;
    for (const Route& route : solution.routes) {
        ++number;
        if (InstanceAccess::network(instance).survey.has_barred) {
            for_each_leg(instance, route, [&](Vertex from, Vertex to) {
                if (!violation.empty() || instance.distance(from, to) != barred) return;
                violation = text("route ", number, ": the leg from ", instance.name(from), " to ", instance.name(to),
                                 " is barred");
            });
            if (!violation.empty()) return violation;
        }
        if (const double length = fleet.max_length ? route_totals(instance, route).length : 0;
            length > longest_allowed(instance)) {
            return text("route ", number, ": its length of ", length, " exceeds the limit of ", *fleet.max_length);
        }
        if (!route.empty() && fleet.vehicles && ++driven > *fleet.vehicles) {
            return text("route ", number, ": there is no vehicle for it, as the fleet is limited to ", *fleet.vehicles);
        }
    }
    return {};
}

}  // namespace detail

/// Recomputes coverage, loads, lengths and cost from the instance alone. It shares no logic with the solvers.
/// With splittable demand a route may pass through a customer and deliver 0. A barred leg makes the cost infinite.
[[nodiscard]] inline Verdict check(const Instance& instance, const Solution& solution) {
    Verdict verdict{.violation = detail::first_violation(instance, solution)};
    if (verdict.violation.empty()) verdict.violation = detail::first_broken_limit(instance, solution);
    verdict.feasible = verdict.violation.empty();
    detail::Sum total;
    std::int64_t whole = 0;
    bool exact = instance.has_integer_costs();
    const auto pay = [&](double amount) {
        total += amount;
        exact = exact && amount != detail::barred && whole <= limits::sum + limits::sum / 2;
        if (exact) whole += static_cast<std::int64_t>(amount);
    };
    for (const Route& route : solution.routes) {
        detail::for_each_leg(instance, route, [&](Vertex from, Vertex to) { pay(instance.distance(from, to)); });
        if (!route.empty()) pay(instance.fleet().vehicle_cost);
    }
    verdict.cost = exact ? static_cast<double>(whole) : total.value();
    if (exact) verdict.integer_cost = whole;
    return verdict;
}

}  // namespace kcvrp
