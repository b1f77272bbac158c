#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <kcvrp/bounds/policy.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// `radial_bound` as a policy.
struct RadialBound {
    [[nodiscard]] std::optional<Bound> operator()(const Instance& instance, SharedWork& work) const;
};

/// `tree_bound` as a policy.
struct TreeBound {
    [[nodiscard]] std::optional<Bound> operator()(const Instance& instance, SharedWork& work) const;
};

/// `home_edge_bound` as a policy.
struct HomeEdgeBound {
    [[nodiscard]] std::optional<Bound> operator()(const Instance& instance, SharedWork& work) const;
};

/// `cover_bound` as a policy.
struct CoverBound {
    /// A larger instance gets no bound, as it takes about as long as a construction.
    std::int64_t most_customers = limits::customers;

    [[nodiscard]] std::optional<Bound> operator()(const Instance& instance, SharedWork& work) const;
};

/// The cheapest routes for the orders that ride at most in pairs. For k <= 2 that is the optimum. Otherwise it needs a
/// metric and unsplittable demand, and counts the orders above k/3 if there are at most 20,000.
struct MatchingBound {
    /// A larger instance gets no bound, as it takes about as long as a construction.
    std::int64_t most_customers = limits::customers;

    [[nodiscard]] std::optional<Bound> operator()(const Instance& instance, SharedWork& work) const;
};

/// The quick bounds of `solve`. The two costly ones are left out past `most_customers`.
[[nodiscard]] inline std::vector<AnyBound> standard_bounds(std::int64_t most_customers = 1000) {
    return {RadialBound{}, TreeBound{}, HomeEdgeBound{}, CoverBound{most_customers}, MatchingBound{most_customers}};
}

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <string_view>
#include <utility>

#include <kcvrp/bounds/detail/cover_bound.hpp>
#include <kcvrp/bounds/detail/matching_bound.hpp>
#include <kcvrp/bounds/fleet_bound.hpp>

namespace kcvrp {
namespace detail {

[[nodiscard]] inline std::optional<Bound> as_given(const Instance& instance, std::optional<Bound> bound) {
    if (!bound) return std::nullopt;
    std::vector<Bound> valid = under_fleet(instance, {std::move(*bound)});
    return valid.empty() ? std::nullopt : std::optional(std::move(valid.front()));
}

[[nodiscard]] inline std::optional<Bound> tree_bound_named(SharedWork& work, std::string_view name) {
    for (const Bound& bound : work.tree_bounds()) {
        if (bound.name == name) return bound;
    }
    return std::nullopt;
}

}  // namespace detail

KCVRP_INLINE std::optional<Bound> RadialBound::operator()(const Instance& /*instance*/, SharedWork& work) const {
    return detail::tree_bound_named(work, "radial");
}

KCVRP_INLINE std::optional<Bound> TreeBound::operator()(const Instance& /*instance*/, SharedWork& work) const {
    return detail::tree_bound_named(work, "tree");
}

KCVRP_INLINE std::optional<Bound> HomeEdgeBound::operator()(const Instance& /*instance*/, SharedWork& work) const {
    return detail::tree_bound_named(work, "home-edge");
}

KCVRP_INLINE std::optional<Bound> CoverBound::operator()(const Instance& instance, SharedWork& work) const {
    if (instance.customers() > most_customers || !instance.is_metric()) return std::nullopt;
    const Instance relaxed = detail::relaxation(detail::without_fleet(instance));
    return detail::as_given(instance, detail::cover_bound(relaxed, work.bounding_tree().addresses, work.threads()));
}

KCVRP_INLINE std::optional<Bound> MatchingBound::operator()(const Instance& instance, SharedWork& work) const {
    if (instance.customers() > most_customers) return std::nullopt;
    const Instance plain = detail::normalised(detail::without_fleet(instance));
    return detail::as_given(instance, detail::matching_bound(plain, work.planning_tree().addresses, work.threads()));
}

}  // namespace kcvrp

#endif
