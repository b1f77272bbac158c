#pragma once

#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/options.hpp>

/// The library's solver, compiled once so that the rest of the program builds quickly.
namespace cli {

[[nodiscard]] kcvrp::Result find_routes(const kcvrp::Instance& instance, const kcvrp::Options& options);
[[nodiscard]] std::vector<kcvrp::Bound> find_bounds(const kcvrp::Instance& instance, const kcvrp::Options& options);

}  // namespace cli
