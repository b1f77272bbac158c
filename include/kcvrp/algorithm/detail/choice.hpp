#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/algorithm/detail/construction.hpp>
#include <kcvrp/algorithm/standard.hpp>

namespace kcvrp::detail {

[[nodiscard]] inline const AnyAlgorithm* find_named(const std::vector<AnyAlgorithm>& list, Algorithm algorithm) {
    const std::string name = to_string(algorithm);
    const auto found = std::find_if(list.begin(), list.end(), [&](const AnyAlgorithm& a) { return a.name() == name; });
    return found == list.end() ? nullptr : &*found;
}

/// The standard algorithm of that name. It must fit the problem as `given` or as `scaled`.
[[nodiscard]] inline AnyAlgorithm named_that_fits(Algorithm algorithm, const ProblemClass& given,
                                                  const ProblemClass& scaled) {
    const std::vector<AnyAlgorithm> list = standard_algorithms();
    const auto fits = [&](const AnyAlgorithm* a) { return a != nullptr && (a->ratio(given) || a->ratio(scaled)); };
    if (const AnyAlgorithm* named = find_named(list, algorithm); fits(named)) return *named;
    refuse(misfit(to_string(algorithm), given), "; these do: ", list_algorithms([&](Algorithm other) {
               return other == Algorithm::automatic || fits(find_named(list, other));
           }));
}

struct Choice {
    const AnyAlgorithm* algorithm = nullptr;
    double ratio = HUGE_VAL;
};

[[nodiscard]] inline Choice best_fit(const std::vector<AnyAlgorithm>& list, const ProblemClass& problem) {
    Choice best;
    for (const AnyAlgorithm& algorithm : list) {
        // Equal ratios from different formulas differ in their last digits.
        const std::optional<double> ratio = algorithm.ratio(problem);
        if (ratio && *ratio < best.ratio - 1e-14) best = {&algorithm, *ratio};
    }
    if (best.algorithm == nullptr) refuse(misfit("the dispatcher's list", problem));
    return best;
}

[[nodiscard]] inline std::string proved_by_bound(const std::string& name) {
    return text("a lower bound proves the ratio of ", name, ", which did not have to run");
}

/// The LP is exponential in k and rarely needed.
[[nodiscard]] inline Construction build_with_lp_if_needed(const std::vector<AnyAlgorithm>& list, const Choice& target,
                                                          const ProblemClass& problem, const Instance& instance,
                                                          SharedWork& work) {
    const bool has_ratio = why_no_ratio(work.instance()).empty();
    std::optional<Construction> best;
    const auto run = [&](const AnyAlgorithm& algorithm) -> Construction& {
        Construction built = algorithm.build(instance, work);
        if (has_ratio) work.raise_lower_bound(best_bound(built.bounds));
        return best.emplace(best ? combined(instance, std::move(*best), std::move(built)) : std::move(built));
    };
    const std::string& name = target.algorithm->name();
    for (const AnyAlgorithm& algorithm : list) {
        if (algorithm.needs_lp_solver() || !algorithm.ratio(problem)) continue;
        Construction& built = run(algorithm);
        if (!has_ratio) return std::move(built);
        if (planned_cost(instance, built.solution) <= target.ratio * work.lower_bound()) {
            built.ratio = target.ratio;
            built.note = proved_by_bound(name);
            return std::move(built);
        }
    }
    if (!best || work.lp().solver) return std::move(run(*target.algorithm));
    best->note = text("no LP solver is built in, so the ratio of ", name, " is not proved");
    return std::move(*best);
}

[[nodiscard]] inline Construction build_best(const std::vector<AnyAlgorithm>& list, const Instance& instance,
                                             SharedWork& work) {
    ProblemClass problem = class_of(normalised(instance));
    const auto fits = [&](const AnyAlgorithm& algorithm) { return algorithm.ratio(problem).has_value(); };
    if (std::none_of(list.begin(), list.end(), fits)) problem = class_of(instance);
    if (customer_without_demand(instance) != depot) {  // No ratio holds, and a tour passes such customers most cheaply.
        const bool splits = problem.variant == Demand::splittable;
        if (const auto* on_tour = find_named(list, splits ? Algorithm::ag_itp : Algorithm::uitp)) {
            return on_tour->build(instance, work);
        }
    }
    const Choice target = best_fit(list, problem);
    if (!target.algorithm->needs_lp_solver()) return target.algorithm->build(instance, work);
    return build_with_lp_if_needed(list, target, problem, instance, work);
}

}  // namespace kcvrp::detail
