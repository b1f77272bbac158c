#pragma once

#include <string>

#include <kcvrp/io/read_solution.hpp>

#include "commands.hpp"

/// The files that a request names.
namespace cli {

/// The instance, and the solution if the request names one. Shows the instance's warnings.
[[nodiscard]] kcvrp::Plan load(const Request& request);

/// Finds out before the work, which may be long, whether its results could be kept.
void check_outputs(const Request& request, const kcvrp::Problem& problem);

/// Reads no more than it takes for `verify` to see that a certificate is too long.
[[nodiscard]] std::string read_certificate(const std::string& path);

}  // namespace cli
