#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// For k = 3: the minimum cycle cover, cut by EX-ITP or EX-UITP. The ratio is 3/2.
struct CycleCoverItp : detail::Standalone<CycleCoverItp> {
    [[nodiscard]] static std::string name() { return "cycle-cover"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (problem.capacity != 3) return std::nullopt;
        // A cycle of four units is cut twice.
        return detail::composed_ratio(3, 1.0 / 2, detail::minimum_cover_promise);
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/algorithm/detail/partitions.hpp>

namespace kcvrp {

KCVRP_INLINE Construction CycleCoverItp::build(const Instance& instance, SharedWork& work) {
    const detail::Addresses& addresses = work.planning_tree().addresses;
    return detail::partition_cover(instance, detail::cycle_cover(instance, addresses, work.threads()));
}

}  // namespace kcvrp

#endif
