#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// For unsplittable demand: the Christofides tour, cut by EX-UITP. The ratio is below 7/2.
struct ChristofidesUitp : detail::Standalone<ChristofidesUitp> {
    [[nodiscard]] static std::string name() { return "uitp"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (!problem.is_unsplittable()) return std::nullopt;
        return detail::uitp_ratio(problem.capacity);
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/partition/uitp.hpp>

namespace kcvrp {

KCVRP_INLINE Construction ChristofidesUitp::build(const Instance& instance, SharedWork& work) {
    return {ExUitp{}(instance, work.tour())};
}

}  // namespace kcvrp

#endif
