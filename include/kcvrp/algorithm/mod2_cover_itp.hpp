#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// For k = 4: the mod-2 cover, cut by EX-ITP or EX-UITP. The ratio is 5/3, or 7/4 for unsplittable demand.
struct Mod2CoverItp : detail::Standalone<Mod2CoverItp> {
    [[nodiscard]] static std::string name() { return "mod2-cover"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (problem.capacity != 4) return std::nullopt;
        // A cycle of six units is cut twice.
        return detail::composed_ratio(4, problem.is_splittable() ? 1.0 / 3 : 3.0 / 8, detail::minimum_cover_promise);
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/algorithm/detail/partitions.hpp>

namespace kcvrp {

KCVRP_INLINE Construction Mod2CoverItp::build(const Instance& instance, SharedWork& work) {
    const detail::Addresses& addresses = work.planning_tree().addresses;
    return detail::partition_cover(instance, detail::mod2_cover(instance, addresses, work.threads()));
}

}  // namespace kcvrp

#endif
