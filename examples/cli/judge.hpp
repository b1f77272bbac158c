#pragma once

#include <optional>

#include <nlohmann/json.hpp>

#include <kcvrp/core/check.hpp>
#include <kcvrp/io/read_solution.hpp>

#include "report.hpp"

/// What is said about a stored solution.
namespace cli {

using Json = nlohmann::ordered_json;

/// A whole number prints without ".0".
[[nodiscard]] Json number(double value);

/// Checks a solution, and says what else is odd about it.
[[nodiscard]] kcvrp::Verdict judge(const kcvrp::Plan& plan, Warnings& warnings);

void review_fleet(const kcvrp::Problem& problem, const kcvrp::Solution& solution, Warnings& warnings);
void review_stated_cost(const kcvrp::SolutionFile& file, const kcvrp::Verdict& verdict, Warnings& warnings);

[[nodiscard]] bool is_above_cost(double bound, const kcvrp::Verdict& verdict);

/// In both, `bound` is absent where nothing is proved about the solution.
[[nodiscard]] Json describe(const kcvrp::Verdict& verdict, std::optional<double> bound);
void print_verdict(const kcvrp::Plan& plan, const kcvrp::Verdict& verdict, std::optional<double> bound);

}  // namespace cli
