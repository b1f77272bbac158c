#pragma once

// The paper's algorithms and bounds know closed routes, any number of them, at no charge. This carries their bounds
// over to an instance with a fleet's rules.

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/result.hpp>

namespace kcvrp::detail {

[[nodiscard]] inline Instance without_fleet(const Instance& instance) {
    return instance.with_fleet({});
}

/// From a bound on the distance that any solution drives, a bound on its cost.
[[nodiscard]] inline double plus_vehicle_costs(const Instance& instance, double distance) {
    if (instance.fleet().vehicle_cost == 0 || instance.customers() == 0) return distance;
    const Load routes = (std::max<Load>(1, instance.total_demand()) - 1) / instance.capacity() + 1;
    const double sum = distance + static_cast<double>(routes) * instance.fleet().vehicle_cost;
    return instance.has_integer_costs() ? std::ceil(sum * (1 - 1e-15)) : sum * (1 - 1e-14);
}

/// From bounds on `without_fleet(instance)`, bounds on the instance. Limits only raise the optimum. On a metric, the
/// way back at most doubles an open route. The radial and home-edge bounds are proved on a metric below the distances,
/// so they may always be halved, and open routes span the customers as closed ones do.
[[nodiscard]] inline std::vector<Bound> under_fleet(const Instance& instance, std::vector<Bound> bounds) {
    std::vector<Bound> valid;
    for (Bound& bound : bounds) {
        if (instance.fleet().open_routes && bound.name != "tree") {
            if (!instance.is_metric() && bound.name != "radial" && bound.name != "home-edge") continue;
            bound.value = instance.has_integer_distances() ? std::ceil(bound.value / 2) : bound.value / 2;
        }
        valid.push_back({std::move(bound.name), plus_vehicle_costs(instance, bound.value)});
    }
    return valid;
}

}  // namespace kcvrp::detail
