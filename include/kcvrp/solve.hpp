#pragma once

#include <functional>
#include <vector>

#include <kcvrp/algorithm/dispatch.hpp>
#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/algorithm/trade_off.hpp>
#include <kcvrp/bounds/cover_bound.hpp>
#include <kcvrp/bounds/quick.hpp>
#include <kcvrp/bounds/route_bound.hpp>
#include <kcvrp/core/no_plan.hpp>
#include <kcvrp/options.hpp>
#include <kcvrp/search/ruin_and_recreate.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {
namespace detail {

[[nodiscard]] Result solve_with(const Instance& instance, const std::function<Construction(const Instance&)>& algorithm,
                                const Options& options);

}  // namespace detail

/// Routes with proof. The dispatcher's approximation algorithm builds a solution, a search lowers its cost, and lower
/// bounds certify it. Throws `InputError` for options that do not fit the instance, and `NoPlan` if it has no routes
/// within the fleet's limits.
[[nodiscard]] Result solve(const Instance& instance, const Options& options = {});

/// The same with an algorithm of the caller's choice, such as one from `compose` or `trade_off`.
template <AlgorithmPolicy A>
[[nodiscard]] Result solve(const Instance& instance, const A& algorithm, const Options& options = {}) {
    return detail::solve_with(
        instance, [&](const Instance& given) -> Construction { return algorithm(given); }, options);
}

/// Lower bounds on the optimum, by name, without the search. With `options.start` and `options.gap` it stops as soon as
/// that solution is proved to be within the gap. Throws `NoPlan` if they prove that no routes keep the limits.
[[nodiscard]] std::vector<Bound> lower_bounds(const Instance& instance, const Options& options = {});

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <utility>

#include <kcvrp/algorithm/construct.hpp>
#include <kcvrp/solve/assemble.hpp>
#include <kcvrp/solve/quick_bounds.hpp>
#include <kcvrp/solve/schedule.hpp>

namespace kcvrp {
namespace detail {

[[nodiscard]] inline Result finish(SolveState& state, Construction built) {
    ConstructionClaims claims = adopt(state.instance, built, state.record);
    Schedule(state).improve_and_bound(std::move(built.solution));
    return assemble(state, std::move(claims));
}

KCVRP_INLINE Result solve_with(const Instance& instance, const std::function<Construction(const Instance&)>& algorithm,
                               const Options& options) {
    if (options.algorithm != Algorithm::automatic) {
        refuse("both an algorithm policy and the algorithm ", to_string(options.algorithm), " were given");
    }
    SolveState state(instance, options);
    Construction built = algorithm(without_fleet(instance));
    if (!built.bounds.empty()) state.record.take_on_trust();
    add_quick_bounds(state, AddressTree(instance, options.threads), false);
    return finish(state, std::move(built));
}

}  // namespace detail

KCVRP_INLINE Result solve(const Instance& instance, const Options& options) {
    detail::SolveState state(instance, options);
    const detail::AddressTree address_tree(instance, options.threads);
    detail::add_quick_bounds(state, address_tree, false);
    return detail::finish(state, detail::construct(detail::without_fleet(instance), options.algorithm,
                                                   {address_tree, state.record.lower_bound(), options.threads,
                                                    options.lp, options.stop}));
}

KCVRP_INLINE std::vector<Bound> lower_bounds(const Instance& instance, const Options& options) {
    detail::SolveState state(instance, options);
    const detail::AddressTree address_tree(instance, options.threads);
    detail::add_quick_bounds(state, address_tree, true);
    if (const Instance plain = detail::normalised(detail::without_fleet(instance)); plain.capacity() <= 2) {
        state.record.add(detail::under_fleet(
            instance, detail::exact_matching(plain, address_tree.addresses, options.threads).bounds));
    }
    detail::Schedule(state).bound_only();
    return state.record.checked_bounds();
}

}  // namespace kcvrp

#endif
