#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <kcvrp/solve.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/optimum.hpp"
#include "support/solving.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// Without quick bounds and without large orders, nothing but the LP proves the dispatcher's ratio.
Instance light_orders() {
    return on_a_line({-4, -9, 25, 50, 75, 100}, {{30, 33, 21, 32, 31, 29}, 101});
}

const std::vector<kcvrp::AnyBound> no_bounds;

/// Answers with numbers that have nothing to do with the program.
class UnreliableSolver final : public kcvrp::LpSolver {
public:
    UnreliableSolver(int rows, double primal, double dual) : rows_(rows), primal_(primal), dual_(dual) {}

    void add_column(double /*cost*/, std::span<const int> /*rows*/) override { ++columns_; }

    std::optional<kcvrp::LpSolution> solve(std::int64_t /*most_pivots*/) override {
        return kcvrp::LpSolution{std::vector<double>(columns_, primal_),
                                 std::vector<double>(static_cast<std::size_t>(rows_), dual_), 1};
    }

private:
    int rows_;
    double primal_;
    double dual_;
    std::size_t columns_ = 0;
};

}  // namespace

#ifdef KCVRP_WITH_CLP

TEST_CASE("solve runs the LP only when the quick bounds do not prove the ratio", "[algorithm]") {
    const Instance hard = light_orders();
    const double target = kcvrp::dispatch(hard.capacity(), hard.variant()).ratio;
    const kcvrp::Result result = kcvrp::solve(hard, {.time_limit = 0, .quick_bounds = no_bounds});
    require_consistent(hard, result);
    CHECK(has_bound(result.bounds, "route-lp"));
    CHECK(result.algorithm == "matching-lp-uitp");
    CHECK(result.a_priori_ratio.value_or(HUGE_VAL) == about(target));

    const kcvrp::Result spared = construct(hard);
    CHECK_FALSE(has_bound(spared.bounds, "route-lp"));
    CHECK(spared.algorithm == "uitp");
    CHECK(spared.a_priori_ratio == target);
    CHECK_THAT(spared.ratio_note, contains("lower bound proves"));
}

TEST_CASE("for k = 5 the LP and the mod-5 cover together are within 2.157", "[algorithm]") {
    const kcvrp::Dispatcher dispatcher({kcvrp::ChristofidesUitp{}, kcvrp::LpUitpOrModkCover{}});
    int reached = 0;
    sweep({.variants = {Demand::unsplittable}, .capacities = {5}, .seeds = 40}, [&](const Instance& instance) {
        const kcvrp::Result result = kcvrp::solve(instance, dispatcher, {.time_limit = 0, .quick_bounds = no_bounds});
        require_true(instance, result, optimum(instance));
        if (result.algorithm != "lp-uitp+modk-cover") return;
        ++reached;
        REQUIRE(result.a_priori_ratio.value_or(0) == Approx(2.15606).margin(1e-5));
        REQUIRE(result.cost <= construct(instance, Algorithm::modk_cover).cost);
        REQUIRE(result.cost <= construct(instance, Algorithm::lp_uitp).cost);
    });
    CHECK(reached > 20 / seed_stride);
}

TEST_CASE("an LP that runs out of budget reports the weaker ratio and the reason", "[algorithm]") {
    const Instance hard = light_orders();
    const kcvrp::LpOptions budget = GENERATE(kcvrp::LpOptions{.work = 1}, kcvrp::LpOptions{.memory = 1});
    const kcvrp::Result result = kcvrp::solve(hard, {.time_limit = 0, .lp = budget, .quick_bounds = no_bounds});
    require_consistent(hard, result);
    CHECK(result.a_priori_ratio.value_or(0) > kcvrp::dispatch(hard.capacity(), hard.variant()).ratio + 0.01);
    CHECK_THAT(result.ratio_note, contains("budget"));
}

TEST_CASE("whenever the budget ends, the claims are true", "[algorithm]") {
    Random random(4);
    const Family family{.shapes = all_shapes, .variants = {Demand::unsplittable}, .capacities = {5, 8, 30}};
    sweep(family, [&](const Instance& instance) {
        const kcvrp::LpOptions budget{.work = std::int64_t{1} << random.between(4, 20)};
        const Algorithm algorithm = random.one_in(2) ? Algorithm::lp_uitp : Algorithm::matching_lp_uitp;
        const kcvrp::Options options{.algorithm = algorithm, .time_limit = 0, .lp = budget};
        require_true(instance, kcvrp::solve(instance, options), optimum(instance));
    });
}

#endif

TEST_CASE("without a solver, lp-uitp is an error by name and a weaker ratio by default", "[algorithm]") {
    const Instance hard = light_orders();
    const kcvrp::LpOptions none{.solver = nullptr};
    CHECK_THROWS_WITH(kcvrp::solve(hard, {.algorithm = Algorithm::lp_uitp, .lp = none}), contains("solver"));
    const kcvrp::Result result = kcvrp::solve(hard, {.time_limit = 0, .lp = none, .quick_bounds = no_bounds});
    require_consistent(hard, result);
    CHECK(result.a_priori_ratio.value_or(0) ==
          about(kcvrp::dispatch(101, hard.variant(), Algorithm::matching_uitp).ratio));
    CHECK_THAT(result.ratio_note, contains("solver"));
}

TEST_CASE("a wrong answer from the caller's LP solver falsifies no claim", "[algorithm]") {
    const double primal = GENERATE(0.0, 0.01, 1.0, std::nan(""));
    const double dual = GENERATE(0.0, 0.3, 1e6, -1.0, std::nan(""));
    CAPTURE(primal, dual);
    const auto factory = [=](int rows) { return std::make_unique<UnreliableSolver>(rows, primal, dual); };
    const kcvrp::Options options{
        .algorithm = Algorithm::lp_uitp, .time_limit = 0, .lp = {.solver = factory, .work = 1'000'000}};
    sweep({.variants = {Demand::unsplittable}, .capacities = {6}, .seeds = 2}, [&](const Instance& instance) {
        require_true(instance, kcvrp::solve(instance, options), optimum(instance));
    });
}

}  // namespace test
