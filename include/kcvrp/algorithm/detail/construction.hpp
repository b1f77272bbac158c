#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include <kcvrp/algorithm/name.hpp>
#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/bounds/fleet_bound.hpp>
#include <kcvrp/bounds/policy.hpp>
#include <kcvrp/core/check.hpp>
#include <kcvrp/core/normalise.hpp>
#include <kcvrp/core/routes.hpp>

namespace kcvrp::detail {

[[nodiscard]] inline ProblemClass class_of(const Instance& instance) {
    return {instance.capacity(), instance.variant(), std::max<Load>(1, instance.total_demand()),
            instance.is_single_tour()};
}

[[nodiscard]] inline std::string misfit(const std::string& name, const ProblemClass& problem) {
    return text(name, " does not fit ", to_string(problem.variant), " demand with capacity ", problem.capacity);
}

/// Why no theorem gives a ratio for the instance, whatever the routes. Empty if one may.
[[nodiscard]] inline std::string why_no_ratio(const Instance& instance) {
    if (std::string unmet = unmet_condition(instance); !unmet.empty()) return unmet;
    if (instance.fleet().open_routes) return "the routes are open, and the ratios need routes that return to the depot";
    if (instance.fleet().vehicle_cost > 0) return "each route has a vehicle cost, and the ratios count distance alone";
    return {};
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
    for (const Bound& bound : built.bounds) require_number(bound);
}

/// Keeps the cheaper solution of two, which then has the better ratio of the two, and all their bounds.
[[nodiscard]] inline Construction combined(const Instance& instance, Construction first, Construction second) {
    if (second.ratio.value_or(HUGE_VAL) < first.ratio.value_or(HUGE_VAL)) std::swap(first, second);
    first.solution = cheaper(instance, std::move(first.solution), std::move(second.solution));
    for (Bound& bound : second.bounds) first.bounds.push_back(std::move(bound));
    if (first.note.empty()) first.note = std::move(second.note);
    return first;
}

/// Runs an algorithm outside a solve. Its claims are made true of the instance with its fleet's rules.
template <class A>
[[nodiscard]] Construction build_alone(const A& algorithm, const Instance& instance) {
    SharedWork work(instance);
    Construction built = algorithm.build(without_fleet(instance), work);
    built.bounds = under_fleet(instance, std::move(built.bounds));
    if (instance.fleet().open_routes || instance.fleet().vehicle_cost > 0) {
        built.ratio.reset();
        built.note = why_no_ratio(instance);
    }
    return built;
}

}  // namespace kcvrp::detail
