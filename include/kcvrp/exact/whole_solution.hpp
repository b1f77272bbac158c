#pragma once

// Routes from a solution of a linear program that is in whole numbers. The caller must check them.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <kcvrp/core/check.hpp>
#include <kcvrp/exact/fractional.hpp>

namespace kcvrp::detail {

/// Follows the edges between customers, and drives each path the cheaper way round.
[[nodiscard]] inline std::optional<Solution> routes_along_edges(const Instance& instance, const Fractional& solution) {
    const SparseGraph& graph = solution.graph();
    SparseGraph taken(graph.size());
    for (int e = 0; e < count(graph.edges()); ++e) {
        if (distance_to_whole(solution.flow().on_edge[e]) > Fractional::tolerance) return std::nullopt;
        if (solution.flow().on_edge[e] > 0.5) taken.connect(graph.edges()[e].u, graph.edges()[e].v);
    }
    Solution whole;
    Array<char> is_served(graph.size(), 0);
    for (int first = 0; first < graph.size(); ++first) {
        if (is_served[first] != 0 || count(taken.neighbours(first)) > 1) continue;
        Route route;
        for (int v = first; v >= 0;) {
            is_served[v] = 1;
            route.push_back({v + 1, instance.demand(v + 1)});
            const Array<int>& beside = taken.neighbours(v);
            const auto next = std::find_if(beside.begin(), beside.end(), [&](int u) { return is_served[u] == 0; });
            v = next == beside.end() ? -1 : *next;
        }
        Route reversed(route.rbegin(), route.rend());
        const bool turns = route_totals(instance, reversed).cost < route_totals(instance, route).cost;
        whole.routes.push_back(std::move(turns ? reversed : route));
    }
    return whole;
}

/// Gives the stops of some routes their amounts, by augmenting paths: a route with no room passes a customer's units on
/// to another route.
class Deliveries {
public:
    Deliveries(const Instance& instance, Solution& solution)
        : routes_(solution.routes),
          room_(solution.routes.size(), instance.capacity()),
          is_seen_(instance.customers() + 1, 0) {
        for (Vertex v = 1; v <= instance.customers(); ++v) {
            for (Load left = instance.demand(v), placed = 1, tries = 0; left > 0 && placed > 0 && tries < most_tries;
                 ++tries) {
                std::fill(is_seen_.begin(), is_seen_.end(), 0);
                left -= placed = place(v, left);
            }
        }
    }

private:
    static constexpr Load most_tries = 10'000;

    /// Delivers up to `amount` more to v, and returns how much.
    Load place(Vertex v, Load amount) {  // NOLINT(misc-no-recursion): at most once for each customer
        is_seen_[v] = 1;
        for (const bool passes_on : {false, true}) {
            for (std::size_t r = 0; r < routes_.size(); ++r) {
                const auto own =
                    std::find_if(routes_[r].begin(), routes_[r].end(), [&](const Stop& s) { return s.customer == v; });
                if (own == routes_[r].end()) continue;
                if (passes_on) make_room(r, amount);
                const Load placed = std::min(amount, room_[r]);
                room_[r] -= placed;
                own->amount += placed;
                if (placed > 0) return placed;
            }
        }
        return 0;
    }

    void make_room(std::size_t route, Load amount) {  // NOLINT(misc-no-recursion)
        for (Stop& stop : routes_[route]) {
            if (room_[route] > 0 || stop.amount == 0 || is_seen_[stop.customer] != 0) continue;
            const Load moved = place(stop.customer, std::min(amount, stop.amount));
            stop.amount -= moved;
            room_[route] += moved;
        }
    }

    std::vector<Route>& routes_;
    Array<Load> room_;
    Array<char> is_seen_;
};

[[nodiscard]] inline std::optional<Solution> whole_solution(const Instance& instance, const Fractional& solution) {
    if (instance.variant() != Demand::splittable) return routes_along_edges(instance, solution);
    constexpr double most_routes = 300;
    Solution whole;
    for (const auto& [path, weight] : solution.paths()) {
        if (distance_to_whole(weight) > Fractional::tolerance || count(whole.routes) + weight > most_routes)
            return std::nullopt;
        Route route;
        for (int i = 1; i + 1 < count(path); ++i) route.push_back({path[i], 0});
        whole.routes.insert(whole.routes.end(), static_cast<std::size_t>(std::round(weight)), route);
    }
    static_cast<void>(Deliveries(instance, whole));
    return whole;
}

}  // namespace kcvrp::detail
