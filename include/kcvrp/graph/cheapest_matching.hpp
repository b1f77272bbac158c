#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <stdexcept>

#include <kcvrp/graph/alternating_trees.hpp>
#include <kcvrp/graph/blossoms.hpp>
#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/graph/matching_problem.hpp>

namespace kcvrp::detail {

/// Solves a `MatchingProblem` whose graph grows, by Edmonds' blossom algorithm. After the first time it keeps its
/// matching and its duals, and repairs them where new edges violate them. It is fastest if near nodes have near
/// numbers.
class CheapestMatching {
public:
    explicit CheapestMatching(int threads) : threads_(threads) {}

    /// Returns the number of a node that must be matched.
    int add_node() {
        problem_.penalties.push_back(MatchingProblem::forbidden);
        return problem_.nodes() - 1;
    }

    /// The same for a node that may stay single at a price.
    int add_node(Weight penalty) {
        problem_.penalties.push_back(dual_scale * penalty);
        return problem_.nodes() - 1;
    }

    void reserve_edges(std::size_t edges) {
        problem_.edges.reserve(edges);
        problem_.costs.reserve(edges);
    }

    /// Edges are numbered from 0 as they come.
    void add_edge(int u, int v, Weight cost) {
        assert(u != v);
        problem_.edges.push_back({u, v});
        problem_.costs.push_back(dual_scale * cost);
    }

    [[nodiscard]] const MatchingProblem& problem() const { return problem_; }

    /// Returns an optimal dual solution, with each node as a terminal. Precondition: there is a solution.
    Potentials solve() {
        const bool is_first = blossoms_.size() == 0;
        if (is_first) {  // Later rounds add little, and fresh memory would cost more than their search.
            blossoms_.reserve(problem_.nodes() + problem_.nodes() / 4);
            arcs_.reserve(3 * problem_.edges.size());
        }
        list_arcs();
        start_new_nodes();
        if (is_first) {
            search_ranges();
        } else {
            make_new_edges_feasible();
        }
        feasible_edges_ = count(problem_.edges);
        AlternatingTrees(arcs_, problem_.penalties, blossoms_, 0, problem_.nodes()).run();
        return blossoms_.potentials();
    }

    /// The numbers of the matched edges after `solve`. Their optimality is checked, as ratios and bounds rest on it.
    [[nodiscard]] Array<int> matched_edges() const {
        const Potentials duals = blossoms_.potentials();
        Array<int> mates = blossoms_.mates();
        Array<int> chosen;
        for (int edge = 0; edge < count(problem_.edges); ++edge) {
            const auto [u, v] = problem_.edges[edge];
            if (mates[u] != v || problem_.slack(edge, duals) != 0) continue;
            chosen.push_back(edge);
            mates[u] = mates[v] = Blossoms::none;
        }
        if (!proves_optimal(problem_, duals, chosen)) throw std::logic_error("kcvrp: a matching failed its proof");
        return chosen;
    }

private:
    void list_arcs() {
        arcs_.assign(problem_.nodes(), [&](const auto& add) {
            for (int edge = 0; edge < count(problem_.edges); ++edge) {
                checkpoint_at(edge);
                const auto [u, v] = problem_.edges[edge];
                add(u, CostedArc{problem_.costs[edge], v});
                add(v, CostedArc{problem_.costs[edge], u});
            }
        });
    }

    void start_new_nodes() {
        for (int v = blossoms_.size(); v < problem_.nodes(); ++v) {
            Weight reach = problem_.penalties[v];
            for (const CostedArc& arc : arcs_[v]) reach = std::min(reach, arc.cost / 2);
            blossoms_.add_node(reach);
        }
    }

    /// Searches ever larger ranges of nodes. Most of the work is then done within the cache, and on all threads.
    void search_ranges() {
        constexpr int smallest = 1024;
        const std::int64_t n = problem_.nodes();
        int ranges = 1;
        while (n / ranges > smallest) ranges *= 2;
        for (; ranges > 1; ranges /= 4) {
            const auto start = [&](int range) { return static_cast<int>(n * range / ranges); };
            for_each_task_with_checkpoints(ranges, threads_, [&](int range) {
                AlternatingTrees(arcs_, problem_.penalties, blossoms_, start(range), start(range + 1)).run();
            });
        }
    }

    /// A repair takes slack from no edge, so those that the old duals allow need no second look.
    void make_new_edges_feasible() {
        const Potentials before = blossoms_.potentials();
        for (int edge = feasible_edges_; edge < count(problem_.edges); ++edge) {
            checkpoint_at(edge);
            if (problem_.slack(edge, before) >= 0) continue;
            const auto [u, v] = problem_.edges[edge];
            blossoms_.separate(u, v);
            const Weight excess = blossoms_.reach(u) + blossoms_.reach(v) - problem_.costs[edge];
            blossoms_.lower(blossoms_.reach(u) > blossoms_.reach(v) ? u : v, excess);
        }
    }

    int threads_;
    MatchingProblem problem_;
    Groups<CostedArc> arcs_;
    Blossoms blossoms_;
    int feasible_edges_ = 0;
};

}  // namespace kcvrp::detail
