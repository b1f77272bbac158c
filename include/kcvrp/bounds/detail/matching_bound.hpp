#pragma once

#include <optional>

#include <kcvrp/bounds/proven.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/cover/detail/large_orders.hpp>
#include <kcvrp/cover/detail/matched_units.hpp>

namespace kcvrp::detail {

/// For k <= 2 a savings matching is an optimal solution. Unless demand is split, that needs no triangle inequality.
[[nodiscard]] inline bool matching_is_optimal(const Instance& instance) {
    if (instance.capacity() > 2 || customer_without_demand(instance) != depot) return false;
    return instance.is_metric() || (!has_one_way_or_barred_legs(instance) && instance.variant() != Demand::splittable);
}

/// Precondition: `matched` comes from a savings matching, and no solution is cheaper.
[[nodiscard]] inline Bound bound_from_matching(const Instance& instance, const Solution& matched) {
    const double error = matching_error(distances(instance), instance.customers());
    return {"matching", proven(instance, planned_cost(instance, matched) - error)};
}

/// On a metric, an optimal solution can be shortcut to the large orders, which it serves alone or in pairs.
[[nodiscard]] inline std::optional<Bound> matching_bound(const Instance& instance, const Addresses& addresses,
                                                         int threads) {
    if (matching_is_optimal(instance)) {
        return bound_from_matching(instance,
                                   MatchedUnits(instance, addresses, instance.is_metric(), threads).routes({}));
    }
    if (!instance.is_metric() || instance.variant() == Demand::splittable) return std::nullopt;
    constexpr int most_large_orders = 20'000;  // More take seconds.
    int large = 0;
    for (Vertex v = 1; v <= instance.customers(); ++v)
        large += is_large(instance.demand(v), instance.capacity()) ? 1 : 0;
    if (large > most_large_orders) return std::nullopt;
    const Solution pairs = pair_large_orders(instance, threads);
    return pairs.routes.empty() ? std::nullopt : std::optional(bound_from_matching(instance, pairs));
}

}  // namespace kcvrp::detail
