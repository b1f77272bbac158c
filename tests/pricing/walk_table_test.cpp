#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <kcvrp/pricing/walk_table.hpp>

#include "support/catch.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

using kcvrp::detail::Prizes;
using kcvrp::detail::WalkProblem;

int prize_for(const WalkProblem& problem, const Prizes& prizes, int site, int amount) {
    return amount == problem.demand(site) ? prizes.whole[site] : prizes.part[site] + amount * prizes.per_unit[site];
}

/// By load and site, the least reduced cost of a walk from the depot, found by trying every arc and every amount.
std::vector<Table> dense_walks(const WalkProblem& problem, const Prizes& prizes, bool may_turn_back) {
    const int n = problem.size();
    // Entry (v, u) of a load's table is for walks that end with the arc from u to v, and u = n is the depot.
    std::vector<Table> walks(static_cast<std::size_t>(problem.capacity()) + 1, Table(n + 1));
    for (int load = 0; load <= problem.capacity(); ++load) {
        walks[static_cast<std::size_t>(load)].fill([&](int v, int u) {
            long double least = HUGE_VALL;
            if (v == n) return least;
            for (int a = problem.splits() ? 1 : problem.weight(v); a <= std::min(load, problem.weight(v)); ++a) {
                const int prize = prize_for(problem, prizes, v, a);
                if (u == n) least = std::min<long double>(least, problem.cost(problem.radius(v)) - prize);
                for (int before = 0; before <= n && u < n; ++before) {
                    const long double there = walks[static_cast<std::size_t>(load - a)](u, before);
                    if (before == u || (before == v && !may_turn_back)) continue;
                    least = std::min(least, there + problem.cost(u, v) - prize);
                }
            }
            return least;
        });
    }
    return walks;
}

long double least_walk(const Table& walks, int site) {
    long double least = HUGE_VALL;
    for (int before = 0; before < walks.size(); ++before) {
        if (before != site) least = std::min(least, walks(site, before));
    }
    return least;
}

/// A few sites get prizes so high that walks cross the map for them.
Prizes uneven_prizes(const WalkProblem& problem) {
    Random random(static_cast<std::uint64_t>(problem.size()));
    Prizes prizes;
    for (int v = 0; v < problem.size(); ++v) {
        prizes.whole.push_back(random.between(0, problem.cost(problem.radius(v)) / (random.one_in(6) ? 1 : 16)));
        prizes.part.push_back(prizes.whole[v] / 4);
        prizes.per_unit.push_back(prizes.whole[v] / 2 / problem.weight(v));
    }
    return prizes;
}

void require_labels_between_dense_walks(const Instance& instance, int most_dense) {
    namespace detail = kcvrp::detail;
    const auto loads = detail::scale_loads(instance, static_cast<int>(instance.capacity()));
    const WalkProblem problem(detail::Legs(instance, detail::customers_with_load(loads)), loads,
                              instance.variant() == Demand::splittable, most_dense);
    const detail::WalkGraph graph(problem, 2);
    const Prizes prizes = uneven_prizes(problem);
    detail::WalkTable table(problem, graph);
    REQUIRE(table.fill(prizes, true, [] { return true; }));

    const auto strict = dense_walks(problem, prizes, false);
    const auto loose = dense_walks(problem, prizes, true);
    if (table.overflowed()) {  // Then some walk must really be out of range.
        long double least = 0;
        for (int v = 0; v < problem.size(); ++v) least = std::min(least, least_walk(loose.back(), v));
        REQUIRE(least <= detail::lowest_label >> detail::tag::bits);
        return;
    }
    for (int v = 0; v < problem.size(); ++v) {
        for (int load = problem.weight(v); load <= problem.capacity(); ++load) {
            const int label = table.best(v)[load] >> detail::tag::bits;
            CAPTURE(v, load);
            REQUIRE(label <= least_walk(strict[static_cast<std::size_t>(load)], v));
            REQUIRE(label >= least_walk(loose[static_cast<std::size_t>(load)], v));
        }
    }
}

/// Points in space, far from the origin, under any norm.
struct InSpace {
    kcvrp::detail::Geometry space;

    [[nodiscard]] const kcvrp::detail::Geometry& geometry() const { return space; }
    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(space.positions.size()); }
    [[nodiscard]] double operator()(Vertex u, Vertex v) const {
        return space.formula.length(space.positions[u], space.positions[v]);
    }
};

}  // namespace

TEST_CASE("the walk table covers every arc, though it lists few", "[lp]") {
    const int most_dense = GENERATE(0, 100);
    sweep({.shapes = all_shapes, .variants = all_variants, .capacities = {5, 20}, .seeds = 1, .fewest = 25, .most = 35},
          [&](const Instance& instance) { require_labels_between_dense_walks(instance, most_dense); });
}

TEST_CASE("the walk table covers every arc under each norm in space", "[lp][large]") {
    using kcvrp::detail::Norm;
    InSpace metric{{.formula = {.norm = GENERATE(Norm::euclidean, Norm::manhattan, Norm::maximum)}}};
    constexpr int customers = 100;
    Random random(5);
    for (int v = 0; v <= customers; ++v) {
        metric.space.positions.push_back({1e12 + random.real(90), random.real(50), random.real(70)});
    }
    require_labels_between_dense_walks(make_instance(metric, unit_orders(customers, 6)), 0);
}

TEST_CASE("the walk table says when a label leaves its range", "[lp]") {
    namespace detail = kcvrp::detail;
    const Instance instance = on_a_line({1, 2, 3, 4}, {{1, 1, 1, 9}, 12});
    const WalkProblem problem(detail::distances(instance), detail::scale_loads(instance, 12), false);
    const detail::WalkGraph graph(problem, 2);
    detail::WalkTable table(problem, graph);
    for (const int prize : {WalkProblem::largest_cost / 64, WalkProblem::largest_cost}) {
        REQUIRE(table.fill({.whole = detail::Array<int>(4, prize)}, true, [] { return true; }));
        CHECK(table.overflowed() == (prize == WalkProblem::largest_cost));
    }
}

}  // namespace test
