#include <cmath>
#include <numbers>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/metric/great_circle.hpp>

#include "support/catch.hpp"
#include "support/conventions.hpp"

namespace test {

TEST_CASE("great-circle distances are kilometres on the mean sphere", "[metric]") {
    const kcvrp::GreatCircle globe({{.latitude = 0, .longitude = 0},
                                    {.latitude = 0, .longitude = 179.99999699},
                                    {.latitude = 60, .longitude = 0},
                                    {.latitude = 60, .longitude = 180},
                                    {.latitude = 60, .longitude = -180},
                                    {.latitude = -90, .longitude = 12},
                                    {.latitude = -90, .longitude = 99},
                                    {.latitude = 1e-200, .longitude = 360}});
    const auto degrees = [](double angle) { return Approx(angle / 180 * std::numbers::pi * 6371).epsilon(1e-14); };
    CHECK(globe(0, 1) == degrees(179.99999699));
    CHECK(globe(2, 3) == degrees(60));
    CHECK(globe(2, 5) == degrees(150));
    CHECK(globe(3, 4) == 0);
    CHECK(globe(5, 6) == 0);
    CHECK(globe(0, 7) == 0);

    const Instance instance(globe, 3);
    CHECK(instance.is_metric());
    CHECK(kcvrp::detail::distances(instance).has_geometry());
}

TEST_CASE("a place that is not on the globe is refused by name", "[metric]") {
    CHECK_THROWS_WITH(kcvrp::GreatCircle({{0, 0}, {90.5, 7}}), contains("point 1: latitude 90.5"));
    CHECK_THROWS_WITH(kcvrp::GreatCircle({{0, 0}, {1, 1}, {7, std::nan("")}}), contains("point 2: longitude"));
}

TEST_CASE("every formula keeps what it promises of the numbers that it returns", "[metric]") {
    sweep_formulas(30, 12, [](const auto& make, Random&) {
        const Instance instance = make(unit_orders(12, 3));
        const kcvrp::detail::Distances& d = kcvrp::detail::distances(instance);
        const double noise = instance.has_integer_distances() ? 1 : 1 + 4e-15;
        bool bounded = true;
        bool triangular = true;
        for (Vertex u = 0; u < d.size(); ++u) {
            for (Vertex v = 0; v < u; ++v) {
                bounded = bounded && d(u, v) == d(v, u) && d(u, v) >= d.formula().distance_at_least(d.length(u, v)) &&
                          d(u, v) >= d.formula().least_distance(d.length(u, v));
                for (Vertex via = 0; via < d.size(); ++via)
                    triangular = triangular && d(u, v) <= (d(u, via) + d(via, v)) * noise;
            }
        }
        REQUIRE(bounded);
        REQUIRE((triangular || !instance.is_metric()));
    });
}

TEST_CASE("a distance does not depend on fused multiplication", "[metric]") {
    // The length is 55.5, and a little less if a square goes unrounded into the sum.
    const volatile double x = 33.3;
    const volatile double y = 44.4;
    for (const kcvrp::RoundedEuclidean& metric :
         {kcvrp::RoundedEuclidean({{0, 0}, {x, y}}), kcvrp::RoundedEuclidean({{0, 0}, {y, x}})}) {
        CHECK(metric(0, 1) == 56);
        CHECK(Instance(metric, 1).distance(1, 0) == 56);
    }
}

}  // namespace test
