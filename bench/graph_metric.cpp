// The distance table for 2,000 customers on a street grid of 100,000 vertices, beside Boost's Dijkstra from each one.

#include <cstddef>
#include <random>
#include <vector>

#include <benchmark/benchmark.h>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

#include <kcvrp/metric/boost_graph.hpp>

namespace {

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                    boost::property<boost::edge_weight_t, int>>;

struct City {
    Graph graph;
    std::vector<std::size_t> places;
};

City make_city() {
    constexpr std::size_t width = 400;
    constexpr std::size_t size = 100'000;
    std::mt19937_64 random(1);
    City city{Graph(size), {}};
    for (std::size_t v = 0; v < size; ++v) {
        if ((v + 1) % width != 0) add_edge(v, v + 1, 50 + static_cast<int>(random() % 100), city.graph);
        if (v + width < size) add_edge(v, v + width, 50 + static_cast<int>(random() % 100), city.graph);
    }
    for (int place = 0; place <= 2000; ++place) city.places.push_back(random() % size);
    return city;
}

void graph_metric(benchmark::State& state) {
    const City city = make_city();
    const auto threads = static_cast<int>(state.range(0));
    while (state.KeepRunning()) {
        const auto metric =
            kcvrp::boost_graph_metric(city.graph, city.places, get(boost::edge_weight, city.graph), threads);
        benchmark::DoNotOptimize(metric(1, 2));
    }
}

void boost_dijkstra_from_each_place(benchmark::State& state) {
    const City city = make_city();
    std::vector<int> distances(num_vertices(city.graph));
    while (state.KeepRunning()) {
        for (const std::size_t place : city.places) {
            boost::dijkstra_shortest_paths_no_color_map(city.graph, place, boost::distance_map(distances.data()));
            benchmark::DoNotOptimize(distances.data());
        }
    }
}

}  // namespace

BENCHMARK(graph_metric)->ArgName("threads")->Arg(1)->Arg(2)->Unit(benchmark::kSecond)->UseRealTime();
BENCHMARK(boost_dijkstra_from_each_place)->Unit(benchmark::kSecond)->UseRealTime();
BENCHMARK_MAIN();
