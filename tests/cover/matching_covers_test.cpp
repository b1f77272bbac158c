#include <algorithm>

#include <kcvrp/cover/cycle_cover.hpp>
#include <kcvrp/cover/detail/cycle_cover.hpp>
#include <kcvrp/cover/detail/mod2_cover.hpp>
#include <kcvrp/cover/mod2_cover.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

double cycle_cover_weight(const Instance& instance) {
    const kcvrp::Cover cover = kcvrp::CycleCover{}(instance);
    for (const Load load : closed_loads(instance, cover)) REQUIRE(load >= 3);
    return kcvrp::weight(instance, cover);
}

double mod2_cover_weight(const Instance& instance) {
    const kcvrp::Cover cover = kcvrp::Mod2Cover{}(instance);
    for (const Load load : closed_loads(instance, cover)) {
        REQUIRE(load >= 4);
        REQUIRE(load % 2 == 0);
    }
    return kcvrp::weight(instance, cover);
}

}  // namespace

TEST_CASE("the cycle cover is the lightest of all", "[cover]") {
    sweep_both_paths({.seeds = 60, .fewest = 0, .most = 9}, [](const Instance& instance) {
        REQUIRE(cycle_cover_weight(instance) == about(lightest_cover(instance, [](Load load) { return load >= 3; })));
    });
}

TEST_CASE("the cycle cover weighs what the complete graph's 2-factor does", "[cover]") {
    sweep({.seeds = 3, .fewest = 40, .most = 70}, [](const Instance& instance) {
        const double lightest = minimum_two_factor_weight(instance);
        REQUIRE(cycle_cover_weight(instance) == about(lightest));
        REQUIRE(cycle_cover_weight(without_coordinates(instance)) == about(lightest));
    });
}

TEST_CASE("with demands, the cycle cover is at most the 2-factor of the unit copies", "[cover]") {
    sweep({.variants = {Demand::splittable, Demand::unsplittable}, .seeds = 6, .most = 20},
          [](const Instance& instance) {
              const double lightest = minimum_two_factor_weight(unit_copies(instance));
              REQUIRE(cycle_cover_weight(instance) <= lightest + 1e-6);
          });
}

TEST_CASE("the mod-2 cover is at most the lightest 4-cycle cover (Lemma 13)", "[cover]") {
    sweep_both_paths({.capacities = {4}, .seeds = 60, .fewest = 0, .most = 9}, [](const Instance& instance) {
        REQUIRE(mod2_cover_weight(instance) <= with_slack(lightest_k_cycle_cover(instance)));
    });
}

TEST_CASE("both matching covers are at most the optimum, whatever the demands (Lemma 7)", "[cover]") {
    sweep({.variants = all_variants, .capacities = {3, 4}, .seeds = 20}, [](const Instance& instance) {
        const double best = with_slack(optimum(instance));
        REQUIRE(cycle_cover_weight(instance) <= best);
        if (instance.capacity() == 4) REQUIRE(mod2_cover_weight(instance) <= best);
    });
}

TEST_CASE("merging the copies of each address keeps the covers' loads and their least weight", "[cover]") {
    using namespace kcvrp::detail;
    const Family family{.shapes = metric_shapes + Shapes{Shape::wild},
                        .variants = {Demand::splittable, Demand::unsplittable},
                        .capacities = {3, 4, 7},
                        .seeds = 16,
                        .most = 30};
    sweep(family, [](const Instance& instance) {
        const Addresses addresses(instance);
        const BoundedCover cycles = cycle_cover(instance, addresses, 1, 0);
        const BoundedCover even = mod2_cover(instance, addresses, 1, 0);
        for (const Load load : closed_loads(instance, cycles.cover)) REQUIRE(load >= 3);
        for (const Load load : closed_loads(instance, even.cover)) REQUIRE((load >= 4 && load % 2 == 0));
        if (!instance.is_metric()) return;
        REQUIRE(cycles.inner == about(cycle_cover(instance, addresses, 1).inner));
        REQUIRE(even.inner == about(mod2_cover(instance, addresses, 1).inner));
        REQUIRE(kcvrp::weight(instance, cycles.cover) <= cycles.inner + 1e-6);
        REQUIRE(kcvrp::weight(instance, even.cover) <= even.inner + 1e-6);
    });
}

TEST_CASE("the k-d tree and the scan of all pairs price to the same covers", "[cover]") {
    sweep({.shapes = {Shape::uniform, Shape::towns}, .capacities = {4}, .seeds = 3, .fewest = 300, .most = 500},
          [](const Instance& instance) {
              REQUIRE(cycle_cover_weight(instance) == about(cycle_cover_weight(without_coordinates(instance))));
              // Shortcuts at the depot depend on the order of the edges, so only the closed cycles must agree.
              const auto loads = [](const Instance& given) {
                  auto sorted = closed_loads(given, kcvrp::Mod2Cover{}(given));
                  std::sort(sorted.begin(), sorted.end());
                  return sorted;
              };
              REQUIRE(loads(instance) == loads(without_coordinates(instance)));
          });
}

}  // namespace test
