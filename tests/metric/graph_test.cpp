#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

#include <lemon/list_graph.h>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/solution.hpp>
#include <kcvrp/metric/boost_graph.hpp>
#include <kcvrp/metric/lemon_graph.hpp>

#include "support/catch.hpp"

namespace {

template <class Weight>
using Roads = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                    boost::property<boost::edge_weight_t, Weight>>;

/// Connected, with ties, zero weights, loops and parallel edges. A small `reach` makes it local, like a road network.
template <class Weight>
Roads<Weight> random_roads(std::size_t size, std::size_t reach, Weight unit, std::mt19937_64& random) {
    Roads<Weight> roads(size);
    for (std::size_t v = 1; v < size; ++v) {
        add_edge(v, v - 1 - random() % std::min(v, reach), static_cast<Weight>(random() % 10) * unit, roads);
        add_edge(v, v - random() % std::min(v, reach), static_cast<Weight>(random() % 10) * unit, roads);
    }
    return roads;
}

std::vector<std::size_t> random_places(std::size_t how_many, std::size_t size, std::mt19937_64& random) {
    std::vector<std::size_t> places(how_many);
    for (std::size_t& place : places) place = random() % size;
    return places;
}

template <class Weight>
int pairs_unlike_dijkstra(const auto& metric, const auto& roads, const std::vector<std::size_t>& places) {
    std::vector<Weight> expected(num_vertices(roads));
    int wrong = 0;
    for (std::size_t u = 0; u < places.size(); ++u) {
        boost::dijkstra_shortest_paths_no_color_map(roads, places[u], boost::distance_map(expected.data()));
        for (std::size_t v = 0; v < places.size(); ++v) {
            wrong += metric(static_cast<int>(u), static_cast<int>(v)) == expected[places[v]] ? 0 : 1;
        }
    }
    return wrong;
}

}  // namespace

TEST_CASE("graph distances equal those of Boost's Dijkstra", "[graph-metric][large]") {
    const std::size_t how_many = GENERATE(1U, 7U, 90U, 300U);
    const std::size_t reach = GENERATE(1U, 8U, 400U);
    const int threads = GENERATE(1, 2);
    CAPTURE(how_many, reach, threads);
    std::mt19937_64 random(how_many + reach + static_cast<std::size_t>(threads));
    const auto roads = random_roads(400, reach, 1, random);
    const auto places = random_places(how_many, 400, random);
    const auto metric = kcvrp::boost_graph_metric(roads, places, get(boost::edge_weight, roads), threads);
    CHECK(pairs_unlike_dijkstra<int>(metric, roads, places) == 0);
}

TEST_CASE("distances and paths on one-way streets equal those of Boost's Dijkstra", "[graph-metric]") {
    const std::size_t how_many = GENERATE(7U, 90U, 300U);
    const std::size_t reach = GENERATE(2U, 8U, 400U);
    CAPTURE(how_many, reach);
    std::mt19937_64 random(how_many + reach);
    // Every vertex can be reached from 0, but many have no way back.
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                          boost::property<boost::edge_weight_t, std::int64_t>>
        roads(400);
    const auto weight = [&] { return static_cast<std::int64_t>(random() % 10); };
    for (std::size_t v = 1; v < 400; ++v) {
        add_edge(v - 1 - random() % std::min(v, reach), v, weight(), roads);
        for (auto more = random() % 3; more > 0; --more)
            add_edge(v, v - random() % std::min(v + 1, reach + 1), weight(), roads);
    }
    auto places = random_places(how_many, 400, random);
    places[0] = 0;
    const auto metric = kcvrp::boost_graph_metric(roads, places, get(boost::edge_weight, roads), 2);
    CHECK(pairs_unlike_dijkstra<std::int64_t>(metric, roads, places) == 0);
    const auto path = metric.path(kcvrp::Route{{1, 1}}, true);
    CHECK(path.back() == places[1]);
    for (std::size_t i = 1; i < path.size(); ++i) CHECK(edge(path[i - 1], path[i], roads).second);
}

TEST_CASE("a LEMON digraph is driven along its arcs, and a dead end needs open routes", "[graph-metric]") {
    lemon::ListDigraph graph;
    lemon::ListDigraph::ArcMap<int> lengths(graph);
    const std::vector nodes{graph.addNode(), graph.addNode(), graph.addNode(), graph.addNode()};
    for (std::size_t i = 0; i < 3; ++i) lengths.set(graph.addArc(nodes[i], nodes[(i + 1) % 3]), 2);
    lengths.set(graph.addArc(nodes[1], nodes[3]), 5);

    const auto metric = kcvrp::lemon_graph_metric(graph, {nodes[0], nodes[1], nodes[3]}, lengths);
    CHECK(metric(0, 1) == 2);
    CHECK(metric(1, 0) == 4);
    CHECK((metric.path(kcvrp::Route{{1, 1}}) == std::vector{nodes[0], nodes[1], nodes[2], nodes[0]}));
    CHECK_THROWS_WITH(metric.path(kcvrp::Route{{2, 1}}), "there is no way from customer 2 to the depot");
    const kcvrp::Instance instance(metric, 2);
    CHECK_THROWS_WITH(instance.with_fleet({}), test::contains("customer 2 cannot be left"));
    CHECK(instance.with_fleet({.open_routes = true}).distance(2, 0) == HUGE_VAL);
}

