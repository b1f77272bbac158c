#pragma once

#include <algorithm>
#include <vector>

#include <kcvrp/solve.hpp>

#include "support/instances.hpp"

namespace test {

using kcvrp::Algorithm;

/// The approximation algorithm's own solution and the quick bounds.
[[nodiscard]] inline kcvrp::Result construct(const Instance& instance, Algorithm algorithm = Algorithm::automatic) {
    return kcvrp::solve(instance, {.algorithm = algorithm, .time_limit = 0});
}

[[nodiscard]] inline bool has_bound(const std::vector<kcvrp::Bound>& bounds, const char* name) {
    return std::any_of(bounds.begin(), bounds.end(), [&](const kcvrp::Bound& bound) { return bound.name == name; });
}

}  // namespace test
