#pragma once

#include <utility>

#include <kcvrp/graph/moats.hpp>
#include <kcvrp/graph/solve_and_price.hpp>

namespace kcvrp::detail {

struct ResidueForest {
    Array<Edge> edges{};
    /// The forest weighs at most twice this. Edges that cross each set with a nonzero residue twice weigh at least
    /// that.
    double dual = 0;
};

/// Keeps the edges that cut off a subtree whose residues do not sum to 0, peeling leaves.
[[nodiscard]] inline Array<Edge> prune_forest(const Array<Edge>& forest, Array<Load> residues, Load modulus) {
    Array<int> degree(count(residues), 0);
    Array<Vertex> others(count(residues), 0);  // The exclusive or of a vertex's neighbours names a leaf's only one.
    for (int arc = 0; arc < 2 * count(forest); ++arc) {
        ++degree[tail(forest, arc)];
        others[tail(forest, arc)] ^= head(forest, arc);
    }
    Array<Edge> kept;
    for (Vertex start = 0; start < count(residues); ++start) {
        for (Vertex leaf = start; degree[leaf] == 1; leaf = others[leaf]) {
            const Vertex parent = others[leaf];
            if (residues[leaf] != 0) kept.push_back({leaf, parent});
            residues[parent] = (residues[parent] + residues[leaf]) % modulus;
            others[parent] ^= leaf;
            --degree[parent];
            degree[leaf] = 0;
        }
    }
    return kept;
}

/// Goemans and Williamson's forest on the complete graph: the residues of each tree sum to 0 modulo `modulus`, as
/// those of all vertices must. No distance exceeds `longest`.
[[nodiscard]] inline ResidueForest residue_forest(const Distances& distances, double longest,
                                                  const Array<Load>& residues, Load modulus, int threads) {
    const SiteTree sites(distances, threads);
    const Scale scale(longest);
    Array<Load> site_residues;
    for (const Vertex v : sites.origins()) site_residues.push_back(residues[v]);

    ResidueForest forest;
    Array<Edge> edges;
    solve_and_price(sites, scale, {.neighbours = 6, .threads = threads}, {}, [&](const Array<Edge>& added) {
        edges.append(added);
        sort_and_deduplicate(sites.size(), edges);
        Array<Weight> weights;
        weights.reserve(edges.size());
        for (const auto& [u, v] : edges) weights.push_back(dual_scale * scale(sites.distances()(u, v)));
        const Moats moats(edges, std::move(weights), site_residues, modulus);
        forest = {moats.forest(), scale.distance(moats.total_width() / dual_scale)};
        return moats.potentials();
    });
    forest.edges = renamed(prune_forest(forest.edges, std::move(site_residues), modulus), sites.origins());
    return forest;
}

}  // namespace kcvrp::detail
