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

/// The tree bound misses half of a trip along a line, and the radial bound half of a truck that is just over half full.
/// Together they leave UITP's solution further from the quick bounds than the dispatcher's ratio allows.
Instance beyond_the_quick_bounds() {
    std::vector<double> places(30, -4);
    Orders orders{std::vector<Load>(30, 51), 101};
    for (int step = 1; step <= 4; ++step) {
        places.push_back(25 * step);
        orders.demands.push_back(1);
    }
    return on_a_line(places, orders);
}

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
    const Instance hard = beyond_the_quick_bounds();
    const double target = kcvrp::dispatch(hard.capacity(), hard.variant()).ratio;
    REQUIRE(construct(hard, Algorithm::uitp).certified_ratio > target);
    const kcvrp::Result result = construct(hard);
    require_consistent(hard, result);
    CHECK(has_bound(result.bounds, "route-lp"));
    CHECK(result.a_priori_ratio.value_or(HUGE_VAL) == Approx(target).epsilon(1e-5));

    CHECK_FALSE(has_bound(construct(on_a_line({1, 2, 3}, {{4, 3, 5}, 7})).bounds, "route-lp"));
}

TEST_CASE("an LP that runs out of budget reports the weaker ratio and the reason", "[algorithm]") {
    const Instance hard = beyond_the_quick_bounds();
    const kcvrp::LpOptions budget = GENERATE(kcvrp::LpOptions{.work = 1}, kcvrp::LpOptions{.memory = 1});
    const kcvrp::Result result = kcvrp::solve(hard, {.time_limit = 0, .lp = budget});
    require_consistent(hard, result);
    CHECK(result.a_priori_ratio.value_or(0) > kcvrp::dispatch(hard.capacity(), hard.variant()).ratio + 0.01);
    CHECK_THAT(result.ratio_note, contains("budget"));
}

TEST_CASE("whenever the budget ends, the claims are true", "[algorithm]") {
    Random random(4);
    const Family family{.shapes = all_shapes, .variants = {Demand::unsplittable}, .capacities = {5, 8, 30}};
    sweep(family, [&](const Instance& instance) {
        const kcvrp::LpOptions budget{.work = std::int64_t{1} << random.between(4, 20)};
        const kcvrp::Options options{.algorithm = Algorithm::lp_uitp, .time_limit = 0, .lp = budget};
        require_true(instance, kcvrp::solve(instance, options), optimum(instance));
    });
}

#endif

TEST_CASE("without a solver, lp-uitp is an error by name and a weaker ratio by default", "[algorithm]") {
    const Instance hard = beyond_the_quick_bounds();
    const kcvrp::LpOptions none{.solver = nullptr};
    CHECK_THROWS_WITH(kcvrp::solve(hard, {.algorithm = Algorithm::lp_uitp, .lp = none}), contains("solver"));
    const kcvrp::Result result = kcvrp::solve(hard, {.time_limit = 0, .lp = none});
    require_consistent(hard, result);
    CHECK(result.a_priori_ratio.value_or(0) == about(kcvrp::dispatch(101, hard.variant(), Algorithm::uitp).ratio));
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
