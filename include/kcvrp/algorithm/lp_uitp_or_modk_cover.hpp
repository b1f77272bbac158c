#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// For unsplittable k = 5: the cheaper of `LpUitp` and `ModkCoverItp`. Their worst cases differ, so the ratio is 2.157.
struct LpUitpOrModkCover : detail::Standalone<LpUitpOrModkCover> {
    static constexpr bool needs_lp = true;

    [[nodiscard]] static std::string name() { return "lp-uitp+modk-cover"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (problem.variant != Demand::unsplittable || problem.capacity != 5) return std::nullopt;
        return detail::lp_or_mod5_cover_ratio();
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <utility>

#include <kcvrp/algorithm/detail/construction.hpp>
#include <kcvrp/algorithm/lp_uitp.hpp>
#include <kcvrp/algorithm/modk_cover_itp.hpp>

namespace kcvrp {

KCVRP_INLINE Construction LpUitpOrModkCover::build(const Instance& instance, SharedWork& work) {
    Construction by_cover = AnyAlgorithm(ModkCoverItp{}).build(instance, work);
    Construction built = detail::combined(instance, std::move(by_cover), AnyAlgorithm(LpUitp{}).build(instance, work));
    if (built.note.empty()) {  // The LP was solved to the end.
        built.algorithm = name();
        built.ratio = detail::lp_or_mod5_cover_ratio();
    }
    return built;
}

}  // namespace kcvrp

#endif
