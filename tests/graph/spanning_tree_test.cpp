#include <algorithm>

#include <kcvrp/graph/spanning_tree.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

void require_minimum_tree(const Instance& instance) {
    const auto edges = kcvrp::detail::spanning_tree(kcvrp::detail::distances(instance), 1);
    REQUIRE(kcvrp::detail::count(edges) == instance.customers());
    const Array<int> component = components(instance.customers() + 1, edges);
    REQUIRE(std::count(component.begin(), component.end(), component[0]) == instance.customers() + 1);
    REQUIRE(edge_weight(instance, edges) == about(minimum_tree_weight(instance)));
}

}  // namespace

TEST_CASE("the spanning tree weighs what Prim's does", "[graph]") {
    sweep_both_paths({.shapes = symmetric_shapes, .seeds = 40, .fewest = 0, .most = 40}, require_minimum_tree);
    sweep_both_paths({.shapes = symmetric_shapes, .seeds = 2, .fewest = 100, .most = 200}, require_minimum_tree);
}

TEST_CASE("the spanning tree finds the edges between clusters", "[graph]") {
    sweep({.shapes = {Shape::towns, Shape::grid, Shape::line}, .seeds = 4, .fewest = 600, .most = 1500},
          require_minimum_tree);
}

}  // namespace test
