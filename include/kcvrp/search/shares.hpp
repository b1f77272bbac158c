#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include <kcvrp/search/linked_routes.hpp>

namespace kcvrp::detail {

/// Shares out one splittable amount among routes that have room, and one new route.
class Shares {
public:
    static constexpr bool splits = true;

    /// A way to deliver: after the visit `before`, or on a new route if that is none.
    struct Option {
        double cost = 0;
        int before = LinkedRoutes::none;
        Load room = 0;
    };

    explicit Shares(const LinkedRoutes& plan) : plan_(plan) {}

    /// A new route costs `alone`, which is infinite if it cannot take the amount, and the choice must cost less than
    /// `allowance`. Topping up a visit is free. Each unit that stays off a new route earns `credit`, since it leaves
    /// room there for later customers.
    void reset(const Stop& stop, double alone, double credit, double allowance, int until_blink) {
        credit_ = credit;
        stop_ = stop;
        alone_ = alone;
        allowance_ = allowance;
        to_beat_ = std::min(alone, allowance);
        until_blink_ = until_blink;
        options_.clear();
        for (int visit = stop.customer; visit != LinkedRoutes::none; visit = plan_.sibling(visit)) {
            if (plan_.truck(plan_[visit].route).room > 0) offer(0, visit);
        }
    }

    [[nodiscard]] double to_beat() const { return to_beat_; }
    [[nodiscard]] static Load least_room() { return 1; }

    /// Keeps the cheapest position on each route.
    void offer(double cost, int before) {
        if (--until_blink_ != 0 && cost < to_beat_) keep(cost, before);
    }

    /// Fills routes in the order of their cost for each unit, and ends with one that takes all the rest, at the point
    /// where that is cheapest in total. Each option's `room` is what it delivers. Empty if nothing is cheap enough.
    [[nodiscard]] std::span<const Option> choose() {
        Option last{allowance_};
        int parts = -1;
        double spent = 0;
        Load left = stop_.amount;
        for (int taken = 0; spent < last.cost; ++taken) {
            const auto [closing, part] = next_choices(taken, left);
            if (spent + closing.cost < last.cost) {
                last = {spent + closing.cost, closing.before, left};
                parts = taken;
            }
            if (part == LinkedRoutes::none) break;
            std::swap(options_[taken], options_[part]);
            spent += options_[taken].cost;
            left -= options_[taken].room;
        }
        if (parts < 0) return {};
        options_.resize(parts);
        options_.push_back(last);
        return {options_.begin(), options_.end()};
    }

private:
    [[gnu::noinline]] void keep(double cost, int before) {
        const int route = plan_[before].route;
        auto same = options_.begin();
        while (same != options_.end() && plan_[same->before].route != route) ++same;
        const Option option{cost, before, plan_.truck(route).room};
        if (same == options_.end()) {
            options_.push_back(option);
        } else if (cost < same->cost && plan_[same->before].place != stop_.customer) {
            *same = option;
        } else {
            return;
        }
        if (option.room >= stop_.amount) to_beat_ = cost;
    }

    /// Among the options from `first` on: the cheapest that takes all of `left`, and the best of those that do not.
    [[nodiscard]] std::pair<Option, int> next_choices(int first, Load left) const {
        const auto rate = [&](int i) { return options_[i].cost / static_cast<double>(options_[i].room); };
        Option closing{alone_ - credit_ * static_cast<double>(stop_.amount - left)};
        int part = LinkedRoutes::none;
        for (int i = first; i < count(options_); ++i) {
            if (options_[i].room >= left) {
                if (options_[i].cost < closing.cost) closing = options_[i];
            } else if (part == LinkedRoutes::none || rate(i) < rate(part)) {
                part = i;
            }
        }
        return {closing, part};
    }

    const LinkedRoutes& plan_;
    Stop stop_;
    double alone_ = 0;
    double credit_ = 0;
    double allowance_ = 0;
    double to_beat_ = 0;
    int until_blink_ = 0;
    Array<Option> options_;
};

}  // namespace kcvrp::detail
