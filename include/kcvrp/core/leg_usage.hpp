#pragma once

#include <algorithm>

#include <kcvrp/core/instance.hpp>

namespace kcvrp::detail {

/// How often some fractional plans drive each leg, in either direction. The route bound gives it as a hint to the
/// search, and no claim rests on it.
class LegUsage {
public:
    struct Leg {
        Vertex other = depot;
        double times = 0;
    };

    explicit LegUsage(Vertex customers) : legs_(customers + 1) {}

    /// Starts the next plan.
    void count_plan() { ++plans_; }

    void add(Vertex u, Vertex v, double times) {
        if (times <= 0) return;
        if (u != depot) add_at(u, v, times);
        if (v != depot) add_at(v, u, times);
    }

    [[nodiscard]] bool empty() const { return plans_ == 0; }

    /// The means over the plans, most used first.
    [[nodiscard]] Array<Leg> at(Vertex customer) const {
        Array<Leg> legs = legs_[customer];
        for (Leg& leg : legs) leg.times /= plans_;
        std::sort(legs.begin(), legs.end(), [](const Leg& a, const Leg& b) {
            return a.times != b.times ? a.times > b.times : a.other < b.other;
        });
        return legs;
    }

private:
    void add_at(Vertex customer, Vertex other, double times) {
        Array<Leg>& legs = legs_[customer];
        const auto found = std::find_if(legs.begin(), legs.end(), [&](const Leg& leg) { return leg.other == other; });
        (found != legs.end() ? *found : legs.emplace_back(Leg{other, 0})).times += times;
    }

    Array<Array<Leg>> legs_;
    int plans_ = 0;
};

}  // namespace kcvrp::detail
