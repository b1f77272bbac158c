#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// Theorem 24, for splittable demand: the Christofides tour, cut by AG-ITP or Split. The ratio is below 5/2.
struct ChristofidesAgItp : detail::Standalone<ChristofidesAgItp> {
    [[nodiscard]] static std::string name() { return "ag-itp"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (!problem.is_splittable()) return std::nullopt;
        const auto k = static_cast<double>(problem.capacity);
        return detail::composed_ratio(k, 1 / k, detail::christofides_promise);
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/partition/split.hpp>

namespace kcvrp {

KCVRP_INLINE Construction ChristofidesAgItp::build(const Instance& instance, SharedWork& work) {
    // Split can only be better than AG-ITP on unit demand, and often is on splittable demand.
    const Cover& tour = work.tour();
    if (instance.variant() == Demand::unit) return {Split{}(instance, tour)};
    return {detail::cheaper(instance, AgItp{}(instance, tour), Split{}(instance, tour))};
}

}  // namespace kcvrp

#endif
