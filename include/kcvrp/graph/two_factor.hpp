#pragma once

#include <utility>

#include <kcvrp/graph/savings_matching.hpp>
#include <kcvrp/support/ranking.hpp>

namespace kcvrp::detail {

/// A graph whose matchings are the ways to choose at most two edges at each site, so that every cycle carries a load of
/// 3 or more. Site v has the slots 2v and 2v + 1. An edge whose ends carry that much may be used twice, and a site that
/// does may join its own slots.
///
/// Any other edge may be used once. Tutte's gadget for it is two nodes, joined to each other and each to the slots of
/// one end, all at the edge's saving s. It yields s unused and 2s used. Most edges can do without it. An edge that is
/// tied to one slot at one end cannot be used twice, and if each slot has only one such edge, every two edges at a site
/// can still be combined.
class SlotGraph {
public:
    SlotGraph(const Units& units, const Array<int>& loads, const Lifts& lifts, const Array<Edge>& edges)
        : slots_(2 * units.sites().size()) {
        for (int v = 0; v < count(loads); ++v) {
            if (loads[v] >= 3) link(2 * v, 2 * v + 1, lifts.raise(units.saving({v, v}), {v, v}));
        }
        Array<Ranked> by_length;
        Array<char> is_direct(count(edges), 0);
        for (int i = 0; i < count(edges); ++i) {
            const auto [u, v] = edges[i];
            if (loads[u] + loads[v] < 3) {
                by_length.push_back({units.sites().distances()(u, v), i});
                continue;
            }
            const Weight saving = lifts.raise(units.saving(edges[i]), edges[i]);
            link_to_slots(2 * u, v, saving);
            link_to_slots(2 * u + 1, v, saving);
            is_direct[i] = 1;
        }
        rank(by_length);

        Array<int> tied(units.sites().size(), 0);
        for (const Ranked& entry : by_length) {
            const Edge edge = edges[entry.item];
            const auto [u, v] = tied[edge.u] <= tied[edge.v] ? edge : Edge{edge.v, edge.u};
            if (tied[u] == 2) continue;
            link_to_slots(2 * u + tied[u]++, v, lifts.raise(units.saving(edge), edge));
            is_direct[entry.item] = 1;
        }
        for (int i = 0; i < count(edges); ++i) {
            if (is_direct[i] == 0) add_gadget(edges[i], lifts.raise(units.saving(edges[i]), edges[i]));
        }
    }

    [[nodiscard]] Matching solve() const {
        return heaviest_matching<false>(slots_ + 2 * count(gadgets_), slots_, links_, savings_);
    }

    [[nodiscard]] Array<Edge> chosen(const Matching& matching) const {
        Array<Edge> edges;
        for (int slot = 0; slot < slots_; ++slot) {
            if (matching.edge_at[slot] < 0) continue;
            const auto [from, to] = links_[matching.edge_at[slot]];
            if (from == slot && to < slots_) edges.push_back({from / 2, to / 2});
        }
        for (int i = 0; i < count(gadgets_); ++i) {
            const int at_u = matching.edge_at[slots_ + 2 * i];
            const int at_v = matching.edge_at[slots_ + 2 * i + 1];
            if (at_u >= 0 && at_v >= 0 && at_u != at_v) edges.push_back(gadgets_[i]);
        }
        return edges;
    }

private:
    void link(int a, int b, Weight saving) {
        links_.push_back({a, b});
        savings_.push_back(saving);
    }

    void link_to_slots(int node, int site, Weight saving) {
        link(node, 2 * site, saving);
        link(node, 2 * site + 1, saving);
    }

    void add_gadget(const Edge& edge, Weight saving) {
        if (saving < 0) return;
        const int at_u = slots_ + 2 * count(gadgets_);
        gadgets_.push_back(edge);
        link(at_u, at_u + 1, saving);
        link_to_slots(at_u, edge.u, saving);
        link_to_slots(at_u + 1, edge.v, saving);
    }

    int slots_;
    Array<Edge> links_;
    Array<Weight> savings_;
    Array<Edge> gadgets_;
};

/// Pairs of units, at most two at each unit, with the greatest total saving and a load of 3 or more on each cycle. With
/// an edge to the depot for each slot that stays free, that is a minimum 2-factor if all `loads` are 1.
///
/// An omitted edge is priced as if it joined all slots of its ends directly. That relaxes the problem, since the edge
/// could be used twice, so a solution that survives it is optimal.
[[nodiscard]] inline Array<Edge> two_factor(const Units& units, const Array<int>& loads, int threads) {
    Array<int> site_loads;
    for (const int unit : units.sites().origins()) site_loads.push_back(loads[unit]);
    Lifts lifts(units.radii());
    Array<Edge> chosen;
    const auto solve = [&](const Array<Edge>& edges) {
        const SlotGraph graph(units, site_loads, lifts, edges);
        Matching matching = graph.solve();
        chosen = graph.chosen(matching);
        Potentials& duals = matching.duals;
        lifts.settle(duals, 2);
        for (int slot = 0; slot < count(duals.reach); ++slot) duals.reach[slot] += dual_scale * units.radius(slot / 2);
        return std::move(duals);
    };
    solve_and_price(units.sites(), units.scale(), {.neighbours = 5, .threads = threads}, {}, solve);
    return renamed(std::move(chosen), units.sites().origins());
}

}  // namespace kcvrp::detail
