#pragma once

#include <cstddef>
#include <numeric>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include <kcvrp/graph/matching_graph.hpp>
#include <kcvrp/graph/potentials.hpp>
#include <kcvrp/support/thread.hpp>

#include <lemon/matching.h>

namespace kcvrp::detail {

/// A matching of greatest weight, and the dual solution that proves it.
struct Matching {
    Array<int> edge_at{};  ///< For each node its matched edge, or -1.
    Potentials duals{};    ///< Each node is a terminal, and its reach is minus its dual value.
};

/// Reads the duals of the first `terminals` nodes. LEMON lists the blossoms children first, as ranges of one list of
/// nodes, so one pass from the back sees every outermost blossom just before the blossoms inside it.
template <class Solver>
[[nodiscard]] Potentials read_duals(const Solver& solver, int nodes, int terminals) {
    using Node = MatchingGraph::Node;
    Array<int> order;
    Array<int> position(nodes, -1);
    Array<Weight> change(nodes + 1, 0);
    for (int blossom = solver.blossomNum() - 1; blossom >= 0; --blossom) {
        typename Solver::BlossomIt member(solver, blossom);
        const int first = Node(member).id;
        if (position[first] < 0) {
            for (; member != lemon::INVALID; ++member) {
                position[Node(member).id] = count(order);
                order.push_back(Node(member).id);
            }
        }
        change[position[first]] += solver.blossomValue(blossom);
        change[position[first] + solver.blossomSize(blossom) - 1] -= solver.blossomValue(blossom);
    }
    for (int node = 0; node < terminals; ++node) {
        if (position[node] < 0) order.push_back(node);
    }
    std::partial_sum(change.begin(), change.end(), change.begin());

    Potentials duals{Array<Weight>(terminals), Array<int>(terminals)};
    Array<Weight> between;
    for (int i = 0; i < count(order); ++i) {
        if (const int node = order[i]; node < terminals) {
            duals.reach[node] = -solver.nodeValue(Node(node));
            duals.place[node] = count(between);
            between.push_back(change[i]);
        } else if (!between.empty()) {
            between.back() = std::min(between.back(), change[i]);
        }
    }
    duals.between = RangeMinimum(std::move(between));
    return duals;
}

/// Edmonds' blossom algorithm, by LEMON. With `perfect`, the graph must have a perfect matching.
template <bool perfect>
[[nodiscard]] Matching heaviest_matching(int nodes, int terminals, Array<Edge> edges, Array<Weight> weights) {
    using Weights = MatchingGraph::EdgeMap<Weight>;
    using Solver = std::conditional_t<perfect, lemon::MaxWeightedPerfectMatching<MatchingGraph, Weights>,
                                      lemon::MaxWeightedMatching<MatchingGraph, Weights>>;
    static_assert(Solver::dualScale == dual_scale);
    const MatchingGraph graph(nodes, std::move(edges));
    const Weights weight_map(std::move(weights));
    Matching matching{Array<int>(nodes)};
    const auto run = [&] {
        Solver solver(graph, weight_map);
        if constexpr (perfect) {
            if (!solver.run()) throw std::logic_error("kcvrp: the sparse graph has no perfect matching");
        } else {
            solver.run();
        }
        for (int node = 0; node < nodes; ++node) {
            matching.edge_at[node] = MatchingGraph::Edge(solver.matching(MatchingGraph::Node(node))).id;
        }
        matching.duals = read_duals(solver, nodes, terminals);
    };
    // LEMON recurses as deep as blossoms nest, at worst once for every two nodes. Untouched stack costs no memory.
    constexpr std::size_t bytes_per_node = 512;
    run_with_stack_and_checkpoints(bytes_per_node * static_cast<std::size_t>(nodes), run);
    return matching;
}

}  // namespace kcvrp::detail
