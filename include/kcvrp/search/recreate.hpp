#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include <kcvrp/search/ruin.hpp>

namespace kcvrp::detail {

/// Greedy insertion of what a ruin removed, in an order picked at random, and blind to a few positions.
class Recreate {
public:
    Recreate(const Terrain& terrain, Fleet& fleet, Random& random)
        : terrain_(terrain),
          fleet_(fleet),
          random_(random),
          splits_(terrain.instance().variant() == Demand::splittable),
          single_tour_(terrain.instance().is_single_tour()) {}

    /// Returns whether everything went back in with the cost below `limit`. It gives up once the cost is past it.
    [[nodiscard]] bool operator()(Ruin& ruin, double limit) {
        Array<Stop>& stops = ruin.removed();
        if (splits_) pool(stops);
        order(stops);
        ruin_ = &ruin;
        for (const auto& [place, amount] : stops) {
            if (splits_ && amount > 0) {
                deliver_in_parts(place, amount);
            } else {
                deliver_whole(place, amount);
            }
            if (fleet_.cost() >= limit + leeway_) return false;
        }
        return fleet_.cost() < limit;
    }

private:
    /// A way to deliver: after the visit `before`, or on a new route if that is `none`.
    struct Option {
        double cost = HUGE_VAL;
        int before = Fleet::none;
        Load room = 0;
    };

    /// Makes one stop of the stops at each place, and drops visits that only passed through.
    void pool(Array<Stop>& stops) const {
        int kept = 0;
        for (const Stop stop : stops) {
            if (stop.amount == 0 && terrain_.demand(stop.customer) > 0) continue;
            int i = 0;
            while (i < kept && stops[i].customer != stop.customer) ++i;
            stops[i] = {stop.customer, stop.amount + (i < kept ? stops[i].amount : 0)};
            kept = std::max(kept, i + 1);
        }
        stops.erase(stops.begin() + kept, stops.end());
    }

    /// At random, by falling demand, from far to near, or from near to far, with the odds 4 : 4 : 2 : 1.
    void order(Array<Stop>& stops) {
        for (int i = count(stops) - 1; i > 0; --i) std::swap(stops[i], stops[random_.below(i + 1)]);
        const auto sort_by = [&](auto key) {
            for (int i = 1; i < count(stops); ++i) {
                const Stop stop = stops[i];
                int at = i;
                for (; at > 0 && key(stop) < key(stops[at - 1]); --at) stops[at] = stops[at - 1];
                stops[at] = stop;
            }
        };
        const int draw = random_.below(11);
        if (draw >= 7) sort_by([](const Stop& stop) { return -stop.amount; });
        if (draw == 5 || draw == 6) sort_by([&](const Stop& stop) { return -terrain_.radius(stop.customer); });
        if (draw == 4) sort_by([&](const Stop& stop) { return terrain_.radius(stop.customer); });
    }

    [[nodiscard]] bool blinks() { return random_.below(int(TUNE(BLINK,100))) == 0; }

    /// Calls `offer(cost, before)` for positions on routes with `room` to spare: where the ruin left a gap, beside the
    /// nearest customers, and at the depot. `best()` is the cost to beat, which ends the search early.
    template <class Offer, class Best>
    void find_positions(int place, Load room, const Offer& offer, const Best& best) {
        const auto fits = [&](int visit) { return fleet_.truck(fleet_[visit].route).room >= room; };
        const auto try_after = [&](int before) {
            const Fleet::Visit& from = fleet_[before];
            offer(terrain_.distance(place, from.place) + terrain_.distance(place, fleet_[from.next].place) - from.onward, before);
        };
        const auto try_depot = [&](int route) {
            const Fleet::Truck& truck = fleet_.truck(route);
            if (truck.room < room || truck.stops == 0) return;
            try_after(truck.base);
            try_after(fleet_[truck.base].previous);
        };
        for (const int before : ruin_->gaps()) {
            if (fits(before)) try_after(before);
        }
        for (const int route : ruin_->routes()) try_depot(route);

        // An edge of length L whose nearer end is d away adds at least 2d - L, and few edges here are above `usual`.
        const auto near = terrain_.near(place);
        const double usual = near.empty() ? 0 : double(near[std::min<std::size_t>(near.size() - 1, std::size_t(TUNE(UK,8)))].distance) * terrain_.scale() * TUNE(UF,2);
        for (const auto& [other, distance] : near) {
            if (2 * double(distance) * terrain_.scale() - usual > best()) return;
            for (int visit = other; visit != Fleet::none; visit = splits_ ? fleet_.sibling(visit) : Fleet::none) {
                if (!fits(visit)) continue;
                try_after(visit);
                try_after(fleet_[visit].previous);
            }
        }
        // Nothing cheap is near, so try some routes that may pass by on their way from the depot.
        const int routes = fleet_.last_route();
        for (int left = std::min(routes, int(TUNE(FAR,32))), route = random_.below(routes); left > 0; --left) {
            route = route < routes ? route + 1 : 1;
            try_depot(route);
        }
    }

