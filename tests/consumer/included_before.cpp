#include <lemon/list_graph.h>
#include <lemon/matching.h>
#include <boost/graph/adjacency_list.hpp>

#include <kcvrp/io.hpp>
#include <kcvrp/kcvrp.hpp>

#include "units.hpp"

double cost_with_libraries_before() {
    lemon::ListGraph graph;
    graph.addNode();
    // Comparing with `INVALID` needs its symbol in an unoptimised build.
    if (lemon::ListGraph::NodeIt(graph) == lemon::INVALID) return 0;
    const boost::adjacency_list<> other(2);

    const auto capacity = static_cast<kcvrp::Load>(boost::num_vertices(other));
    return kcvrp::solve(kcvrp::Instance(kcvrp::Manhattan({{0, 0}, {1, 0}, {2, 0}, {3, 0}}), capacity)).cost;
}
