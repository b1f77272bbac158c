#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <kcvrp/core/budget.hpp>
#include <kcvrp/search/search_graph.hpp>

namespace kcvrp::detail {

/// About a second's worth at 1,000 customers, and fewer for each customer of a large instance.
[[nodiscard]] inline double fixed_steps(const SearchGraph& graph) {
    const double n = graph.home();
    return n <= 1000 ? std::min(100 * n * n, 200'000 + 400 * n) : std::max(600'000 * std::sqrt(n / 1000), 10 * n);
}

/// The mean leg between customers, barred ones aside. It is above 0, as temperatures and penalties follow it.
[[nodiscard]] inline double usual_edge(const SearchGraph& graph, const Solution& solution) {
    double length = 0;
    double edges = 0;
    for (const Route& route : solution.routes) {
        for (std::size_t i = 1; i < route.size(); ++i) {
            const double leg = graph.distance(route[i - 1].customer, route[i].customer);
            if (leg >= graph.ceiling()) continue;
            length += leg;
            ++edges;
        }
    }
    if (length > 0) return length / edges;
    return graph.longest() > 0 ? std::min(graph.longest(), graph.ceiling() / 2 / graph.home()) : 1;
}

/// How the temperature falls over a budget: once, or several times where a small instance has steps to spare.
class Cooling {
public:
    Cooling(const SearchGraph& graph, const Budget& budget, int threads, double edge)
        : budget_(budget), fixed_steps_(fixed_steps(graph)), edge_(edge) {
        constexpr double steps_per_second = 600'000;
        const double steps = budget.fixed_work ? fixed_steps_ : budget.seconds.value_or(0) * steps_per_second * threads;
        const double n = graph.home();
        // Split amounts fill routes exactly, so overloads open no new way, and a small instance has far more plans.
        const bool splits = graph.instance().variant() == Demand::splittable;
        rounds_ = splits ? 1 : std::clamp(std::floor(steps / (100 * n * std::max(n, 30.0))), 1.0, 1e6);
        const double effort = steps / rounds_ / n;
        // A short run starts cooler, as it cannot repair as much, and so does splittable demand, where full routes
        // block fewer moves. Under a limit on length, heat would make the routes overlong by itself.
        const bool runs_cooler = splits || graph.limits_length();
        const double unit = runs_cooler ? 0.5 : 0.7;
        first_ = unit * std::min(3.0, 2.5 * std::pow(effort / 1000, 0.3));
        last_ = std::min(first_, 0.08 * unit);
        pace_ = std::clamp(0.05 / n, 1e-4, 1e-3);
        can_stray_ = n <= 2000 && effort >= 200 && (!splits || graph.limits_length());
    }

    /// Whether there is time to leave the feasible plans and come back. All routes must keep their limits at once,
    /// which gets rare on a large instance.
    [[nodiscard]] bool can_stray() const { return can_stray_; }

    [[nodiscard]] bool is_fixed_work() const { return budget_.fixed_work; }

    /// The share of the budget that is gone after some more steps.
    [[nodiscard]] double used(double more_steps) const { return budget_.used((steps_ + more_steps) / fixed_steps_); }

    [[nodiscard]] double temperature(double used) const {
        return edge_ * first_ * std::pow(last_ / first_, phase(used));
    }
    [[nodiscard]] double penalty_pace() const { return pace_; }

    /// The share of the routes that may break a limit. While it is hot, the search finds no best plan anyway.
    [[nodiscard]] double tolerated(double used) const {
        return can_stray_ ? 0.3 * std::max(0.0, 1 - phase(used) / 0.4) : 0;
    }

    void advance(double steps) { steps_ += steps; }
    void scale_to(double edge) { edge_ = edge; }

private:
    [[nodiscard]] double phase(double used) const { return used * rounds_ - std::floor(used * rounds_); }

    const Budget& budget_;
    double fixed_steps_;
    double edge_;
    double first_;  ///< This and the last temperature are in edges.
    double last_;
    double rounds_;
    double pace_;
    bool can_stray_;
    double steps_ = 0;
};

}  // namespace kcvrp::detail
