#pragma once

#include <algorithm>
#include <initializer_list>
#include <utility>

#include <kcvrp/core/routes.hpp>
#include <kcvrp/cover/detail/mod2_cover.hpp>

namespace kcvrp::detail {

/// Routes of one or two units from a savings matching, after full trucks have taken all they can.
class MatchedUnits {
public:
    /// With `pooled`, customers at one address fill trucks together, which on a metric loses nothing.
    MatchedUnits(const Instance& instance, const Addresses& addresses, bool pooled, int threads) {
        const Load k = instance.capacity();
        for (int a = 0; a < addresses.size(); ++a) {
            int waiting = 0;
            for (const Vertex v : addresses.members(a)) {
                if (v == depot) continue;
                send_full_trucks(full_trucks_, v, instance.demand(v) / k, k);
                // A customer without demand still needs a visit, so it takes the room of one unit.
                for (Load left = instance.demand(v) > 0 ? instance.demand(v) % k : 1; left > 0; --left) {
                    units_.push_back({v, std::min<Load>(1, instance.demand(v))});
                    places_.push_back(pooled ? addresses.members(a)[0] : v);
                    if ((pooled || k == 1) && ++waiting == k) send_last_units(std::exchange(waiting, 0));
                }
            }
        }
        mate_ = sequence(0, count(units_));
        const Array<Edge> pairs = match_units(distances(instance), places_, threads);
        for (int arc = 0; arc < 2 * count(pairs); ++arc) mate_[tail(pairs, arc)] = head(pairs, arc);
        weight_ = weight_of_optimum(distances(instance), fill_slots(places_, pairs, 1));
    }

    [[nodiscard]] const Array<Vertex>& places() const { return places_; }

    /// The unit at the other end of this one's route: itself, if it is alone.
    [[nodiscard]] int mate(int unit) const { return mate_[unit]; }

    /// At most the weight of the paper's minimum perfect matching.
    [[nodiscard]] double weight() const { return weight_; }

    /// The routes, with those that end in u and in v made one for each edge (u, v) of `joins`.
    [[nodiscard]] Solution routes(const Array<Edge>& joins) && {
        Solution solution = std::move(full_trucks_);
        Array<char> served(count(units_), 0);
        const auto serve = [&](std::initializer_list<int> units) {
            Route& route = solution.routes.emplace_back();
            for (const int unit : units) {
                if (std::exchange(served[unit], 1) == 0) add_unit(route, unit);
            }
        };
        for (const auto& [u, v] : joins) serve({mate_[u], u, v, mate_[v]});
        for (int u = 0; u < count(units_); ++u) {
            if (served[u] == 0) serve({u, mate_[u]});
        }
        return solution;
    }

private:
    /// A second unit for one customer rides with the first, which on a metric is a shortcut.
    void add_unit(Route& route, int unit) const {
        const Stop stop = units_[unit];
        const auto same =
            std::find_if(route.begin(), route.end(), [&](const Stop& s) { return s.customer == stop.customer; });
        if (same == route.end()) {
            route.push_back(stop);
        } else {
            same->amount += stop.amount;
        }
    }

    void send_last_units(int units) {
        Route& route = full_trucks_.routes.emplace_back();
        for (; units > 0; --units) {
            add_unit(route, count(units_) - 1);
            units_.pop_back();
            places_.pop_back();
        }
    }

    Solution full_trucks_;
    Array<Stop> units_;
    Array<Vertex> places_;
    Array<int> mate_;
    double weight_ = 0;
};

}  // namespace kcvrp::detail
