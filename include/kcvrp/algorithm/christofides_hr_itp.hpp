#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// For splittable demand: the Christofides tour, cut by HR-ITP. The ratio depends on the total demand.
struct ChristofidesHrItp : detail::Standalone<ChristofidesHrItp> {
    [[nodiscard]] static std::string name() { return "hr-itp"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (!problem.is_splittable()) return std::nullopt;
        const double g = detail::rotation_rate(problem.total_demand, problem.capacity);
        return std::max(1.0, g * static_cast<double>(problem.capacity) + 1.5 * (1 - g));
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/partition/itp.hpp>

namespace kcvrp {

KCVRP_INLINE Construction ChristofidesHrItp::build(const Instance& instance, SharedWork& work) {
    return {HrItp{}(instance, work.tour())};
}

}  // namespace kcvrp

#endif
