#pragma once

// Three bounds from Delta, the sum of each customer's demand times its distance from the depot, and from the minimum
// spanning tree. They are proved on a metric, and any other input is bounded by way of a metric below it.

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <vector>

#include <kcvrp/bounds/detail/directed.hpp>
#include <kcvrp/bounds/detail/rounded_paths.hpp>
#include <kcvrp/bounds/proven.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/graph/addresses.hpp>
#include <kcvrp/graph/shortest_paths.hpp>

namespace kcvrp::detail {

/// Weighs a pair of addresses, in the order that their spanning tree was built on.
using Weigh = std::function<double(int, int)>;

/// A metric on the addresses under which no closed routes cost more than they do as given, plus `excess`.
struct LowerMetric {
    Array<double> radii{};  ///< At most each address's distance from the depot.
    Weigh tree_edge{};
    double excess = 0;
};

/// The tree is minimum by length. A distance that is not the rounded length may order a near tie the other way.
[[nodiscard]] inline Weigh least_distances(const Instance& instance, const Distances& w) {
    return [&w, whole = instance.has_integer_distances()](int u, int v) {
        const double least = w.has_geometry() ? w.formula().least_distance(w.length(u, v)) : w(u, v);
        return whole ? std::ceil(least) : least;
    };
}

/// Split deliveries can drive any number of edges that rounding shortens. An edge of rounded length e or more keeps the
/// share e / (e + 1/2) of its length, which is the better bound only where all stops are far apart.
[[nodiscard]] inline Array<double> rounded_radii(const Distances& w, const Array<Edge>& tree) {
    double shortest = HUGE_VAL;
    for (const auto& [u, v] : tree) shortest = std::min(shortest, w(u, v));
    Array<double> radii = RoundedPaths(w).radii().value_or(Array<double>(w.size(), 0.0));
    for (int a = 1; a < w.size(); ++a) radii[a] = std::max(radii[a], w.length(depot, a) * shortest / (shortest + 0.5));
    return radii;
}

/// Shortest paths form a metric, with the same spanning tree. Many points get a lower bound on those paths.
/// Only split deliveries on distances that are no metric need the `tree`.
[[nodiscard]] inline LowerMetric lower_metric(const Instance& instance, const Distances& w, const Array<Edge>& tree) {
    const bool splits = instance.variant() == Demand::splittable;
    LowerMetric lower{Array<double>(w.size(), 0.0), least_distances(instance, w)};
    if (instance.is_metric()) {
        w.row(depot, 0, lower.radii);
    } else if (!w.has_geometry() || w.size() <= (splits ? 10'000 : 2'000)) {
        lower.radii = shortest_radii(w);
        for (double& radius : lower.radii) radius = proven_path(instance, radius);
    } else if (!w.rounds_to_nearest()) {
        // Distances that are rounded up are no shorter than the unrounded ones, which are a metric.
        Formula unrounded = w.formula();
        unrounded.rounding = Rounding::none;
        for (int a = 1; a < w.size(); ++a) lower.radii[a] = unrounded.least_distance(w.length(depot, a));
    } else if (splits) {
        lower.radii = rounded_radii(w, tree);
    } else {
        // Each of at most 2n edges is at most half a unit below its length.
        lower.tree_edge = [&w](int u, int v) { return w.length(u, v); };
        for (int a = 1; a < w.size(); ++a) lower.radii[a] = w.length(depot, a);
        lower.excess = instance.customers();
    }
    return lower;
}

[[nodiscard]] inline double tree_weight(const Array<Edge>& tree, const Weigh& weigh) {
    Sum sum;
    for (const auto& [u, v] : tree) sum += weigh(u, v);
    return sum.value();
}

/// At most the minimum spanning tree of the depot and the customers with demand, which alone make a cheaper instance.
/// It has the edges at which Kruskal's algorithm on all addresses joins two parts that both hold one of those.
[[nodiscard]] inline double loaded_tree_weight(const Instance& instance, const AddressTree& address_tree,
                                               const Weigh& weigh) {
    const auto& [addresses, tree] = address_tree;
    if (customer_without_demand(instance) == depot) return tree_weight(tree, weigh);
    Array<char> loaded(addresses.size(), 1);
    for (int a = 1; a < addresses.size(); ++a) loaded[a] = addresses.demand(instance, a) > 0 ? 1 : 0;
    Array<Ranked> edges;
    for (const auto& [u, v] : tree) edges.push_back({weigh(u, v), u, v});
    rank(edges);
    Components parts(addresses.size());
    Sum sum;
    for (const auto& [weight, u, v] : edges) {
        const int loaded_ends = loaded[parts.find(u)] + loaded[parts.find(v)];
        if (loaded_ends == 2) sum += weight;
        parts.join(u, v);
        loaded[parts.find(u)] = loaded_ends > 0 ? 1 : 0;
    }
    return sum.value();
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

/// From a distance that is right but for rounding error and `excess`, a bound on the cost of `given`.
[[nodiscard]] inline double cost_bound(const Instance& given, double distance, double excess) {
    return with_vehicle_costs(given, with_margin(distance * (1 - 1e-15) - excess, given.has_integer_distances()));
}

/// `moment` is Delta under `lower`, and `k` the capacity in the same unit.
[[nodiscard]] inline Bound radial_from(const Instance& given, const LowerMetric& lower, double moment, double k) {
    const double ways = given.fleet().open_routes ? 1 : 2;
    return {"radial", cost_bound(given, ways * moment / k, ways * lower.excess / 2)};
}

/// The radial bound alone, for the points on which it needs no spanning tree. That takes a fraction of the time.
[[nodiscard]] inline std::optional<Bound> radial_without_tree(const Instance& given) {
    const Instance instance = normalised(given);
    const Distances& w = distances(instance);
    if (!w.has_geometry() || has_one_way_or_barred_legs(instance)) return std::nullopt;
    if (!instance.is_metric() && instance.variant() == Demand::splittable) return std::nullopt;
    const LowerMetric lower = lower_metric(instance, w, {});
    Sum moment;
    for (Vertex v = 1; v < w.size(); ++v) moment.add_product(static_cast<double>(instance.demand(v)), lower.radii[v]);
    return radial_from(given, lower, moment.value(), static_cast<double>(instance.capacity()));
}

/// Bounds on `given` under all of its rules. Open routes get no home-edge bound, as it would not beat the other two.
/// Precondition: `address_tree` is that of its `relaxation`.
[[nodiscard]] inline std::vector<Bound> quick_bounds(const Instance& given, const AddressTree& address_tree) {
    const Instance instance = normalised(given);
    const auto k = static_cast<double>(instance.capacity());
    const bool open = instance.fleet().open_routes;
    const bool directed = has_one_way_or_barred_legs(instance);
    const auto bound = [&](double distance, double excess) { return cost_bound(given, distance, excess); };
    std::vector<Bound> bounds;
    if (directed) {
        bounds = {{"radial", bound(round_trip_moment(instance) / k, 0)}, {"tree", bound(directed_tree(instance), 0)}};
        if (open) return bounds;
    }
    const LowerMetric lower = lower_metric(instance, address_tree.addresses.distances(), address_tree.tree);
    Sum moment;
    for (int a = 1; a < count(lower.radii); ++a) {
        moment.add_product(static_cast<double>(address_tree.addresses.demand(instance, a)), lower.radii[a]);
    }
    if (!directed) {
        const Weigh weigh = least_distances(instance, address_tree.addresses.distances());
        bounds = {radial_from(given, lower, moment.value(), k),
                  {"tree", bound(tree_weight(address_tree.tree, weigh), 0)}};
        if (open) return bounds;
    }
    const double tree = loaded_tree_weight(instance, address_tree, lower.tree_edge);
    bounds.push_back({"home-edge", bound(home_edge_value(k, moment.value(), tree), lower.excess)});
    return bounds;
}

}  // namespace kcvrp::detail
