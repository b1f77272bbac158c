#pragma once

#include <optional>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// The strong bound without branching: q-routes with ng-route memory, or Held and Karp's trees, with capacity cuts and
/// under dual ascent. It is valid for any instance, and is 0 where the time limit or the instance's size rules it out.
/// Without a time limit the instance fixes the work.
[[nodiscard]] double route_bound(const Instance& instance, std::optional<double> time_limit = {});

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <algorithm>

#include <kcvrp/bounds/ascents.hpp>

namespace kcvrp {

KCVRP_INLINE double route_bound(const Instance& instance, std::optional<double> time_limit) {
    detail::require_limits(time_limit, 1);
    double best = 0;
    static_cast<void>(detail::ascend_at_root(instance, {time_limit}, [&](const char*, double, double value) {
        best = std::max(best, value);
        return true;
    }));
    return best;
}

}  // namespace kcvrp

#endif
