#pragma once

#include <kcvrp/core/instance.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// The bound from the cycle cover for k = 3, the mod-2 cover for k = 4, and the dual value of the mod-k forest.
/// 0 unless the distances are a metric, k >= 2 and no demand is 0.
[[nodiscard]] double cover_bound(const Instance& instance);

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/bounds/standard.hpp>

namespace kcvrp {

KCVRP_INLINE double cover_bound(const Instance& instance) {
    SharedWork work(instance);
    return CoverBound{}(instance, work).value_or(Bound{}).value;
}

}  // namespace kcvrp

#endif
