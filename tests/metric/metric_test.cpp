#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/metric/callable.hpp>
#include <kcvrp/metric/matrix.hpp>
#include <kcvrp/metric/plane.hpp>

#include "support/catch.hpp"
#include "support/sweep.hpp"

namespace test {

static_assert(kcvrp::Metric<kcvrp::Euclidean> && kcvrp::Metric<kcvrp::Matrix<int>>);
static_assert(!kcvrp::Metric<std::vector<Point>> && !kcvrp::Metric<std::string>);

TEST_CASE("the plane metrics follow their formulas, and halves round up", "[metric]") {
    const std::vector<Point> points{{0, 0}, {3, -4}, {1, 1}, {2.5, 0}};
    CHECK(kcvrp::Euclidean(points)(0, 1) == 5);
    CHECK(kcvrp::Euclidean(points)(2, 0) == std::sqrt(2.0));
    CHECK(kcvrp::Manhattan(points)(0, 1) == 7);
    CHECK(kcvrp::RoundedEuclidean(points)(0, 2) == 1);
    CHECK(kcvrp::RoundedEuclidean(points)(0, 3) == 3);
}

TEST_CASE("a matrix keeps its directions, and its diagonal is ignored", "[metric]") {
    const Instance instance(kcvrp::Matrix<int>(2, {9999, 3, 4, -1}), 1);
    CHECK(instance.distance(0, 1) == 3);
    CHECK(instance.distance(1, 0) == 4);
    CHECK(instance.distance(1, 1) == 0);
    CHECK_FALSE(instance.is_metric());
}

TEST_CASE("a matrix that is not square or past the limit is refused", "[metric]") {
    CHECK_THROWS_WITH(kcvrp::Matrix<int>(2, {0, 1, 1}), contains("needs 4 entries"));
    CHECK_THROWS_WITH(kcvrp::Matrix<int>(std::vector<std::vector<int>>{{0, 1}, {1}}), contains("row 1"));
    CHECK_THROWS_WITH(kcvrp::Matrix<int>(kcvrp::limits::matrix_size + 1, {}), contains("limit"));
    // The square of this size wraps around to 0 entries.
    CHECK_THROWS_WITH(kcvrp::Matrix<int>(std::size_t{1} << 32U, {}), contains("limit"));
}

TEST_CASE("a distance or coordinate that is negative or no number is refused by name", "[metric]") {
    const auto with_distance = [](double w) {
        return Instance(kcvrp::Matrix<double>(3, {0, 1, 1, 1, 0, 1, 1, w, 0}), 2);
    };
    CHECK_THROWS_WITH(with_distance(-1), contains("customer 2 to customer 1") && contains("negative"));
    for (const double bad : {std::nan(""), -HUGE_VAL, 1e308, 7e-163}) {
        CHECK_THROWS_WITH(with_distance(bad), contains("customer 2 to customer 1"));
        CHECK_THROWS_WITH(Instance(kcvrp::Euclidean({{0, 0}, {1, bad}}), 2), contains("customer 1"));
    }
}

TEST_CASE("an instance is called metric exactly when no path beats an edge", "[metric]") {
    const Shapes whole_shapes{Shape::grid, Shape::tree, Shape::one_two, Shape::rounded, Shape::wild};
    sweep({.shapes = whole_shapes, .seeds = 60, .most = 20}, [](const Instance& instance) {
        const Table w(instance);
        REQUIRE(instance.is_metric() == (w.entries() == w.closure().entries()));
        REQUIRE(instance.has_integer_distances());
    });
}

TEST_CASE("one broken triangle is found wherever it lies", "[metric]") {
    constexpr Vertex size = 40;
    for (Vertex via = 2; via < size; ++via) {
        Table w(size);
        w.fill_symmetric([via](int u, int v) { return v == via && u < 2 ? 1 : 3; });
        CHECK_FALSE(Instance(matrix(w), 3).is_metric());
    }
}

TEST_CASE("a large callable is metric only on the caller's word", "[metric]") {
    const auto apart = [](Vertex u, Vertex v) { return std::abs(u - v); };
    CHECK(Instance(kcvrp::Callable(50, apart), 3).is_metric());
    CHECK_FALSE(Instance(kcvrp::Callable(1500, apart), 3).is_metric());
    CHECK(Instance(kcvrp::Callable(1500, apart, kcvrp::Triangle::holds), 3).is_metric());
}

TEST_CASE("infinity or an integer above 2^51 bars a leg in one direction, but coordinates must be finite", "[metric]") {
    constexpr std::int64_t most = std::int64_t{1} << 51;
    const Instance whole(kcvrp::Matrix<std::int64_t>(3, {0, 1, most, 1, 0, most + 1, 1, 1, 0}), 2);
    CHECK(whole.distance(0, 2) == 0x1p51);
    CHECK(whole.distance(1, 2) == HUGE_VAL);
    CHECK(whole.distance(2, 1) == 1);
    CHECK(whole.has_integer_distances());
    CHECK(Instance(kcvrp::Matrix<double>(3, {0, 1, 1, 1, 0, 1, 1, HUGE_VAL, 0}), 2).distance(2, 1) == HUGE_VAL);
    CHECK_THROWS_WITH(Instance(kcvrp::Euclidean({{0, 0}, {1, HUGE_VAL}}), 2), contains("customer 1"));
    CHECK_THROWS_WITH(Instance(kcvrp::RoundedEuclidean({{0, 0}, {1e19, 0}}), 1), contains("overflow"));
}

}  // namespace test
