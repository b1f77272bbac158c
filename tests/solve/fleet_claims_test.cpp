#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include <kcvrp/kcvrp.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/limits.hpp"
#include "support/solving.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// Nothing if the solve finds no plan, and then it may say that none exists only if that is so.
std::optional<kcvrp::Result> solve_or_none(const Instance& instance, const kcvrp::Options& options, double best) {
    try {
        return kcvrp::solve(instance, options);
    } catch (const kcvrp::NoPlan& none) {
        CAPTURE(none.what());
        REQUIRE((!none.none_exists() || best == HUGE_VAL));
        return std::nullopt;
    }
}

}  // namespace

TEST_CASE("under every mix of limits, a solve without time claims only what is true", "[solve]") {
    int with_ratio = 0;
    sweep_limits(2400 / seed_stride, 7, [&](const Instance& instance, double best) {
        const auto result = solve_or_none(instance, {.time_limit = 0}, best);
        REQUIRE(result.has_value() == (best < HUGE_VAL));
        if (!result) return;
        require_true(instance, *result, best * (1 + 1e-13));
        if (instance.fleet().open_routes || instance.fleet().vehicle_cost > 0) REQUIRE_FALSE(result->a_priori_ratio);
        with_ratio += result->a_priori_ratio ? 1 : 0;
        REQUIRE(result->construction_cost.value_or(HUGE_VAL) >= result->cost);
        REQUIRE(result->route_totals.size() == result->solution.routes.size());
        double sum = 0;
        for (const kcvrp::RouteTotals& totals : result->route_totals) sum += totals.cost;
        REQUIRE(sum == about(result->cost));
    });
    CHECK(with_ratio > 20 / seed_stride);
}

TEST_CASE("under every mix of limits, the bounds of the public parts are true", "[solve]") {
    sweep_limits(1200 / seed_stride, 6, [](const Instance& instance, double best) {
        std::vector<kcvrp::Bound> bounds = kcvrp::Dispatcher()(instance).bounds;
        bounds.push_back({"radial", kcvrp::radial_bound(instance)});
        bounds.push_back({"tree", kcvrp::tree_bound(instance)});
        bounds.push_back({"home-edge", kcvrp::home_edge_bound(instance)});
        bounds.push_back({"cover", kcvrp::cover_bound(instance)});
        for (const kcvrp::Bound& bound : bounds) {
            CAPTURE(bound.name);
            REQUIRE(bound.value <= best * (1 + 1e-13));
        }
    });
}

TEST_CASE("a bound above what the fleet can drive proves that there is no plan", "[solve]") {
    // Each customer is in reach, but their spanning tree is far longer than two routes.
    const Instance instance = random_instance(Shape::uniform, unit_orders(200, 200), 1);
    double farthest = 0;
    for (Vertex v = 1; v <= 200; ++v) farthest = std::max(farthest, instance.distance(0, v));
    try {
        static_cast<void>(kcvrp::solve(instance.with_fleet({.vehicles = 2, .max_length = 2.1 * farthest})));
        FAIL("a plan was returned");
    } catch (const kcvrp::NoPlan& none) {
        CHECK(none.none_exists());
    }
}

TEST_CASE("the bounds alone include the matching, and real costs can be optimal", "[solve]") {
    const Instance instance = random_instance(Shape::uniform, unit_orders(30, 2), 1);
    const kcvrp::Result result = construct(instance);
    CHECK(result.optimal);
    CHECK(result.lower_bound < result.cost);
    CHECK(kcvrp::best_bound(kcvrp::lower_bounds(instance, {.time_limit = 0})) == about(result.cost));
}

}  // namespace test
