#pragma once

#include <optional>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// The strong bound: q-routes with ng-route memory, under dual ascent. It is valid for any instance, and is 0 where the
/// time limit or the size of its table rules it out. Without a time limit the instance fixes the work.
[[nodiscard]] double route_bound(const Instance& instance, std::optional<double> time_limit = {});

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/bounds/detail/route_bound.hpp>

namespace kcvrp {

KCVRP_INLINE double route_bound(const Instance& instance, std::optional<double> time_limit) {
    detail::require_limits(time_limit, 1);
    const detail::Budget budget{time_limit};
    return detail::route_bound(detail::relaxation(instance), budget, [](double, double) { return true; }).value_or(0);
}

}  // namespace kcvrp

#endif
