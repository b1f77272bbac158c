#include <kcvrp/cover/modk_cover.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

double lightest_modk_cover(const Instance& instance) {
    return lightest_cover(instance, [&](Load load) { return load % instance.capacity() == 0; });
}

void require_grown_forest(const Instance& instance) {
    const kcvrp::ModkForest forest = kcvrp::modk_forest(instance);
    const int size = instance.customers() + 1;
    const Array<int> component = components(size, forest.edges);
    Array<Load> load(size, 0);
    for (Vertex v = 1; v < size; ++v) load[component[v]] += instance.demand(v);
    for (int c = 0; c < size; ++c) {
        if (c != component[kcvrp::depot]) REQUIRE(load[c] % instance.capacity() == 0);
    }
    REQUIRE(forest.weight == about(edge_weight(instance, forest.edges)));
    REQUIRE(forest.dual == about(moat_sum(instance)));
    // Without the pruning this fails.
    REQUIRE(forest.weight <= 2 * forest.dual * (1 + 1e-8));
}

}  // namespace

TEST_CASE("the mod-k forest has the dual of the complete graph, and weighs at most twice that", "[cover][large]") {
    sweep_both_paths({.variants = all_variants, .capacities = {2, 3, 5, 40}, .seeds = 4, .fewest = 0, .most = 30},
                     require_grown_forest);
    sweep_both_paths({.capacities = {3, 23}, .seeds = 1, .fewest = 120, .most = 180}, require_grown_forest);
    sweep_both_paths({.shapes = {Shape::towns},
                      .variants = {Demand::unsplittable},
                      .capacities = {5},
                      .seeds = 3,
                      .fewest = 200,
                      .most = 250},
                     require_grown_forest);
}

TEST_CASE("the mod-k forest and cover are within Lemmas 20 and 21", "[cover]") {
    sweep({.variants = all_variants, .capacities = {3, 4, 5}, .seeds = 15}, [](const Instance& instance) {
        const double lightest = lightest_modk_cover(instance);
        const kcvrp::ModkForest forest = kcvrp::modk_forest(instance);
        REQUIRE(forest.weight <= with_slack(lightest));
        REQUIRE(2 * forest.dual <= with_slack(lightest));

        const kcvrp::Cover cover = kcvrp::ModkCover{}(instance);
        for (const Load load : closed_loads(instance, cover)) REQUIRE(load % instance.capacity() == 0);
        const double weight = kcvrp::weight(instance, cover);
        REQUIRE(weight <= with_slack(forest.weight + shortest_tour(instance) / 2));
        REQUIRE(weight <= with_slack(2 * forest.weight));
    });
}

}  // namespace test
