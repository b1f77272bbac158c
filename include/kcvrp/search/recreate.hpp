#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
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
          plain_(!graph.directed() && !graph.limits_length()),
          inserts_all_(graph.has_barred() || (!graph.instance().is_metric() && graph.home() <= 50)) {}

    /// Returns whether everything went back in with the value below `limit`. It gives up as soon as it cannot.
    [[nodiscard]] bool operator()(Ruin& ruin, double limit) {
        Array<Stop>& stops = ruin.removed();
        if (splits_) {
            pool(stops);
            room_value_ = random_.below(2) == 0 ? random_.fraction() : 0;
        }
        order(stops);
        for (const Stop& stop : stops) {
            const double allowance = inserts_all_ ? HUGE_VAL : limit - plan_.value();
            const bool in_parts = splits_ && stop.amount > 0;
            if (!(in_parts ? deliver_in_parts(ruin, stop, allowance) : deliver_whole(ruin, stop, allowance)))
                return false;
        }
        return plan_.value() < limit;
    }

private:
    static constexpr int blink_period = 100;

    /// The cheapest position, which is a new route if `before` is none.
    struct Cheapest {
        static constexpr bool splits = false;

        const LinkedRoutes& plan;
        Load amount;
        double cost;
        int until_blink;
        int before = LinkedRoutes::none;
        double load_per_cost = 1 / plan.overload_price();

        [[nodiscard]] double to_beat() const { return cost; }

        [[nodiscard]] Load least_room() const {
            const double affordable = std::max(0.0, cost) * load_per_cost;
            return affordable < static_cast<double>(amount) ? amount - static_cast<Load>(affordable)
                                                            : std::numeric_limits<Load>::min() + 1;
        }

        void offer(double offered, int position) {
            const Load excess = amount - std::clamp<Load>(plan.truck(plan[position].route).room, 0, amount);
            offered += plan.overload_price() * static_cast<double>(excess);
            offered = --until_blink == 0 ? HUGE_VAL : offered;
            before = offered < cost ? position : before;
            cost = std::min(offered, cost);
        }
    };

    /// Flattened, so that the chooser stays in registers.
    template <bool plain>
    [[gnu::flatten, gnu::noinline]] int cheapest_position(const Ruin& ruin, const Stop& stop, double to_beat) {
        Cheapest cheapest{plan_, stop.amount, to_beat, 1 + random_.below(blink_period)};
        Positions<Cheapest, plain>(graph_, plan_, stop.customer, cheapest).offer_all(ruin, random_);
        return cheapest.before;
    }

    template <bool plain>
    [[gnu::flatten, gnu::noinline]] void offer_shares(const Ruin& ruin, int place) {
        Positions<Shares, plain>(graph_, plan_, place, shares_).offer_all(ruin, random_);
    }

    /// What a route to this place alone adds to the value.
    [[nodiscard]] double new_route(int place) const {
        if (!plan_.has_spare_vehicle()) return HUGE_VAL;
        const double trip = 2 * graph_.radius(place);
        return trip + graph_.vehicle_cost() + (plain_ ? 0 : plan_.length_penalty(0, trip + graph_.service_time(place)));
    }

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
        const double alone = new_route(stop.customer);
        const double to_beat = std::min(alone, allowance);
        const int before =
            plain_ ? cheapest_position<true>(ruin, stop, to_beat) : cheapest_position<false>(ruin, stop, to_beat);
        if (before == LinkedRoutes::none && alone >= allowance) return false;
        deliver(stop.customer, stop.amount, before);
        return true;
    }

    bool deliver_in_parts(const Ruin& ruin, Stop stop, double allowance) {
        const int place = stop.customer;
        const Load capacity = graph_.instance().capacity();
        for (; stop.amount > capacity && plan_.has_spare_vehicle(); stop.amount -= capacity) {
            allowance -= new_route(place);
            deliver(place, capacity, LinkedRoutes::none);
        }
        const double alone = new_route(place);
        const double credit = alone < HUGE_VAL ? room_value_ * alone / static_cast<double>(capacity) : 0;
        shares_.reset(stop, alone, credit, allowance, 1 + random_.below(blink_period));
        plain_ ? offer_shares<true>(ruin, place) : offer_shares<false>(ruin, place);
        const auto parts = shares_.choose();
        for (const Shares::Option& part : parts) deliver(place, part.room, part.before);
        // When the fleet is used up, the room that is left may be far away.
        return !parts.empty() || (alone == HUGE_VAL && deliver_whole(ruin, stop, allowance));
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
    bool plain_;
    double room_value_ = 0;  ///< How much this step values room on new routes, from 0 to 1.
    /// Without the triangle inequality a later insertion can lower the cost again. Small instances can afford to wait,
    /// and with barred legs there is no choice.
    bool inserts_all_;
};

}  // namespace kcvrp::detail
