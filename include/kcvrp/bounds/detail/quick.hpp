#pragma once

// Three bounds from Delta, the sum of each customer's demand times its distance from the depot, and from the minimum
// spanning tree. They are proved on a metric, and any symmetric input is bounded by way of a metric below it.

#include <algorithm>
#include <cmath>
#include <vector>

#include <kcvrp/bounds/proven.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/graph/addresses.hpp>
#include <kcvrp/graph/shortest_paths.hpp>

namespace kcvrp::detail {

/// Delta and the tree's weight in a metric under which no solution costs more than it does as given, plus `excess`.
struct Ingredients {
    double moment = 0;
    double tree = 0;
    double excess = 0;
};

/// Rounded distances at a size where all pairs are too many. Each edge is at most half a unit below its length, and a
/// solution that visits each customer once has at most 2n edges. One that splits demand can have any number, but an
/// edge of rounded length m or more keeps the share m / (m + 1/2) of its length.
[[nodiscard]] inline Ingredients unrounded_ingredients(const Instance& instance, const AddressTree& address_tree) {
    const Distances& w = address_tree.addresses.distances();
    long double moment = 0;
    for (int a = 1; a < w.size(); ++a) {
        moment += static_cast<long double>(address_tree.addresses.demand(instance, a)) *
                  static_cast<long double>(w.length(depot, a));
    }
    if (instance.variant() == Demand::splittable) {
        double shortest = HUGE_VAL;
        for (const auto& [u, v] : address_tree.tree) shortest = std::min(shortest, w(u, v));
        return {static_cast<double>(moment) * shortest / (shortest + 0.5), edge_weight(w, address_tree.tree)};
    }
    long double tree = 0;
    for (const auto& [u, v] : address_tree.tree) tree += static_cast<long double>(w.length(u, v));
    return {static_cast<double>(moment), static_cast<double>(tree), static_cast<double>(instance.customers())};
}

[[nodiscard]] inline Ingredients ingredients(const Instance& instance, const AddressTree& address_tree) {
    const Distances& w = address_tree.addresses.distances();
    if (instance.is_metric()) return {moment(instance), edge_weight(w, address_tree.tree)};
    const int most_for_all_pairs = instance.variant() == Demand::splittable ? 10'000 : 2'000;
    if (w.rounds_to_nearest() && w.size() > most_for_all_pairs) return unrounded_ingredients(instance, address_tree);
    // Shortest paths form a metric, with the same spanning tree.
    const Array<double> radius = shortest_radii(w);
    long double sum = 0;
    for (int a = 1; a < w.size(); ++a) {
        sum +=
            static_cast<long double>(address_tree.addresses.demand(instance, a)) * static_cast<long double>(radius[a]);
    }
    return {static_cast<double>(sum), edge_weight(w, address_tree.tree)};
}

/// The greatest (2 Delta + 2 l (l + 1) MST) / (k + 2 l^2) over the integers l >= 1. It has one peak, at the positive
/// root of a quadratic.
[[nodiscard]] inline double home_edge_value(double k, double moment, double tree) {
    const auto at = [&](double l) { return (2 * moment + 2 * l * (l + 1) * tree) / (k + 2 * l * l); };
    if (tree <= 0) return at(1);
    const double b = 2 * moment / tree - k;
    const double peak = std::max(1.0, std::floor((std::sqrt(b * b + 2 * k) - b) / 2));
    return std::max(at(peak), at(peak + 1));
}

/// Precondition: `instance` is a `relaxation`, and `address_tree` is its own.
[[nodiscard]] inline std::vector<Bound> quick_bounds(const Instance& instance, const AddressTree& address_tree) {
    const auto k = static_cast<double>(instance.capacity());
    const Ingredients parts = ingredients(instance, address_tree);
    const auto bound = [&](double value) { return proven(instance, value * (1 - 1e-15) - parts.excess); };
    std::vector<Bound> bounds{
        {"radial", bound(2 * parts.moment / k)},
        {"tree", proven(instance, edge_weight(address_tree.addresses.distances(), address_tree.tree))}};
    if (customer_without_demand(instance) == depot) {
        bounds.push_back({"home-edge", bound(home_edge_value(k, parts.moment, parts.tree))});
    }
    return bounds;
}

}  // namespace kcvrp::detail
