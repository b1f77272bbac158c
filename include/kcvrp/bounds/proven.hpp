#pragma once

#include <algorithm>
#include <cmath>

#include <kcvrp/core/normalise.hpp>
#include <kcvrp/support/sum.hpp>

namespace kcvrp::detail {

/// The instance that bounds are computed on: symmetric, normalised, and with an optimum that is no higher.
[[nodiscard]] inline Instance relaxation(const Instance& instance) {
    return normalised(InstanceAccess::symmetric_relaxation(instance));
}

/// A computed bound, made safe against floating-point error and rounded up if what it bounds is `whole`. Real distances
/// get the wider margin, because they obey the triangle inequality only up to their own rounding.
[[nodiscard]] inline double with_margin(double value, bool whole) {
    value = std::max(0.0, value);
    return whole ? std::ceil(value * (1 - 1e-14)) : value * (1 - 1e-11);
}

/// A computed bound on the cost of a solution, made safe.
[[nodiscard]] inline double proven(const Instance& instance, double value) {
    return with_margin(value, instance.has_integer_costs());
}

/// A path's length that was added up leg by leg, less what those additions may have gained.
[[nodiscard]] inline double proven_path(const Instance& instance, double length) {
    if (instance.has_integer_distances() && length < 0x1p53) return length;
    return length * (1 - 0x1p-52 * instance.customers());
}

/// No solution has fewer routes: they carry the demand, and two whole orders of over half a load never share one.
[[nodiscard]] inline Load fewest_routes(const Instance& instance) {
    if (instance.customers() == 0) return 0;
    Load large = 0;
    for (Vertex v = 1; v <= instance.customers() && instance.variant() != Demand::splittable; ++v) {
        large += instance.demand(v) > instance.capacity() / 2 ? 1 : 0;
    }
    return std::max(large, routes_to_carry(instance.total_demand(), instance.capacity()));
}

/// From a proven bound on the distance that any solution drives, a bound on its cost. Under a limit on length, that
/// distance and the service times may take more routes than the demand does.
[[nodiscard]] inline double with_vehicle_costs(const Instance& instance, double distance) {
    if (instance.fleet().vehicle_cost == 0) return distance;
    auto routes = static_cast<double>(fewest_routes(instance));
    if (instance.fleet().max_length.value_or(0) > 0) {
        Sum length;
        length += distance;
        for (Vertex v = 1; v <= instance.customers(); ++v) length += instance.service_time(v);
        routes = std::max(routes, std::ceil(length.value() / longest_allowed(instance) * (1 - 1e-14)));
    }
    return proven(instance, distance + routes * instance.fleet().vehicle_cost);
}

}  // namespace kcvrp::detail
