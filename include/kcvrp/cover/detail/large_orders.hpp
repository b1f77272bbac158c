#pragma once

#include <algorithm>

#include <kcvrp/core/routes.hpp>
#include <kcvrp/graph/savings_matching.hpp>

namespace kcvrp::detail {

/// A route has room for at most two orders above a third of the capacity.
[[nodiscard]] constexpr bool is_large(Load demand, Load capacity) {
    return demand > capacity / 3;
}

/// The cheapest routes that serve the large orders alone or in pairs, and no others. Precondition: no demand is split.
[[nodiscard]] inline Solution pair_large_orders(const Instance& instance, int threads) {
    const Load k = instance.capacity();
    Array<Vertex> large;
    Load lightest = k;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        if (!is_large(instance.demand(v), k)) continue;
        large.push_back(v);
        lightest = std::min(lightest, instance.demand(v));
    }
    Array<Vertex> places;
    PairLoads loads{.room = k};
    for (const Vertex v : large) {
        if (instance.demand(v) > k - lightest) continue;
        places.push_back(v);
        loads.each.push_back(instance.demand(v));
    }
    const Array<Edge> pairs =
        match_groups(Units(distances(instance), places), sequence(0, count(places)), any_pair, threads, loads);

    Solution solution;
    Array<char> paired(instance.customers() + 1, 0);
    for (const auto& [u, v] : renamed(pairs, places)) {
        solution.routes.push_back({{u, instance.demand(u)}, {v, instance.demand(v)}});
        paired[u] = paired[v] = 1;
    }
    for (const Vertex v : large) {
        if (paired[v] == 0) solution.routes.push_back({{v, instance.demand(v)}});
    }
    return solution;
}

}  // namespace kcvrp::detail
