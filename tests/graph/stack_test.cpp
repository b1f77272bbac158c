#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <thread>

#include <kcvrp/graph/blossom.hpp>
#include <kcvrp/support/thread.hpp>

#include "support/catch.hpp"

namespace test {

TEST_CASE("a task gets a thread of its own only if it needs more stack than is free", "[graph][threads]") {
    const auto runs_here = [](std::size_t bytes) {
        std::thread::id seen;
        kcvrp::detail::run_with_stack(bytes, [&] { seen = std::this_thread::get_id(); });
        return seen == std::this_thread::get_id();
    };
    CHECK(runs_here(50'000));
    CHECK(runs_here(kcvrp::detail::free_stack() / 2));
    const std::size_t too_much = std::size_t{1} << 28;
    if (kcvrp::detail::free_stack() > too_much) return;
    CHECK_FALSE(runs_here(too_much));
    CHECK_THROWS_AS(kcvrp::detail::run_with_stack(too_much, [] { throw std::domain_error(""); }), std::domain_error);
}

TEST_CASE("blossoms may nest as deep as a graph allows on a thread with little stack", "[graph][threads]") {
    using namespace kcvrp::detail;
    // Each pair closes a triangle with all that came before it, by edges that are ever lighter.
    const int pairs = GENERATE(60, 200, 1500);
    Array<Edge> edges;
    Array<Weight> weights;
    for (int pair = 1; pair <= pairs; ++pair) {
        for (const Edge edge : {Edge{2 * pair - 1, 2 * pair}, Edge{2 * pair - 2, 2 * pair - 1}, Edge{0, 2 * pair}}) {
            edges.push_back(edge);
            weights.push_back(edge.v - edge.u == 1 && edge.u % 2 == 1 ? 10 * pairs - 4 * pair
                                                                      : 10 * pairs - 2 * pair - 2);
        }
    }
    Matching matching;
    Thread([&] { matching = heaviest_matching<false>(2 * pairs + 1, 2 * pairs + 1, edges, weights); }, 200'000).wait();
    CHECK(std::count(matching.edge_at.begin(), matching.edge_at.end(), -1) == 1);
}

}  // namespace test
