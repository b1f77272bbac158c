#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/solution.hpp>

namespace kcvrp {

struct Verdict {
    bool feasible = false;
    std::string violation{};  ///< The first rule that the solution breaks.
    double cost = 0;          ///< Leaves out stops that are no customer.
    /// The cost in full when the distances are integers. A double rounds it past 2^53.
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

}  // namespace detail

/// Recomputes coverage, loads and cost from the instance alone. It shares no logic with the solvers.
/// With splittable demand a route may pass through a customer and deliver 0.
[[nodiscard]] inline Verdict check(const Instance& instance, const Solution& solution) {
    Verdict verdict{.violation = detail::first_violation(instance, solution)};
    verdict.feasible = verdict.violation.empty();
    long double total = 0;
    std::int64_t whole = 0;
    bool exact = instance.has_integer_distances();
    const auto drive = [&](Vertex from, Vertex to) {
        const double w = instance.distance(from, to);
        total += static_cast<long double>(w);
        exact = exact && whole <= limits::sum;
        if (exact) whole += static_cast<std::int64_t>(w);
    };
    for (const Route& route : solution.routes) {
        Vertex at = depot;
        for (const Stop& stop : route) {
            if (stop.customer < 1 || stop.customer > instance.customers()) continue;
            drive(at, stop.customer);
            at = stop.customer;
        }
        drive(at, depot);
    }
    verdict.cost = static_cast<double>(total);
    if (exact) verdict.integer_cost = whole;
    return verdict;
}

}  // namespace kcvrp
