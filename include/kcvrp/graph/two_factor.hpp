#pragma once

#include <utility>

#include <kcvrp/graph/savings_matching.hpp>

namespace kcvrp::detail {

/// Distinct pairs of units, at most two at each unit, with the greatest total saving. With an edge to the depot for
/// each slot that stays free, that is a minimum 2-factor.
///
/// Tutte's gadget turns it into a matching. Each unit has two slots. An edge becomes two nodes, joined to each other
/// and each to the slots of one end, all at the edge's saving s. The gadget yields s unused and 2s used.
///
/// An omitted edge is priced as if it joined slots directly. That relaxes the problem, since the edge could be used
/// twice, so a dual solution that survives it is feasible for the gadgets too.
[[nodiscard]] inline Array<Edge> two_factor(const Units& units, int threads) {
    const int slots = 2 * units.sites().size();
    Array<Edge> chosen;
    const auto solve = [&](const Array<Edge>& edges) {
        Array<Edge> useful;
        Array<Edge> links;
        Array<Weight> savings;
        for (const Edge& edge : edges) {
            const Weight saving = units.saving(edge);
            if (saving <= 0) continue;
            const int near = slots + 2 * count(useful);
            const int far = near + 1;
            useful.push_back(edge);
            links.insert(
                links.end(),
                {{near, far}, {2 * edge.u, near}, {2 * edge.u + 1, near}, {2 * edge.v, far}, {2 * edge.v + 1, far}});
            savings.resize(links.size(), saving);
        }
        Matching matching =
            heaviest_matching<false>(slots + 2 * count(useful), slots, std::move(links), std::move(savings));
        chosen.clear();
        for (int i = 0; i < count(useful); ++i) {
            const int near = matching.edge_at[slots + 2 * i];
            const int far = matching.edge_at[slots + 2 * i + 1];
            if (near >= 0 && far >= 0 && near != far) chosen.push_back(useful[i]);
        }
        for (int slot = 0; slot < slots; ++slot) matching.duals.reach[slot] += dual_scale * units.radius(slot / 2);
        return std::move(matching.duals);
    };
    solve_and_price(units.sites(), units.scale(), {.neighbours = 5, .threads = threads}, {}, any_pair, solve);
    return renamed(std::move(chosen), units.sites().origins());
}

}  // namespace kcvrp::detail
