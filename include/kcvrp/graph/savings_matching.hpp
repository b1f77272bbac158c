#pragma once

// Any number of edges may end at the depot, at the cost r(v) each. That replaces the paper's dummy customers: a
// minimum perfect matching becomes a matching of greatest savings s(u, v) = r(u) + r(v) - w(u, v).

#include <algorithm>
#include <utility>

#include <kcvrp/graph/blossom.hpp>
#include <kcvrp/graph/solve_and_price.hpp>

namespace kcvrp::detail {

/// Units of demand as sites, with their savings as integers.
class Units {
public:
    /// Unit i lies at the vertex `places[i]`, and vertex 0 is the depot.
    Units(const Distances& distances, const Array<Vertex>& places)
        : sites_(distances.subset(places)), scale_(2 * farthest(distances, places)) {
        for (const int unit : sites_.origins()) radius_.push_back(scale_(distances(depot, places[unit])));
    }

    [[nodiscard]] const SiteTree& sites() const { return sites_; }
    [[nodiscard]] const Scale& scale() const { return scale_; }
    [[nodiscard]] Weight radius(int site) const { return radius_[site]; }

    /// An edge without a saving is never needed, and -1 keeps it out of every optimum.
    [[nodiscard]] Weight saving(const Edge& edge) const {
        const Weight saved = radius_[edge.u] + radius_[edge.v] - scale_(sites_.distances()(edge.u, edge.v));
        return saved > 0 ? saved : -1;
    }

private:
    static double farthest(const Distances& distances, const Array<Vertex>& places) {
        double longest = 0;
        for (const Vertex v : places) longest = std::max(longest, distances(depot, v));
        return longest;
    }

    SiteTree sites_;
    Scale scale_;
    Array<Weight> radius_;
};

/// Pairs of units with the greatest total saving. Unit i belongs to the group `groups[i]`, a number below the count of
/// units, and each group is matched at most once, to another. Only pairs with `allowed(i, j)` are used.
template <class Allowed>
[[nodiscard]] Array<Edge> match_groups(const Units& units, const Array<int>& groups, const Allowed& allowed,
                                       int threads) {
    const Array<int>& unit_at = units.sites().origins();
    const int n = count(unit_at);
    // Nodes are numbered in the order of the sites, for the cache's sake.
    Array<int> node_at(n);
    Array<int> node_of_group(n, -1);
    int nodes = 0;
    for (int site = 0; site < n; ++site) {
        int& node = node_of_group[groups[unit_at[site]]];
        if (node < 0) node = nodes++;
        node_at[site] = node;
    }
    const auto open = [&](int u, int v) { return node_at[u] != node_at[v] && allowed(unit_at[u], unit_at[v]); };

    Array<Edge> matched;
    solve_and_price(units.sites(), units.scale(), {.threads = threads}, {}, open, [&](const Array<Edge>& edges) {
        Array<Weight> savings;
        savings.reserve(edges.size());
        for (const Edge& edge : edges) savings.push_back(units.saving(edge));
        Matching matching = heaviest_matching<false>(nodes, nodes, renamed(edges, node_at), std::move(savings));
        matched.clear();
        Potentials duals{Array<Weight>(n), Array<int>(n), std::move(matching.duals.between)};
        for (int site = 0; site < n; ++site) {
            const int node = node_at[site];
            const int edge = matching.edge_at[node];
            if (edge >= 0 && edges[edge].u == site) matched.push_back(edges[edge]);
            duals.reach[site] = dual_scale * units.radius(site) + matching.duals.reach[node];
            duals.place[site] = matching.duals.place[node];
        }
        return duals;
    });
    return renamed(std::move(matched), unit_at);
}

/// Pairs of the vertices in `places`, each used at most once, with the greatest total saving.
[[nodiscard]] inline Array<Edge> savings_matching(const Distances& distances, const Array<Vertex>& places,
                                                  int threads) {
    return renamed(match_groups(Units(distances, places), sequence(0, count(places)), any_pair, threads), places);
}

/// The same on every vertex but the depot.
[[nodiscard]] inline Array<Edge> savings_matching(const Distances& distances, int threads) {
    return savings_matching(distances, sequence(1, distances.size()), threads);
}

}  // namespace kcvrp::detail
