#include <cmath>

#include <kcvrp/core/check.hpp>
#include <kcvrp/search/tiny_plans.hpp>

#include "support/catch.hpp"
#include "support/limits.hpp"
#include "support/sweep.hpp"

namespace test {

TEST_CASE("the exact method finds the optimum under every mix of limits, or that there is none", "[search][limits]") {
    int without_plan = 0;
    sweep_limits(3000 / seed_stride, 8, [&](const kcvrp::Instance& instance, double optimum) {
        const auto plan = kcvrp::detail::TinyPlans(instance).optimum();
        REQUIRE(plan.has_value() == (optimum < HUGE_VAL));
        without_plan += plan ? 0 : 1;
        if (!plan) return;
        const kcvrp::Verdict verdict = kcvrp::check(instance, *plan);
        REQUIRE(verdict.violation.empty());
        REQUIRE(verdict.cost == Approx(optimum).epsilon(1e-13));
    });
    CHECK(without_plan > 50 / seed_stride);
}

}  // namespace test
