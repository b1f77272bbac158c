#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// For k <= 2: full trucks, and then a savings matching on the single units. It is optimal.
struct ExactMatching : detail::Standalone<ExactMatching> {
    [[nodiscard]] static std::string name() { return "exact-matching"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (problem.capacity > 2) return std::nullopt;
        return 1;
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/bounds/detail/matching_bound.hpp>

namespace kcvrp {

KCVRP_INLINE Construction ExactMatching::build(const Instance& instance, SharedWork& work) {
    const detail::Addresses& addresses = work.planning_tree().addresses;
    Construction built{detail::MatchedUnits(instance, addresses, instance.is_metric(), work.threads()).routes({})};
    if (detail::matching_is_optimal(instance))
        built.bounds.push_back(detail::bound_from_matching(instance, built.solution));
    return built;
}

}  // namespace kcvrp

#endif
