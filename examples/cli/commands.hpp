#pragma once

#include <optional>
#include <string>

#include <kcvrp/io/problem.hpp>
#include <kcvrp/options.hpp>

namespace cli {

enum ExitStatus : int { done = 0, rejected = 1, bad_input = 2, no_plan = 3 };

/// What the command line asks for. Each command reads its own part.
struct Request {
    std::string instance_path;
    kcvrp::ReadOptions reading;
    kcvrp::Options solving;
    std::optional<std::string> solution_path;  ///< The solution to check, or to start from.
    std::optional<std::string> replan_path;
    std::optional<std::string> output_path;
    std::optional<std::string> plot_path;
    std::optional<std::string> certificate_path;  ///< To write.
    std::string claim_path;                       ///< The certificate to verify.
    std::optional<kcvrp::Load> total_demand;
    bool json = false;
};

ExitStatus run_solve(const Request& request);
ExitStatus run_bound(const Request& request);
ExitStatus run_check(const Request& request);
ExitStatus run_verify(const Request& request);
ExitStatus run_ratio(const Request& request);

}  // namespace cli
