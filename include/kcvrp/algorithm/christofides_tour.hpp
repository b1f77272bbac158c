#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// For a single tour: the Christofides tour itself. The ratio is 3/2.
struct ChristofidesTour : detail::Standalone<ChristofidesTour> {
    [[nodiscard]] static std::string name() { return "christofides"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (!problem.single_tour) return std::nullopt;
        return 1.5;
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/partition/split.hpp>

namespace kcvrp {

KCVRP_INLINE Construction ChristofidesTour::build(const Instance& instance, SharedWork& work) {
    return {Split{}(instance, work.tour())};
}

}  // namespace kcvrp

#endif
