#include <algorithm>
#include <cmath>
#include <vector>

#include <kcvrp/solve.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/optimum.hpp"
#include "support/solving.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

void require_within_ratio(Algorithm algorithm, const Family& family) {
    sweep(family, [&](const Instance& instance) {
        const kcvrp::Result result = construct(instance, algorithm);
        require_true(instance, result, optimum(instance));
        const kcvrp::Guarantee theorem =
            kcvrp::dispatch(instance.capacity(), instance.variant(), algorithm, instance.total_demand());
        REQUIRE(result.algorithm == theorem.algorithm);
        REQUIRE(result.a_priori_ratio.value_or(HUGE_VAL) <= with_slack(theorem.ratio));
    });
}

}  // namespace

TEST_CASE("exact-matching finds the optimum", "[algorithm]") {
    require_within_ratio(Algorithm::exact_matching, {.variants = all_variants, .capacities = {1, 2}, .seeds = 45});
    sweep_both_paths({.capacities = {2}, .seeds = 1, .fewest = 100, .most = 150}, [](const Instance& instance) {
        REQUIRE(construct(instance).cost == about(2 * moment(instance) - maximum_savings(instance)));
    });
}

TEST_CASE("cycle-cover is within 3/2", "[algorithm]") {
    require_within_ratio(Algorithm::cycle_cover, {.variants = all_variants, .capacities = {3}, .seeds = 90});
}

TEST_CASE("mod2-cover is within 5/3, or 7/4 without splitting", "[algorithm]") {
    require_within_ratio(Algorithm::mod2_cover, {.variants = all_variants, .capacities = {4}, .seeds = 90});
}

TEST_CASE("double-matching is within 3/2, and within Lemma 16", "[algorithm]") {
    require_within_ratio(Algorithm::double_matching, {.variants = splitting_variants, .capacities = {4}, .seeds = 130});
    sweep({.capacities = {4}, .seeds = 40, .most = 9}, [](const Instance& instance) {
        const double allowed = moment(instance) / 2 + 0.75 * lightest_k_cycle_cover(instance);
        REQUIRE(construct(instance, Algorithm::double_matching).cost <= with_slack(allowed));
    });
}

TEST_CASE("modk-cover is within its ratio", "[algorithm]") {
    require_within_ratio(Algorithm::modk_cover,
                         {.variants = splitting_variants, .capacities = {3, 4, 5, 7, 1'000'000'000'000}, .seeds = 25});
    require_within_ratio(Algorithm::modk_cover, {.variants = {Demand::unsplittable}, .capacities = {5}, .seeds = 125});
}

TEST_CASE("ag-itp, hr-itp and trade-off are within their ratios", "[algorithm]") {
    const Algorithm algorithm = GENERATE(Algorithm::ag_itp, Algorithm::hr_itp, Algorithm::trade_off);
    CAPTURE(kcvrp::to_string(algorithm));
    require_within_ratio(algorithm,
                         {.variants = splitting_variants, .capacities = {3, 4, 5, 7, 1'000'000'000'000}, .seeds = 25});
}

TEST_CASE("uitp and lp-uitp are within their ratios", "[algorithm]") {
    const Family family{.variants = {Demand::unit, Demand::unsplittable}, .capacities = {2, 3, 5, 6, 11}, .seeds = 25};
    require_within_ratio(Algorithm::uitp, family);
    if (kcvrp::default_lp_solver()) require_within_ratio(Algorithm::lp_uitp, family);
}

TEST_CASE("the dispatcher proves its ratio on every metric", "[algorithm]") {
    const Family family{.variants = all_variants, .capacities = {1, 2, 3, 4, 5, 6, 7, 12, 101}, .seeds = 12};
    sweep(family, [](const Instance& instance) {
        const kcvrp::Result result = construct(instance);
        require_true(instance, result, optimum(instance));
        const double proved = std::min(result.a_priori_ratio.value_or(HUGE_VAL), result.certified_ratio);
        if (proved > kcvrp::dispatch(instance.capacity(), instance.variant()).ratio + 1e-6) {
            REQUIRE_FALSE(kcvrp::default_lp_solver());
            REQUIRE_FALSE(result.ratio_note.empty());
        }
    });
}

TEST_CASE("every algorithm is feasible and claims nothing false outside its theorem", "[algorithm]") {
    const Family family{.shapes = all_shapes,
                        .variants = all_variants,
                        .capacities = {1, 2, 3, 4, 5, 9},
                        .seeds = 5,
                        .fewest = 0,
                        .most = 7,
                        .zero_demands = true};
    sweep(family, [](const Instance& instance) {
        const double best = optimum(instance);
        for (const kcvrp::AnyAlgorithm& algorithm : kcvrp::standard_algorithms()) {
            if (algorithm.needs_lp_solver() && !kcvrp::default_lp_solver()) continue;
            if (!algorithm.ratio({instance.capacity(), instance.variant()})) continue;
            require_true(instance, kcvrp::solve(instance, algorithm, {.time_limit = 0}), best);
        }
    });
}

TEST_CASE("the dispatcher divides out the common factor first", "[algorithm]") {
    const std::vector<double> places{1, 2, 4, 8};
    CHECK(construct(on_a_line(places, {{10, 10, 10, 10}, 49})).algorithm == "double-matching");
    CHECK(construct(on_a_line(places, {{10, 20, 10, 30}, 39})).algorithm == "cycle-cover");
    CHECK(construct(on_a_line(places, {{10, 20, 10, 50}, 30, Demand::splittable})).algorithm == "cycle-cover");
    // Split deliveries can use the room that rounding the capacity down would throw away.
    CHECK(construct(on_a_line(places, {{10, 20, 10, 50}, 39, Demand::splittable})).algorithm == "ag-itp");
}

TEST_CASE("demands of many truckloads are served by every splitting algorithm", "[algorithm]") {
    const Load k = GENERATE(Load{2}, Load{3}, Load{4}, Load{1'000'000'000'000});
    const Instance instance = on_a_line({3, -7, 11}, {{5000 * k + 1, 3000 * k - 1, 2}, k, Demand::splittable});
    const kcvrp::Result result = construct(instance);
    require_consistent(instance, result);
    CHECK(result.solution.routes.size() <= 8003);
    CHECK(result.certified_ratio < 1.001);
}

}  // namespace test
