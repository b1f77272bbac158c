#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include <kcvrp/core/solution.hpp>
#include <kcvrp/cuts/separation.hpp>
#include <kcvrp/exact/master_state.hpp>

namespace kcvrp::detail {

[[nodiscard]] inline double distance_to_whole(double value) {
    return std::abs(value - std::round(value));
}

/// A solution of a node's linear program. In its graph, site v is customer v + 1.
class Fractional {
public:
    /// A value this near to a whole number counts as one.
    static constexpr double tolerance = 1e-5;

    Fractional(const BranchingContext& context, Array<WeightedPath> support)
        : context_(context), paths_(std::move(support)), graph_(context.model().customers()) {
        flow_.visits.assign(graph_.size(), 1.0);
        for (const auto& [path, weight] : paths_) {
            for (int i = 1; i < count(path); ++i) {
                if (path[i - 1] == depot || path[i] == depot) continue;
                const int edge = graph_.connect(path[i - 1] - 1, path[i] - 1);
                flow_.on_edge.resize(graph_.edges().size(), 0.0);
                flow_.on_edge[edge] += weight;
            }
        }
    }

    [[nodiscard]] const Array<WeightedPath>& paths() const { return paths_; }
    [[nodiscard]] const SparseGraph& graph() const { return graph_; }
    [[nodiscard]] const Flow& flow() const { return flow_; }

    [[nodiscard]] double value(proof::Row row) const {
        double sum = 0;
        for (const auto& [path, weight] : paths_) sum += weight * context_.count_in(row, path);
        context_.spend(std::int64_t{3} * (count(paths_) + count(graph_.edges())));
        return sum;
    }

    /// With few customers: for each set of them, as bits from customer 1 up, the routes that touch it.
    [[nodiscard]] Array<double> touching() const {
        const int all = (1 << graph_.size()) - 1;
        Array<double> within(all + 1, 0.0);
        for (const auto& [path, weight] : paths_) {
            int bits = 0;
            for (const Vertex v : path) bits |= v == depot ? 0 : 1 << (v - 1);
            within[bits] += weight;
        }
        for (int bit = 1; bit <= all; bit *= 2) {
            for (int set = 0; set <= all; ++set) within[set] += (set & bit) != 0 ? within[set ^ bit] : 0;
        }
        Array<double> touching;
        for (int set = 0; set <= all; ++set) touching.push_back(within[all] - within[all ^ set]);
        context_.spend(std::int64_t{all} * 4 * graph_.size());
        return touching;
    }

    [[nodiscard]] static proof::Set set_of(int bits) {
        proof::Set set;
        for (Vertex v = 1; bits != 0; ++v, bits /= 2) {
            if (bits % 2 != 0) set.push_back(v);
        }
        return set;
    }

private:
    const BranchingContext& context_;
    Array<WeightedPath> paths_;
    SparseGraph graph_;
    Flow flow_;
};

}  // namespace kcvrp::detail
