// Bounds where floating-point error decides. CI runs these with fused multiplication and a short long double too.

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include <kcvrp/io.hpp>
#include <kcvrp/kcvrp.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/conventions.hpp"
#include "support/optimum.hpp"

namespace test {
namespace {

/// Few stops take nearly all of a capacity up to the limit, so that the radial bound is nearly tight.
[[nodiscard]] Orders lopsided_orders(int customers, Random& random) {
    const Load capacity = random.one_in(3) ? random.between<Load>(1, 5) : Load{1} << random.between(6, 60);
    Orders orders{{}, capacity, random.one_in(3) ? Demand::splittable : Demand::unsplittable};
    for (int v = 0; v < customers; ++v) {
        const Load spare = std::min<Load>(capacity - 1, random.between(0, 3));
        orders.demands.push_back(random.one_in(3) ? capacity - spare
                                                  : random.between<Load>(random.one_in(6) ? 0 : 1, 1));
    }
    return orders;
}

/// The oracle's sums are only as exact as `long double`.
void require_bounds_at_most_optimum(const Instance& instance, kcvrp::BoundEffort effort) {
    INFO(describe(instance));
    const double best = optimum(instance) * (instance.has_integer_distances() ? 1 : 1 + 1e-15);
    for (const kcvrp::Bound& bound : kcvrp::lower_bounds(instance, {.bound = effort})) {
        CAPTURE(bound.name);
        REQUIRE(bound.value <= best);
    }
    const kcvrp::Result result = kcvrp::solve(instance, {.time_limit = 0});
    REQUIRE(result.lower_bound <= best);
    if (result.a_priori_ratio) REQUIRE(result.cost <= with_slack(*result.a_priori_ratio * best));
}

}  // namespace

TEST_CASE("no bound is above the optimum on collinear, antipodal and nearly coincident points", "[bounds]") {
    int round = 0;
    sweep_formulas(48, 4, [&](const MakeInstance& make, Random& random) {
        const Instance instance = make(lopsided_orders(4, random));
        const auto effort = ++round % 61 == 0 ? kcvrp::BoundEffort::strong : kcvrp::BoundEffort::quick;
        require_bounds_at_most_optimum(instance, effort);

        // The same numbers from a matrix, whose triangles are checked, and from a callable that takes over the promise.
        const Orders orders = orders_of(instance);
        require_bounds_at_most_optimum(
            random.one_in(2) ? make_instance(matrix(Table(instance)), orders) : without_coordinates(instance), effort);
    });
}

TEST_CASE("rounding up on the globe can break the triangle inequality", "[bounds]") {
    const std::string step = kcvrp::detail::text(five_kilometres);
    const Instance instance =
        kcvrp::parse_problem(
            "TYPE : CVRP\nDIMENSION : 4\nCAPACITY : 100\nEDGE_WEIGHT_TYPE : GEO\nNODE_COORD_SECTION\n1 0 -" + step +
            "\n2 0 0\n3 0 " + step + "\n4 0 0\nDEMAND_SECTION\n1 0\n2 1\n3 98\n4 1\n")
            .instance();
    REQUIRE(optimum(instance) == 20);
    CHECK_FALSE(instance.is_metric());
    require_bounds_at_most_optimum(instance, kcvrp::BoundEffort::strong);
}

TEST_CASE("a full load for the far side of the globe gets a true bound", "[bounds]") {
    const Instance instance =
        kcvrp::parse_problem(
            "name,lat,lon,demand\ndepot,0,0,0\nout,0,90,1\nfar,0,179.99999699,9999999998\nback,0,90,1\n",
            {.capacity = 10'000'000'000})
            .instance();
    require_bounds_at_most_optimum(instance, kcvrp::BoundEffort::strong);
    CHECK(kcvrp::radial_bound(instance) >= optimum(instance) * (1 - 1e-9));
}

TEST_CASE("a sum of many long distances does not drift upwards", "[bounds]") {
    // With capacity 1 every customer rides alone. A plain sum of doubles rounds up at nearly every step.
    std::vector<Point> points(1);
    std::int64_t best = 0;
    for (std::int64_t i = 0; i < 30'000; ++i) {
        const std::int64_t x = (std::int64_t{1} << 45) + 128 * i + 127;
        points.push_back({static_cast<double>(x), 0});
        best += 2 * x;
    }
    const auto rounded = static_cast<std::int64_t>(kcvrp::radial_bound(Instance(kcvrp::RoundedEuclidean(points), 1)));
    const auto exact = static_cast<std::int64_t>(kcvrp::radial_bound(Instance(kcvrp::Manhattan(points), 1)));
    for (const std::int64_t bound : {rounded, exact}) {
        CHECK(bound <= best);
        CHECK(bound >= best - best / 1'000'000'000'000);
    }
}

}  // namespace test
