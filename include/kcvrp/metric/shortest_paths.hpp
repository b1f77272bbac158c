#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <kcvrp/metric/hierarchy.hpp>
#include <kcvrp/metric/metric.hpp>
#include <kcvrp/metric/path_search.hpp>
#include <kcvrp/support/error.hpp>
#include <kcvrp/support/limits.hpp>

namespace kcvrp {
namespace detail {

/// A copy of a user's graph. `Node` is their type for a vertex.
template <class Node>
struct StreetMap {
    Array<Node> nodes{};
    Array<std::int64_t> ids{};  ///< For messages.
    Streets streets{};
    Array<int> places{};
    Array<double> table{};
    bool directed = false;

    int add_node(const Node& node, std::int64_t id) {
        nodes.push_back(node);
        ids.push_back(id);
        streets.push_back({});
        return count(nodes) - 1;
    }

    void add_street(int u, int v, double length) {
        if (length < 0 || !(length <= 1e100)) {
            refuse("the edge between graph vertices ", ids[u], " and ", ids[v], " has weight ", length,
                   length < 0 ? ", which is negative" : ", not a number between 0 and 1e100");
        }
        if (u == v) return;
        const double back = directed ? HUGE_VAL : length;
        streets[u].push_back({v, length, back});
        streets[v].push_back({u, back, length});
    }

    /// `index` maps keys to the numbers that `add_node` returned.
    template <class Index, class Key>
    void add_place(const Index& index, const Key& key) {
        const auto found = index.find(key);
        if (found == index.end()) refuse(place_name(count(places)), " is not a vertex of the graph");
        places.push_back(found->second);
    }

    void measure(bool integers, int threads) {
        if (threads < 1) refuse("the number of threads is ", threads, ", not at least 1");
        if (places.empty()) refuse("no place was given, but an instance needs a depot");
        if (count(places) > limits::matrix_size) {
            refuse(places.size(), " places in a graph are past the limit of ", limits::matrix_size);
        }
        PathSearch search(streets);
        search.run(places.front(), [](int) { return true; });
        for (int v = 1; v < count(places); ++v) {
            const double away = search.distance(places[v]);
            if (away < (integers ? 0x1p52 : HUGE_VAL)) continue;
            refuse(
                place_name(v), ", at graph vertex ", ids[places[v]],
                away == HUGE_VAL ? ", cannot be reached from the depot" : ", is past the limit of 2^52 from the depot");
        }
        table = distance_table(streets, directed, places, threads);
        // An instance would take such an integer for a barred leg.
        const auto too_long = [](double length) { return length > 0x1p51 && length < HUGE_VAL; };
        if (const auto found = integers ? std::find_if(table.begin(), table.end(), too_long) : table.end();
            found != table.end()) {
            const auto pair = static_cast<int>(found - table.begin());
            refuse("the way from ", place_name(pair / count(places)), " to ", place_name(pair % count(places)),
                   " is past the limit of 2^51; sums of such distances could overflow");
        }
    }

    static std::string place_name(int v) { return v == depot ? "the depot" : text("customer ", v); }
};

}  // namespace detail

/// Shortest-path distances between some vertices of a graph, from `boost_graph_metric` or `lemon_graph_metric`.
/// Copies share one table, so keep a copy to expand routes with. It does not refer to the graph.
template <class Node, Distance Weight>
class GraphMetric {
public:
    using Value = std::conditional_t<std::integral<Weight>, std::int64_t, double>;

    /// For the library's own use.
    GraphMetric(detail::StreetMap<Node> map, int threads) {
        map.measure(std::integral<Weight>, threads);
        map_ = std::make_shared<const detail::StreetMap<Node>>(std::move(map));
    }

    [[nodiscard]] std::size_t size() const { return map_->places.size(); }
    [[nodiscard]] Triangle triangle() const { return Triangle::holds; }

    /// Where a directed graph has no path, the leg is barred.
    [[nodiscard]] Value operator()(Vertex u, Vertex v) const {
        const double length = map_->table[static_cast<std::size_t>(u) * size() + static_cast<std::size_t>(v)];
        if (std::integral<Value> && length == HUGE_VAL) return std::numeric_limits<Value>::max();
        return static_cast<Value>(length);
    }

    /// Every graph vertex that a `Route` drives through, from the depot back to the depot, or to the last stop if
    /// the route is `open`.
    template <class Stops>
    [[nodiscard]] std::vector<Node> path(const Stops& route, bool open = false) const {
        detail::PathSearch search(map_->streets);
        Vertex at = depot;
        std::vector<Node> driven{map_->nodes[map_->places[at]]};
        const auto drive_to = [&](Vertex place) {
            if (place < 0 || place >= detail::count(map_->places)) detail::refuse("there is no customer ", place);
            const int start = map_->places[at];
            const int goal = map_->places[place];
            search.run(start, [&](int v) { return v != goal; });
            if (search.distance(goal) == HUGE_VAL) {
                detail::refuse("there is no way from ", detail::StreetMap<Node>::place_name(at), " to ",
                               detail::StreetMap<Node>::place_name(place));
            }
            const auto before = std::ssize(driven);
            for (int v = goal; v != start; v = search.parent(v)) driven.push_back(map_->nodes[v]);
            std::reverse(driven.begin() + before, driven.end());
            at = place;
        };
        for (const auto& stop : route) drive_to(stop.customer);
        if (!open) drive_to(depot);
        return driven;
    }

private:
    std::shared_ptr<const detail::StreetMap<Node>> map_;
};

}  // namespace kcvrp
