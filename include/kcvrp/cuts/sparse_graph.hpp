#pragma once

#include <algorithm>

#include <kcvrp/graph/edge.hpp>

namespace kcvrp::detail {

/// An undirected graph that only grows, with numbered edges.
class SparseGraph {
public:
    explicit SparseGraph(int sites) : neighbours_(sites), edges_at_(sites) {}

    [[nodiscard]] int size() const { return count(neighbours_); }
    [[nodiscard]] const Array<Edge>& edges() const { return edges_; }
    [[nodiscard]] const Array<int>& neighbours(int u) const { return neighbours_[u]; }

    /// The numbers of the edges to `neighbours(u)`, in the same order.
    [[nodiscard]] const Array<int>& edges_at(int u) const { return edges_at_[u]; }

    /// The place of v among u's neighbours, or -1.
    [[nodiscard]] int slot(int u, int v) const {
        const auto found = std::find(neighbours_[u].begin(), neighbours_[u].end(), v);
        return found == neighbours_[u].end() ? -1 : static_cast<int>(found - neighbours_[u].begin());
    }

    /// The number of the edge, or -1.
    [[nodiscard]] int find(int u, int v) const {
        const int at = slot(u, v);
        return at < 0 ? -1 : edges_at_[u][at];
    }

    /// Returns the number of the edge, which may have been there before.
    int connect(int u, int v) {
        if (const int known = find(u, v); known >= 0) return known;
        for (const auto& [from, to] : {Edge{u, v}, Edge{v, u}}) {
            neighbours_[from].push_back(to);
            edges_at_[from].push_back(count(edges_));
        }
        edges_.push_back({u, v});
        return count(edges_) - 1;
    }

private:
    Array<Array<int>> neighbours_;
    Array<Array<int>> edges_at_;
    Array<Edge> edges_;
};

}  // namespace kcvrp::detail
