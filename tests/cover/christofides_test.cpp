#include <kcvrp/cover/christofides.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {

TEST_CASE("the Christofides tour is at most the tree plus half the shortest tour (Lemma 5)", "[cover]") {
    sweep_both_paths({.seeds = 60, .most = 9}, [](const Instance& instance) {
        const double allowed = minimum_tree_weight(instance) + shortest_tour(instance) / 2;
        REQUIRE(kcvrp::weight(instance, kcvrp::Christofides{}(instance)) <= with_slack(allowed));
    });
}

TEST_CASE("Christofides gives one cycle through every vertex on any input", "[cover]") {
    sweep({.shapes = all_shapes, .fewest = 0, .most = 60}, [](const Instance& instance) {
        const kcvrp::Cover tour = kcvrp::Christofides{}(instance);
        REQUIRE_NOTHROW(kcvrp::weight(instance, tour));
        REQUIRE(tour.cycles.size() == 1);
        REQUIRE(passes_depot(tour.cycles.front()));
    });
}

}  // namespace test
