#pragma once

// The radial and the tree bound where a leg's cost depends on its direction, or legs are barred. Both look at all
// pairs.

#include <algorithm>
#include <cmath>

#include <kcvrp/bounds/proven.hpp>
#include <kcvrp/support/sum.hpp>

namespace kcvrp::detail {

/// What Dijkstra's and Prim's algorithms share. Starting at the depot, it fixes the vertex u with the least label, and
/// lowers each other label to `offer(label of u, u, v)`.
template <class Offer>
[[nodiscard]] Array<double> grow_from_depot(const Instance& instance, const Offer& offer) {
    Array<double> labels(instance.customers() + 1, HUGE_VAL);
    Array<Vertex> open = sequence(0, count(labels));
    labels[depot] = 0;
    for (int next = 0; !open.empty();) {
        const Vertex u = open[next];
        open.erase(open.begin() + next);  // Keeping the order keeps a matrix's rows in the cache.
        next = 0;
        for (int i = 0; i < count(open); ++i) {
            labels[open[i]] = std::min(labels[open[i]], offer(labels[u], u, open[i]));
            if (labels[open[i]] < labels[open[next]]) next = i;
        }
    }
    return labels;
}

/// The sum of each demand times the shortest way out to its customer and back, which no route there can beat.
[[nodiscard]] inline double round_trip_moment(const Instance& instance) {
    Sum sum;
    for (const bool outward : {true, false}) {
        if (!outward && instance.fleet().open_routes) break;
        const Array<double> lengths = grow_from_depot(instance, [&](double so_far, Vertex u, Vertex v) {
            return so_far + (outward ? instance.distance(u, v) : instance.distance(v, u));
        });
        for (Vertex v = 1; v <= instance.customers(); ++v) {
            if (instance.demand(v) == 0) continue;
            sum.add_product(static_cast<double>(instance.demand(v)), proven_path(instance, lengths[v]));
        }
    }
    return sum.value();
}

/// Without their last legs, the routes connect all customers by legs that leave the depot or join two customers. So
/// they cost at least a spanning tree of those, and the cheapest last leg for each route. The same holds `backwards`.
///
/// Every customer is entered. With `tolls` its cheapest way in is paid first, and taken off all its ways in.
[[nodiscard]] inline double outward_tree(const Instance& instance, bool backwards, bool tolls) {
    const auto cost = [&](Vertex u, Vertex v) { return backwards ? leg(instance, v, u) : leg(instance, u, v); };
    Array<double> toll(instance.customers() + 1, 0.0);
    double last_leg = HUGE_VAL;
    Sum sum;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        last_leg = std::min(last_leg, cost(v, depot));
        if (!tolls) continue;
        toll[v] = cost(depot, v);
        for (Vertex u = 1; u <= instance.customers(); ++u) {
            if (u != v) toll[v] = std::min(toll[v], cost(u, v));
        }
        if (toll[v] == barred) return barred;
        sum += toll[v];
    }
    const auto edge = [&](double, Vertex u, Vertex v) {
        return std::min(cost(u, v) - toll[v], u == depot ? barred : cost(v, u) - toll[u]);
    };
    for (const double weight : grow_from_depot(instance, edge)) sum += weight;
    sum.add_product(static_cast<double>(fewest_routes(instance)), last_leg);
    return sum.value();
}

/// Precondition: there is a customer.
[[nodiscard]] inline double directed_tree(const Instance& instance) {
    constexpr int most_for_tolls = 2000;
    const double plain = outward_tree(instance, false, false);
    if (instance.customers() > most_for_tolls) return plain;
    return std::max({plain, outward_tree(instance, false, true), outward_tree(instance, true, true)});
}

}  // namespace kcvrp::detail
