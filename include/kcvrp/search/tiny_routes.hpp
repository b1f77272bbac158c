#pragma once

#include <cmath>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include <kcvrp/core/instance.hpp>

namespace kcvrp::detail {

/// A set of the customers of a tiny instance. Bit i stands for customer i + 1.
using CustomerSet = unsigned;

/// The depot gives the empty set.
[[nodiscard]] constexpr CustomerSet set_of(Vertex v) {
    return (1U << static_cast<unsigned>(v)) >> 1U;
}

/// For each set of customers, the cheapest route within the limit on length that serves it. Loads are not looked at.
/// With splittable demand and no metric, it may pass through other customers, and through some more than once.
class TinyRoutes {
public:
    explicit TinyRoutes(const Instance& instance)
        : instance_(instance),
          size_(instance.customers() + 1),
          passes_through_(instance.variant() == Demand::splittable && !instance.is_metric()),
          // The checker adds in another order. Erring on this side never rules out a route that it accepts.
          limit_(longest_allowed(instance) * (1 + 1e-14)),
          best_(set_of(size_)),
          states_(count(best_) * size_) {
        for (Vertex u = 0; u < size_; ++u) {
            for (Vertex v = 0; v < size_; ++v) legs_.push_back(leg(instance, u, v));
        }
        offer({});
        while (!queue_.empty()) {
            const int label = queue_.top().second;
            queue_.pop();
            extend(label);
        }
        for (CustomerSet set = set_of(size_) - 1; passes_through_ && set > 0; --set) {
            for (Vertex v = 1; v < size_; ++v) {
                if (Best& fewer = best_[set & ~set_of(v)]; best_[set].cost < fewer.cost) fewer = best_[set];
            }
        }
    }

    /// With the cost of the vehicle. Infinite if there is no such route.
    [[nodiscard]] double cost(CustomerSet set) const { return best_[set].cost; }

    /// The stops of that route, from the last to the first.
    [[nodiscard]] Array<Vertex> stops_backwards(CustomerSet set) const {
        Array<Vertex> stops;
        for (int i = best_[set].label; labels_[i].at != depot; i = labels_[i].parent) stops.push_back(labels_[i].at);
        return stops;
    }

private:
    /// A way from the depot.
    struct Label {
        double distance = 0;
        double length = 0;  ///< Stays 0 without a limit.
        CustomerSet visited = 0;
        Vertex at = depot;
        int parent = 0;
    };

    /// What is known of the labels with the same stops and the same end.
    struct State {
        int cheapest = -1;
        double shortest_extended = HUGE_VAL;
    };

    struct Best {
        double cost = HUGE_VAL;
        int label = 0;
    };

    State& state_of(const Label& label) { return states_[static_cast<int>(label.visited) * size_ + label.at]; }

    [[nodiscard]] Label driven_on(const Label& label, int index, Vertex to) const {
        const double distance = legs_[label.at * size_ + to];
        const double length = limit_ < HUGE_VAL ? label.length + distance + instance_.service_time(to) : 0;
        return {label.distance + distance, length, label.visited | set_of(to), to, index};
    }

    void offer(const Label& label) {
        State& state = state_of(label);
        if (label.distance == barred || label.length > limit_ || label.length >= state.shortest_extended) return;
        if (state.cheapest < 0 || label.distance < labels_[state.cheapest].distance) {
            state.cheapest = count(labels_);
        } else if (label.length >= labels_[state.cheapest].length) {
            return;
        }
        queue_.emplace(label.distance, count(labels_));
        labels_.push_back(label);
    }

    /// Labels come by rising distance, so one is of use only if it is shorter than those before it.
    void extend(int index) {
        const Label label = labels_[index];
        State& state = state_of(label);
        if (label.length >= state.shortest_extended) return;
        state.shortest_extended = label.length;
        const Label ended = driven_on(label, index, depot);
        const double cost = ended.distance + instance_.fleet().vehicle_cost;
        if (ended.length <= limit_ && cost < best_[label.visited].cost) best_[label.visited] = {cost, index};
        for (Vertex v = 1; v < size_; ++v) {
            if (passes_through_ || (label.visited & set_of(v)) == 0) offer(driven_on(label, index, v));
        }
    }

    const Instance& instance_;
    int size_;
    bool passes_through_;
    double limit_;
    Array<double> legs_;
    Array<Best> best_;
    Array<State> states_;
    Array<Label> labels_;
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> queue_;
};

}  // namespace kcvrp::detail
