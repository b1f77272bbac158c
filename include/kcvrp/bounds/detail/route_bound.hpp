#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include <kcvrp/bounds/dual_ascent.hpp>
#include <kcvrp/bounds/proven.hpp>
#include <kcvrp/core/budget.hpp>
#include <kcvrp/graph/shortest_paths.hpp>

namespace kcvrp::detail {

/// Loads for the route bound: the finest that the budget can afford, and among scales near that the one that loses the
/// least demand to rounding. Returns nothing if even the coarsest useful table is too large.
[[nodiscard]] inline std::optional<ScaledLoads> choose_loads(const Instance& instance, double seconds) {
    const double n = instance.customers();
    const auto k = static_cast<double>(instance.capacity());
    const double stops_per_route = std::min(n, k * n / std::max(1.0, static_cast<double>(instance.total_demand())));
    const double finest = instance.variant() == Demand::splittable ? 200 : std::min(4000.0, 200 * n);
    const double affordable_cells = 700'000 * std::pow(seconds, 0.8);
    const double coarsest = 4 * stops_per_route;
    const double wanted =
        std::min(std::max(std::min(finest, affordable_cells / n), coarsest), most_walk_cells / n - 2 * lanes);
    if (wanted < std::max(1.0, std::min(k, stops_per_route))) return std::nullopt;

    // Demands of 0 are raised to 1, and in this many loads all of them together take no room from another customer.
    double exact = k;
    for (Vertex v = 1; v <= instance.customers() && instance.variant() != Demand::splittable; ++v) {
        if (instance.demand(v) == 0) exact += k;
    }
    std::optional<ScaledLoads> best;
    if (exact <= wanted) {
        best = scale_loads(instance, static_cast<int>(exact));
    } else {
        const auto trucks = [](const ScaledLoads& loads) {
            double sum = 0;
            for (const Load demand : loads.demands) sum += static_cast<double>(demand);
            return sum / static_cast<double>(std::max<Load>(1, loads.capacity));
        };
        const int top = static_cast<int>(wanted);
        const int tries = static_cast<int>(std::min(200.0, 1 + 50'000 / n));
        for (int resolution = top; resolution > std::max(top / 2, top - tries); --resolution) {
            ScaledLoads loads = scale_loads(instance, resolution);
            if (!best || trucks(loads) > trucks(*best)) best = std::move(loads);
        }
    }
    if (!best || best->customers.empty() || n * static_cast<double>(best->capacity) > most_walk_cells)
        return std::nullopt;
    return best;
}

/// A matrix may bar a pair with a huge distance, which must not set the scale of all costs.
[[nodiscard]] inline double useful_radius(const Distances& w) {
    const Array<double> radii = shortest_radii(w);
    const double farthest = *std::max_element(radii.begin(), radii.end());
    return farthest > 0 ? 16 * farthest : HUGE_VAL;
}

/// The best value that is proved within the budget, or nothing. `monitor` hears each improvement.
/// Precondition: `instance` is a `relaxation`.
[[nodiscard]] inline std::optional<double> route_bound(const Instance& instance, const Budget& budget,
                                                       const Monitor& monitor) {
    if (instance.customers() == 0) return std::nullopt;
    const double fixed_seconds = fixed_ascent_work(instance.customers()) / ascent_work_per_second;
    const auto loads = choose_loads(instance, budget.fixed_work ? fixed_seconds : budget.seconds.value_or(0));
    if (!loads) return std::nullopt;

    const bool splits = instance.variant() == Demand::splittable;
    std::optional<Distances> closure;
    if (splits && !instance.is_metric()) {
        constexpr int largest_closure = 2000;
        if (instance.customers() > largest_closure) return std::nullopt;
        closure = metric_closure(distances(instance), [&] { return budget.used(0) < 1 && monitor(0, 0); });
        if (!closure) return std::nullopt;
    }
    const Distances& w = closure ? *closure : distances(instance);
    const WalkProblem problem(w, *loads, splits,
                              instance.is_metric() || w.has_geometry() ? HUGE_VAL : useful_radius(w));
    Load fewest_routes = (std::max<Load>(1, instance.total_demand()) - 1) / instance.capacity() + 1;
    if (splits) {  // The scaled instance is solved in its own right, and may need fewer routes.
        fewest_routes =
            (std::accumulate(loads->demands.begin(), loads->demands.end(), Load{0}) - 1) / loads->capacity + 1;
    }
    const Monitor hear = [&](double used, double value) { return monitor(used, proven(instance, value)); };
    const auto value = DualAscent(problem, fewest_routes, budget, hear).run();
    return value ? std::optional(proven(instance, *value)) : std::nullopt;
}

}  // namespace kcvrp::detail
