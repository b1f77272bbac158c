#include <kcvrp/io.hpp>
#include <kcvrp/kcvrp.hpp>

#include <lemon/matching.h>
#include <lemon/smart_graph.h>
#include <boost/graph/adjacency_list.hpp>

#include "units.hpp"

double cost_with_libraries_after() {
    const lemon::SmartGraph graph;
    const boost::adjacency_list<> other;
    if (lemon::SmartGraph::NodeIt(graph) != lemon::INVALID || boost::num_vertices(other) != 0) return 0;

    const kcvrp::Instance instance(kcvrp::Manhattan({{0, 0}, {1, 0}, {2, 0}, {3, 0}}), {0, 4, 4, 3}, 7);
    return kcvrp::solve(instance, {.algorithm = kcvrp::Algorithm::lp_uitp}).cost;
}
