#pragma once

#include <algorithm>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/graph/addresses.hpp>
#include <kcvrp/graph/shortcut.hpp>

namespace kcvrp::detail {

/// A cover, and a by-product that the cover bound uses.
struct BoundedCover {
    Cover cover{};
    double inner = 0;  ///< At most min(1, 2 - 2 chi) OPT, on a metric without zero demands (Lemma 7).
};

/// Up to this size a cover is built on copies of each address, as in the paper. Past it the copies are merged, which is
/// several times faster. That keeps the least weight on a metric, but may lose a little on other distances.
inline constexpr int most_addresses_with_copies = 2000;

/// The edges between addresses that `pairs` of units stand for, and an edge to the depot for each slot left free.
/// Unit i lies at the address `places[i]` and has `degree` slots.
[[nodiscard]] inline Array<Edge> fill_slots(const Array<Vertex>& places, const Array<Edge>& pairs, int degree) {
    Array<int> open(count(places), degree);
    for (int arc = 0; arc < 2 * count(pairs); ++arc) --open[tail(pairs, arc)];
    Array<Edge> edges = renamed(pairs, places);
    for (int unit = 0; unit < count(places); ++unit) {
        for (; open[unit] > 0; --open[unit]) edges.push_back({depot, places[unit]});
    }
    return edges;
}

/// The most by which savings matchings on this many customers can miss their optimum. Rounding to integers loses under
/// 2^-53 of the greatest depot distance on each edge, and an address has at most four units.
[[nodiscard]] inline double matching_error(const Distances& w, int customers) {
    double farthest = 0;
    for (Vertex v = 1; v < w.size(); ++v) farthest = std::max(farthest, w(depot, v));
    return 0x1p-49 * farthest * customers;
}

/// A lower bound on the optimum that savings matchings found these edges for.
[[nodiscard]] inline double weight_of_optimum(const Distances& w, const Array<Edge>& edges) {
    return std::max(0.0, edge_weight(w, edges) - matching_error(w, w.size()));
}

[[nodiscard]] inline BoundedCover cover_from_edges(const Addresses& addresses, const Array<Edge>& edges) {
    const Distances& w = addresses.distances();
    return {addresses.expand(shortcut(w, edges)), weight_of_optimum(w, edges)};
}

}  // namespace kcvrp::detail
