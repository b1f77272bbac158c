#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// For unsplittable demand: the cheaper of Split on the Christofides tour, and a matching of the orders above k/3 with
/// Split for the others. The ratio is below 13/4, with no LP. On a metric the matching is a lower bound.
struct MatchingUitp : detail::Standalone<MatchingUitp> {
    [[nodiscard]] static std::string name() { return "matching-uitp"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (!problem.is_unsplittable()) return std::nullopt;
        return detail::matching_uitp_ratio(problem.capacity);
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <utility>

#include <kcvrp/algorithm/detail/matched_and_split.hpp>

namespace kcvrp {

KCVRP_INLINE Construction MatchingUitp::build(const Instance& instance, SharedWork& work) {
    Construction built = detail::matched_and_split(instance, work);
    built.solution = detail::cheaper(instance, Split{}(instance, work.tour()), std::move(built.solution));
    return built;
}

}  // namespace kcvrp

#endif
