#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include <kcvrp/graph/site_tree.hpp>
#include <kcvrp/support/ranking.hpp>

namespace kcvrp::detail {

/// Shortest paths from the depot under distances rounded to the nearest integer, without looking at all pairs.
///
/// Labels with label(depot) = 0 and label(v) <= label(u) + w(u, v) are at most the shortest paths. The sites join in
/// the order of their lengths from the depot. Each takes the best label that an earlier site offers, and passes on what
/// that saves. No label starts above a share of its length, so that long edges save nothing and a search can skip them.
class RoundedPaths {
public:
    /// Precondition: `w.rounds_to_nearest()`.
    explicit RoundedPaths(const Distances& w)
        : sites_(w), starts_(w.size()), labels_(w.size(), HUGE_VAL), leaves_(w.size()), nodes_(sites_.nodes()) {
        const auto firsts = sites_.summarise([](int v) { return v; }, [](int a, int b) { return std::min(a, b); });
        for (int leaf = sites_.nodes() - 1, end = w.size(); leaf >= sites_.nodes() / 2; end = firsts[leaf--]) {
            std::fill(leaves_.begin() + firsts[leaf], leaves_.begin() + end, leaf);
        }
        for (int v = 0; v < w.size(); ++v) starts_[v] = share * w.length(depot, sites_.origins()[v]);
    }

    /// For each vertex, a lower bound on its shortest path. It falls short by at most 1% of the straight length.
    /// Nothing if the labels keep changing, as on a spiral of short edges.
    [[nodiscard]] std::optional<Array<double>> radii() && {
        Array<Ranked> order;
        for (int v = 0; v < sites_.size(); ++v) order.push_back({starts_[v], v});
        rank(order);
        for (const Ranked& next : order) {
            steps_left_ += steps_per_site;
            lower(next.item, best_offer(next.item));
            if (!pass_on(next.item)) return std::nullopt;
        }
        // Each edge of a path may have been misjudged by a few roundings. The true lengths are whole.
        const double error = 4e-15 * order.back().key * sites_.size();
        Array<double> found(sites_.size());
        for (int v = 0; v < sites_.size(); ++v)
            found[sites_.origins()[v]] = std::max(0.0, std::ceil(labels_[v] - error));
        return found;
    }

private:
    static constexpr double share = 0.99;
    static constexpr int steps_per_site = 2000;

    /// Of the sites in a node of the k-d tree that have joined.
    struct Summary {
        double least = HUGE_VAL;
        double greatest = -HUGE_VAL;  ///< No label is higher.
        double saving = -HUGE_VAL;    ///< The most that a label is below its start.
    };

    [[nodiscard]] double rounded(double length) const { return sites_.distances().formula().rounded(length); }

    void lower(int v, double label) {
        labels_[v] = label;
        for (int node = leaves_[v]; node >= 1; node /= 2) {
            auto& [least, greatest, saving] = nodes_[node];
            least = std::min(least, label);
            greatest = std::max(greatest, label);
            saving = std::max(saving, starts_[v] - label);
        }
    }

    [[nodiscard]] double best_offer(int v) {
        double best = starts_[v];
        sites_.search(
            v,
            [&](int node, double gap) {
                --steps_left_;
                const double saved_by_rounding = std::max(0.0, 0.5 - (1 - share) * gap);
                return nodes_[node].least + rounded(gap) >= best ||
                       starts_[v] - nodes_[node].saving - saved_by_rounding >= best;
            },
            [&](int u, double length) { return labels_[u] + length - 0.5 < best; },
            [&](int u, double length) { best = std::min(best, labels_[u] + rounded(length)); });
        return best;
    }

    /// Dijkstra's algorithm from `source`, among the sites that have joined. Returns false if the steps ran out.
    [[nodiscard]] bool pass_on(int source) {
        for (queue_.emplace(labels_[source], source); !queue_.empty() && steps_left_ > 0;) {
            const double label = queue_.top().first;
            const int v = queue_.top().second;
            queue_.pop();
            if (label > labels_[v]) continue;
            sites_.search(
                v,
                [&](int node, double gap) {
                    --steps_left_;
                    return label + rounded(gap) >= nodes_[node].greatest;
                },
                [&](int u, double length) { return label + length - 0.5 < labels_[u] && labels_[u] < HUGE_VAL; },
                [&](int u, double length) {
                    if (label + rounded(length) >= labels_[u]) return;
                    lower(u, label + rounded(length));
                    queue_.emplace(labels_[u], u);
                });
        }
        return queue_.empty();
    }

    SiteTree sites_;
    Array<double> starts_;
    Array<double> labels_;  ///< Infinite until a site joins.
    Array<int> leaves_;
    Array<Summary> nodes_;
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> queue_;
    std::int64_t steps_left_ = 50'000'000;
};

}  // namespace kcvrp::detail