TEST_CASE("real graph distances are exactly symmetric", "[graph-metric]") {
    std::mt19937_64 random(3);
    const auto roads = random_roads(500, 6, 0.1, random);
    const auto metric = kcvrp::boost_graph_metric(roads, random_places(120, 500, random));
    int wrong = 0;
    for (int u = 0; u < 120; ++u) {
        for (int v = 0; v < u; ++v) wrong += metric(u, v) == metric(v, u) ? 0 : 1;
    }
    CHECK(wrong == 0);
    CHECK(kcvrp::Instance(metric, 5).is_metric());
}

TEST_CASE("a route's path follows edges and is as long as the route", "[graph-metric]") {
    std::mt19937_64 random(5);
    const auto roads = random_roads(200, 10, 1, random);
    const auto places = random_places(6, 200, random);
    const auto metric = kcvrp::boost_graph_metric(roads, places);
    const auto path = metric.path(kcvrp::Route{{3, 1}, {1, 1}, {5, 1}});

    std::int64_t length = 0;
    for (std::size_t i = 1; i < path.size(); ++i) {
        int least = 1000;
        for (const auto edge : boost::make_iterator_range(out_edges(path[i - 1], roads))) {
            if (target(edge, roads) == path[i]) least = std::min(least, get(boost::edge_weight, roads, edge));
        }
        length += least;
    }
    CHECK(length == metric(0, 3) + metric(3, 1) + metric(1, 5) + metric(5, 0));
    CHECK(path.front() == places[0]);
    CHECK(path.back() == places[0]);
    CHECK(std::count(path.begin(), path.end(), places[1]) > 0);
    CHECK(metric.path(kcvrp::Route{}) == std::vector{places[0]});
    CHECK_THROWS_AS(metric.path(kcvrp::Route{{6, 1}}), kcvrp::InputError);
}

TEST_CASE("a Boost graph needs no vertex index", "[graph-metric]") {
    struct Lane {
        float metres;
    };
    boost::adjacency_list<boost::listS, boost::listS, boost::undirectedS, boost::no_property, Lane> lanes;
    auto* const a = add_vertex(lanes);
    auto* const b = add_vertex(lanes);
    auto* const c = add_vertex(lanes);
    add_edge(a, b, Lane{1.5F}, lanes);
    add_edge(b, c, Lane{2}, lanes);
    CHECK(kcvrp::boost_graph_metric(lanes, {c, a}, get(&Lane::metres, lanes))(0, 1) == 3.5);
}

TEST_CASE("a faulty graph is refused by name", "[graph-metric]") {
    Roads<double> roads(4);
    add_edge(0, 1, 2, roads);
    CHECK_THROWS_WITH(kcvrp::boost_graph_metric(roads, {0, 1, 3}),
                      test::contains("customer 2, at graph vertex 3, cannot be reached"));
    CHECK_THROWS_WITH(kcvrp::boost_graph_metric(roads, {0, 9}), test::contains("customer 1 is not a vertex"));
    CHECK_THROWS_WITH(kcvrp::boost_graph_metric(roads, {}), test::contains("needs a depot"));
    add_edge(2, 3, GENERATE(-1.0, std::nan(""), HUGE_VAL), roads);
    CHECK_THROWS_WITH(kcvrp::boost_graph_metric(roads, {0, 1}), test::contains("vertices 2 and 3 has weight"));
}

TEST_CASE("a LEMON graph gives distances and paths", "[graph-metric]") {
    lemon::ListGraph graph;
    lemon::ListGraph::EdgeMap<int> lengths(graph);
    const auto erased = graph.addNode();
    const auto a = graph.addNode();
    const auto b = graph.addNode();
    const auto c = graph.addNode();
    const auto island = graph.addNode();
    graph.erase(erased);
    lengths.set(graph.addEdge(a, b), 2);
    lengths.set(graph.addEdge(b, c), 3);
    lengths.set(graph.addEdge(a, c), 9);

    const auto metric = kcvrp::lemon_graph_metric(graph, {a, c}, lengths);
    CHECK(metric(0, 1) == 5);
    CHECK((metric.path(kcvrp::Route{{1, 1}}) == std::vector{a, b, c, b, a}));
    CHECK_THROWS_WITH(kcvrp::lemon_graph_metric(graph, {a, island}, lengths), test::contains("graph vertex 4"));
}
