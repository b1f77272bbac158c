#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <kcvrp/core/budget.hpp>
#include <kcvrp/search/search_graph.hpp>

namespace kcvrp::detail {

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

[[nodiscard]] inline double stops_per_route(const SearchGraph& graph, const Solution& solution) {
    return static_cast<double>(graph.home()) / std::max(1, count(solution.routes));
}

/// The fixed work, in steps of ruin and recreate: about a second's worth at 1,000 customers, and fewer for each
/// customer of a large instance.
[[nodiscard]] inline double fixed_steps(const SearchGraph& graph) {
    const double n = graph.home();
    return n <= 1000 ? std::min(100 * n * n, 200'000 + 400 * n) : std::max(600'000 * std::sqrt(n / 1000), 10 * n);
}

/// About how many steps of ruin and recreate a budget allows.
[[nodiscard]] inline double expected_steps(const SearchGraph& graph, const Budget& budget, int threads) {
    return budget.steps(fixed_steps(graph), 600'000.0 * threads);
}

/// A step of the iterated search takes about as long as this many of ruin and recreate, unless routes are long.
[[nodiscard]] inline double steps_per_descent(const SearchGraph& graph) {
    return graph.has_table() && graph.is_plain() ? 30 : 45;
}

/// How the temperature falls over a budget: once, or in several rounds where a small instance has steps to spare.
class Cooling {
public:
    /// The temperatures are in usual edges.
    struct Range {
        double rounds;
        double first;
        double last;
    };

    Cooling(const Budget& budget, double fixed_steps, Range range)
        : budget_(budget), fixed_steps_(fixed_steps), range_(range) {}

    [[nodiscard]] bool is_fixed_work() const { return budget_.fixed_work; }

    /// The share of the budget that is gone after some more steps.
    [[nodiscard]] double used(double more_steps) const { return budget_.used((steps_ + more_steps) / fixed_steps_); }

    /// The share of the round that is gone.
    [[nodiscard]] double phase(double used) const { return used * range_.rounds - std::floor(used * range_.rounds); }

    [[nodiscard]] double temperature(double used) const {
        return range_.first * std::pow(std::min(1.0, range_.last / range_.first), phase(used));
    }

    void advance(double steps) { steps_ += steps; }

private:
    const Budget& budget_;
    double fixed_steps_;
    Range range_;
    double steps_ = 0;
};

}  // namespace kcvrp::detail
