#pragma once

#include <utility>
#include <vector>

#include <kcvrp/algorithm/construct.hpp>
#include <kcvrp/options.hpp>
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

}  // namespace detail

/// Routes with proof. The dispatcher's approximation algorithm builds a solution, a search lowers its cost, and lower
/// bounds certify it. Throws `InputError` for options that do not fit the instance, and `NoPlan` if it has no routes
/// within the fleet's limits.
[[nodiscard]] inline Result solve(const Instance& instance, const Options& options = {}) {
    detail::SolveState state(instance, options);
    const detail::AddressTree address_tree(instance, options.threads);
    detail::add_quick_bounds(state, address_tree, false);
    return detail::finish(state, detail::construct(detail::without_fleet(instance), options.algorithm,
                                                   {address_tree, state.record.lower_bound(), options.threads,
                                                    options.lp, options.stop}));
}

/// The same with an algorithm of the caller's choice, such as one from `compose` or `trade_off`.
template <AlgorithmPolicy A>
[[nodiscard]] Result solve(const Instance& instance, const A& algorithm, const Options& options = {}) {
    if (options.algorithm != Algorithm::automatic) {
        detail::refuse("both an algorithm policy and the algorithm ", to_string(options.algorithm), " were given");
    }
    detail::SolveState state(instance, options);
    Construction built = algorithm(detail::without_fleet(instance));
    if (!built.bounds.empty()) state.record.take_on_trust();
    detail::add_quick_bounds(state, detail::AddressTree(instance, options.threads), false);
    return detail::finish(state, std::move(built));
}

/// Lower bounds on the optimum, by name, without the search. With `options.start` and `options.gap` it stops as soon as
/// that solution is proved to be within the gap. Throws `NoPlan` if they prove that no routes keep the limits.
[[nodiscard]] inline std::vector<Bound> lower_bounds(const Instance& instance, const Options& options = {}) {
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
