#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// For unsplittable demand: rounds the covering LP over routes, and serves the rest along the Christofides tour. The
/// ratio is below 5/2 + ln 2. If the LP stops early, the result has a weaker ratio and says why.
struct LpUitp : detail::Standalone<LpUitp> {
    static constexpr bool needs_lp = true;

    [[nodiscard]] static std::string name() { return "lp-uitp"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (!problem.is_unsplittable()) return std::nullopt;
        return detail::lp_uitp_ratio(problem.capacity);
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <algorithm>
#include <utility>

#include <kcvrp/algorithm/detail/lp_result.hpp>
#include <kcvrp/algorithm/detail/partitions.hpp>

namespace kcvrp {

KCVRP_INLINE Construction LpUitp::build(const Instance& instance, SharedWork& work) {
    using namespace detail;
    const Load k = instance.capacity();
    Solution plain = ExUitp{}(instance, work.tour());
    const RouteLp lp = solve_route_lp(instance, work.lp(), plain, work.stop());
    Solution rounded = round_lp(instance, lp, uitp_share).solution;
    serve_the_rest(instance, work.tour(), most_not_big(k), rounded);

    Construction built{cheaper(instance, std::move(rounded), std::move(plain))};
    built.ratio = std::min(lp_uitp_ratio(k, lp_excess(lp, work.lower_bound())), uitp_ratio(k));
    note_lp(instance, lp, built);
    return built;
}

}  // namespace kcvrp

#endif
