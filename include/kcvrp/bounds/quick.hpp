#pragma once

#include <kcvrp/core/instance.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// 2 Delta / k. A route costs at least the way out to its farthest customer and back, and carries at most k.
/// Like the next two, it holds under the fleet's rules, and includes the cost of the vehicles that are needed.
[[nodiscard]] double radial_bound(const Instance& instance);

/// The weight of a minimum spanning tree, as the routes connect every customer to the depot.
[[nodiscard]] double tree_bound(const Instance& instance);

/// Lemmas 3, 4 and 23 together: Delta and the tree cannot both be as large as they can be alone. 0 for open routes.
[[nodiscard]] double home_edge_bound(const Instance& instance);

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/bounds/standard.hpp>

namespace kcvrp {

KCVRP_INLINE double radial_bound(const Instance& instance) {
    SharedWork work(instance);
    return RadialBound{}(instance, work).value_or(Bound{}).value;
}

KCVRP_INLINE double tree_bound(const Instance& instance) {
    SharedWork work(instance);
    return TreeBound{}(instance, work).value_or(Bound{}).value;
}

KCVRP_INLINE double home_edge_bound(const Instance& instance) {
    SharedWork work(instance);
    return HomeEdgeBound{}(instance, work).value_or(Bound{}).value;
}

}  // namespace kcvrp

#endif
