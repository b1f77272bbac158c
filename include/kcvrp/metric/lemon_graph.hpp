#pragma once

#include <unordered_map>
#include <utility>
#include <vector>

#include <kcvrp/metric/shortest_paths.hpp>
#include <kcvrp/support/lemon.hpp>

namespace kcvrp {

/// Shortest paths in a LEMON graph or digraph. `places` has the depot and then the customers, which may share a node.
/// `weights` is a map on the edges, or on a digraph's arcs.
/// Throws `InputError` for a negative weight or a customer that cannot be reached.
template <class Graph, class Weights>
    requires requires { typename Graph::ArcIt; }
[[nodiscard]] auto lemon_graph_metric(const Graph& graph, const std::vector<typename Graph::Node>& places,
                                      const Weights& weights, int threads = 1) {
    using Node = typename Graph::Node;
    constexpr bool directed = !requires { typename Graph::EdgeIt; };
    detail::StreetMap<Node> map{.directed = directed};
    std::unordered_map<int, int> index;
    for (typename Graph::NodeIt node(graph); node != lemon::INVALID; ++node) {
        index.emplace(graph.id(node), map.add_node(node, graph.id(node)));
    }
    const auto add = [&](const Node& from, const Node& to, const typename Weights::Value& weight) {
        map.add_street(index.at(graph.id(from)), index.at(graph.id(to)), static_cast<double>(weight));
    };
    if constexpr (directed) {
        for (typename Graph::ArcIt arc(graph); arc != lemon::INVALID; ++arc) {
            add(graph.source(arc), graph.target(arc), weights[arc]);
        }
    } else {
        for (typename Graph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge) {
            add(graph.u(edge), graph.v(edge), weights[edge]);
        }
    }
    for (const Node& place : places) map.add_place(index, graph.id(place));
    return GraphMetric<Node, typename Weights::Value>(std::move(map), threads);
}

}  // namespace kcvrp
