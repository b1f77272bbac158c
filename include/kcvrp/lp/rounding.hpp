#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include <kcvrp/lp/column_generation.hpp>

namespace kcvrp::detail {

struct LpRounding {
    Solution solution{};  ///< The chosen routes, each customer on at most one. Some customers are left.
    double gamma = 0;
    /// gamma X + exp(-gamma) sum p(v): at least the cost of the chosen routes plus p(v) for each customer left.
    double allowance = 0;
};

/// The share of a round trip that refined UITP charges an order on average: min(d, m)/m.
[[nodiscard]] inline double uitp_share(Load demand, Load capacity) {
    const Load m = uitp_spacing(capacity);
    return static_cast<double>(std::min(demand, m)) / static_cast<double>(m);
}

/// The same for cuts every 2k/3 units with k/3 in reserve, where an order above k/2 rides alone.
[[nodiscard]] inline double reserve_share(Load demand, Load capacity) {
    const double part = static_cast<double>(demand) / static_cast<double>(capacity);
    return std::min(1.0, std::max(1.5 * part, 3 * part - 0.5));
}

/// Choosing each route T with probability 1 - exp(-gamma x(T)) costs at most gamma X on average, and leaves a customer
/// with probability at most exp(-gamma), to be charged p(v) = 2 r(v) `share`(d(v), k). This makes the choices one by
/// one, so that the expected total never rises.
[[nodiscard]] inline LpRounding round_lp(const Instance& instance, const RouteLp& lp,
                                         double (*share)(Load, Load) = uitp_share) {
    const Distances& w = distances(instance);
    Array<double> charge(w.size(), 0.0);
    double charges = 0;
    for (Vertex v = 1; v < w.size(); ++v) {
        charges += charge[v] = 2 * w(depot, v) * share(instance.demand(v), instance.capacity());
    }
    // A cover that costs nothing is taken whole, which any large gamma does.
    constexpr double certain = 700;
    LpRounding rounding{.gamma = charges > lp.value ? std::min(certain, std::log(charges / lp.value)) : 0};
    rounding.allowance = rounding.gamma * lp.value + std::exp(-rounding.gamma) * charges;

    Array<double> later(w.size(), 0.0);  // The weight of the routes through each customer that are still to be decided.
    for (std::size_t i = 0; i < lp.routes.size(); ++i) {
        for (const Vertex v : lp.routes[i]) later[v] += lp.weights[i];
    }
    Array<char> covered(w.size(), 0);
    for (std::size_t i = 0; i < lp.routes.size(); ++i) {
        Route route;
        double gain = 0;
        for (const Vertex v : lp.routes[i]) {
            later[v] -= lp.weights[i];
            if (covered[v] != 0) continue;
            route.push_back({v, instance.demand(v)});
            gain += charge[v] * std::exp(-rounding.gamma * later[v]);
        }
        if (route_cost(w, route) >= gain) continue;
        for (const Stop& stop : route) covered[stop.customer] = 1;
        rounding.solution.routes.push_back(std::move(route));
    }
    return rounding;
}

}  // namespace kcvrp::detail
