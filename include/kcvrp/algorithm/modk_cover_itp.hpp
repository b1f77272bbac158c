#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// The mod-k cover, cut by EX-ITP or EX-UITP. The ratio is 5/2 (1 - 1/k) for splittable k >= 3, and 7/3 for
/// unsplittable k = 5.
struct ModkCoverItp : detail::Standalone<ModkCoverItp> {
    [[nodiscard]] static std::string name() { return "modk-cover"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (problem.is_splittable() ? problem.capacity < 3 : problem.capacity != 5) return std::nullopt;
        const auto k = static_cast<double>(problem.capacity);
        return detail::composed_ratio(k, problem.is_splittable() ? 1 / k : 1.0 / 3, detail::modk_promise);
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/algorithm/detail/partitions.hpp>

namespace kcvrp {

KCVRP_INLINE Construction ModkCoverItp::build(const Instance& instance, SharedWork& work) {
    const detail::Addresses& addresses = work.planning_tree().addresses;
    return detail::partition_cover(instance, detail::modk_cover(instance, addresses, work.threads()));
}

}  // namespace kcvrp

#endif
