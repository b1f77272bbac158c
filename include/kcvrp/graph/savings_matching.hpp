#pragma once

// Any number of edges may end at the depot, at the cost r(v) each. That replaces the paper's dummy customers: a
// minimum perfect matching becomes a matching of greatest savings s(u, v) = r(u) + r(v) - w(u, v).

#include <algorithm>
#include <utility>

#include <kcvrp/graph/cheapest_matching.hpp>
#include <kcvrp/graph/solve_and_price.hpp>

namespace kcvrp::detail {

/// Units of demand as sites, with their distances as integers.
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
    [[nodiscard]] Weight length(const Edge& edge) const { return scale_(sites_.distances()(edge.u, edge.v)); }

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
/// units, and each group is matched at most once, to another. Only pairs with `allowed(i, j)` whose `loads`
/// fit are used.
[[nodiscard]] inline Array<Edge> match_groups(const Units& units, const Array<int>& groups, const PairFilter& allowed,
                                              int threads, const PairLoads& loads = {}) {
    const Array<int>& unit_at = units.sites().origins();
    const int n = count(unit_at);
    // Nodes are numbered in the order of the sites, for the cache's sake.
    Array<int> node_at(n);
    Array<int> node_of_group(n, -1);
    Array<Weight> radii;
    for (int site = 0; site < n; ++site) {
        int& node = node_of_group[groups[unit_at[site]]];
        if (node < 0) {
            node = count(radii);
            radii.push_back(units.radius(site));
        }
        radii[node] = std::max(radii[node], units.radius(site));
        node_at[site] = node;
    }
    const auto open = [&](int u, int v) { return node_at[u] != node_at[v] && allowed(unit_at[u], unit_at[v]); };

    PricingPlan plan{.threads = threads, .allowed = open, .loads = {.room = loads.room}};
    for (int site = 0; site < count(loads.each); ++site) plan.loads.each.push_back(loads.each[unit_at[site]]);

    // A single group pays its greatest radius. An edge at a nearer unit saves less, so it costs the difference more.
    const auto surcharge = [&](int site) { return radii[node_at[site]] - units.radius(site); };
    CheapestMatching matching(threads);
    for (const Weight radius : radii) matching.add_node(radius);
    Array<Edge> edges;
    solve_and_price(units.sites(), units.scale(), plan, {}, [&](const Array<Edge>& added) {
        edges.append(added);
        for (const auto& [u, v] : added) {
            matching.add_edge(node_at[u], node_at[v], units.length({u, v}) + surcharge(u) + surcharge(v));
        }
        Potentials duals = matching.solve().of_terminals(node_at);
        for (int site = 0; site < n; ++site) duals.reach[site] -= dual_scale * surcharge(site);
        return duals;
    });
    Array<Edge> matched;
    for (const int edge : matching.matched_edges()) matched.push_back(edges[edge]);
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
