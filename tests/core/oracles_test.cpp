// The oracles judge everything else, so they are checked against one another and against cases worked by hand.

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {

TEST_CASE("the splittable oracle agrees with the subset oracle on unit copies", "[oracles]") {
    sweep({.variants = {Demand::splittable}, .capacities = {2, 3, 4}, .most = 4}, [](const Instance& instance) {
        if (instance.total_demand() <= 10) REQUIRE(optimum(instance) == about(optimum(unit_copies(instance))));
    });
}

TEST_CASE("splitting saves a route when three loads of two share trucks of three", "[oracles]") {
    CHECK(optimum(on_a_line({5, 5, 5}, {{2, 2, 2}, 3, Demand::unsplittable})) == 30);
    CHECK(optimum(on_a_line({5, 5, 5}, {{2, 2, 2}, 3, Demand::splittable})) == 20);
}

TEST_CASE("the dense oracles agree with the subset oracles", "[oracles]") {
    sweep({.capacities = {2}}, [](const Instance& instance) {
        REQUIRE(2 * moment(instance) - maximum_savings(instance) == about(optimum(instance)));
        const double lightest = lightest_cover(instance, [](Load load) { return load >= 3; });
        REQUIRE(minimum_two_factor_weight(instance) == about(lightest));
    });
}

TEST_CASE("the k-cycle cover is at most the optimum (Lemma 7)", "[oracles]") {
    sweep({.capacities = {3, 4, 5}},
          [](const Instance& instance) { REQUIRE(lightest_k_cycle_cover(instance) <= with_slack(optimum(instance))); });
}

}  // namespace test
