#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// For unsplittable demand: the cheaper of a matching of the orders above k/3, and a rounding of the covering LP, each
/// with Split on the Christofides tour for the rest. The ratio is below 3.0897. If the LP stops early, the result has
/// a weaker ratio and says why.
struct MatchingLpUitp : detail::Standalone<MatchingLpUitp> {
    static constexpr bool needs_lp = true;

    [[nodiscard]] static std::string name() { return "matching-lp-uitp"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (!problem.is_unsplittable()) return std::nullopt;
        return detail::matching_lp_uitp_ratio(problem.capacity);
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <algorithm>
#include <utility>

#include <kcvrp/algorithm/detail/lp_result.hpp>
#include <kcvrp/algorithm/detail/matched_and_split.hpp>

namespace kcvrp {

KCVRP_INLINE Construction MatchingLpUitp::build(const Instance& instance, SharedWork& work) {
    using namespace detail;
    Construction built = matched_and_split(instance, work);
    const RouteLp lp = solve_route_lp(instance, work.lp(), built.solution, work.stop());
    Solution rounded = round_lp(instance, lp, reserve_share).solution;
    serve_the_rest(instance, work.tour(), instance.capacity() / 2, rounded);

    built.solution = cheaper(instance, std::move(built.solution), std::move(rounded));
    const double known_bound = std::max(work.lower_bound(), best_bound(built.bounds));
    built.ratio = matching_lp_uitp_ratio(instance.capacity(), lp_excess(lp, known_bound));
    note_lp(instance, lp, built);
    return built;
}

}  // namespace kcvrp

#endif
