#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <numeric>
#include <span>

#include <kcvrp/support/array.hpp>
#include <kcvrp/support/types.hpp>

namespace kcvrp::detail {

struct Edge {
    Vertex u = 0;
    Vertex v = 0;

    friend auto operator<=>(const Edge&, const Edge&) = default;
};

/// Items sorted into numbered groups, in one array.
template <class T>
class Groups {
public:
    Groups() = default;

    /// `list(add)` is called twice, and must call `add(group, item)` for the same items both times.
    template <class List>
    Groups(int groups, const List& list) {
        assign(groups, list);
    }

    /// The same in the memory that is there already.
    template <class List>
    void assign(int groups, const List& list) {
        starts_.assign(groups + 2, 0);
        list([&](int group, const T&) { ++starts_[group + 2]; });
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        items_.resize(starts_.back());
        list([&](int group, const T& item) { items_[starts_[group + 1]++] = item; });
        starts_.pop_back();
    }

    void reserve(std::size_t items) { items_.reserve(items); }

    [[nodiscard]] int size() const { return count(starts_) - 1; }
    [[nodiscard]] int start(int group) const { return starts_[group]; }
    [[nodiscard]] const Array<T>& items() const { return items_; }

    [[nodiscard]] std::span<const T> operator[](int group) const {
        return {items_.data() + starts_[group], items_.data() + starts_[group + 1]};
    }
    [[nodiscard]] std::span<T> operator[](int group) {
        return {items_.data() + starts_[group], items_.data() + starts_[group + 1]};
    }

private:
    Array<int> starts_ = Array<int>(1, 0);
    Array<T> items_;
};

/// Edge e has the arcs 2e, from u to v, and 2e + 1, back.
[[nodiscard]] inline Vertex tail(const Array<Edge>& edges, int arc) {
    return (arc & 1) == 0 ? edges[arc >> 1].u : edges[arc >> 1].v;
}

[[nodiscard]] inline Vertex head(const Array<Edge>& edges, int arc) {
    return tail(edges, arc ^ 1);
}

/// The arcs that leave each vertex.
[[nodiscard]] inline Groups<int> outgoing_arcs(int vertices, const Array<Edge>& edges) {
    return {vertices, [&](const auto& add) {
                for (int arc = 0; arc < 2 * count(edges); ++arc) add(tail(edges, arc), arc);
            }};
}

/// Sorts the edges, each with u < v, and drops repeats.
inline void sort_and_deduplicate(int vertices, Array<Edge>& edges) {
    Groups<Vertex> higher(vertices, [&](const auto& add) {
        for (const auto& [u, v] : edges) add(std::min(u, v), std::max(u, v));
    });
    edges.clear();
    for (Vertex u = 0; u < vertices; ++u) {
        std::sort(higher[u].data(), higher[u].data() + higher[u].size());
        for (const Vertex v : higher[u]) {
            if (edges.empty() || edges.back() != Edge{u, v}) edges.push_back({u, v});
        }
    }
}

/// Renames the ends: vertex v becomes `names[v]`.
[[nodiscard]] inline Array<Edge> renamed(Array<Edge> edges, const Array<Vertex>& names) {
    for (Edge& edge : edges) edge = {names[edge.u], names[edge.v]};
    return edges;
}

/// Disjoint sets of the integers below a size.
class Components {
public:
    explicit Components(int size) : parent_(sequence(0, size)) {}

    [[nodiscard]] int find(int v) {
        for (; parent_[v] != v; v = parent_[v]) parent_[v] = parent_[parent_[v]];
        return v;
    }

    /// Returns false if they were one set already.
    bool join(int u, int v) {
        u = find(u);
        v = find(v);
        parent_[std::max(u, v)] = std::min(u, v);
        return u != v;
    }

private:
    Array<int> parent_;
};

}  // namespace kcvrp::detail
