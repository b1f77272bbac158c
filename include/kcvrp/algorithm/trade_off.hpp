#pragma once

#include <algorithm>
#include <utility>

#include <kcvrp/algorithm/dispatch.hpp>
#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/cover/christofides.hpp>
#include <kcvrp/cover/modk_cover.hpp>
#include <kcvrp/partition/itp.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {
namespace detail {

struct AddressTree;

/// The cheaper of EX-ITP on the mod-k cover and AG-ITP on the Christofides tour.
[[nodiscard]] Construction cover_or_tour(const Instance& instance, const AddressTree& address_tree, int threads);
[[nodiscard]] Construction cover_or_tour(const Instance& instance);

template <CoverPolicy Tour>
struct TradeOff {
    Tour tour_policy;
    double alpha;

    [[nodiscard]] Construction operator()(const Instance& instance) const {
        const Demand variant = InstanceAccess::in_units_of(instance, 1).variant();
        const Guarantee named = dispatch(instance.capacity(), variant, Algorithm::trade_off);
        const Cover tour = tour_policy(instance);
        require_cover(instance, tour);
        if (!has_no_ring(instance, tour)) refuse("the tour policy must return one cycle that holds the depot");

        Construction built = cover_or_tour(instance);
        built.solution = cheaper(instance, std::move(built.solution), AgItp{}(instance, tour));
        built.algorithm = named.algorithm;
        built.ratio = trade_off_ratio(static_cast<double>(instance.capacity()), std::min(alpha, 1.5));
        return built;
    }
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

#if KCVRP_DEFINITIONS

#include <kcvrp/bounds/detail/cover_bound.hpp>
#include <kcvrp/cover/detail/christofides.hpp>

namespace kcvrp::detail {

KCVRP_INLINE Construction cover_or_tour(const Instance& instance, const AddressTree& address_tree, int threads) {
    const auto [cover, inner] = modk_cover(instance, address_tree.addresses, threads);
    Construction built{.solution = cheaper(instance, ExItp{}(instance, cover),
                                           AgItp{}(instance, christofides(address_tree, threads)))};
    if (const auto bound = bound_from_cover(instance, inner)) built.bounds.push_back(*bound);
    return built;
}

KCVRP_INLINE Construction cover_or_tour(const Instance& instance) {
    return cover_or_tour(instance, AddressTree(instance, 1), 1);
}

}  // namespace kcvrp::detail

#endif
