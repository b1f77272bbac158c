#pragma once

#include <algorithm>
#include <cstdlib>
#include <iterator>

#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/graph/edge.hpp>
#include <kcvrp/graph/potentials.hpp>

namespace kcvrp::detail {

/// Each node must be matched by an edge, or pay its penalty. The least total is wanted. Costs and penalties count in
/// the units of dual values, so they are multiples of `dual_scale`.
struct MatchingProblem {
    /// The penalty of a node that must be matched. No reach comes near it, and a sum of four fits in a `Weight`.
    static constexpr Weight forbidden = Weight{1} << 60;

    Array<Weight> penalties{};
    Array<Edge> edges{};  ///< They may be parallel, but are no loops.
    Array<Weight> costs{};

    [[nodiscard]] int nodes() const { return count(penalties); }

    [[nodiscard]] Weight slack(int edge, const Potentials& duals) const {
        const auto [u, v] = edges[edge];
        const auto [first, last] = std::minmax(duals.place[u], duals.place[v]);
        return costs[edge] - duals.reach[u] - duals.reach[v] + duals.shared(first, last);
    }
};

/// Whether every set with a positive width has just one node that is not matched within it. The sets are the longest
/// runs of places that share some amount. `mate_at` gives the place of each place's mate, or its own.
[[nodiscard]] inline bool are_blossoms_full(const Potentials& duals, const Array<int>& mate_at) {
    struct Run {
        int first;
        Weight shared;
        int pairs;  ///< Those seen so far whose first place lies between its start and the next run's.
    };
    Array<Run> open(1, {0, 0, 0});
    for (int place = 0; place < count(mate_at); ++place) {
        if (const int mate = mate_at[place]; mate < place) {
            const auto starts_before = [&](const Run& run) { return run.first <= mate; };
            ++std::prev(std::partition_point(open.begin(), open.end(), starts_before))->pairs;
        }
        Run next{place, place + 1 < count(mate_at) ? duals.shared(place, place + 1) : 0, 0};
        if (next.shared < 0 || next.shared > 4 * MatchingProblem::forbidden) return false;
        for (; open.back().shared > next.shared; open.pop_back()) {
            next.first = open.back().first;
            next.pairs += open.back().pairs;
            if (place - next.first != 2 * next.pairs) return false;
        }
        if (open.back().shared < next.shared) {
            open.push_back(next);
        } else {
            open.back().pairs += next.pairs;
        }
    }
    return true;
}

/// Whether `duals` prove that the `chosen` edges are an optimal matching: they are feasible, and complementary
/// slackness holds. It shares nothing with the solver.
[[nodiscard]] inline bool proves_optimal(const MatchingProblem& problem, const Potentials& duals,
                                         const Array<int>& chosen) {
    const int n = problem.nodes();
    Array<int> mate_at(n, -1);
    for (int v = 0; v < n; ++v) {
        if (std::abs(duals.reach[v]) >= MatchingProblem::forbidden || mate_at[duals.place[v]] >= 0) return false;
        mate_at[duals.place[v]] = duals.place[v];
    }
    for (const int edge : chosen) {
        const int a = duals.place[problem.edges[edge].u];
        const int b = duals.place[problem.edges[edge].v];
        if (mate_at[a] != a || mate_at[b] != b) return false;
        std::swap(mate_at[a], mate_at[b]);
    }
    if (!are_blossoms_full(duals, mate_at)) return false;
    for (int v = 0; v < n; ++v) {
        const bool is_single = mate_at[duals.place[v]] == duals.place[v];
        if (is_single ? duals.reach[v] != problem.penalties[v] : duals.reach[v] > problem.penalties[v]) return false;
    }
    for (int edge = 0; edge < count(problem.edges); ++edge) {
        checkpoint_at(edge);
        if (problem.slack(edge, duals) < 0) return false;
    }
    return std::all_of(chosen.begin(), chosen.end(), [&](int edge) { return problem.slack(edge, duals) == 0; });
}

}  // namespace kcvrp::detail
