#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include <kcvrp/search/guide.hpp>
#include <kcvrp/search/moves.hpp>
#include <kcvrp/support/random.hpp>

namespace kcvrp::detail {

/// Removes some customers near a seed, and puts each back in the cheapest gap other than its old one, as AILS-II does.
class Perturbation {
public:
    /// `edge` is the length of a usual leg.
    Perturbation(const SearchGraph& graph, const Guide& guide, double edge, RouteArrays& routes, Random& random)
        : graph_(graph), guide_(guide), edge_(edge), routes_(routes), random_(random) {}

    /// Takes a ball, one string, or strings from several routes, with the odds 3 : 2 : 5 and at most `size` customers.
    void operator()(int seed, int size, Prices prices) {
        removed_.clear();
        is_guided_ = !guide_.empty() && random_.below(10) < 7;
        const int draw = random_.below(10);
        if (draw < 3) {
            remove_ball(seed, size);
        } else if (draw < 5) {
            remove_string(seed, size);
        } else {
            remove_strings(seed, size);
        }
        for (int i = count(removed_) - 1; i > 0; --i) std::swap(removed_[i], removed_[random_.below(i + 1)]);
        // A new route seldom pays with its first stop, so now and then one is opened regardless.
        bool opens = random_.below(50) == 0;
        for (const Removed& visit : removed_) {
            const int spare = routes_.spare_route();
            const bool is_first = std::exchange(opens, false) && spare != RouteArrays::nowhere;
            const Gap gap = is_first ? Gap{spare, 0} : cheapest_gap(visit, prices, spare);
            routes_.insert(gap.route, gap.position, visit.place);
        }
    }

private:
    static constexpr int neighbours_tried = 10;
    static constexpr int far_routes_tried = 16;

    struct Removed {
        int place = 0;
        int previous = 0;
        int next = 0;
        int route = 0;
    };

    /// Keeps the cheapest of the gaps that it is shown for one customer.
    struct Cheapest {
        const SearchGraph& graph;
        const Guide& guide;
        const RouteArrays& routes;
        Removed old;
        Prices prices;
        double reward;  ///< For a leg that the guide is sure of.
        double least = HUGE_VAL;
        Gap best{old.route, 0};

        void consider(int tail, int head, double leg, Gap gap) {
            const RouteArrays::Truck& truck = routes.truck(gap.route);
            double cost = graph.distance_into(old.place, tail) + graph.distance(old.place, head) - leg;
            if (graph.limits_length()) {
                const double longer = cost + graph.service_time(old.place);
                const double over = std::max(0.0, truck.end.length + longer - graph.max_length());
                cost += prices.overlength * std::min(longer, over);
            }
            const double demand = routes[old.place].demand;
            cost += prices.overload * (demand - std::min(demand, std::max(0.0, truck.room)));
            if (cost - 2 * reward >= least || (tail == old.previous && head == old.next)) return;
            if (reward > 0) {
                cost -=
                    reward * (guide.chance(old.place, tail) + guide.chance(old.place, head) - guide.chance(tail, head));
            }
            if (cost < least) {
                least = cost;
                best = gap;
            }
        }

        void before(int v) { consider(routes[v].previous, v, routes[v].inward, {routes[v].route, routes[v].position}); }
        void after(int v) { consider(v, routes[v].next, routes[v].onward, {routes[v].route, routes[v].position + 1}); }

        void at_ends(int route) {
            if (routes.places(route).empty()) return;
            before(routes.places(route).front());
            after(routes.places(route).back());
        }
    };

    void note(int place) {
        removed_.push_back({place, routes_[place].previous, routes_[place].next, routes_[place].route});
    }

    void remove_string(int through, int length) {
        const int route = routes_[through].route;
        const Array<int>& places = routes_.places(route);
        length = std::min(length, count(places));
        const int first = std::clamp(routes_[through].position - random_.below(length), 0, count(places) - length);
        for (int i = first; i < first + length; ++i) note(places[i]);
        routes_.remove(route, first, length);
    }

    void remove_strings(int seed, int size) {
        const auto remove_at = [&](int place) {
            remove_string(place, 1 + random_.below(std::min(size - count(removed_), 1 + 7 * size / 10)));
        };
        remove_at(seed);
        for (const auto& [place, distance] : graph_.nearby(seed)) {
            if (count(removed_) >= size) break;
            const int route = routes_[place].route;
            if (route != RouteArrays::nowhere && !routes_.is_touched(route)) remove_at(place);
        }
    }

    void remove_ball(int seed, int size) {
        const auto nearby = graph_.nearby(seed);
        // The last neighbour may be listed more than once.
        const auto others = static_cast<std::size_t>(std::min(size, graph_.home()) - 1);
        note(seed);
        for (const auto& [place, distance] : nearby.first(std::min(nearby.size(), others))) {
            if (routes_[place].route != RouteArrays::nowhere) note(place);
        }
        for (const Removed& visit : removed_) routes_.remove(visit.route, routes_[visit.place].position, 1);
    }

    [[gnu::flatten]] Gap cheapest_gap(const Removed& old, Prices prices, int spare) {
        // Among barred or huge legs the spacing is huge too.
        const double reward = is_guided_ ? 1.5 * std::min(graph_.spacing(old.place), 10 * edge_) : 0;
        Cheapest cheapest{graph_, guide_, routes_, old, prices, reward};
        if (spare != RouteArrays::nowhere) {
            cheapest.consider(graph_.home(), graph_.home(), routes_.truck(spare).distance, {spare, 0});
        }
        int left = neighbours_tried;
        for (const auto& [v, distance] : graph_.nearby(old.place)) {
            if (routes_[v].route == RouteArrays::nowhere) continue;
            cheapest.before(v);
            cheapest.after(v);
            if (--left == 0) break;
        }
        for (const int route : routes_.touched()) cheapest.at_ends(route);
        // Other routes may pass by on their way from the depot.
        int route = random_.below(routes_.size());
        for (left = std::min(routes_.size(), far_routes_tried); left > 0; --left) {
            route = route + 1 < routes_.size() ? route + 1 : 0;
            if (routes_.truck(route).room >= routes_[old.place].demand) cheapest.at_ends(route);
        }
        return cheapest.best;
    }

    const SearchGraph& graph_;
    const Guide& guide_;
    double edge_;
    RouteArrays& routes_;
    Random& random_;
    Array<Removed> removed_;
    bool is_guided_ = false;
};

}  // namespace kcvrp::detail
