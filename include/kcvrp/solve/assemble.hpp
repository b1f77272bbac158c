#pragma once

#include <string>
#include <utility>

#include <kcvrp/solve/adopt.hpp>
#include <kcvrp/solve/state.hpp>

namespace kcvrp::detail {

/// Limits only raise the optimum. So routes that cost no more than the construction did without them keep its ratio.
inline void claim_ratio(const Instance& instance, ConstructionClaims claims, Result& result) {
    result.ratio_note = why_no_ratio(instance);
    if (!result.ratio_note.empty()) return;
    const bool inherits = !claims.needs_bound && (claims.cost || result.cost <= claims.cost_without_rules);
    if (claims.ratio && !inherits && result.cost > *claims.ratio * result.lower_bound) {
        result.ratio_note = "the ratio holds without the fleet's limits, and no lower bound proves it within them";
        return;
    }
    result.a_priori_ratio = claims.ratio;
    result.ratio_note = std::move(claims.note);
    if (!claims.ratio && result.ratio_note.empty()) result.ratio_note = "the algorithm states no ratio";
}

/// The checked result. Throws `NoPlan` if the record has no solution.
[[nodiscard]] inline Result assemble(const SolveState& state, ConstructionClaims claims) {
    const Instance& instance = state.instance;
    Result result;
    result.bounds = state.record.checked_bounds();
    if (!state.record.has_plan()) {
        throw NoPlan("no routes that keep the limits were found; some may exist, and more time may find them", false);
    }
    result.solution = state.record.solution();
    const Verdict verdict = check(instance, result.solution);
    result.cost = verdict.cost;
    result.integer_cost = verdict.integer_cost;
    for (const Route& route : result.solution.routes) result.route_totals.push_back(route_totals(instance, route));
    result.lower_bound = best_bound(result.bounds);
    result.certified_ratio = certified_ratio(result.cost, result.lower_bound);
    result.optimal = is_optimal(instance, result.cost, result.lower_bound);
    result.algorithm = claims.algorithm;
    result.warnings = claims.warnings;
    result.construction_cost = claims.cost;
    claim_ratio(instance, std::move(claims), result);
    state.progress.report_end(result);
    return result;
}

}  // namespace kcvrp::detail
