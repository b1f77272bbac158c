// Deliveries in a town whose river has two bridges. Distances are shortest paths along the streets.

#include <cstddef>
#include <iostream>
#include <vector>

#include <boost/graph/adjacency_list.hpp>

#include <kcvrp/kcvrp.hpp>
#include <kcvrp/metric/boost_graph.hpp>

namespace {

using Town = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                   boost::property<boost::edge_weight_t, int>>;

constexpr std::size_t side = 8;

constexpr std::size_t corner(std::size_t avenue, std::size_t street) {
    return avenue * side + street;
}

Town make_town() {
    Town town(side * side);
    for (std::size_t avenue = 0; avenue < side; ++avenue) {
        for (std::size_t street = 0; street < side; ++street) {
            const bool river = avenue == 3 && street != 1 && street != 6;
            if (street + 1 < side) add_edge(corner(avenue, street), corner(avenue, street + 1), 80, town);
            if (avenue + 1 < side && !river) add_edge(corner(avenue, street), corner(avenue + 1, street), 120, town);
        }
    }
    return town;
}

}  // namespace

int main() {
    const Town town = make_town();

    // The depot comes first.
    const std::vector places{corner(2, 3), corner(0, 0), corner(1, 7), corner(4, 4), corner(7, 2), corner(6, 7)};
    const auto metric = kcvrp::boost_graph_metric(town, places);
    const kcvrp::Result result = kcvrp::solve(kcvrp::Instance(metric, {0, 3, 4, 2, 5, 3}, 10));

    for (const kcvrp::Route& route : result.solution.routes) {
        for (const std::size_t vertex : metric.path(route)) std::cout << vertex << ' ';
        std::cout << '\n';
    }
    std::cout << result.cost << " metres, and no plan is shorter than " << result.lower_bound << '\n';
}
