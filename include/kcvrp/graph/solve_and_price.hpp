#pragma once

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

#include <kcvrp/graph/edge.hpp>
#include <kcvrp/graph/neighbours.hpp>
#include <kcvrp/graph/potentials.hpp>
#include <kcvrp/graph/site_tree.hpp>
#include <kcvrp/graph/spanning_tree.hpp>
#include <kcvrp/support/parallel.hpp>

namespace kcvrp::detail {

/// Finds the pairs of sites that a dual solution leaves the least slack. Site v has the terminals `width` * v and up.
class PairPricing {
public:
    PairPricing(const SiteTree& sites, const Scale& scale, const Potentials& duals)
        : sites_(sites), scale_(scale), duals_(duals), width_(count(duals.reach) / sites.size()), reach_(sites.size()) {
        const auto merge = [](const Summary& a, const Summary& b) {
            return Summary{std::max(a.reach, b.reach), std::min(a.first, b.first), std::max(a.last, b.last)};
        };
        nodes_ = sites.summarise(
            [&](int v) {
                Summary all = of_terminal(v * width_);
                for (int i = 1; i < width_; ++i) all = merge(all, of_terminal(v * width_ + i));
                reach_[v] = as_distance(all.reach);
                return all;
            },
            merge);
    }

    /// Offers `best` each site v with `open(v)`, keyed by the slack of the pair (u, v). A pair is only found from its
    /// terminal with the greater reach, which halves the work.
    template <class Open>
    void least_slack(int u, const Open& open, Shortlist<Weight>& best) const {
        const auto [slope, offset] = sites_.linear_bound();
        const double margin = as_distance(best.ceiling()) + offset;
        for (int a = u * width_; a < (u + 1) * width_; ++a) {
            const Summary from = of_terminal(a);
            const double radius = as_distance(from.reach) + margin;
            sites_.search(
                u,
                [&](int node, double gap) {
                    const Summary to{std::min(from.reach, nodes_[node].reach), nodes_[node].first, nodes_[node].last};
                    return !has_less_slack(from, to, weight(sites_.distance_at_least(gap)), best.ceiling());
                },
                [&, stretch = slope](int v, double length) { return stretch * length < radius + reach_[v]; },
                [&](int v, double) {
                    const Weight w = weight(sites_.distances()(u, v));
                    Weight least = best.ceiling();
                    for (int b = v * width_; b < (v + 1) * width_; ++b) {
                        const Summary to = of_terminal(b);
                        if (to.reach <= from.reach && has_less_slack(from, to, w, least)) least = slack(from, to, w);
                    }
                    if (least < best.ceiling() && v != u && open(v)) best.offer(least, v);
                });
        }
    }

private:
    /// The greatest reach and the range of places of some terminals.
    struct Summary {
        Weight reach = 0;
        int first = 0;
        int last = 0;
    };

    [[nodiscard]] Summary of_terminal(int a) const { return {duals_.reach[a], duals_.place[a], duals_.place[a]}; }
    [[nodiscard]] Weight weight(double distance) const { return dual_scale * scale_(distance); }

    /// Rounded up, so that a test in floating point never rejects a pair that the exact test would take.
    [[nodiscard]] double as_distance(Weight dual) const {
        const double value = static_cast<double>(dual) / dual_scale;
        return scale_.distance(value + std::abs(value) * 1e-14 + 1);
    }

    [[nodiscard]] Weight slack(const Summary& a, const Summary& b, Weight w) const {
        return w - a.reach - b.reach + duals_.shared(std::min(a.first, b.first), std::max(a.last, b.last));
    }

    [[nodiscard]] bool has_less_slack(const Summary& a, const Summary& b, Weight w, Weight than) const {
        return w - a.reach - b.reach < than && slack(a, b, w) < than;
    }

    const SiteTree& sites_;
    const Scale& scale_;
    const Potentials& duals_;
    int width_;
    Array<double> reach_;  ///< Of each site, as a distance.
    Array<Summary> nodes_;
};

struct PricingPlan {
    int neighbours = 8;  ///< Of each site, in the first graph.
    int threads = 1;
    /// An omitted edge joins the graph when its slack is below this share of the distance to its site's last
    /// neighbour. It is likely to be violated next, and taking it early saves rounds.
    double foresight = 0.1;
};

/// Solves a problem on the complete graph of the sites without building it. `solve(edges)` solves it on a sparse graph
/// and returns its `Potentials`. Omitted edges that violate them are added, until there is none: the dual solution
/// is then feasible on the complete graph, which proves for it whatever it proved on the sparse one.
///
/// The first graph has `edges`, each site's neighbours, and a spanning tree, which links distant clusters.
/// Pairs without `allowed(u, v)` never enter.
template <class Allowed, class Solve>
void solve_and_price(const SiteTree& sites, const Scale& scale, const PricingPlan& plan, Array<Edge> edges,
                     const Allowed& allowed, const Solve& solve) {
    const int n = sites.size();
    if (n == 0) return;
    Array<Weight> margin(n, 0);
    {
        const Neighbours neighbours(sites, plan.neighbours, plan.threads);
        for (const Edge& edge : Boruvka(sites, neighbours).run()) edges.push_back(edge);
        for (int u = 0; u < n && n > 1; ++u) {
            for (const int v : neighbours[u]) edges.push_back({u, v});
            margin[u] = dual_scale * scale(plan.foresight * sites.distances()(u, neighbours[u].back()));
        }
        std::erase_if(edges, [&](const Edge& edge) { return !allowed(edge.u, edge.v); });
    }
    for (bool violated = true; violated;) {
        sort_and_deduplicate(n, edges);
        edges.shrink_to_fit();
        const Potentials duals = solve(edges);
        const PairPricing pricing(sites, scale, duals);
        const Groups<Vertex> higher(n, [&](const auto& add) {
            for (const auto& [u, v] : edges) add(u, v);
        });
        Array<Array<Edge>> found(chunk_count(n));
        Array<char> chunk_violated(chunk_count(n), 0);
        for_each_chunk(n, plan.threads, [&](int first, int last) {
            Shortlist<Weight> best(4);
            for (int u = first; u < last; ++u) {
                const auto open = [&](int v) {
                    const auto present = higher[std::min(u, v)];
                    return !std::binary_search(present.begin(), present.end(), std::max(u, v)) && allowed(u, v);
                };
                best.reset(margin[u]);
                pricing.least_slack(u, open, best);
                for (const int v : best.items()) found[first / chunk_size].push_back({u, v});
                if (!best.keys().empty() && best.keys().front() < 0) chunk_violated[first / chunk_size] = 1;
            }
        });
        violated = std::find(chunk_violated.begin(), chunk_violated.end(), 1) != chunk_violated.end();
        for (const auto& more : found) edges.insert(edges.end(), more.begin(), more.end());
    }
}

inline constexpr auto any_pair = [](int, int) { return true; };

}  // namespace kcvrp::detail
