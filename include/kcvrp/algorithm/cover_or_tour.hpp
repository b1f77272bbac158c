#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// Theorem 22, for splittable demand and k >= 3: the cheaper of EX-ITP on the mod-k cover and AG-ITP on the
/// Christofides tour.
struct CoverOrTour : detail::Standalone<CoverOrTour> {
    [[nodiscard]] static std::string name() { return "trade-off"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (!problem.is_splittable() || problem.capacity < 3) return std::nullopt;
        return detail::trade_off_ratio(static_cast<double>(problem.capacity), 1.5);
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <utility>

#include <kcvrp/algorithm/detail/partitions.hpp>

namespace kcvrp {

KCVRP_INLINE Construction CoverOrTour::build(const Instance& instance, SharedWork& work) {
    const detail::Addresses& addresses = work.planning_tree().addresses;
    Construction built = detail::partition_cover(instance, detail::modk_cover(instance, addresses, work.threads()));
    built.solution = detail::cheaper(instance, std::move(built.solution), AgItp{}(instance, work.tour()));
    return built;
}

}  // namespace kcvrp

#endif
