#pragma once

#include <unordered_map>
#include <utility>
#include <vector>

#include <kcvrp/metric/shortest_paths.hpp>
#include <kcvrp/support/lemon.hpp>

namespace kcvrp {

/// Shortest paths in an undirected LEMON graph. `places` has the depot and then the customers, which may share a node.
/// `weights` is a map on the edges. Throws `InputError` for a negative weight or a customer that cannot be reached.
template <class Graph, class Weights>
    requires requires { typename Graph::EdgeIt; }
[[nodiscard]] auto lemon_graph_metric(const Graph& graph, const std::vector<typename Graph::Node>& places,
                                      const Weights& weights, int threads = 1) {
    using Node = typename Graph::Node;
    detail::StreetMap<Node> map;
    std::unordered_map<int, int> index;
    for (typename Graph::NodeIt node(graph); node != lemon::INVALID; ++node) {
        index.emplace(graph.id(node), map.add_node(node, graph.id(node)));
    }
    for (typename Graph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge) {
        map.add_street(index.at(graph.id(graph.u(edge))), index.at(graph.id(graph.v(edge))),
                       static_cast<double>(weights[edge]));
    }
    for (const Node& place : places) map.add_place(index, graph.id(place));
    return GraphMetric<Node, typename Weights::Value>(std::move(map), threads);
}

}  // namespace kcvrp
