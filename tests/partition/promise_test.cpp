#include <optional>

#include <kcvrp/partition/itp.hpp>
#include <kcvrp/partition/split.hpp>
#include <kcvrp/partition/uitp.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

template <class Partition>
void require_feasible_and_within_rate(const Instance& instance, const kcvrp::Cover& cover, const char* name) {
    CAPTURE(name, cover.cycles);
    const double cost = feasible_cost(instance, Partition{}(instance, cover));
    const std::optional<double> rate = Partition{}.cut_rate(instance, cover);
    bool all_positive = true;
    for (Vertex v = 1; v <= instance.customers(); ++v) all_positive = all_positive && instance.demand(v) > 0;
    if (rate && all_positive && instance.is_metric()) REQUIRE(cost <= cut_bound(instance, cover, *rate));
}

}  // namespace

TEST_CASE("every partition is feasible on any cover, and keeps the rate that it promises", "[partition]") {
    Random random(2);
    const bool zeros = GENERATE(false, true);
    const Family family{.shapes = all_shapes,
                        .variants = all_variants,
                        .capacities = {1, 2, 3, 4, 5, 6, 11},
                        .seeds = 12,
                        .fewest = 0,
                        .zero_demands = zeros};
    sweep(family, [&](const Instance& instance) {
        const kcvrp::Cover cover = random_cover(instance, random);
        require_feasible_and_within_rate<kcvrp::Split>(instance, cover, "Split");
        require_feasible_and_within_rate<kcvrp::Uitp>(instance, cover, "Uitp");
        require_feasible_and_within_rate<kcvrp::ExUitp>(instance, cover, "ExUitp");
        if (instance.variant() == Demand::unsplittable) return;
        require_feasible_and_within_rate<kcvrp::AgItp>(instance, cover, "AgItp");
        require_feasible_and_within_rate<kcvrp::HrItp>(instance, cover, "HrItp");
        require_feasible_and_within_rate<kcvrp::ExItp>(instance, cover, "ExItp");
    });
}

}  // namespace test
