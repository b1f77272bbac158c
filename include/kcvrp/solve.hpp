#pragma once

#include <utility>
#include <vector>

#include <kcvrp/algorithm/construct.hpp>
#include <kcvrp/bounds/cover_bound.hpp>
#include <kcvrp/bounds/quick.hpp>
#include <kcvrp/options.hpp>
#include <kcvrp/run.hpp>

namespace kcvrp {

/// Routes with proof. The dispatcher's approximation algorithm builds a solution, a search lowers its cost, and lower
/// bounds certify it. Throws `InputError` for options that do not fit the instance.
[[nodiscard]] inline Result solve(const Instance& instance, const Options& options = {}) {
    detail::Run run(instance, options);
    const detail::AddressTree address_tree(instance, options.threads);
    run.add_quick_bounds(address_tree, false);
    run.adopt(detail::construct(instance, options.algorithm,
                                {address_tree, run.lower_bound(), options.threads, options.lp, options.stop}));
    run.improve_and_bound();
    return std::move(run).result();
}

/// The same with an algorithm of the caller's choice, such as one from `compose` or `trade_off`.
template <AlgorithmPolicy A>
[[nodiscard]] Result solve(const Instance& instance, const A& algorithm, const Options& options = {}) {
    if (options.algorithm != Algorithm::automatic) {
        detail::refuse("both an algorithm policy and the algorithm ", to_string(options.algorithm), " were given");
    }
    detail::Run run(instance, options);
    run.adopt(algorithm(instance));
    run.add_quick_bounds(detail::AddressTree(instance, options.threads), false);
    run.improve_and_bound();
    return std::move(run).result();
}

/// Lower bounds on the optimum, by name, without the search. With `options.start` and `options.gap` it stops as soon as
/// that solution is proved to be within the gap.
[[nodiscard]] inline std::vector<Bound> lower_bounds(const Instance& instance, const Options& options = {}) {
    detail::Run run(instance, options);
    run.add_quick_bounds(detail::AddressTree(instance, options.threads), true);
    run.bound_only();
    return std::move(run).bounds();
}

}  // namespace kcvrp