    void deliver_whole(int place, Load amount) {
        Option best{single_tour_ ? HUGE_VAL : 2 * terrain_.radius(place)};
        const auto offer = [&](double cost, int before) {
            if (cost < best.cost && !(blinks() && best.cost < HUGE_VAL)) best = {cost, before};
        };
        find_positions(place, amount, offer, [&] { return best.cost; });
        deliver(place, amount, best.before);
    }

    void deliver(int place, Load amount, int before) {
        if (before == Fleet::none) before = fleet_.truck(fleet_.open_route()).base;
        if (splits_ && fleet_[before].place == place) {
            fleet_.top_up(before, amount);
        } else {
            fleet_.insert(place, amount, before);
        }
    }

    /// The cheapest option on each route with any room. Topping up a visit that is already there is free.
    void list_options(int place, Load amount) {
        options_.clear();
        double cheapest_whole = 2 * terrain_.radius(place);
        const auto offer = [&](double cost, int before) {
            if (cost >= cheapest_whole) return;
            const int route = fleet_[before].route;
            auto same = std::find_if(options_.begin(), options_.end(),
                                     [&](const Option& option) { return fleet_[option.before].route == route; });
            if (same != options_.end() && (cost >= same->cost || fleet_[same->before].place == place)) return;
            if (blinks()) return;
            if (same == options_.end()) same = options_.emplace(same);
            *same = {cost, before, fleet_.truck(route).room};
            if (same->room >= amount) cheapest_whole = cost;
        };
        for (int visit = place; visit != Fleet::none; visit = fleet_.sibling(visit)) {
            if (fleet_.truck(fleet_[visit].route).room > 0) offer(0, visit);
        }
        find_positions(place, 1, offer, [&] { return cheapest_whole; });
    }

    /// Fills routes in the order of their cost for each unit, and ends with one that takes all the rest, at the point
    /// where that is cheapest in total.
    void deliver_in_parts(int place, Load amount) {
        const Load capacity = terrain_.instance().capacity();
        for (; amount > capacity; amount -= capacity) deliver(place, capacity, Fleet::none);
        list_options(place, amount);
        Option last;
        int best_parts = 0;
        double spent = 0;
        Load left = amount;
        for (int parts = 0; spent < last.cost; ++parts) {
            Option closing{2 * terrain_.radius(place)};
            int part = Fleet::none;
            const auto rate = [&](int i) { return options_[i].cost / static_cast<double>(options_[i].room); };
            for (int i = parts; i < count(options_); ++i) {
                if (options_[i].room >= left) {
                    if (options_[i].cost < closing.cost) closing = options_[i];
                } else if (part == Fleet::none || rate(i) < rate(part)) {
                    part = i;
                }
            }
            if (spent + closing.cost < last.cost) {
                last = {spent + closing.cost, closing.before};
                best_parts = parts;
            }
            if (part == Fleet::none) break;
            std::swap(options_[parts], options_[part]);
            spent += options_[parts].cost;
            left -= options_[parts].room;
        }
        for (int i = 0; i < best_parts; ++i) {
            deliver(place, options_[i].room, options_[i].before);
            amount -= options_[i].room;
        }
        deliver(place, amount, last.before);
    }

    const Terrain& terrain_;
    Fleet& fleet_;
    Random& random_;
    bool splits_;
    bool single_tour_;
    /// Without the triangle inequality an insertion can lower the cost, so giving up early could miss an improvement.
    double leeway_ = terrain_.instance().is_metric() || terrain_.distances().has_geometry() || terrain_.home() > 50 ? 0 : HUGE_VAL;
    const Ruin* ruin_ = nullptr;
    Array<Option> options_;
};

}  // namespace kcvrp::detail
