#pragma once

#include <algorithm>
#include <utility>

#include <kcvrp/algorithm/cover_or_tour.hpp>
#include <kcvrp/algorithm/detail/construction.hpp>
#include <kcvrp/algorithm/dispatch.hpp>
#include <kcvrp/cover/christofides.hpp>
#include <kcvrp/cover/modk_cover.hpp>
#include <kcvrp/partition/itp.hpp>

namespace kcvrp {
namespace detail {

template <CoverPolicy Tour>
struct TradeOff {
    Tour tour_policy;
    double alpha;

    [[nodiscard]] Construction build(const Instance& instance, SharedWork& work) const {
        const Instance ones = InstanceAccess::in_units_of(instance, 1);  // Demands that are all 1 become unit demand.
        const Guarantee named = dispatch(ones.capacity(), ones.variant(), Algorithm::trade_off);
        const Cover tour = tour_policy(instance);
        require_cover(instance, tour);
        if (!has_no_ring(instance, tour)) refuse("the tour policy must return one cycle that holds the depot");

        Construction built = CoverOrTour::build(ones, work);
        built.solution = cheaper(instance, std::move(built.solution), AgItp{}(instance, tour));
        built.algorithm = named.algorithm;
        built.ratio = trade_off_ratio(static_cast<double>(instance.capacity()), std::min(alpha, 1.5));
        return built;
    }

    [[nodiscard]] Construction operator()(const Instance& instance) const { return build_alone(*this, instance); }
};

}  // namespace detail

/// Theorem 22, for unit or splittable demand and k >= 3: the best of the mod-k cover, the Christofides tour and the
/// caller's tour. The caller promises that on a metric `tour` is at most `alpha` times the shortest tour.
template <CoverPolicy Tour>
[[nodiscard]] auto trade_off(Tour tour, double alpha) {
    if (!(alpha >= 1)) detail::refuse("a tour's ratio is at least 1, not ", alpha);
    return detail::TradeOff<Tour>{std::move(tour), alpha};
}

}  // namespace kcvrp
