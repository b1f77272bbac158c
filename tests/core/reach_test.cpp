#include <cmath>
#include <cstdint>
#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/metric/plane.hpp>

#include "support/catch.hpp"
#include "support/limits.hpp"

namespace test {

TEST_CASE("stops that cannot be reached or left are named, up to five", "[core][limits]") {
    const auto barring = [](auto is_barred) {
        return kcvrp::Instance(kcvrp::Callable(9, [=](int u, int v) { return is_barred(u, v) ? HUGE_VAL : 1; }), 3);
    };
    CHECK_THROWS_WITH(barring([](int u, int v) { return u < 7 && v >= 7; }),
                      contains("customer 7 and customer 8 cannot be reached"));
    CHECK_THROWS_WITH(barring([](int u, int) { return u == 0; }), contains("customer 5 and 3 more cannot be reached"));
    const kcvrp::Instance dead_end = barring([](int u, int) { return u == 4; });
    CHECK_THROWS_WITH(dead_end.with_fleet({}), contains("customer 4 cannot be left"));
    CHECK_NOTHROW(dead_end.with_fleet({.open_routes = true}));
}

TEST_CASE("a stop may be within the limit on length only by way of another", "[core][limits]") {
    const kcvrp::Instance instance(kcvrp::Matrix<int>({{0, 1, 50}, {1, 0, 1}, {50, 1, 0}}), 2);
    CHECK_NOTHROW(instance.with_fleet({.max_length = 4}));
    CHECK_THROWS_WITH(instance.with_fleet({.max_length = 6.5, .service_time = 1}),
                      "customer 2 cannot be served within the limit of 6.5 on a route's length: a route to customer 2 "
                      "has a length of at least 7");
    CHECK_NOTHROW(instance.with_fleet({.max_length = 4, .service_time = 1, .open_routes = true}));
}

TEST_CASE("a remote stop among very many is found without a look at all pairs", "[core][limits]") {
    std::vector<kcvrp::Point> points(200'000);
    points.back() = {1000, 0};
    const kcvrp::Instance instance(kcvrp::RoundedEuclidean(points), 5);
    CHECK_NOTHROW(instance.with_fleet({.max_length = 2000}));
    CHECK_THROWS_WITH(instance.with_fleet({.max_length = 1000}), contains("customer 199999 cannot be served"));
}

TEST_CASE("with splittable demand and vehicles to spare, exactly the cases without a plan are refused",
          "[core][limits]") {
    int refused = 0;
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        CAPTURE(seed);
        LimitedCase given = random_limited_case(4, seed);
        if (given.variant != kcvrp::Demand::splittable) continue;
        given.fleet.vehicles.reset();
        if (limited_optimum(given) < HUGE_VAL) {
            REQUIRE_NOTHROW(given.instance());
        } else {
            REQUIRE_THROWS_AS(given.instance(), kcvrp::InputError);
            ++refused;
        }
    }
    CHECK(refused > 20);
}

}  // namespace test
