#pragma once

#include <utility>

#include <kcvrp/graph/bucket_rank.hpp>
#include <kcvrp/graph/savings_matching.hpp>

namespace kcvrp::detail {

/// A graph whose matchings are the ways to choose at most two edges at each site, so that every cycle carries a load of
/// 3 or more. Each site has two nodes, its slots, and a free slot pays for an edge to the depot. An edge whose ends
/// carry that much may be used twice, and a site that does may join its own slots.
///
/// Any other edge may be used once. Tutte's gadget for it is two nodes, joined to each other and each to the slots of
/// one end, all at the edge's length w. It costs w unused and 2w used. Most edges can do without it. An edge that is
/// tied to one slot at one end cannot be used twice, and if each slot has only one such edge, every two edges at a site
/// can still be combined.
class SlotGraph {
public:
    SlotGraph(const Units& units, Array<int> loads, int threads)
        : units_(units), loads_(std::move(loads)), tied_(count(loads_), 0), matching_(threads) {}

    /// Adds edges, which are sorted. Returns the dual solution, in which site v has the terminals 2v and 2v + 1.
    [[nodiscard]] Potentials solve(const Array<Edge>& added) {
        if (meanings_.empty()) {  // An edge has at most five links.
            matching_.reserve_edges(6 * added.size());
            meanings_.reserve(6 * added.size());
        }
        const Array<int> ties = choose_ties(added);
        // In the first round a gadget's nodes follow the slots of its first end, so that near nodes have near numbers.
        Array<int> gadgets(count(added), none);
        for (int i = 0; i < count(added); ++i) {
            add_slots_up_to(added[i].u + 1);
            if (ties[i] != none || may_repeat(added[i])) continue;
            gadgets[i] = matching_.add_node();
            matching_.add_node();
        }
        add_slots_up_to(count(loads_));
        for (int i = 0; i < count(added); ++i) {
            const auto [u, v] = added[i];
            if (gadgets[i] != none) {
                link(gadgets[i], gadgets[i] + 1, added[i], false);
                link_to_slots(gadgets[i], u, added[i], true);
                link_to_slots(gadgets[i] + 1, v, added[i], false);
            } else if (ties[i] != none) {
                link_to_slots(slot_nodes_[ties[i]], ties[i] / 2 == u ? v : u, added[i], true);
            } else {
                link_to_slots(slot_nodes_[2 * u], v, added[i], true);
                link_to_slots(slot_nodes_[2 * u + 1], v, added[i], true);
            }
        }
        return matching_.solve().of_terminals(slot_nodes_);
    }

    [[nodiscard]] Array<Edge> chosen() const {
        Array<Edge> edges;
        for (const int link : matching_.matched_edges()) {
            if (meanings_[link].u != none) edges.push_back(meanings_[link]);
        }
        return edges;
    }

private:
    static constexpr int none = -1;

    [[nodiscard]] bool may_repeat(const Edge& edge) const { return loads_[edge.u] + loads_[edge.v] >= 3; }

    /// For each edge the slot that it is tied to, if any. The shortest come first.
    [[nodiscard]] Array<int> choose_ties(const Array<Edge>& edges) {
        Array<Ranked> by_length;
        for (int i = 0; i < count(edges); ++i) {
            if (!may_repeat(edges[i])) by_length.push_back({units_.sites().distances()(edges[i].u, edges[i].v), i});
        }
        rank_in_buckets(by_length);
        Array<int> ties(count(edges), none);
        for (const Ranked& entry : by_length) {
            const auto [u, v] = edges[entry.item];
            const int end = tied_[u] <= tied_[v] ? u : v;
            if (tied_[end] < 2) ties[entry.item] = 2 * end + tied_[end]++;
        }
        return ties;
    }

    void add_slots_up_to(int sites) {
        for (int v = count(slot_nodes_) / 2; v < sites; ++v) {
            slot_nodes_.push_back(matching_.add_node(units_.radius(v)));
            slot_nodes_.push_back(matching_.add_node(units_.radius(v)));
            if (loads_[v] >= 3) link(slot_nodes_[2 * v], slot_nodes_[2 * v + 1], {v, v}, true);
        }
    }

    void link(int a, int b, const Edge& edge, bool chooses_it) {
        matching_.add_edge(a, b, units_.length(edge));
        meanings_.push_back(chooses_it ? edge : Edge{none, none});
    }

    void link_to_slots(int node, int site, const Edge& edge, bool chooses_it) {
        link(node, slot_nodes_[2 * site], edge, chooses_it);
        link(node, slot_nodes_[2 * site + 1], edge, chooses_it);
    }

    const Units& units_;
    Array<int> loads_;
    Array<int> tied_;  ///< How many slots of each site have an edge tied to them.
    Array<int> slot_nodes_;
    CheapestMatching matching_;
    Array<Edge> meanings_;  ///< The edge between sites that each link chooses when it is matched, if any.
};

/// Pairs of units, at most two at each unit, with the greatest total saving and a load of 3 or more on each cycle. With
/// an edge to the depot for each slot that stays free, that is a minimum 2-factor if all `loads` are 1.
///
/// An omitted edge is priced as if it joined all slots of its ends directly. That relaxes the problem, since the edge
/// could be used twice, so a solution that survives it is optimal.
[[nodiscard]] inline Array<Edge> two_factor(const Units& units, const Array<int>& loads, int threads) {
    Array<int> site_loads;
    for (const int unit : units.sites().origins()) site_loads.push_back(loads[unit]);
    SlotGraph graph(units, std::move(site_loads), threads);
    solve_and_price(units.sites(), units.scale(), {.neighbours = 5, .threads = threads}, {},
                    [&](const Array<Edge>& added) { return graph.solve(added); });
    return renamed(graph.chosen(), units.sites().origins());
}

}  // namespace kcvrp::detail
