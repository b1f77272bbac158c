#pragma once

// Any number of edges may end at the depot, at the cost r(v) each. That replaces the paper's dummy customers: a
// minimum perfect matching becomes a matching of greatest savings s(u, v) = r(u) + r(v) - w(u, v).

#include <algorithm>
#include <utility>

#include <kcvrp/graph/blossom.hpp>
#include <kcvrp/graph/solve_and_price.hpp>
#include <kcvrp/support/ranking.hpp>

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
    [[nodiscard]] const Array<Weight>& radii() const { return radius_; }
    [[nodiscard]] Weight radius(int site) const { return radius_[site]; }

    /// Negative where an edge is worse than two trips to the depot.
    [[nodiscard]] Weight saving(const Edge& edge) const {
        return radius_[edge.u] + radius_[edge.v] - scale_(sites_.distances()(edge.u, edge.v));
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

/// Savings grow with the distance from the depot, and on regular points that slope makes LEMON's first phase quadratic.
/// So each node starts out lifted, as if it were as far out as the farthest, which only makes it dearer to leave
/// unmatched. Few nodes want to be. Their dual value falls below their lift, and they are lowered for the next round.
class Lifts {
public:
    explicit Lifts(const Array<Weight>& radii) : lifts_(radii) {
        const Weight farthest = radii.empty() ? 0 : *std::max_element(radii.begin(), radii.end());
        for (Weight& lift : lifts_) lift = farthest - lift;
        lower_most(lifts_);
    }

    /// The weight of an edge between two nodes. Without a saving it is never needed, and -1 keeps it out.
    [[nodiscard]] Weight raise(Weight saving, const Edge& nodes) const {
        const Weight raised = saving + lifts_[nodes.u] + lifts_[nodes.v];
        return raised > 0 ? raised : -1;
    }

    /// Takes the lifts out of a dual solution with `width` terminals for each node.
    void settle(Potentials& duals, int width) {
        Array<Weight> deficits(count(lifts_), 0);
        for (int a = 0; a < count(duals.reach); ++a) {
            duals.reach[a] += dual_scale * lifts_[a / width];
            deficits[a / width] = std::max(deficits[a / width], duals.reach[a]);
        }
        duals.settled = !lower_most(deficits);
    }

private:
    /// Lowers the nodes with the greatest positive urge, more of them each time. Returns whether there was any.
    bool lower_most(const Array<Weight>& urges) {
        Array<Ranked> nodes;
        for (int node = 0; node < count(lifts_); ++node) {
            if (lifts_[node] > 0 && urges[node] > 0) nodes.push_back({-static_cast<double>(urges[node]), node});
        }
        if (nodes.empty()) return false;
        rank(nodes);
        for (int i = 0; i < std::min(count(nodes), quota_); ++i) lifts_[nodes[i].item] = 0;
        quota_ = std::min(count(lifts_), 4 * quota_);
        return true;
    }

    Array<Weight> lifts_;
    int quota_ = 8;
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

    const int nodes = count(radii);
    Lifts lifts(radii);
    Array<Edge> matched;
    solve_and_price(units.sites(), units.scale(), plan, {}, [&](const Array<Edge>& edges) {
        Array<Weight> savings;
        savings.reserve(edges.size());
        for (const Edge& edge : edges)
            savings.push_back(lifts.raise(units.saving(edge), {node_at[edge.u], node_at[edge.v]}));
        Matching matching = heaviest_matching<false>(nodes, nodes, renamed(edges, node_at), std::move(savings));
        lifts.settle(matching.duals, 1);
        matched.clear();
        Potentials duals{Array<Weight>(n), Array<int>(n), std::move(matching.duals.between), matching.duals.settled};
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
