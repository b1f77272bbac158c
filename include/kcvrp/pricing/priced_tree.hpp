#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <utility>

#include <kcvrp/cuts/charges.hpp>
#include <kcvrp/cuts/sparse_graph.hpp>
#include <kcvrp/pricing/legs.hpp>

namespace kcvrp::detail {

/// The arc from u to v has the reduced cost c(u, v) + surcharge - leaving[u] - entering[v].
struct TreePrizes {
    Array<std::int64_t> leaving{};
    Array<std::int64_t> entering{};
    std::int64_t start = 0;  ///< Added to each arc from the depot.
    CutCharges cuts{};
};

/// The minimum spanning tree of the sites and the depot under reduced costs, by Boruvka's rounds. An edge between sites
/// costs the lesser of its two arcs, and an edge at the depot costs the arc from there.
class PricedTree {
public:
    using Cost = std::int64_t;

    static constexpr int depot_site = -1;

    struct Arc {
        Cost cost = std::numeric_limits<Cost>::max();
        int tail = depot_site;
        int head = 0;
        int edge = -1;  ///< Its number, if it is listed.
    };

    PricedTree(const Legs& legs, const SparseGraph& graph)
        : legs_(legs), graph_(graph), exponent_(legs.exponent(32)), factor_(std::ldexp(1.0, exponent_)) {}

    [[nodiscard]] int exponent() const { return exponent_; }
    [[nodiscard]] std::int64_t work() const { return work_; }

    /// Rounded down. A barred leg merely costs much.
    [[nodiscard]] Cost cost(double distance) const { return static_cast<Cost>(std::min(distance * factor_, 0x1p36)); }

    /// Without `all_arcs` it keeps to the listed edges and those at the depot. Returns nothing if `go_on` stopped it.
    [[nodiscard]] std::optional<Array<Arc>> solve(const TreePrizes& prizes, bool all_arcs,
                                                  const std::function<bool()>& go_on) {
        const int n = legs_.size();
        price_listed(prizes);
        Components parts(n + 1);
        Array<Arc> tree;
        part_ = sequence(0, n + 1);
        for (Array<int> roots = sequence(0, n); !roots.empty();) {
            best_.resize(n + 1);
            for (const int root : roots) best_[root] = {};
            offer_candidates();
            if (all_arcs && !offer_unlisted(prizes, go_on)) return std::nullopt;
            // Tied edges can close a cycle, and then any one of them may go.
            for (const int root : roots) {
                if (parts.join(node(best_[root].tail), best_[root].head)) tree.push_back(best_[root]);
            }
            for (int v = 0; v <= n; ++v) part_[v] = parts.find(v);
            // The depot's part need not look for an edge, as every other part does.
            std::erase_if(roots, [&](int root) { return part_[root] != root || root == part_[n]; });
            work_ += n;
        }
        return tree;
    }

private:
    [[nodiscard]] int node(int site) const { return site == depot_site ? legs_.size() : site; }

    [[nodiscard]] static Arc cheaper_arc(const TreePrizes& prizes, int u, int v, const std::pair<Cost, Cost>& costs,
                                         Cost surcharge) {
        const Cost there = costs.first - prizes.leaving[u] - prizes.entering[v];
        const Cost back = costs.second - prizes.leaving[v] - prizes.entering[u];
        return there <= back ? Arc{there + surcharge, u, v} : Arc{back + surcharge, v, u};
    }

    [[nodiscard]] std::pair<Cost, Cost> both_ways(int u, int v) const {
        const Cost there = cost(legs_.between(u, v));
        return {there, legs_.has_one_way_legs() ? cost(legs_.between(v, u)) : there};
    }

    void price_listed(const TreePrizes& prizes) {
        const Array<Edge>& edges = graph_.edges();
        for (int e = count(costs_); e < count(edges); ++e) costs_.push_back(both_ways(edges[e].u, edges[e].v));
        candidates_.clear();
        for (int e = 0; e < count(edges); ++e) {
            candidates_.push_back(cheaper_arc(prizes, edges[e].u, edges[e].v, costs_[e], prizes.cuts.on_edge[e]));
            candidates_.back().edge = e;
        }
        for (int v = 0; v < legs_.size(); ++v) {
            candidates_.push_back({cost(legs_.outward(v)) + prizes.start - prizes.entering[v], depot_site, v});
        }
    }

    /// Drops the candidates that lie within one part.
    void offer_candidates() {
        work_ += count(candidates_);
        int kept = 0;
        for (const Arc& arc : candidates_) {
            const int a = part_[node(arc.tail)];
            const int b = part_[arc.head];
            if (a == b) continue;
            if (arc.cost < best_[a].cost) best_[a] = arc;
            if (arc.cost < best_[b].cost) best_[b] = arc;
            candidates_[kept++] = arc;
        }
        candidates_.resize(kept);
    }

    /// Searches the k-d tree, whose nodes carry their highest prize and the part that all their sites are in.
    bool offer_unlisted(const TreePrizes& prizes, const std::function<bool()>& go_on) {
        const SiteTree& sites = legs_.sites();
        const auto prize = [&](int v) { return std::max(prizes.leaving[v], prizes.entering[v]); };
        const auto highest = sites.summarise(prize, [](Cost a, Cost b) { return std::max(a, b); });
        const auto shared =
            sites.summarise([&](int v) { return part_[v]; }, [](int a, int b) { return a == b ? a : -1; });
        for (int u = 0; u < legs_.size(); ++u) {
            if (u % 1024 == 1023 && !go_on()) return false;
            const int own = part_[u];
            if (own == part_.back()) continue;
            Arc& best = best_[own];
            const auto may_improve = [&](double length, Cost other_prize) {
                ++work_;
                return cost(sites.distance_at_least(length)) - prize(u) - other_prize < best.cost;
            };
            sites.search(
                u, [&](int box, double gap) { return shared[box] == own || !may_improve(gap, highest[box]); },
                [&](int v, double length) { return part_[v] != own && may_improve(length, prize(v)); },
                [&](int v, double) {
                    const Arc arc = cheaper_arc(prizes, u, v, both_ways(u, v), prizes.cuts.between(u, v));
                    if (arc.cost < best.cost) best = arc;
                    work_ += 5;
                });
        }
        return true;
    }

    const Legs& legs_;
    const SparseGraph& graph_;
    int exponent_;
    double factor_;
    Array<std::pair<Cost, Cost>> costs_;  ///< Of each listed edge, there and back.
    Array<Arc> candidates_;
    Array<int> part_;  ///< By site, and last for the depot.
    Array<Arc> best_;  ///< By part, its cheapest edge to another.
    std::int64_t work_ = 0;
};

}  // namespace kcvrp::detail
