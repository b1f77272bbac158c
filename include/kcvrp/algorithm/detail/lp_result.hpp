#pragma once

#include <algorithm>

#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/bounds/proven.hpp>
#include <kcvrp/lp/rounding.hpp>

namespace kcvrp::detail {

/// The LP's value over a lower bound: 1 if it was solved to the end.
[[nodiscard]] inline double lp_excess(const RouteLp& lp, double known_bound) {
    if (lp.optimal) return 1;
    return std::clamp(certified_ratio(lp.value, std::max(lp.lower_bound, known_bound)), 1.0, 1e6);
}

/// Enters the LP's bound, and why it stopped early if it did.
inline void note_lp(const Instance& instance, const RouteLp& lp, Construction& built) {
    if (!has_one_way_or_barred_legs(instance) && lp.lower_bound > 0) {
        built.bounds.push_back({"route-lp", proven(instance, lp.lower_bound)});
    }
    built.note = lp.shortfall;
}

}  // namespace kcvrp::detail
