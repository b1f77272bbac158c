#pragma once

// The paper's algorithms and bounds know closed routes, any number of them, at no charge. This carries their bounds
// over to an instance with a fleet's rules.

#include <cmath>
#include <vector>

#include <kcvrp/bounds/proven.hpp>
#include <kcvrp/core/result.hpp>

namespace kcvrp::detail {

[[nodiscard]] inline Instance without_fleet(const Instance& instance) {
    return InstanceAccess::without_fleet(instance);
}

/// From bounds on `without_fleet(instance)`, bounds on the instance. Limits only raise the optimum, and on a metric the
/// way back at most doubles an open route.
[[nodiscard]] inline std::vector<Bound> under_fleet(const Instance& instance, std::vector<Bound> bounds) {
    const bool halved = instance.fleet().open_routes;
    if (halved && !instance.is_metric()) return {};
    for (Bound& bound : bounds) {
        if (halved) bound.value = instance.has_integer_distances() ? std::ceil(bound.value / 2) : bound.value / 2;
        bound.value = with_vehicle_costs(instance, bound.value);
    }
    return bounds;
}

}  // namespace kcvrp::detail
