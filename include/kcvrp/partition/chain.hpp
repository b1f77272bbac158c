#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/core/routes.hpp>

namespace kcvrp::detail {

/// The customers of a cycle in order, with the amounts to deliver.
struct Chain {
    Array<Stop> stops{};
    bool is_ring = false;  ///< Whether the last stop leads back to the first. If not, both lead to the depot.

    [[nodiscard]] int size() const { return count(stops); }

    [[nodiscard]] Load load() const {
        Load sum = 0;
        for (const Stop& stop : stops) sum += stop.amount;
        return sum;
    }

    /// What it adds to end a route before stop i and start the next one there: r(u) + r(v) - w(u, v).
    [[nodiscard, gnu::noinline]] double cut_cost(const Distances& w, int i) const {
        if (!is_ring && (i == 0 || i == size())) return 0;
        const Vertex u = stops[(i > 0 ? i : size()) - 1].customer;
        const Vertex v = stops[i].customer;
        return w(depot, u) + w(depot, v) - w(u, v);
    }

    /// Puts the depot before stop i.
    void open_at(int i) {
        std::rotate(stops.begin(), stops.begin() + i, stops.end());
        is_ring = false;
    }

    void open_at_cheapest_cut(const Distances& w) {
        Array<double> costs(size());
        for (int i = 0; i < size(); ++i) costs[i] = cut_cost(w, i);
        open_at(static_cast<int>(std::min_element(costs.begin(), costs.end()) - costs.begin()));
    }
};

/// Serves each cycle of the cover with `cut(chain, solution)`. First, full trucks go to each customer until at most
/// `truckloads` times the capacity is left, so that the work does not grow with the demand.
[[nodiscard]] inline Solution cut_cycles(const Instance& instance, const Cover& cover, Load truckloads,
                                         const std::function<void(Chain, Solution&)>& cut) {
    require_cover(instance, cover);
    const Load k = instance.capacity();
    Solution solution;
    for (const Cycle& cycle : cover.cycles) {
        const auto home = static_cast<std::size_t>(std::find(cycle.begin(), cycle.end(), depot) - cycle.begin());
        Chain chain{.is_ring = home == cycle.size()};
        chain.stops.reserve(cycle.size());
        for (std::size_t i = 0; i < cycle.size(); ++i) {
            const Vertex v = cycle[home + i < cycle.size() ? home + i : home + i - cycle.size()];
            if (v == depot) continue;
            const Load sent = std::max<Load>(0, (instance.demand(v) - 1) / k + 1 - truckloads);
            send_full_trucks(solution, v, sent, k);
            chain.stops.push_back({v, instance.demand(v) - sent * k});
        }
        if (chain.size() > 0) cut(std::move(chain), solution);
    }
    return solution;
}

/// Whether the load of every cycle with customers and without the depot satisfies `predicate`.
template <class Predicate>
[[nodiscard]] bool every_ring_load(const Instance& instance, const Cover& cover, const Predicate& predicate) {
    return std::all_of(cover.cycles.begin(), cover.cycles.end(), [&](const Cycle& cycle) {
        return cycle.empty() || holds_depot(cycle) || predicate(cycle_load(instance, cycle));
    });
}

[[nodiscard]] inline bool has_no_ring(const Instance& instance, const Cover& cover) {
    return every_ring_load(instance, cover, [](Load) { return false; });
}

}  // namespace kcvrp::detail
