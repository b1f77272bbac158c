#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <kcvrp/bounds/load_tree.hpp>
#include <kcvrp/bounds/quick.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {

TEST_CASE("the load tree is at most the optimum at any price, with few neighbours or all", "[bounds]") {
    const bool zeros = GENERATE(false, true);
    sweep({.shapes = metric_shapes + Shapes{Shape::rounded},
           .variants = {Demand::unit, Demand::unsplittable},
           .capacities = {1, 2, 4, 9, 1000},
           .seeds = 10,
           .most = 9,
           .zero_demands = zeros},
          [](const Instance& instance) {
              if (!kcvrp::detail::LoadTree::fits(instance)) return;
              const double best = optimum(instance);
              for (const int neighbours : {1, 3, 9}) {
                  const kcvrp::detail::LoadTree tree(instance, neighbours);
                  for (const double price : {0.0, 0.01, 0.1, 0.3, 1.0, 3.0}) REQUIRE(tree.value(price * best) <= best);
              }
          });
}

TEST_CASE("the load tree adds the way between the stops to the radial bound", "[bounds]") {
    // Forty full routes, each along an arc of one circle around the depot. No edge between stops points at the depot.
    constexpr int stops = 25;
    std::vector<Point> points(1);
    kcvrp::Solution planted{std::vector<kcvrp::Route>(40)};
    for (int i = 0; i < 40 * stops; ++i) {
        points.push_back({1000 * std::cos(i / 200.0), 1000 * std::sin(i / 200.0)});
        planted.routes[static_cast<std::size_t>(i / stops)].push_back({i + 1, 1});
    }
    const Instance instance(kcvrp::Euclidean(points), stops);
    double bound = 0;
    kcvrp::detail::LoadTree(instance, 6).climb([&](double value) {
        bound = std::max(bound, value);
        return true;
    });
    const double radial = kcvrp::radial_bound(instance);
    const double cost = feasible_cost(instance, planted);
    CHECK(bound <= cost);
    CHECK(bound > radial + 0.6 * (cost - radial));
}

}  // namespace test
