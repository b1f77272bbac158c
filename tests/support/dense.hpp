#pragma once

// Oracles that look at every pair of vertices, for instances of some hundreds of customers.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/support/array.hpp>
#include <kcvrp/support/lemon.hpp>

#include "support/instances.hpp"

namespace test {

using kcvrp::detail::Array;

/// By Prim.
[[nodiscard]] inline double minimum_tree_weight(const Instance& instance) {
    Array<Vertex> outside = kcvrp::detail::sequence(1, instance.customers() + 1);
    Array<double> reach(instance.customers() + 1, HUGE_VAL);
    double weight = 0;
    for (Vertex newest = kcvrp::depot; !outside.empty();) {
        for (const Vertex v : outside) reach[v] = std::min(reach[v], instance.distance(newest, v));
        const auto nearest =
            std::min_element(outside.begin(), outside.end(), [&](Vertex u, Vertex v) { return reach[u] < reach[v]; });
        newest = *nearest;
        weight += reach[newest];
        *nearest = outside.back();
        outside.pop_back();
    }
    return weight;
}

/// LEMON's blossom algorithm on a graph that is listed in full.
class ListedMatching {
public:
    int add_vertex() { return Graph::id(graph_.addNode()); }

    void add_edge(int u, int v, double weight) {
        weights_[graph_.addEdge(Graph::nodeFromId(u), Graph::nodeFromId(v))] = std::llround(weight * scale);
    }

    [[nodiscard]] double heaviest() const {
        lemon::MaxWeightedMatching<Graph, Weights> matching(graph_, weights_);
        matching.run();
        return static_cast<double>(matching.matchingWeight()) / scale;
    }

private:
    /// LEMON's default map for values of class type does not compile as C++20.
    struct Graph : lemon::SmartGraph {
        template <class Value>
        struct NodeMap : lemon::MapExtender<lemon::VectorMap<lemon::ExtendedSmartGraphBase, Node, Value>> {
            using lemon::MapExtender<lemon::VectorMap<lemon::ExtendedSmartGraphBase, Node, Value>>::MapExtender;
        };
    };
    using Weights = Graph::EdgeMap<std::int64_t>;

    static constexpr double scale = 0x1p32;

    Graph graph_;
    Weights weights_{graph_};
};

/// Of all the vertices, the depot included. Their number must be even.
[[nodiscard]] inline double minimum_perfect_matching_weight(const Instance& instance) {
    // On a complete graph with positive weights, the heaviest matching is perfect.
    constexpr double ceiling = 0x1p14;
    ListedMatching matching;
    for (Vertex v = 0; v <= instance.customers(); ++v) {
        matching.add_vertex();
        for (Vertex u = 0; u < v; ++u) matching.add_edge(u, v, ceiling - instance.distance(u, v));
    }
    return ceiling * (instance.customers() + 1) / 2 - matching.heaviest();
}

[[nodiscard]] inline double saving(const Instance& instance, Vertex u, Vertex v) {
    return instance.distance(kcvrp::depot, u) + instance.distance(kcvrp::depot, v) - instance.distance(u, v);
}

[[nodiscard]] inline double maximum_savings(const Instance& instance) {
    ListedMatching matching;
    for (Vertex v = 0; v <= instance.customers(); ++v) {
        matching.add_vertex();
        for (Vertex u = 1; u < v; ++u) matching.add_edge(u, v, saving(instance, u, v));
    }
    return matching.heaviest();
}

/// Each customer has two slots, and a free slot is an edge to the depot. A pair of customers is a path of three edges
/// that each weigh its saving, so it earns the saving once when unused, and twice when it takes a slot at both ends.
[[nodiscard]] inline double minimum_two_factor_weight(const Instance& instance) {
    ListedMatching matching;
    for (int slot = 0; slot < 2 * (instance.customers() + 1); ++slot) matching.add_vertex();
    double weight = 0;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        weight += 2 * instance.distance(kcvrp::depot, v);
        for (Vertex u = 1; u < v; ++u) {
            const double gain = std::max(0.0, saving(instance, u, v));
            const auto end_at = [&](Vertex customer) {
                const int end = matching.add_vertex();
                matching.add_edge(end, 2 * customer, gain);
                matching.add_edge(end, 2 * customer + 1, gain);
                return end;
            };
            const int near = end_at(u);
            matching.add_edge(near, end_at(v), gain);
            weight += gain;
        }
    }
    return weight - matching.heaviest();
}

/// The sum of the moats that Goemans and Williamson grow around components whose load is no multiple of the capacity.
[[nodiscard]] inline double moat_sum(const Instance& instance) {
    const int size = instance.customers() + 1;
    Array<int> component = kcvrp::detail::sequence(0, size);
    Array<double> depth(size, 0);
    Array<Load> load(size, -instance.total_demand());
    for (Vertex v = 1; v < size; ++v) load[v] = instance.demand(v);
    const auto rate = [&](int c) { return load[c] % instance.capacity() != 0 ? 1 : 0; };

    for (double sum = 0;;) {
        double wait = HUGE_VAL;
        int kept = 0;
        int merged = 0;
        for (Vertex v = 0; v < size; ++v) {
            for (Vertex u = 0; u < v; ++u) {
                const int speed = component[u] == component[v] ? 0 : rate(component[u]) + rate(component[v]);
                const double slack = instance.distance(u, v) - depth[u] - depth[v];
                if (speed == 0 || slack / speed >= wait) continue;
                wait = slack / speed;
                kept = component[u];
                merged = component[v];
            }
        }
        if (kept == merged) return sum;
        for (Vertex v = 0; v < size; ++v) {
            depth[v] += wait * rate(component[v]);
            if (component[v] == v) sum += wait * rate(v);
        }
        load[kept] += load[merged];
        std::replace(component.begin(), component.end(), merged, kept);
    }
}

/// The component of each vertex, named by one of its members. An edge is anything that unpacks into two vertices.
template <class Edges>
[[nodiscard]] Array<int> components(int size, const Edges& edges) {
    Array<int> component = kcvrp::detail::sequence(0, size);
    for (const auto& [u, v] : edges) {
        const int kept = component[u];
        const int merged = component[v];
        std::replace(component.begin(), component.end(), merged, kept);
    }
    return component;
}

template <class Edges>
[[nodiscard]] double edge_weight(const Instance& instance, const Edges& edges) {
    double sum = 0;
    for (const auto& [u, v] : edges) sum += instance.distance(u, v);
    return sum;
}

}  // namespace test
