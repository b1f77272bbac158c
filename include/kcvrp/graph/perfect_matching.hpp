#pragma once

#include <algorithm>
#include <cassert>
#include <utility>

#include <kcvrp/graph/cheapest_matching.hpp>
#include <kcvrp/graph/solve_and_price.hpp>

namespace kcvrp::detail {

/// A minimum-weight perfect matching on the complete graph of an even number of vertices.
[[nodiscard]] inline Array<Edge> perfect_matching(const Distances& distances, int threads) {
    assert(distances.size() % 2 == 0);
    const SiteTree sites(distances, threads);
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

    CheapestMatching matching(threads);
    for (int u = 0; u < n; ++u) matching.add_node();
    solve_and_price(sites, scale, {.threads = threads}, pairs, [&](const Array<Edge>& added) {
        for (const auto& [u, v] : added) matching.add_edge(u, v, scale(w(u, v)));
        return matching.solve();
    });
    Array<Edge> matched;
    for (const int edge : matching.matched_edges()) matched.push_back(matching.problem().edges[edge]);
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
