#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <kcvrp/core/result.hpp>
#include <kcvrp/io/problem.hpp>

/// The plain output.
namespace cli {

using Warnings = std::vector<std::string>;

void warn(const Warnings& warnings);
void print(std::string_view label, std::string_view value);
void print_problem(const kcvrp::Problem& problem);
void print_routes(const kcvrp::Problem& problem, const kcvrp::Solution& solution);
void print_proof(const kcvrp::Instance& instance, double cost, double bound, bool optimal);
void print_summary(const kcvrp::Problem& problem, const kcvrp::Result& result, double seconds);

/// Empty for a fleet without rules.
[[nodiscard]] std::string describe_fleet(const kcvrp::Fleet& fleet);

/// The routes that are not empty.
[[nodiscard]] std::int64_t driven_routes(const kcvrp::Solution& solution);

}  // namespace cli
