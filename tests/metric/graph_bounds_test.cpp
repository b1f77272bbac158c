#include <cstddef>
#include <cstdint>
#include <vector>

#include <lemon/list_graph.h>

#include <kcvrp/metric/lemon_graph.hpp>
#include <kcvrp/solve.hpp>

#include "support/catch.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {

TEST_CASE("no bound is above the optimum on one long street, where every triangle is flat", "[graph-metric]") {
    for (std::uint64_t seed = 0; seed < 80; seed += seed_stride) {
        Random random(seed);
        lemon::ListGraph street;
        lemon::ListGraph::EdgeMap<double> lengths(street);
        std::vector<lemon::ListGraph::Node> corners{street.addNode()};
        for (std::size_t i = 1; i < 200; ++i) {
            corners.push_back(street.addNode());
            lengths[street.addEdge(corners[i - 1], corners[i])] = random.real(random.one_in(3) ? 1e-13 : 1);
        }
        std::vector<lemon::ListGraph::Node> places{corners[0]};
        while (places.size() < 6) places.push_back(corners[random.between<std::size_t>(0, corners.size() - 1)]);
        const Load capacity = random.one_in(2) ? 4 : Load{1} << 58;
        const Instance instance = make_instance(kcvrp::lemon_graph_metric(street, places, lengths),
                                                random_orders(5, capacity, Demand::unsplittable, true, random));
        CAPTURE(seed);
        // The oracle's sums are only as exact as `long double`.
        REQUIRE(kcvrp::best_bound(kcvrp::lower_bounds(instance)) <= optimum(instance) * (1 + 1e-15));
    }
}

}  // namespace test
