#pragma once

#include <cstdint>
#include <optional>

#include <kcvrp/core/check.hpp>
#include <kcvrp/support/compiled.hpp>
#include <kcvrp/support/stop.hpp>

namespace kcvrp {
namespace detail {

inline void require_feasible_start(const Instance& instance, const Solution& start) {
    const Verdict verdict = check(instance, start);
    if (!verdict.feasible) refuse("the starting solution is infeasible: ", verdict.violation);
}

}  // namespace detail

/// The search that `solve` runs: it removes customers, puts them back and improves the routes around them, under
/// simulated annealing. It takes any feasible solution and never returns a worse one.
struct RuinAndRecreate {
    /// In seconds. Without it the instance fixes the work, and the same seed and threads give the same routes.
    std::optional<double> time_limit{};
    std::uint64_t seed = 1;
    int threads = 1;
    StopToken stop{};

    [[nodiscard]] Solution operator()(const Instance& instance, const Solution& start) const;
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/search/search.hpp>

namespace kcvrp {

KCVRP_INLINE Solution RuinAndRecreate::operator()(const Instance& instance, const Solution& start) const {
    detail::require_limits(time_limit, threads);
    detail::require_feasible_start(instance, start);
    const detail::Budget budget{time_limit};
    if (instance.customers() == 0 || budget.used(0) >= 1 || stop.stop_requested()) return start;
    detail::Search search(instance, start, seed, threads);
    search.run(budget, [&] { return threads; }, [&](double, double) { return !stop.stop_requested(); });
    return search.best();
}

}  // namespace kcvrp

#endif
