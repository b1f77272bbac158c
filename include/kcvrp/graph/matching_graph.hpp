#pragma once

#include <type_traits>
#include <utility>

#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/graph/edge.hpp>
#include <kcvrp/support/lemon.hpp>

namespace kcvrp::detail {

/// A graph that never changes, with as much of LEMON's graph concept as its matching algorithms use. LEMON's own graphs
/// will not do, because their `ArrayMap` calls allocator members that C++20 removed. Adjacent arcs are also adjacent in
/// memory here, which is faster than their linked lists.
// NOLINTBEGIN(readability-identifier-naming, google-explicit-constructor): LEMON dictates the names and conversions.
class MatchingGraph {
    template <int kind>
    struct Item {
        int id = -1;

        Item() = default;
        explicit Item(int number) : id(number) {}
        Item(lemon::Invalid /*none*/) {}

        bool operator==(const Item& other) const { return id == other.id; }
        bool operator==(lemon::Invalid /*none*/) const { return id < 0; }
        bool operator<(const Item& other) const { return id < other.id; }
    };

public:
    using Node = Item<0>;
    using Edge = Item<1>;
    struct Arc : Item<2> {
        using Item<2>::Item;
        operator Edge() const { return Edge(id >> 1); }
    };

    MatchingGraph(int nodes, Array<detail::Edge> edges)
        : edges_(std::move(edges)), outgoing_(outgoing_arcs(nodes, edges_)) {}

    [[nodiscard]] Node u(Edge edge) const { return Node(edges_[edge.id].u); }
    [[nodiscard]] Node v(Edge edge) const { return Node(edges_[edge.id].v); }
    [[nodiscard]] Node source(Arc arc) const { return Node(tail(edges_, arc.id)); }
    [[nodiscard]] Node target(Arc arc) const { return Node(head(edges_, arc.id)); }
    [[nodiscard]] static Arc oppositeArc(Arc arc) { return Arc(arc.id ^ 1); }
    [[nodiscard]] static bool direction(Arc arc) { return (arc.id & 1) == 0; }
    [[nodiscard]] static Arc direct(Edge edge, bool forward) { return Arc(2 * edge.id + (forward ? 0 : 1)); }

    template <class Key>
    [[nodiscard]] int size() const {
        if constexpr (std::is_same_v<Key, Node>) return outgoing_.size();
        return (std::is_same_v<Key, Arc> ? 2 : 1) * count(edges_);
    }

    template <class Key>
    struct Iterator : Key {
        explicit Iterator(const MatchingGraph& graph) : Key(graph.size<Key>() - 1) {}
        Iterator& operator++() {
            --this->id;
            return *this;
        }
    };

    template <int flip>
    class IncidentIterator : public Arc {
    public:
        IncidentIterator(const MatchingGraph& graph, Node node)
            : next_(graph.outgoing_[node.id].data()), end_(next_ + graph.outgoing_[node.id].size()) {
            if (++graph.scans_ % 4096 == 0) checkpoint();
            ++*this;
        }
        IncidentIterator& operator++() {
            id = next_ == end_ ? -1 : *next_++ ^ flip;
            return *this;
        }

    private:
        const int* next_;
        const int* end_;
    };

    using NodeIt = Iterator<Node>;
    using EdgeIt = Iterator<Edge>;
    using ArcIt = Iterator<Arc>;
    using OutArcIt = IncidentIterator<0>;
    using InArcIt = IncidentIterator<1>;
    using IncEdgeIt = OutArcIt;

    template <class K, class V>
    class Map {
    public:
        using Key = K;
        using Value = V;

        explicit Map(const MatchingGraph& graph, const V& value = V()) : values_(graph.size<K>(), value) {}
        explicit Map(Array<V> values) : values_(std::move(values)) {}

        decltype(auto) operator[](Key key) { return values_[key.id]; }
        decltype(auto) operator[](Key key) const { return values_[key.id]; }
        void set(Key key, const V& value) { values_[key.id] = value; }

    private:
        Array<V> values_;
    };

    template <class V>
    using NodeMap = Map<Node, V>;
    template <class V>
    using EdgeMap = Map<Edge, V>;
    template <class V>
    using ArcMap = Map<Arc, V>;

private:
    Array<detail::Edge> edges_;
    Groups<int> outgoing_;
    mutable unsigned scans_ = 0;  ///< LEMON scans a node at every step, which is the one place to interrupt it.
};
// NOLINTEND(readability-identifier-naming, google-explicit-constructor)

}  // namespace kcvrp::detail
