#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include <kcvrp/graph/cheapest_matching.hpp>

#include "support/catch.hpp"
#include "support/dense.hpp"
#include "support/random.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

using kcvrp::detail::CheapestMatching;
using kcvrp::detail::MatchingProblem;
using kcvrp::detail::Weight;

/// What the matched edges save on the penalties, of which none counts for more than `ceiling`.
void require_optimal_matching(const CheapestMatching& matching) {
    constexpr Weight ceiling = 1 << 24;
    const MatchingProblem& problem = matching.problem();
    const auto gain = [&](int edge) {
        const auto [u, v] = problem.edges[edge];
        const Weight penalties = std::min(ceiling, problem.penalties[u]) + std::min(ceiling, problem.penalties[v]);
        return static_cast<double>(penalties - problem.costs[edge]) / 0x1p16;
    };
    ListedMatching oracle;
    for (int v = 0; v < problem.nodes(); ++v) oracle.add_vertex();
    for (int edge = 0; edge < kcvrp::detail::count(problem.edges); ++edge) {
        oracle.add_edge(problem.edges[edge].u, problem.edges[edge].v, gain(edge));
    }
    double gained = 0;
    for (const int edge : matching.matched_edges()) gained += gain(edge);
    REQUIRE(gained == oracle.heaviest());
}

/// Adds pairs of nodes, joined so that a solution exists, and then edges between nodes at most `span` apart.
void grow_graph(CheapestMatching& matching, Random& random, int pairs, int edges, int span, Weight dearest) {
    const bool has_penalties = random.one_in(2);
    for (int pair = 0; pair < pairs; ++pair) {
        const auto add_node = [&] {
            return has_penalties && random.one_in(3) ? matching.add_node(random.between<Weight>(0, 2 * dearest))
                                                     : matching.add_node();
        };
        const int u = add_node();
        matching.add_edge(u, add_node(), 3 * dearest);
    }
    const int nodes = matching.problem().nodes();
    for (int edge = 0; edge < edges; ++edge) {
        const int u = random.between(0, nodes - 1);
        const int v = (u + random.between(1, std::min(span, nodes - 1))) % nodes;
        matching.add_edge(u, v, random.between<Weight>(0, dearest));
    }
}

}  // namespace

TEST_CASE("a matching is optimal each time that its graph has grown", "[graph]") {
    for (int seed = 0; seed < 1500; seed += seed_stride) {
        CAPTURE(seed);
        Random random(static_cast<std::uint64_t>(seed));
        const Weight dearest = Weight{1} << random.between(0, 9);
        const int span = random.between(2, 30);
        CheapestMatching matching(1);
        for (int round = 0; round < 4; ++round) {
            const int pairs = round == 0 ? random.between(1, 25) : random.between(0, 2);
            grow_graph(matching, random, pairs, random.between(0, 8 * pairs + 12), span, dearest);
            matching.solve();
            require_optimal_matching(matching);
        }
    }
}

TEST_CASE("a matching that is found range by range is optimal, and the same on any threads", "[graph][threads]") {
    for (int seed = 0; seed < 6; seed += seed_stride) {
        CAPTURE(seed);
        const auto solved = [&](int threads) {
            Random random(static_cast<std::uint64_t>(seed));
            CheapestMatching matching(threads);
            grow_graph(matching, random, 2200, 12'000, 4 << seed, seed % 2 == 0 ? 1000 : 3);
            matching.solve();
            return matching;
        };
        const CheapestMatching matching = solved(1);
        require_optimal_matching(matching);
        REQUIRE(solved(3).matched_edges() == matching.matched_edges());
    }
}

TEST_CASE("the proof of a matching fails if any of its conditions does", "[graph]") {
    using namespace kcvrp::detail;
    // A triangle in a blossom of width 6, with a tail to node 3. Node 4 stays single.
    MatchingProblem problem{Array<Weight>(5, 20), {}, Array<Weight>(3, 4)};
    for (const Edge edge : {Edge{0, 1}, Edge{1, 2}, Edge{0, 2}, Edge{2, 3}, Edge{0, 4}}) problem.edges.push_back(edge);
    problem.costs.resize(5, 28);
    Potentials duals{Array<Weight>(3, 8), sequence(0, 5)};
    duals.reach.resize(5, 20);
    Array<Weight> between(2, 12);
    between.resize(4, 0);
    Array<int> chosen(1, 0);
    chosen.push_back(3);
    const auto holds = [&] {
        duals.between = RangeMinimum(between);
        return proves_optimal(problem, duals, chosen);
    };
    REQUIRE(holds());

    SECTION("an edge is violated") {
        problem.costs[1] = 0;
    }
    SECTION("a matched edge has slack") {
        problem.costs[3] = 32;
    }
    SECTION("a node reaches past its penalty") {
        problem.penalties[3] = 16;
    }
    SECTION("a single node has not reached its penalty") {
        problem.penalties[4] = 24;
    }
    SECTION("a node is matched twice") {
        chosen.push_back(4);
    }
    SECTION("a width is negative") {
        between[3] = -4, problem.costs[4] = 32;
    }
    SECTION("a set is even") {
        between[3] = 4;
    }
    SECTION("three matched edges leave a blossom") {
        chosen[0] = 4, problem.penalties[1] = 8;
    }
    CHECK_FALSE(holds());
}

TEST_CASE("a graph without a perfect matching is refused", "[graph]") {
    CheapestMatching matching(1);
    for (int v = 0; v < 4; ++v) matching.add_node();
    for (int v = 1; v < 4; ++v) matching.add_edge(0, v, v);
    CHECK_THROWS_AS(matching.solve(), std::logic_error);
}

TEST_CASE("blossoms may nest as deep as a graph allows", "[graph]") {
    // Each pair closes a triangle with all that came before it, by edges that are ever dearer.
    constexpr int pairs = 100'000 / seed_stride;
    CheapestMatching matching(1);
    matching.add_node();
    for (int pair = 1; pair <= pairs; ++pair) {
        const int u = matching.add_node();
        const int v = matching.add_node(Weight{4} * pairs);
        matching.add_edge(u, v, 0);
        matching.add_edge(std::max(0, u - 2), u, Weight{2} * pair);
        matching.add_edge(u - 1, v, Weight{2} * pair);
    }
    const kcvrp::detail::Potentials duals = matching.solve();
    const auto [first, last] = std::minmax(duals.place[1], duals.place[2]);
    CHECK(duals.shared(first, last) > pairs);
    CHECK(kcvrp::detail::count(matching.matched_edges()) == pairs);
}

TEST_CASE("a checkpoint ends a task on all of its threads", "[graph][threads]") {
    using namespace kcvrp::detail;
    int left = 5;
    const Checkpoints checkpoints([&] {
        if (--left == 0) throw Interrupted{};
    });
    const auto endless = [](int) {
        while (true) checkpoint();
    };
    CHECK_THROWS_AS(for_each_task_with_checkpoints(8, 3, endless), Interrupted);
}

TEST_CASE("any checkpoint ends a matching", "[graph]") {
    using namespace kcvrp::detail;
    int passed = 0;
    const auto run_until = [&](int last) {
        Random random(1);
        CheapestMatching matching(1);
        grow_graph(matching, random, 1500, 6000, 10, 100);
        passed = 0;
        const Checkpoints checkpoints([&] {
            if (++passed == last) throw Interrupted{};
        });
        matching.solve();
    };
    run_until(0);
    const int all = passed;
    REQUIRE(all > 20);
    for (const int last : {1, all / 2, all}) CHECK_THROWS_AS(run_until(last), Interrupted);
}

}  // namespace test
