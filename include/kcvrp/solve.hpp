#pragma once

#include <concepts>
#include <functional>
#include <vector>

#include <kcvrp/algorithm/dispatch.hpp>
#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/algorithm/trade_off.hpp>
#include <kcvrp/bounds/cover_bound.hpp>
#include <kcvrp/bounds/quick.hpp>
#include <kcvrp/bounds/route_bound.hpp>
#include <kcvrp/bounds/standard.hpp>
#include <kcvrp/core/no_plan.hpp>
#include <kcvrp/options.hpp>
#include <kcvrp/search/ruin_and_recreate.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {
namespace detail {

[[nodiscard]] Result solve_with(const Instance& instance,
                                const std::function<Construction(const Instance&, SharedWork&)>& build,
                                const Options& options);

}  // namespace detail

/// Routes with proof. The dispatcher's approximation algorithm builds a solution, a search lowers its cost, and lower
/// bounds certify it. Throws `InputError` for options that do not fit the instance, and `NoPlan` if it has no routes
/// within the fleet's limits.
[[nodiscard]] Result solve(const Instance& instance, const Options& options = {});

/// The same with an algorithm of the caller's choice, such as `LpUitp{}`, a `Dispatcher` or one from `compose`.
template <AlgorithmPolicy A>
[[nodiscard]] Result solve(const Instance& instance, const A& algorithm, const Options& options = {}) {
    const auto build = [&](const Instance& plain, SharedWork& work) {
        if constexpr (NamedAlgorithm<A> && std::copy_constructible<A>) {
            return AnyAlgorithm(algorithm).build(plain, work);
        } else {
            return detail::build_with(algorithm, plain, work);
        }
    };
    return detail::solve_with(instance, build, options);
}

/// Lower bounds on the optimum, by name, without routes. With `options.start` and `options.gap` it stops as soon as
/// that solution is proved to be within the gap. Throws `NoPlan` if they prove that no routes keep the limits.
[[nodiscard]] std::vector<Bound> lower_bounds(const Instance& instance, const Options& options = {});

/// Lower bounds, and the proof of the best that has one.
struct CertifiedBounds {
    std::vector<Bound> bounds{};
    Certificate certificate{};
};

/// `lower_bounds` with a certificate.
[[nodiscard]] CertifiedBounds certified_bounds(const Instance& instance, Options options = {});

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <utility>

#include <kcvrp/solve/assemble.hpp>
#include <kcvrp/solve/schedule.hpp>
#include <kcvrp/solve/start_phase.hpp>

// A program that uses LEMON's templates may rely on this for their one symbol.
#if __has_include(<lemon/core.h>)
#include <kcvrp/support/lemon.hpp>
#endif

namespace kcvrp {
namespace detail {

[[nodiscard]] inline Result solve_from(const Instance& instance, const Options& options,
                                       const std::function<void(StartPhase&, Record&)>& open) {
    SolveState state(instance, options);
    ConstructionClaims claims;
    Solution hint;
    {  // The search needs the memory that this phase holds.
        StartPhase start(state);
        open(start, state.record);
        claims = start.claims();
        hint = start.take_hint();
    }
    Schedule schedule(state);
    schedule.improve_and_bound(std::move(hint));
    Result result = assemble(state, std::move(claims));
    if (options.certify) result.certificate = schedule.certificate(result.bounds);
    return result;
}

KCVRP_INLINE Result solve_with(const Instance& instance,
                               const std::function<Construction(const Instance&, SharedWork&)>& build,
                               const Options& options) {
    if (options.algorithm != Algorithm::automatic) {
        refuse("both an algorithm policy and the algorithm ", to_string(options.algorithm), " were given");
    }
    return solve_from(instance, options, [&](StartPhase& start, Record& record) {
        start.run_algorithm([&](const Instance& plain, SharedWork& work) {
            Construction built = build(plain, work);
            if (!built.bounds.empty()) record.take_on_trust();
            return built;
        });
    });
}

}  // namespace detail

KCVRP_INLINE Result solve(const Instance& instance, const Options& options) {
    using namespace detail;
    if (options.algorithm == Algorithm::automatic) {
        return solve_from(instance, options, [](StartPhase& start, Record&) { start.run_dispatcher(); });
    }
    const AnyAlgorithm named = named_that_fits(options.algorithm, class_of(instance), class_of(normalised(instance)));
    return solve_from(instance, options, [&](StartPhase& start, Record&) {
        start.run_algorithm([&](const Instance& plain, SharedWork& work) { return named.build(plain, work); });
    });
}

KCVRP_INLINE std::vector<Bound> lower_bounds(const Instance& instance, const Options& options) {
    detail::SolveState state(instance, options);
    detail::StartPhase(state).prove_quick_bounds(limits::customers);
    detail::Schedule(state).bound_only();
    return state.record.checked_bounds();
}

KCVRP_INLINE CertifiedBounds certified_bounds(const Instance& instance, Options options) {
    options.certify = true;
    detail::SolveState state(instance, options);
    detail::StartPhase(state).prove_quick_bounds(limits::customers);
    detail::Schedule schedule(state);
    schedule.bound_only();
    CertifiedBounds found{state.record.checked_bounds()};
    found.certificate = schedule.certificate(found.bounds);
    return found;
}

}  // namespace kcvrp

#endif
