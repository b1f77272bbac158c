#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include <kcvrp/search/positions.hpp>
#include <kcvrp/search/shares.hpp>
#include <kcvrp/support/ranking.hpp>

namespace kcvrp::detail {

/// Greedy insertion of what a ruin removed, in an order picked at random, and blind to one position in a hundred.
class Recreate {
public:
    Recreate(const SearchGraph& graph, LinkedRoutes& plan, Random& random)
        : graph_(graph),
          plan_(plan),
          random_(random),
          shares_(plan),
          splits_(graph.instance().variant() == Demand::splittable),
          single_tour_(graph.instance().is_single_tour()),
          inserts_all_(!graph.instance().is_metric() && graph.home() <= 50) {}

    /// Returns whether everything went back in with the cost below `limit`. It gives up as soon as it cannot.
    [[nodiscard]] bool operator()(Ruin& ruin, double limit) {
        Array<Stop>& stops = ruin.removed();
        if (splits_) {
            pool(stops);
            room_value_ = random_.below(2) == 0 ? random_.fraction() : 0;
        }
        order(stops);
        for (const Stop& stop : stops) {
            const double allowance = inserts_all_ ? HUGE_VAL : limit - plan_.cost();
            const bool in_parts = splits_ && stop.amount > 0;
            if (!(in_parts ? deliver_in_parts(ruin, stop, allowance) : deliver_whole(ruin, stop, allowance)))
                return false;
        }
        return plan_.cost() < limit;
    }

private:
    static constexpr int blink_period = 100;

    /// The cheapest position, which is a new route if `before` is none.
    struct Cheapest {
        static constexpr bool splits = false;

        double cost;
        int until_blink;
        int before = LinkedRoutes::none;

        [[nodiscard]] double to_beat() const { return cost; }
        void offer(double offered, int position) {
            offered = --until_blink == 0 ? HUGE_VAL : offered;
            before = offered < cost ? position : before;
            cost = std::min(offered, cost);
        }
    };

    /// Makes one stop of the stops at each place, and drops visits that only passed through.
    void pool(Array<Stop>& stops) const {
        int kept = 0;
        for (const Stop stop : stops) {
            if (stop.amount == 0 && graph_.demand(stop.customer) > 0) continue;
            int i = 0;
            while (i < kept && stops[i].customer != stop.customer) ++i;
            stops[i] = {stop.customer, stop.amount + (i < kept ? stops[i].amount : 0)};
            kept = std::max(kept, i + 1);
        }
        stops.resize(kept);
    }

    /// At random, by falling demand, from far to near, or from near to far, with the odds 4 : 4 : 2 : 1.
    void order(Array<Stop>& stops) {
        for (int i = count(stops) - 1; i > 0; --i) std::swap(stops[i], stops[random_.below(i + 1)]);
        const int draw = random_.below(11);
        if (draw < 4) return;
        if (draw < 8) {
            insertion_sort(stops.begin(), stops.end(),
                           [](const Stop& a, const Stop& b) { return a.amount > b.amount; });
            return;
        }
        const double sign = draw < 10 ? -1 : 1;
        insertion_sort(stops.begin(), stops.end(), [&](const Stop& a, const Stop& b) {
            return sign * graph_.radius(a.customer) < sign * graph_.radius(b.customer);
        });
    }

    bool deliver_whole(const Ruin& ruin, const Stop& stop, double allowance) {
        const double alone = single_tour_ ? HUGE_VAL : 2 * graph_.radius(stop.customer);
        Cheapest cheapest{std::min(alone, allowance), 1 + random_.below(blink_period)};
        Positions(graph_, plan_, stop.customer, stop.amount, cheapest).offer_all(ruin, random_);
        if (cheapest.before == LinkedRoutes::none && alone >= allowance) return false;
        deliver(stop.customer, stop.amount, cheapest.before);
        return true;
    }

    bool deliver_in_parts(const Ruin& ruin, Stop stop, double allowance) {
        const int place = stop.customer;
        const Load capacity = graph_.instance().capacity();
        const double alone = 2 * graph_.radius(place);
        for (; stop.amount > capacity; stop.amount -= capacity, allowance -= alone)
            deliver(place, capacity, LinkedRoutes::none);
        shares_.reset(stop, alone, room_value_ * alone / static_cast<double>(capacity), allowance,
                      1 + random_.below(blink_period));
        Positions(graph_, plan_, place, 1, shares_).offer_all(ruin, random_);
        const auto parts = shares_.choose();
        for (const Shares::Option& part : parts) deliver(place, part.room, part.before);
        return !parts.empty();
    }

    void deliver(int place, Load amount, int before) {
        if (before == LinkedRoutes::none) before = plan_.truck(plan_.open_route()).base;
        if (splits_ && plan_[before].place == place) {
            plan_.top_up(before, amount);
        } else {
            plan_.insert(place, amount, before);
        }
    }

    const SearchGraph& graph_;
    LinkedRoutes& plan_;
    Random& random_;
    Shares shares_;
    bool splits_;
    bool single_tour_;
    double room_value_ = 0;  ///< How much this step values room on new routes, from 0 to 1.
    /// Without the triangle inequality a later insertion can lower the cost again. Small instances can afford to wait.
    bool inserts_all_;
};

}  // namespace kcvrp::detail
