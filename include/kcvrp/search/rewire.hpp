#pragma once

#include <algorithm>
#include <cstddef>

#include <kcvrp/search/fleet.hpp>
#include <kcvrp/support/random.hpp>

namespace kcvrp::detail {

/// Replaces two edges by two others: within a route that reverses a stretch (2-opt), and between routes it swaps their
/// ends (2-opt*). Removing strings cannot do either to long routes. A swap may overload a route a little, and the ruin
/// that follows relieves it.
class Rewire {
public:
    Rewire(const Terrain& terrain, Fleet& fleet, Random& random) : terrain_(terrain), fleet_(fleet), random_(random) {}

    /// Tries to join `seed` to a neighbour, for less than `allowance` more. Returns whether it changed the routes.
    bool operator()(int seed, double allowance) {
        overloaded_ = Fleet::nowhere;
        if (fleet_[seed].route == Fleet::nowhere) return false;
        const auto near = terrain_.near(seed);
        const bool forward = random_.below(2) == 0;
        const int a = step(seed, forward);
        const double dropped = edge(seed, forward);
        allowance += terrain_.spacing(seed) / 2;  // What the ruin and recreate after it may win back.
        for (const auto& [other, distance] : near.first(std::min<std::size_t>(near.size(), neighbours_tried))) {
            const double joined = double(distance) * terrain_.scale();
            if (joined > dropped + allowance) break;
            if (fleet_[other].route == Fleet::nowhere || other == a) continue;
            const bool same = fleet_[other].route == fleet_[seed].route;
            const bool other_forward = same ? forward : random_.below(2) == 0;
            const int b = step(other, other_forward);
            const double change =
                joined + terrain_.distance(fleet_[a].place, fleet_[b].place) - dropped - edge(other, other_forward);
            if (b == seed || change >= allowance) continue;
            if (same) {
                reverse(forward ? seed : a, forward ? other : b);
                return true;
            }
            return swap_ends(seed, forward, other, other_forward);
        }
        return false;
    }

    /// The route that the last call overloaded, if any.
    [[nodiscard]] int overloaded() const { return overloaded_; }

private:
    static constexpr std::size_t neighbours_tried = 16;
    static constexpr double most_overload = 10;  ///< In stops of the mean size.

    [[nodiscard]] int step(int visit, bool forward) const {
        return forward ? fleet_[visit].next : fleet_[visit].previous;
    }
    [[nodiscard]] double edge(int visit, bool forward) const {
        return fleet_[forward ? visit : fleet_[visit].previous].onward;
    }

    /// Appends the visits from `visit` to the depot, and returns their load.
    Load collect(int visit, bool forward, Array<int>& visits) const {
        Load load = 0;
        for (; fleet_[visit].place != terrain_.home(); visit = step(visit, forward)) {
            visits.push_back(visit);
            load += fleet_[visit].amount;
        }
        return load;
    }

    /// Reverses what lies between the edges that leave two visits of one route.
    void reverse(int one, int other) {
        const int route = fleet_[one].route;
        first_.clear();
        collect(fleet_[fleet_.truck(route).base].next, true, first_);
        const auto after = [&](int visit) {
            return visit == fleet_.truck(route).base ? first_.begin()
                                                     : std::find(first_.begin(), first_.end(), visit) + 1;
        };
        int* const x = after(one);
        int* const y = after(other);
        std::reverse(std::min(x, y), std::max(x, y));
        fleet_.lay(route, first_);
    }

    /// Drops the edge at u and at v in the given directions, and joins u to v and the other two ends.
    bool swap_ends(int u, bool u_forward, int v, bool v_forward) {
        const int u_route = fleet_[u].route;
        const int v_route = fleet_[v].route;
        const Load capacity = terrain_.instance().capacity();
        first_.clear();
        Load load = collect(u, !u_forward, first_);
        std::reverse(first_.begin(), first_.end());
        load += collect(v, !v_forward, first_);
        const Load room = capacity - load;
        const Load other_room = fleet_.truck(u_route).room - room + fleet_.truck(v_route).room;
        const double stop = static_cast<double>(load) / count(first_);
        if (static_cast<double>(-std::min(room, other_room)) > most_overload * stop) return false;

        second_.clear();
        collect(step(u, u_forward), u_forward, second_);
        std::reverse(second_.begin(), second_.end());
        collect(step(v, v_forward), v_forward, second_);
        fleet_.lay(u_route, first_);
        fleet_.lay(v_route, second_);
        if (std::min(room, other_room) < 0) overloaded_ = room < 0 ? u_route : v_route;
        return true;
    }

    const Terrain& terrain_;
    Fleet& fleet_;
    Random& random_;
    Array<int> first_;
    Array<int> second_;
    int overloaded_ = Fleet::nowhere;
};

}  // namespace kcvrp::detail
