#include <cmath>

#include <kcvrp/core/check.hpp>
#include <kcvrp/core/no_plan.hpp>
#include <kcvrp/solve.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/limits.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// Checks all that a run claims against the optimum, and returns its cost, or infinity if it has no plan.
double cost_with_true_claims(const kcvrp::Instance& instance, const kcvrp::Options& options, double optimum) {
    constexpr double noise = 1 + 1e-12;
    try {
        const kcvrp::Result result = kcvrp::solve(instance, options);
        const kcvrp::Verdict verdict = check(instance, result.solution);
        REQUIRE(verdict.violation.empty());
        REQUIRE(verdict.cost == result.cost);
        REQUIRE(result.lower_bound <= optimum * noise);
        if (result.certificate) REQUIRE(require_verified(instance, *result.certificate) <= optimum * noise);
        if (result.optimal) REQUIRE(result.cost <= optimum * noise);
        if (result.a_priori_ratio) REQUIRE(result.cost <= *result.a_priori_ratio * optimum * noise);
        return result.cost;
    } catch (const kcvrp::NoPlan& failure) {
        REQUIRE(failure.none_exists() == (optimum == HUGE_VAL));
        return HUGE_VAL;
    }
}

}  // namespace

TEST_CASE("the default run returns the optimum under every mix of limits, or says that none exists",
          "[solve][limits]") {
    sweep_limits(2000 / seed_stride, 8, [](const kcvrp::Instance& instance, double optimum) {
        REQUIRE(cost_with_true_claims(instance, {.certify = true}, optimum) == Approx(optimum).epsilon(1e-12));
    });
}

TEST_CASE("with no time, a tiny instance gets a plan if it has one, and true claims", "[solve][limits]") {
    sweep_limits(2000 / seed_stride, 8, [](const kcvrp::Instance& instance, double optimum) {
        REQUIRE((cost_with_true_claims(instance, {.time_limit = 0}, optimum) < HUGE_VAL) == (optimum < HUGE_VAL));
    });
}

}  // namespace test
