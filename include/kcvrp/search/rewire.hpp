#pragma once

#include <algorithm>
#include <cstddef>

#include <kcvrp/search/linked_routes.hpp>
#include <kcvrp/support/random.hpp>

namespace kcvrp::detail {

/// Replaces two edges by two others: within a route that reverses a stretch (2-opt), and between routes it swaps their
/// ends (2-opt*). Removing strings cannot do either to long routes. A swap may overload a route a little, and the ruin
/// that follows relieves it. With directed costs a move is chosen by the lesser direction of its new edges, and each
/// new route is then driven the cheaper way round.
class Rewire {
public:
    Rewire(const SearchGraph& graph, LinkedRoutes& plan, Random& random)
        : graph_(graph), plan_(plan), random_(random) {}

    /// Tries to join `seed` to a neighbour, for less than `allowance` more. Returns whether it changed the routes.
    bool operator()(int seed, double allowance) {
        overloaded_ = LinkedRoutes::nowhere;
        if (plan_[seed].route == LinkedRoutes::nowhere) return false;
        const auto nearby = graph_.nearby(seed);
        const bool forward = random_.below(2) == 0;
        const int a = step(seed, forward);
        const double dropped = edge(seed, forward);
        if (takes_a_chance(plan_[seed].route)) allowance += graph_.spacing(seed) / 2;
        for (const auto& [other, distance] : nearby.first(std::min<std::size_t>(nearby.size(), neighbours_tried))) {
            const double joined = double(distance) * graph_.scale();
            if (joined > dropped + allowance) break;
            if (plan_[other].route == LinkedRoutes::nowhere || other == a) continue;
            const bool same = plan_[other].route == plan_[seed].route;
            const bool other_forward = same ? forward : random_.below(2) == 0;
            const int b = step(other, other_forward);
            const double change = joined + lesser_way(a, b) - dropped - edge(other, other_forward);
            if (b == seed || change >= allowance) continue;
            const double limit = plan_.distance() + allowance;
            if (same) {
                reverse(forward ? seed : a, forward ? other : b);
            } else if (!swap_ends(seed, forward, other, other_forward)) {
                return false;
            }
            if (!graph_.directed() || plan_.distance() < limit) return true;
            plan_.rollback();
            overloaded_ = LinkedRoutes::nowhere;
            return false;
        }
        return false;
    }

    /// The route that the last call overloaded, if any.
    [[nodiscard]] int overloaded() const { return overloaded_; }

private:
    static constexpr std::size_t neighbours_tried = 16;
    static constexpr double most_overload = 10;  ///< In stops of the mean size.

    /// The ruin and recreate after a costly swap may win its cost back. A swap takes time in proportion to its routes,
    /// so long ones try that less often.
    bool takes_a_chance(int route) {
        constexpr int always_up_to = 20;
        const int stops = plan_.truck(route).stops;
        return stops <= always_up_to || random_.below(stops) < always_up_to;
    }

    [[nodiscard]] int step(int visit, bool forward) const {
        return forward ? plan_[visit].next : plan_[visit].previous;
    }
    [[nodiscard]] double edge(int visit, bool forward) const {
        return plan_[forward ? visit : plan_[visit].previous].onward;
    }

    [[nodiscard]] double lesser_way(int one, int other) const {
        const int u = plan_[one].place;
        const int v = plan_[other].place;
        return graph_.directed() ? std::min(graph_.distance(u, v), graph_.distance(v, u)) : graph_.distance(u, v);
    }

    void lay(int route, Array<int>& visits) {
        if (graph_.directed()) {
            int at = graph_.home();
            double loss = 0;
            const auto drive_to = [&](int place) {
                loss += graph_.distance(at, place) - graph_.distance_into(at, place);
                at = place;
            };
            for (const int visit : visits) drive_to(plan_[visit].place);
            drive_to(graph_.home());
            if (loss > 0) std::reverse(visits.begin(), visits.end());
        }
        plan_.lay(route, visits);
    }

    /// Appends the visits from `visit` to the depot, and returns their load.
    Load collect(int visit, bool forward, Array<int>& visits) const {
        Load load = 0;
        for (; plan_[visit].place != graph_.home(); visit = step(visit, forward)) {
            visits.push_back(visit);
            load += plan_[visit].amount;
        }
        return load;
    }

    /// Reverses what lies between the edges that leave two visits of one route.
    void reverse(int one, int other) {
        const int route = plan_[one].route;
        first_.clear();
        collect(plan_[plan_.truck(route).base].next, true, first_);
        const auto after = [&](int visit) {
            return visit == plan_.truck(route).base ? first_.begin()
                                                    : std::find(first_.begin(), first_.end(), visit) + 1;
        };
        const auto x = after(one);
        const auto y = after(other);
        std::reverse(std::min(x, y), std::max(x, y));
        lay(route, first_);
    }

    /// Drops the edge at u and at v in the given directions, and joins u to v and the other two ends.
    bool swap_ends(int u, bool u_forward, int v, bool v_forward) {
        const int u_route = plan_[u].route;
        const int v_route = plan_[v].route;
        const Load capacity = graph_.instance().capacity();
        first_.clear();
        Load load = collect(u, !u_forward, first_);
        std::reverse(first_.begin(), first_.end());
        load += collect(v, !v_forward, first_);
        const Load room = capacity - load;
        const Load other_room = plan_.truck(u_route).room - room + plan_.truck(v_route).room;
        const double stop = static_cast<double>(load) / count(first_);
        if (static_cast<double>(-std::min(room, other_room)) > most_overload * stop) return false;

        second_.clear();
        collect(step(u, u_forward), u_forward, second_);
        std::reverse(second_.begin(), second_.end());
        collect(step(v, v_forward), v_forward, second_);
        lay(u_route, first_);
        lay(v_route, second_);
        if (std::min(room, other_room) < 0) overloaded_ = room < 0 ? u_route : v_route;
        return true;
    }

    const SearchGraph& graph_;
    LinkedRoutes& plan_;
    Random& random_;
    Array<int> first_;
    Array<int> second_;
    int overloaded_ = LinkedRoutes::nowhere;
};

}  // namespace kcvrp::detail
