#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include <kcvrp/graph/perfect_matching.hpp>
#include <kcvrp/graph/savings_matching.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

template <class Edges>
Array<int> degrees_in(const Instance& instance, const Edges& edges) {
    Array<int> degree(instance.customers() + 1, 0);
    for (const auto& [u, v] : edges) {
        ++degree[u];
        ++degree[v];
    }
    return degree;
}

void require_minimum_perfect_matching(const Instance& instance) {
    if (instance.customers() % 2 == 0) return;
    const auto edges = kcvrp::detail::perfect_matching(kcvrp::detail::distances(instance), 1);
    const Array<int> degree = degrees_in(instance, edges);
    REQUIRE(std::count(degree.begin(), degree.end(), 1) == instance.customers() + 1);
    REQUIRE(edge_weight(instance, edges) == about(minimum_perfect_matching_weight(instance)));
}

void require_maximum_savings(const Instance& instance) {
    const auto edges = kcvrp::detail::savings_matching(kcvrp::detail::distances(instance), 1);
    const Array<int> degree = degrees_in(instance, edges);
    REQUIRE(degree[kcvrp::depot] == 0);
    REQUIRE(*std::max_element(degree.begin(), degree.end()) <= 1);
    double saved = 0;
    for (const auto& [u, v] : edges) saved += saving(instance, u, v);
    REQUIRE(saved == about(maximum_savings(instance)));
}

/// Towns of 33 points. Each must match one point to another town, which no neighbour list reaches.
Instance odd_towns(std::uint64_t seed) {
    Random random(seed);
    std::vector<Point> points;
    for (int town = 0; town < 6; ++town) {
        const Point centre{random.real(1000), random.real(1000)};
        for (int i = 0; i < 33; ++i) points.push_back({centre.x + random.real(5), centre.y + random.real(5)});
    }
    random.shuffle(points);
    return {kcvrp::Euclidean(points), 2};
}

}  // namespace

TEST_CASE("the perfect matching weighs what the complete graph's does", "[graph]") {
    sweep_both_paths({.shapes = symmetric_shapes, .seeds = 60, .most = 50}, require_minimum_perfect_matching);
    sweep_both_paths({.shapes = symmetric_shapes, .seeds = 4, .fewest = 120, .most = 240},
                     require_minimum_perfect_matching);
}

TEST_CASE("the savings matching saves what the complete graph's does", "[graph]") {
    sweep_both_paths({.shapes = symmetric_shapes, .seeds = 30, .fewest = 0, .most = 50}, require_maximum_savings);
    sweep_both_paths({.shapes = symmetric_shapes, .seeds = 2, .fewest = 120, .most = 240}, require_maximum_savings);
}

TEST_CASE("pricing finds the matching edges between towns of odd size", "[graph][large]") {
    const std::uint64_t seed = GENERATE(range(0U, 5U));
    CAPTURE(seed);
    for (const Instance& instance : {odd_towns(seed), without_coordinates(odd_towns(seed))}) {
        require_minimum_perfect_matching(instance);
        require_maximum_savings(instance);
    }
}

}  // namespace test
