#pragma once

// The paper's algorithms and bounds know closed routes, any number of them, at no charge. This carries their bounds
// over to an instance with a fleet's rules.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/result.hpp>

namespace kcvrp::detail {

[[nodiscard]] inline Instance without_fleet(const Instance& instance) {
    return InstanceAccess::without_fleet(instance);
}

/// From a bound on the distance that any solution drives, a bound on its cost.
[[nodiscard]] inline double plus_vehicle_costs(const Instance& instance, double distance) {
    if (instance.fleet().vehicle_cost == 0 || instance.customers() == 0) return distance;
    const Load routes = (std::max<Load>(1, instance.total_demand()) - 1) / instance.capacity() + 1;
    const double sum = distance + static_cast<double>(routes) * instance.fleet().vehicle_cost;
    return instance.has_integer_costs() ? std::ceil(sum * (1 - 1e-15)) : sum * (1 - 1e-14);
}

/// What a bound on closed routes says about open ones.
enum class WhenOpen : std::uint8_t {
    holds,
    half_holds,  ///< It is proved on a metric below the distances, where the way back at most doubles a route.
    half_holds_on_metric,  ///< That is true of any bound.
};

/// From bounds on `without_fleet(instance)`, bounds on the instance. Limits only raise the optimum.
[[nodiscard]] inline std::vector<Bound> under_fleet(const Instance& instance, std::vector<Bound> bounds,
                                                    WhenOpen when_open = WhenOpen::half_holds_on_metric) {
    const bool halved = instance.fleet().open_routes && when_open != WhenOpen::holds;
    if (halved && when_open == WhenOpen::half_holds_on_metric && !instance.is_metric()) return {};
    for (Bound& bound : bounds) {
        if (halved) bound.value = instance.has_integer_distances() ? std::ceil(bound.value / 2) : bound.value / 2;
        bound.value = plus_vehicle_costs(instance, bound.value);
    }
    return bounds;
}

}  // namespace kcvrp::detail
