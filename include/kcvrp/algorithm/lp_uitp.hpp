#pragma once

#include <algorithm>
#include <utility>

#include <kcvrp/algorithm/dispatch.hpp>
#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/bounds/proven.hpp>
#include <kcvrp/lp/rounding.hpp>
#include <kcvrp/partition/uitp.hpp>
#include <kcvrp/support/stop.hpp>

namespace kcvrp::detail {

/// Refined UITP on the tour, shortcut to the customers that `solution` does not serve yet.
inline void serve_the_rest(const Instance& instance, const Cover& tour, Solution& solution) {
    Array<char> served(instance.customers() + 1, 0);
    for (const Route& route : solution.routes) {
        for (const Stop& stop : route) served[stop.customer] = 1;
    }
    append_routes(solution, cut_cycles(instance, tour, 1, [&](Chain chain, Solution& rest) {
                      std::erase_if(chain.stops, [&](const Stop& stop) { return served[stop.customer] != 0; });
                      split_small(instance, std::move(chain), rest);
                  }));
}

/// LP-UITP: solve the covering LP over routes, round it, and serve the rest along the Christofides tour. An LP that
/// stops early is measured against its own bound and `known_bound`, and the note says why it stopped.
[[nodiscard]] inline Construction lp_uitp(const Instance& instance, const Cover& tour, double known_bound,
                                          const LpOptions& options, const StopToken& stop) {
    Solution plain = ExUitp{}(instance, tour);
    const RouteLp lp = solve_route_lp(instance, options, plain, stop);
    Solution rounded = round_lp(instance, lp).solution;
    serve_the_rest(instance, tour, rounded);

    Construction built{cheaper(instance, std::move(rounded), std::move(plain)), to_string(Algorithm::lp_uitp)};
    const bool symmetric = !InstanceAccess::network(instance).mean;
    if (symmetric && lp.lower_bound > 0) built.bounds.push_back({"route-lp", proven(instance, lp.lower_bound)});
    if (lp.optimal) {
        built.ratio = dispatch(instance.capacity(), instance.variant(), Algorithm::lp_uitp).ratio;
    } else {
        const double excess = std::clamp(certified_ratio(lp.value, std::max(lp.lower_bound, known_bound)), 1.0, 1e6);
        built.ratio = std::min(std::max(1.0, lp_uitp_ratio(instance.capacity(), excess)),
                               dispatch(instance.capacity(), instance.variant(), Algorithm::uitp).ratio);
        built.note = lp.shortfall;
    }
    return built;
}

}  // namespace kcvrp::detail
