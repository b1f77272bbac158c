#pragma once

#include <algorithm>
#include <bit>

#include <kcvrp/search/ruin.hpp>

namespace kcvrp::detail {

/// The positions worth trying for a customer, whose number does not grow with the instance: where the ruin left a gap,
/// beside the nearest customers, and next to the depot.
///
/// A `Chooser` has `offer(cost, before)`, for the position after the visit `before`; `to_beat()`, which is the cost
/// above which it takes no offer; and `least_room()`, without which a route is not worth trying. The costs include the
/// penalty on length. If the graph is `plain`, it is symmetric and has no limit on length.
template <class Chooser, bool plain>
class Positions {
public:
    Positions(const SearchGraph& graph, const LinkedRoutes& plan, int place, Chooser& chooser)
        : graph_(graph), plan_(plan), place_(place), room_(chooser.least_room()), chooser_(chooser) {}

    void offer_all(const Ruin& ruin, Random& random) {
        for (const int before : ruin.gaps()) {
            // On a route that was emptied, a stop needs a vehicle.
            if (fits(before) && plan_[before].next != before) offer(from(before) + onward_from(before), before);
        }
        for (const int route : ruin.routes()) offer_at_depot(route);
        if (offer_beside_neighbours()) return;

        // Nothing cheap is near, so try some routes that may pass by on their way from the depot.
        const int routes = plan_.last_route();
        for (int left = std::min(routes, most_far_routes), route = random.below(routes); left > 0; --left) {
            route = route < routes ? route + 1 : 1;
            offer_at_depot(route);
        }
    }

private:
    static constexpr int most_far_routes = 64;

    [[nodiscard]] bool fits(int visit) const { return plan_.truck(plan_[visit].route).room >= room_; }
    [[nodiscard]] double from(int visit) const {
        return plain ? graph_.distance(place_, plan_[visit].place) : graph_.distance_into(place_, plan_[visit].place);
    }
    [[nodiscard]] double to(int visit) const { return graph_.distance(place_, plan_[visit].place); }

    /// The leg to what follows `before`, less the leg that it replaces.
    [[nodiscard]] double onward_from(int before) const { return to(plan_[before].next) - plan_[before].onward; }

    void offer(double cost, int before) {
        if (!plain && graph_.limits_length()) {
            cost += plan_.length_penalty(plan_.truck(plan_[before].route).length, cost + graph_.service_time(place_));
        }
        chooser_.offer(cost, before);
    }

    /// The cheaper side of a visit that is `distance` away.
    void offer_beside(int visit, double distance) {
        const int previous = plan_[visit].previous;
        const double behind = (plain ? distance : from(visit)) + onward_from(visit);
        const double ahead = (plain ? distance : to(visit)) + from(previous) - plan_[previous].onward;
        offer(std::min(behind, ahead), behind < ahead ? visit : previous);
    }

    void offer_at_depot(int route) {
        const LinkedRoutes::Truck& truck = plan_.truck(route);
        if (truck.room >= room_ && truck.stops > 0) offer_beside(truck.base, graph_.radius(place_));
    }

    /// Returns whether farther customers are unlikely to be cheaper: an edge of length L whose nearer end is d away
    /// adds at least 2d - L, and few edges are much longer than the spacing. At the end of an open route it adds d.
    bool offer_beside_neighbours() {
        const auto nearby = graph_.nearby(place_);
        const double usual = 1.2 * graph_.spacing(place_);
        const double scale = graph_.scale();
        const double reach = !plain && graph_.open() ? scale : 2 * scale;
        for (const SearchGraph::Near* group = nearby.data(); group < nearby.data() + nearby.size();
             group += SearchGraph::group) {
            if (reach * static_cast<double>(group->distance) - usual > chooser_.to_beat()) return true;
            room_ = chooser_.least_room();
            // Which routes are full is hard to predict, so it is gathered without branches.
            unsigned fitting = 0;
            for (int i = 0; i < SearchGraph::group; ++i) {
                fitting |= static_cast<unsigned>(Chooser::splits || fits(group[i].place)) << i;
            }
            for (; fitting != 0; fitting &= fitting - 1) {
                const auto [other, distance] = group[std::countr_zero(fitting)];
                offer_beside_customer(other, scale * static_cast<double>(distance));
            }
        }
        return false;
    }

    void offer_beside_customer(int other, double distance) {
        if constexpr (Chooser::splits) {
            for (int visit = other; visit != LinkedRoutes::none; visit = plan_.sibling(visit)) {
                if (fits(visit)) offer_beside(visit, distance);
            }
        } else {
            offer_beside(other, distance);
        }
    }

    const SearchGraph& graph_;
    const LinkedRoutes& plan_;
    int place_;
    Load room_;
    Chooser& chooser_;
};

}  // namespace kcvrp::detail
