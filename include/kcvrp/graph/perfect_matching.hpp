#pragma once

#include <algorithm>
#include <cassert>
#include <utility>

#include <kcvrp/graph/blossom.hpp>
#include <kcvrp/graph/solve_and_price.hpp>

namespace kcvrp::detail {

/// A minimum-weight perfect matching on the complete graph of an even number of vertices.
[[nodiscard]] inline Array<Edge> perfect_matching(const Distances& distances, int threads) {
    assert(distances.size() % 2 == 0);
    const SiteTree sites(distances);
    const Distances& w = sites.distances();
    const int n = sites.size();

    // These pairs make sure that the sparse graph has a perfect matching, and their weight bounds the dual values.
    Array<Edge> pairs;
    double pairs_weight = 0;
    for (int u = 0; u < n; u += 2) {
        pairs.push_back({u, u + 1});
        pairs_weight += w(u, u + 1);
    }
    const Scale scale(pairs_weight);

    // More edges cost less than another round. With these, two rounds are usually enough at any size.
    constexpr int neighbours = 12;
    Array<Edge> matched;
    solve_and_price(sites, scale, {.neighbours = neighbours, .threads = threads}, pairs, [&](const Array<Edge>& edges) {
        Array<Weight> weights;
        weights.reserve(edges.size());
        for (const auto& [u, v] : edges) weights.push_back(-scale(w(u, v)));
        Matching matching = heaviest_matching<true>(n, n, edges, std::move(weights));
        matched.clear();
        for (int u = 0; u < n; ++u) {
            if (const Edge edge = edges[matching.edge_at[u]]; edge.u == u) matched.push_back(edge);
        }
        return std::move(matching.duals);
    });
    return renamed(std::move(matched), sites.origins());
}

/// Adds a minimum perfect matching on the vertices of odd degree, which makes every degree even.
inline void match_odd_vertices(const Distances& distances, Array<Edge>& edges, int threads) {
    Array<char> is_odd(distances.size(), 0);
    for (int arc = 0; arc < 2 * count(edges); ++arc) is_odd[tail(edges, arc)] ^= 1;
    Array<Vertex> odd;
    for (Vertex v = 0; v < distances.size(); ++v) {
        if (is_odd[v] != 0) odd.push_back(v);
    }
    for (const Edge& edge : renamed(perfect_matching(distances.subset(odd), threads), odd)) edges.push_back(edge);
}

}  // namespace kcvrp::detail
