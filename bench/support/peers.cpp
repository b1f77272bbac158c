// Compiled as C++17, because LEMON's own graphs do not compile as C++20.

#include "peers.hpp"

#include <cmath>
#include <cstddef>
#include <iterator>

#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/metric_tsp_approx.hpp>

#include <kcvrp/support/lemon.hpp>

#include <lemon/christofides_tsp.h>

namespace bench {
namespace {

double distance(const std::pair<double, double>& a, const std::pair<double, double>& b) {
    const double dx = a.first - b.first;
    const double dy = a.second - b.second;
    return std::sqrt(dx * dx + dy * dy);
}

}  // namespace

double lemon_christofides(const std::vector<std::pair<double, double>>& points) {
    using Graph = lemon::FullGraph;
    const Graph graph(static_cast<int>(points.size()));
    const auto point = [&](Graph::Node node) { return points[static_cast<std::size_t>(Graph::index(node))]; };
    Graph::EdgeMap<double> costs(graph);
    for (Graph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge) {
        costs[edge] = distance(point(graph.u(edge)), point(graph.v(edge)));
    }
    return lemon::ChristofidesTsp<Graph::EdgeMap<double>>(graph, costs).run();
}

double boost_metric_tsp(const std::vector<std::pair<double, double>>& points) {
    using Weight = boost::property<boost::edge_weight_t, double>;
    boost::adjacency_matrix<boost::undirectedS, boost::no_property, Weight> graph(points.size());
    for (std::size_t u = 0; u < points.size(); ++u) {
        for (std::size_t v = 0; v < u; ++v) boost::add_edge(u, v, distance(points[u], points[v]), graph);
    }
    std::vector<std::size_t> tour;
    boost::metric_tsp_approx_tour(graph, std::back_inserter(tour));
    double length = 0;
    for (std::size_t i = 1; i < tour.size(); ++i) length += distance(points[tour[i - 1]], points[tour[i]]);
    return length;
}

}  // namespace bench
