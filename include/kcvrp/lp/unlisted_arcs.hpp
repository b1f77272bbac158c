#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <kcvrp/lp/labels.hpp>
#include <kcvrp/support/simd.hpp>

namespace kcvrp::detail {

/// Accounts for the arcs that a `WalkGraph` does not list, without visiting all pairs. It keeps the least label of each
/// site and of each node of the k-d tree, and a node whose least label plus its distance is too high is skipped whole.
class UnlistedArcs {
public:
    UnlistedArcs(const WalkProblem& problem, const WalkGraph& graph)
        : problem_(problem), graph_(graph), first_node_(problem.size()), rows_(first_node_ + problem.sites().nodes()) {}

    void reset() {
        least_.reset(rows_, problem_.capacity());
        recent_.assign(std::ptrdiff_t{rows_} * lanes, unreachable);
    }

    /// Takes in the labels of one more load.
    void record(const LabelRows& best, int load) {
        Label* const layer = recent_.data() + std::ptrdiff_t{rows_} * (load % lanes);
        const auto of_site = [&](int site) {
            Label label = unreachable;
            for (const int state : graph_.states_of(site)) label = std::min(label, best[state][load]);
            return layer[site] = label & ~tag::mask;
        };
        const auto nodes = problem_.sites().summarise(of_site, [](Label a, Label b) { return std::min(a, b); });
        std::copy(nodes.begin(), nodes.end(), layer + first_node_);
        for (int row = 0; row < rows_; ++row) least_[row][load] = layer[row];
        work_ += graph_.states();
    }

    [[nodiscard]] Label least_at_node(int node, int load) const { return least_[first_node_ + node][load]; }

    /// Lowers `limit` to the best way into site v at `load` by an unlisted arc, and returns whether there is one.
    /// A single load must be among the last eight recorded: those are kept side by side, which is kinder to the cache.
    [[gnu::noinline]] bool lower(int v, int load, Label& limit) const {
        return search(v, recent_.data() + std::ptrdiff_t{rows_} * (load % lanes), 1, limit) >= 0;
    }

    [[gnu::noinline]] bool lower(int v, int load, Lanes& limit) const {
        bool found = false;
        vectorised([&] { found = search(v, least_[0] + load, least_[1] - least_[0], limit) >= 0; });
        return found;
    }

    /// The site from which an unlisted arc leads best into v at `load`, or -1.
    [[nodiscard]] int best_source(int v, int load) const {
        Label limit = unreachable;
        return search(v, least_[0] + load, least_[1] - least_[0], limit);
    }

    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    /// The labels of row i start at `least[i * stride]`. Returns the last site that lowered the limit, or -1.
    template <class L>
    int search(int v, const Label* least, std::ptrdiff_t stride, L& limit) const {
        const SiteTree& sites = problem_.sites();
        const double steepness = sites.linear_bound().first * problem_.factor();
        const double slack = sites.linear_bound().second * problem_.factor() + 1;
        const auto cost_at_least = [=](double length) {
            return static_cast<int>(std::clamp<double>(length * steepness - slack, 0, WalkProblem::largest_cost));
        };
        L labels;
        std::int64_t tests = 0;
        const auto improves = [&](int row, int cost) {
            ++tests;
            read(labels, least + row * stride);
            labels += cost << tag::bits;
            return any_below(labels, limit);
        };
        int found = -1;
        sites.search(
            v, [&](int node, double gap) { return !improves(first_node_ + node, cost_at_least(gap)); },
            [](int, double) { return true; },
            [&](int u, double length) {
                if (!improves(u, cost_at_least(length)) || u == v || graph_.is_listed(v, u)) return;
                if (!improves(u, problem_.cost(u, v))) return;
                detail::lower(limit, labels);
                found = u;
            });
        work_ += tests;
        return found;
    }

    const WalkProblem& problem_;
    const WalkGraph& graph_;
    int first_node_;  ///< The rows are the sites and then the nodes.
    int rows_;
    LabelRows least_;
    Array<Label> recent_;
    mutable std::int64_t work_ = 0;
};

}  // namespace kcvrp::detail
