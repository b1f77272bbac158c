#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>

#include <kcvrp/exact/prover.hpp>
#include <kcvrp/verify.hpp>

#include "support/catch.hpp"
#include "support/limits.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

using kcvrp::detail::BranchingStyle;

/// Listing, which closes most small instances at once, and the two ways to do without.
const std::array<BranchingStyle, 3> styles{
    {{.has_arcs = false}, {.has_arcs = false, .most_paths = 30}, {.has_arcs = true}}};

bool meets(const Instance& instance, double bound, double optimum) {
    return instance.has_integer_costs() ? bound >= optimum : bound >= optimum * (1 - 1e-9);
}

struct Branched {
    double bound = 0;
    double cost = 0;  ///< Of the best solution that it found, or the ceiling.
    std::string certificate{};
};

/// Branches from a cost to beat that no search has lowered. If it is `deaf`, the solutions found do not lower it
/// either.
Branched branch_from(const Instance& instance, double ceiling, bool deaf, BranchingStyle style = {},
                     double work = 3e8) {
    Branched done{.cost = ceiling};
    kcvrp::detail::Prover prover(
        instance, true, [&](const kcvrp::Bound& bound) { done.bound = std::max(done.bound, bound.value); }, style);
    const auto offer = [&](const kcvrp::Solution& solution) {
        const kcvrp::Verdict verdict = kcvrp::check(instance, solution);
        if (verdict.feasible && !deaf) done.cost = std::min(done.cost, verdict.cost);
    };
    prover.branch(work, [&] { return done.cost; }, offer, [](double) { return true; });

    const kcvrp::Certificate certificate = prover.certificate({});
    const kcvrp::Verification verified = kcvrp::verify(instance, certificate.text);
    CAPTURE(verified.reason);
    REQUIRE(verified.valid);
    REQUIRE(meets(instance, verified.lower_bound, prover.value()));
    done.certificate = certificate.text;
    if (done.bound < HUGE_VAL) done.bound = std::max(done.bound, verified.lower_bound);
    return done;
}

}  // namespace

#ifdef KCVRP_WITH_CLP

TEST_CASE("branching from a poor cost finds and proves the optimum", "[bounds][exact]") {
    const bool zeros = GENERATE(false, true);
    std::size_t turn = 0;
    sweep({.shapes = all_shapes,
           .variants = {Demand::unit, Demand::unsplittable},
           .capacities = {2, 3, 5, 12, 1009},
           .seeds = 4,
           .fewest = 8,
           .most = 10,
           .zero_demands = zeros},
          [&](const Instance& instance) {
              const double best = optimum(instance);
              const BranchingStyle& style = styles.at(turn++ % styles.size());
              const Branched done =
                  branch_from(instance, std::ceil(1.5 * best) + 1, false, style, *style.has_arcs ? 3e7 : 3e8);
              REQUIRE(done.bound <= best);
              if (best < 1e12 && !*style.has_arcs) {
                  REQUIRE(meets(instance, done.bound, best));
                  REQUIRE(meets(instance, best, done.cost));
              }
          });
}

TEST_CASE("branching and listing keep the optimum, also when no solution lowers the cost to beat", "[bounds][exact]") {
    std::size_t turn = 0;
    int branched = 0;
    int listed = 0;
    sweep({.shapes = all_shapes,
           .variants = {Demand::unsplittable},
           .capacities = {5, 9, 20},
           .seeds = 24,
           .fewest = 9,
           .most = 10},
          [&](const Instance& instance) {
              const double best = optimum(instance);
              const Branched done = branch_from(instance, 1.1 * best + 1, true, styles.at(turn++ % styles.size()), 2e7);
              REQUIRE(done.bound <= best);
              branched += done.certificate.find("\nbranch") != std::string::npos ? 1 : 0;
              listed += done.certificate.find("\nlist") != std::string::npos ? 1 : 0;
          });
    CHECK(branched > 50 / seed_stride);
    CHECK(listed > 100 / seed_stride);
}

TEST_CASE("branching proves the splittable optimum", "[bounds][exact]") {
    const bool zeros = GENERATE(false, true);
    sweep({.shapes = symmetric_shapes,
           .variants = {Demand::splittable},
           .capacities = {2, 5, 12, 1'000'003},
           .seeds = 8,
           .zero_demands = zeros},
          [&](const Instance& instance) {
              const double best = optimum(instance);
              const Branched done = branch_from(instance, std::ceil(1.5 * best) + 1, false);
              REQUIRE(done.bound <= best);
              REQUIRE(meets(instance, done.bound, best));
              if (instance.is_metric()) REQUIRE(meets(instance, best, done.cost));
          });
}

TEST_CASE("under any limits, branching never passes the optimum, whatever cost it has to beat", "[bounds][exact]") {
    std::size_t turn = 0;
    sweep_limits(3000 / seed_stride, 8, [&](const Instance& instance, double best) {
        const bool splits = instance.variant() == Demand::splittable;
        for (const double ceiling : {best + 1, 2 * best + 1}) {
            CAPTURE(ceiling);
            REQUIRE(branch_from(instance, ceiling, true, styles.at(turn++ % styles.size()), 3e7).bound <= best);
        }
        const Branched done = branch_from(instance, HUGE_VAL, false);
        INFO(describe(instance) << done.certificate);
        REQUIRE(done.bound <= best);
        if (!splits) REQUIRE(meets(instance, done.bound, best));
    });
}

TEST_CASE("branching that is stopped early still has a proof of its bound", "[bounds][exact]") {
    sweep({.shapes = {Shape::uniform, Shape::towns, Shape::asymmetric},
           .variants = {Demand::unsplittable},
           .capacities = {7, 30},
           .seeds = 4,
           .fewest = 11,
           .most = 11},
          [&](const Instance& instance) {
              const double best = optimum(instance);
              for (const double work : {1e5, 1e6, 3e6, 1e7})
                  REQUIRE(branch_from(instance, 1.2 * best, true, {}, work).bound <= best);
          });
}

#else

TEST_CASE("without an LP solver there is no branching, and an empty certificate", "[bounds][exact]") {
    const Instance instance = on_a_line({3, 4}, unit_orders(2, 2));
    CHECK_FALSE(meets(instance, branch_from(instance, 100, false).bound, 1));
}

#endif

}  // namespace test
