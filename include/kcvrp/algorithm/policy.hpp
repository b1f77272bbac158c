#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <optional>
#include <string>
#include <vector>

#include <kcvrp/core/check.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/core/routes.hpp>

namespace kcvrp {

/// What an approximation algorithm hands to `solve`, which checks the solution and takes the rest on trust.
struct Construction {
    Solution solution{};
    std::string algorithm{};
    /// The worst-case ratio on a metric with demands of at least 1. `solve` drops it for any other instance.
    std::optional<double> ratio{};
    std::string note{};           ///< Why the ratio is absent or weaker than usual.
    std::vector<Bound> bounds{};  ///< Lower bounds for this instance that were found on the way.
};

template <class A>
concept AlgorithmPolicy = requires(const A& algorithm, const Instance& instance) {
    { algorithm(instance) } -> std::convertible_to<Construction>;
};

namespace detail {

inline void require_bounds(const std::vector<Bound>& bounds) {
    for (const auto& [name, value] : bounds) {
        if (!(value >= 0 && value < HUGE_VAL)) refuse("the bound ", name, " is ", value, ", not a number of 0 or more");
    }
}

/// Refuses routes that break a rule other than the fleet's, and claims that cannot be true. It tidies the routes.
inline void require_sound(const Instance& instance, Construction& built) {
    const auto is_stray = [&](const Stop& stop) { return stop.customer < 1 || stop.customer > instance.customers(); };
    const auto has_stray = [&](const Route& route) { return std::any_of(route.begin(), route.end(), is_stray); };
    if (std::none_of(built.solution.routes.begin(), built.solution.routes.end(), has_stray)) {
        built.solution = tidied(instance, std::move(built.solution));
    }
    if (const std::string violation = first_violation(instance, built.solution); !violation.empty()) {
        refuse("the algorithm ", built.algorithm, " returned an infeasible solution: ", violation);
    }
    if (built.ratio && !(*built.ratio >= 1)) {
        refuse("the algorithm ", built.algorithm, " states the ratio ", *built.ratio, ", which is not 1 or more");
    }
    require_bounds(built.bounds);
}

}  // namespace detail
}  // namespace kcvrp
