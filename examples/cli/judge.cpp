#include "judge.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>

#include <kcvrp/io/figures.hpp>

#include "text.hpp"

namespace cli {
namespace {

using namespace kcvrp;

Json cost_of(const Verdict& verdict) {
    return verdict.integer_cost ? Json(*verdict.integer_cost) : Json(verdict.cost);
}

/// Whether the bound meets the cost of a feasible solution. One that is above it is a fault, and proves nothing.
bool proves_optimal(double bound, const Verdict& verdict) {
    if (is_above_cost(bound, verdict)) {
        throw std::logic_error(
            text("the lower bound ", bound, " is above the cost ", verdict.cost,
                 " of feasible routes; the promise of --assume-metric is false, or kcvrp has a bug"));
    }
    return verdict.integer_cost ? static_cast<std::int64_t>(bound) == *verdict.integer_cost
                                : certified_ratio(verdict.cost, bound) - 1 < 1e-9;
}

}  // namespace

Json number(double value) {
    return value == std::trunc(value) && std::abs(value) < 0x1p63 ? Json(static_cast<std::int64_t>(value))
                                                                  : Json(value);
}

/// Past 2^53 the cost as a double may be below the true one, so integers are compared as integers.
bool is_above_cost(double bound, const Verdict& verdict) {
    if (!verdict.integer_cost) return bound > verdict.cost * (1 + 1e-12);
    return bound >= 0x1p63 || static_cast<std::int64_t>(bound) > *verdict.integer_cost;
}

void review_fleet(const Problem& problem, const Solution& solution, Warnings& warnings) {
    if (!problem.vehicles() || problem.instance().fleet().vehicles || driven_routes(solution) <= *problem.vehicles())
        return;
    warnings.push_back(text("the solution has ", counted(driven_routes(solution), "route"),
                            ", but the file's VEHICLES is ", *problem.vehicles(), "; --vehicles file keeps to it"));
}

void review_stated_cost(const SolutionFile& file, const Verdict& verdict, Warnings& warnings) {
    // Real costs are usually published with two decimals.
    if (!file.stated_cost ||
        std::abs(*file.stated_cost - verdict.cost) <= std::min(0.00501, 1e-3 * verdict.cost) + 1e-12 * verdict.cost)
        return;
    const bool unrounded = verdict.integer_cost && *file.stated_cost != std::trunc(*file.stated_cost);
    warnings.push_back(text("the solution states cost ", number(*file.stated_cost).dump(), ", but its routes cost ",
                            cost_of(verdict).dump(),
                            unrounded ? "; if it was measured without rounding, pass --rounding none" : ""));
}

Verdict judge(const Plan& plan, Warnings& warnings) {
    Verdict verdict = check(plan.problem, plan.file.solution);
    warnings = plan.file.warnings;
    review_stated_cost(plan.file, verdict, warnings);
    review_fleet(plan.problem, plan.file.solution, warnings);
    return verdict;
}

Json describe(const Verdict& verdict, std::optional<double> bound) {
    return {{"feasible", verdict.feasible},
            {"violation", verdict.feasible ? Json() : Json(verdict.violation)},
            {"cost", cost_of(verdict)},
            {"lower_bound", bound ? number(*bound) : Json()},
            {"certified_ratio", bound ? number(std::max(1.0, certified_ratio(verdict.cost, *bound))) : Json()},
            {"optimal", bound && proves_optimal(*bound, verdict)}};
}

void print_verdict(const Plan& plan, const Verdict& verdict, std::optional<double> bound) {
    const bool optimal = bound && proves_optimal(*bound, verdict);
    print("feasible", verdict.feasible ? "yes" : "no: " + verdict.violation);
    print("cost", format_cost(verdict.cost, verdict.integer_cost));
    print_routes(plan.problem, plan.file.solution);
    if (bound) print_proof(plan.problem.instance(), verdict.cost, *bound, optimal);
}

}  // namespace cli
