#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <utility>

#include <kcvrp/graph/bridges.hpp>
#include <kcvrp/graph/edge.hpp>
#include <kcvrp/graph/pair_pricing.hpp>
#include <kcvrp/graph/spanning_tree.hpp>
#include <kcvrp/support/parallel.hpp>

namespace kcvrp::detail {

/// Joins neighbours among ever sparser samples of the sites. Without such edges, each round of pricing would find only
/// a few of the links that distant clusters need.
inline void add_long_edges(const SiteTree& sites, Array<Edge>& edges, int first_stride) {
    for (int stride = first_stride; stride < sites.size(); stride *= 2) {
        Array<Vertex> sample;
        for (int v = stride / 2; v < sites.size(); v += stride) sample.push_back(v);
        const SiteTree few(sites.distances().subset(sample));
        const Neighbours neighbours(few, 6, 1);
        for (int a = 0; a < few.size(); ++a) {
            for (const int b : neighbours[a]) edges.push_back({sample[few.origins()[a]], sample[few.origins()[b]]});
        }
    }
}

struct PricingPlan {
    int neighbours = 12;  ///< Of each site, in the first graph. More edges cost less than another round.
    int threads = 1;
    PairFilter allowed = any_pair;  ///< No other pair enters the graph.
    PairLoads loads{};
};

/// Adds each site's neighbours, a spanning tree and the bridges between clusters. Returns for each site the slack below
/// which pricing takes an edge: one that is nearly violated is likely to be violated next, and taking it saves rounds.
[[nodiscard]] inline Array<Weight> add_short_edges(const SiteTree& sites, const Scale& scale, const PricingPlan& plan,
                                                   Array<Edge>& edges) {
    constexpr double foresight = 0.3;
    const Neighbours neighbours(sites, plan.neighbours, plan.threads);
    for (const Edge& edge : Boruvka(sites, neighbours).run()) edges.push_back(edge);
    if (sites.distances().has_geometry()) Bridges(sites, neighbours).add_to(edges);
    Array<Weight> margins(sites.size(), 0);
    for (int u = 0; u < sites.size() && sites.size() > 1; ++u) {
        for (const int v : neighbours[u]) edges.push_back({u, v});
        margins[u] = dual_scale * scale(foresight * sites.distances()(u, neighbours[u].back()));
    }
    return margins;
}

/// Each site's few pairs with the least slack that are not in `edges`, which are sorted. None if no pair is violated.
[[nodiscard]] inline Array<Edge> priced_edges(const SiteTree& sites, const PairPricing& pricing,
                                              const Array<Weight>& margins, const PricingPlan& plan,
                                              const Array<Edge>& edges) {
    const int n = count(margins);
    const Groups<Vertex> higher(n, [&](const auto& add) {
        for (const auto& [u, v] : edges) add(u, v);
    });
    const PairFilter open = [&](int u, int v) {
        const auto present = higher[std::min(u, v)];
        return !std::binary_search(present.begin(), present.end(), std::max(u, v)) && plan.allowed(u, v);
    };
    Array<Array<Edge>> found(chunk_count(n));
    std::atomic<bool> violated{false};
    for_each_chunk_with_checkpoints(n, plan.threads, [&](int first, int last) {
        Shortlist<Weight> best(6);
        Array<int> leaves;
        bool listed = false;
        for (int u = first; u < last; ++u) {
            if (const auto [begin, end] = sites.range(sites.leaf_of(u)); u == first || u == begin) {
                listed = pricing.list_leaves(u, *std::max_element(margins.begin() + u, margins.begin() + end), leaves);
            }
            best.reset(margins[u]);
            pricing.least_slack(u, listed ? &leaves : nullptr, open, best);
            for (const int v : best.items()) found[first / chunk_size].push_back({u, v});
            if (!best.keys().empty() && best.keys().front() < 0) violated = true;
        }
    });
    Array<Edge> priced;
    if (!violated) return priced;
    for (const auto& more : found) priced.append(more);
    return priced;
}

/// Solves a problem on the complete graph of the sites without building it. `solve(added)` adds edges to a sparse
/// graph, at first `edges` and some more, solves the problem there and returns its dual solution. Omitted edges that
/// violate it are added, until there is none: it is then feasible on the complete graph, and proves there whatever it
/// proved on the sparse one.
inline void solve_and_price(const SiteTree& sites, const Scale& scale, const PricingPlan& plan, Array<Edge> edges,
                            const std::function<Potentials(const Array<Edge>&)>& solve) {
    if (sites.size() == 0) return;
    const Array<Weight> margins = add_short_edges(sites, scale, plan, edges);
    add_long_edges(sites, edges, 64);
    std::erase_if(edges,
                  [&](const Edge& edge) { return !plan.allowed(edge.u, edge.v) || !plan.loads.fit(edge.u, edge.v); });
    Array<Edge> present;
    do {
        sort_and_deduplicate(sites.size(), edges);
        const Potentials duals = solve(edges);
        Array<Edge> both(present.size() + edges.size());
        std::merge(present.begin(), present.end(), edges.begin(), edges.end(), both.begin());
        present = std::move(both);
        edges = priced_edges(sites, PairPricing(sites, scale, duals, plan.loads), margins, plan, present);
    } while (!edges.empty());
}

}  // namespace kcvrp::detail
