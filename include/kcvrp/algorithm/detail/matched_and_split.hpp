#pragma once

#include <kcvrp/algorithm/detail/partitions.hpp>
#include <kcvrp/bounds/detail/matching_bound.hpp>

namespace kcvrp::detail {

/// The large orders alone or in pairs, and Split on the tour for the others. On a metric the former give a bound.
[[nodiscard]] inline Construction matched_and_split(const Instance& instance, SharedWork& work) {
    Construction built{pair_large_orders(instance, work.threads())};
    if (instance.is_metric() && !built.solution.routes.empty()) {
        built.bounds.push_back(bound_from_matching(instance, built.solution));
    }
    serve_the_rest(instance, work.tour(), instance.capacity(), built.solution);
    return built;
}

}  // namespace kcvrp::detail
