#pragma once

#include <kcvrp/core/instance.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// 2 Delta / k. A route costs at least twice the distance to its farthest customer, and carries at most k.
[[nodiscard]] double radial_bound(const Instance& instance);

/// The weight of a minimum spanning tree, as the routes connect every customer to the depot.
[[nodiscard]] double tree_bound(const Instance& instance);

/// Lemmas 3, 4 and 23 together: Delta and the tree cannot both be as large as they can be alone. 0 if a demand is 0.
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
