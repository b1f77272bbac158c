#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <unordered_map>
#include <utility>

#include <kcvrp/verify/walks.hpp>

namespace kcvrp::detail::proof {

/// Tells whether a path can get back to the depot cheaply enough, from the walks on the reversed arcs.
class WaysHome {
public:
    WaysHome(const Model& model, const Walks& backward) : model_(model), walks_(backward), at_(model.vertices()) {
        for (const WalkEnd& walk : backward.all()) at_[walk.vertex].push_back(walk);
    }

    /// Whether a way from v that carries at most `room`, with v's own demand, and avoids `before`, which ends with
    /// `last`, may cost less than `allowance`.
    [[nodiscard]] bool exists(Vertex v, Load room, const Visited& before, Vertex last, Int allowance) const {
        if (room < 0 || walks_.least(v, static_cast<int>(room)) >= allowance) return false;
        unsigned taken = 0;
        for (int i = 0; i < count(walks_.memory(v)); ++i) taken |= before.has(walks_.memory(v)[i]) ? 1U << i : 0;
        auto walk = std::partition_point(at_[v].begin(), at_[v].end(), [&](const auto& w) { return w.load <= room; });
        while (walk != at_[v].begin()) {
            --walk;
            if (walks_.least(v, walk->load) >= allowance) break;
            model_.work().spend(3);
            const bool turns_back = last != depot && walk->previous == last;
            if (walk->cost < allowance && (walk->memory & taken) == 0 && !turns_back) return true;
        }
        return false;
    }

private:
    const Model& model_;
    const Walks& walks_;
    Array<Array<WalkEnd>> at_;
};

/// Lists routes within the true capacity and the limit on length, path by path. Of the paths with the same customers
/// and end it keeps the shortest, and on a tie the first in the order of their stops. So it does with routes.
class Listing {
public:
    /// Lists the routes with a reduced cost below `ceiling`. Without `ways_home` it lists all, as for splittable
    /// demand.
    Listing(const Model& model, const ArcTable& arcs, const WaysHome* ways_home, Int ceiling)
        : model_(model), arcs_(arcs), ways_home_(ways_home), ceiling_(ceiling), longest_(model.longest_route()) {}

    /// Nothing if there are more than `most` paths.
    [[nodiscard]] std::optional<Array<ListedRoute>> run(int most) {
        Array<ListedRoute> routes;
        paths_.resize(1);
        // Each round takes the paths with one number of stops, in the order of their stops.
        for (int first = 0, last = 1; first < last; first = std::exchange(last, count(paths_))) {
            shortest_.assign(model_.vertices(), {});
            Array<int> closed;
            for (int i = first; i < last; ++i) {
                if (paths_[i].is_dominated) continue;
                if (can_close(paths_[i])) closed.push_back(i);
                model_.work().spend(Int{3} * model_.vertices());
                for (Vertex v = 1; v <= model_.customers(); ++v) extend(i, v);
                if (count(paths_) > most) return std::nullopt;
            }
            add_shortest(closed, routes);
        }
        return routes;
    }

private:
    struct Path {
        Visited visited{};
        Int length = 0;  ///< With service times, which are the same for all paths through the same customers.
        Int cost = 0;    ///< The reduced cost.
        Load load = 0;
        Load scaled_load = 0;
        Vertex last = depot;
        int parent = -1;
        bool is_dominated = false;
    };

    using BySet = std::unordered_map<Visited::Bits, int>;

    [[nodiscard]] Int closed_length(const Path& path) const { return path.length + model_.distance(path.last, depot); }

    [[nodiscard]] bool can_close(const Path& path) const {
        const Int arc = arcs_(path.last, depot);
        return arc != no_arc && (ways_home_ == nullptr || path.cost + arc < ceiling_) &&
               closed_length(path) <= longest_;
    }

    void extend(int parent, Vertex v) {
        const Path& path = paths_[parent];
        const Int arc = arcs_(path.last, v);
        if (arc == no_arc || path.visited.has(v)) return;
        const Instance& instance = model_.instance();
        const Int cost = checked(path.cost + arc);
        if (ways_home_ != nullptr) {
            if (instance.demand(v) > instance.capacity() - path.load) return;
            const Load room = model_.loads().capacity - path.scaled_load;
            if (!ways_home_->exists(v, room, path.visited, path.last, ceiling_ - cost)) return;
        }
        const Int length =
            checked(path.length + model_.distance(path.last, v) + model_.scaled(instance.service_time(v)));
        if (length > longest_) return;
        Path longer{
            path.visited, length, cost, path.load + instance.demand(v), path.scaled_load + model_.loads().demands[v], v,
            parent};
        longer.visited.add(v);
        model_.work().spend(150);
        const auto [entry, is_new] = shortest_[v].try_emplace(longer.visited.bits(), count(paths_));
        if (!is_new) {
            if (paths_[entry->second].length <= length) return;
            paths_[std::exchange(entry->second, count(paths_))].is_dominated = true;
        }
        paths_.push_back(longer);
    }

    void add_shortest(const Array<int>& closed, Array<ListedRoute>& routes) const {
        BySet shortest;
        for (const int i : closed) {
            int& best = shortest.try_emplace(paths_[i].visited.bits(), i).first->second;
            if (closed_length(paths_[i]) < closed_length(paths_[best])) best = i;
        }
        for (const int i : closed) {
            if (shortest[paths_[i].visited.bits()] != i) continue;
            ListedRoute& route = routes.emplace_back(ListedRoute{paths_[i].visited});
            for (int at = i; at > 0; at = paths_[at].parent) route.stops.push_back(paths_[at].last);
            std::reverse(route.stops.begin(), route.stops.end());
        }
    }

    const Model& model_;
    const ArcTable& arcs_;
    const WaysHome* ways_home_;
    Int ceiling_;
    Int longest_;
    Array<Path> paths_;
    Array<BySet> shortest_;  ///< By end, for the paths that this round makes.
};

}  // namespace kcvrp::detail::proof
