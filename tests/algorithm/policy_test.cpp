#include <algorithm>
#include <cmath>

#include <kcvrp/kcvrp.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// The longest tour that is within `alpha` of the shortest, so that the promise is used to the full.
struct WorstTourWithin {
    double alpha = 1;

    kcvrp::Cover operator()(const Instance& instance) const {
        const double allowed = with_slack(alpha * shortest_tour(instance));
        kcvrp::Cover tour = cycle_from(0, instance);
        kcvrp::Cycle& order = tour.cycles.front();
        kcvrp::Cover worst;
        double longest = -1;
        do {
            const double weight = kcvrp::weight(instance, tour);
            if (weight <= allowed && weight > longest) {
                longest = weight;
                worst = tour;
            }
        } while (std::next_permutation(order.begin() + 1, order.end()));
        return worst;
    }
};

template <class Cover, class Partition>
void require_true_composition(const Instance& instance, double best) {
    require_true(instance, kcvrp::solve(instance, kcvrp::compose(Cover{}, Partition{}), {.time_limit = 0}), best);
}

template <class Cover>
void require_true_compositions(const Instance& instance, double best, const char* cover) {
    CAPTURE(cover);
    require_true_composition<Cover, kcvrp::Split>(instance, best);
    require_true_composition<Cover, kcvrp::Uitp>(instance, best);
    require_true_composition<Cover, kcvrp::ExUitp>(instance, best);
    if (instance.variant() == Demand::unsplittable) return;
    require_true_composition<Cover, kcvrp::AgItp>(instance, best);
    require_true_composition<Cover, kcvrp::HrItp>(instance, best);
    require_true_composition<Cover, kcvrp::ExItp>(instance, best);
}

}  // namespace

static_assert(kcvrp::CoverPolicy<kcvrp::Christofides> && !kcvrp::CoverPolicy<kcvrp::Split>);
static_assert(kcvrp::PartitionPolicy<kcvrp::Split> && !kcvrp::PartitionPolicy<kcvrp::Christofides>);
static_assert(!kcvrp::AlgorithmPolicy<kcvrp::Christofides> && !kcvrp::AlgorithmPolicy<kcvrp::Options>);

TEST_CASE("any cover composes with any partition, within the ratio that the pair reports", "[algorithm]") {
    const bool zeros = GENERATE(false, true);
    const Family family{.shapes = metric_shapes + Shapes{Shape::wild, Shape::asymmetric},
                        .variants = all_variants,
                        .capacities = {1, 2, 3, 4, 5, 8},
                        .seeds = 2,
                        .fewest = 0,
                        .zero_demands = zeros};
    sweep(family, [](const Instance& instance) {
        const double best = optimum(instance);
        require_true_compositions<kcvrp::Christofides>(instance, best, "Christofides");
        require_true_compositions<kcvrp::CycleCover>(instance, best, "CycleCover");
        require_true_compositions<kcvrp::Mod2Cover>(instance, best, "Mod2Cover");
        require_true_compositions<kcvrp::ModkCover>(instance, best, "ModkCover");
    });
}

TEST_CASE("a composition earns the ratio of the named algorithm that it spells", "[algorithm]") {
    const auto ratio = [](const auto& algorithm, Load k) {
        const Instance instance = random_instance(Shape::uniform, unit_orders(40, k), 1);
        return kcvrp::solve(instance, algorithm, {.time_limit = 0}).a_priori_ratio.value_or(HUGE_VAL);
    };
    CHECK(ratio(kcvrp::compose(kcvrp::Christofides{}, kcvrp::AgItp{}), 10) == about(2.025));
    CHECK(ratio(kcvrp::compose(kcvrp::CycleCover{}, kcvrp::ExItp{}), 3) <= with_slack(1.5));
    CHECK(ratio(kcvrp::compose(kcvrp::ModkCover{}, kcvrp::ExItp{}), 5) == about(2));
}

TEST_CASE("a policy that promises nothing gets no ratio, and a broken one is caught", "[algorithm]") {
    const Instance instance = on_a_line({1, 2, 3}, unit_orders(3, 2));
    const auto in_order = [](const Instance& given) { return cycle_from(0, given); };
    const kcvrp::Result result = kcvrp::solve(instance, kcvrp::compose(in_order, kcvrp::Split{}, "mine"));
    require_true(instance, result, 8);
    CHECK(result.algorithm == "mine");
    CHECK_FALSE(result.a_priori_ratio);

    const auto forgetful = [](const Instance&) { return kcvrp::Cover{{{0, 1, 2}}}; };
    CHECK_THROWS_WITH(kcvrp::solve(instance, kcvrp::compose(forgetful, kcvrp::Split{})), contains("customer 3"));
    const auto overloading = [](const Instance&, const kcvrp::Cover&) {
        return kcvrp::Solution{{{{1, 1}, {2, 1}, {3, 1}}}};
    };
    CHECK_THROWS_WITH(kcvrp::solve(instance, kcvrp::compose(in_order, overloading)), contains("capacity"));
}

TEST_CASE("trade-off keeps each of the three cases of Theorem 22", "[algorithm]") {
    const double alpha = GENERATE(1.0, 7.0 / 6, 1.3, 1.5);
    CAPTURE(alpha);
    const Family family{.variants = splitting_variants, .capacities = {3, 5, 6, 9}, .seeds = 4, .most = 6};
    sweep(family, [&](const Instance& instance) {
        const auto k = static_cast<double>(instance.capacity());
        double theorem = alpha + 1 - alpha / k - (alpha - 0.5) / k;
        if (alpha > 7.0 / 6) theorem = k <= 5 ? (13 * k - 11) / (6 * k) : alpha + 1 - alpha / k - 4 * (alpha - 1) / k;
        const auto algorithm = kcvrp::trade_off(WorstTourWithin{alpha}, alpha);
        const kcvrp::Result result = kcvrp::solve(instance, algorithm, {.time_limit = 0});
        require_true(instance, result, optimum(instance));
        REQUIRE(result.a_priori_ratio.value_or(HUGE_VAL) == about(theorem));
    });
}

}  // namespace test
