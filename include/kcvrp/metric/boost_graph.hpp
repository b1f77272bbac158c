#pragma once

#include <concepts>
#include <cstdint>
#include <map>
#include <type_traits>
#include <utility>
#include <vector>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/property_map/property_map.hpp>
#include <boost/range/iterator_range.hpp>

#include <kcvrp/metric/shortest_paths.hpp>

namespace kcvrp {

/// Shortest paths in a Boost.Graph graph, directed or not, that can list its vertices and edges. `places` has the depot
/// and then the customers, which may share a vertex. `weights` is a property map on the edges.
/// Throws `InputError` for a negative weight or a customer that cannot be reached.
template <class Graph, class Weights>
[[nodiscard]] auto boost_graph_metric(const Graph& graph,
                                      const std::vector<typename boost::graph_traits<Graph>::vertex_descriptor>& places,
                                      const Weights& weights, int threads = 1) {
    using Node = typename boost::graph_traits<Graph>::vertex_descriptor;
    using Weight = std::remove_cvref_t<typename boost::property_traits<Weights>::value_type>;
    using Direction = typename boost::graph_traits<Graph>::directed_category;
    detail::StreetMap<Node> map{.directed = !std::convertible_to<Direction, boost::undirected_tag>};
    // Not every graph has a vertex index, and that of a filtered graph has gaps.
    std::map<Node, int> index;
    for (const Node node : boost::make_iterator_range(vertices(graph))) {
        std::int64_t id = detail::count(index);
        if constexpr (std::integral<Node>) id = static_cast<std::int64_t>(node);
        index.emplace(node, map.add_node(node, id));
    }
    for (const auto edge : boost::make_iterator_range(edges(graph))) {
        using boost::get;
        map.add_street(index.at(source(edge, graph)), index.at(target(edge, graph)),
                       static_cast<double>(get(weights, edge)));
    }
    for (const Node& place : places) map.add_place(index, place);
    return GraphMetric<Node, Weight>(std::move(map), threads);
}

/// The same with the graph's own `edge_weight` property.
template <class Graph>
[[nodiscard]] auto boost_graph_metric(
    const Graph& graph, const std::vector<typename boost::graph_traits<Graph>::vertex_descriptor>& places) {
    return boost_graph_metric(graph, places, get(boost::edge_weight, graph));
}

}  // namespace kcvrp
