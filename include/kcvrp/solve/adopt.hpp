#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/algorithm/detail/construction.hpp>
#include <kcvrp/bounds/fleet_bound.hpp>
#include <kcvrp/solve/record.hpp>

namespace kcvrp::detail {

/// What the result says about the construction, which ran without the fleet's rules.
struct ConstructionClaims {
    std::string algorithm{};
    std::optional<double> ratio{};  ///< Without those rules.
    std::string note{};
    double cost_without_rules = 0;
    std::optional<double> cost{};  ///< Absent if the routes break a limit.
    bool needs_bound = false;      ///< No algorithm with that ratio ran, so only a lower bound can prove it.
    std::vector<std::string> warnings{};
};

/// Checks what an algorithm built for `without_fleet(instance)`, and enters its routes and bounds in the record.
/// `built` keeps its routes, as a hint for the search.
[[nodiscard]] inline ConstructionClaims adopt(const Instance& instance, Construction& built, Record& record) {
    require_sound(instance, built);
    record.add(under_fleet(instance, std::move(built.bounds)));
    return {std::move(built.algorithm), built.ratio, std::move(built.note), planned_cost(instance, built.solution),
            record.offer(built.solution)};
}

}  // namespace kcvrp::detail
