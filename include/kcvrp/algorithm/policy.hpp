#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <vector>

#include <kcvrp/bounds/shared_work.hpp>
#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/result.hpp>

namespace kcvrp {

/// What an approximation algorithm hands to `solve`, which checks the solution and takes the rest on trust.
struct Construction {
    Solution solution{};
    std::string algorithm{};
    /// The worst-case ratio on a metric with demands of at least 1. `solve` drops it for any other instance.
    std::optional<double> ratio{};
    std::string note{};           ///< Why the ratio is absent or weaker than usual, or how it was proved.
    std::vector<Bound> bounds{};  ///< Lower bounds for this instance that were found on the way.
};

/// Builds routes. `solve` calls it on the instance without its fleet's rules.
template <class A>
concept AlgorithmPolicy = requires(const A& algorithm, const Instance& instance) {
    { algorithm(instance) } -> std::convertible_to<Construction>;
};

/// All that a ratio may depend on.
struct ProblemClass {
    Load capacity = 1;
    Demand variant = Demand::unit;
    Load total_demand = 1;
    bool single_tour = false;

    /// Unit demand counts as both splittable and unsplittable.
    [[nodiscard]] bool is_splittable() const { return variant != Demand::unsplittable; }
    [[nodiscard]] bool is_unsplittable() const { return variant != Demand::splittable; }
};

/// An algorithm that a `Dispatcher` can choose. `ratio` is absent where it does not fit. It runs on normalised loads,
/// and its `Construction` gets this name and ratio unless it states others, or a note in place of a ratio.
///
/// A model may add `Construction build(const Instance&, SharedWork&) const`, which is then called instead, and
/// `static constexpr bool needs_lp = true`.
template <class A>
concept NamedAlgorithm = AlgorithmPolicy<A> && requires(const A& algorithm, const ProblemClass& problem) {
    { algorithm.name() } -> std::convertible_to<std::string>;
    { algorithm.ratio(problem) } -> std::convertible_to<std::optional<double>>;
};

namespace detail {

template <class A>
[[nodiscard]] Construction build_with(const A& algorithm, const Instance& instance, [[maybe_unused]] SharedWork& work) {
    if constexpr (requires { algorithm.build(instance, work); }) {
        return algorithm.build(instance, work);
    } else {
        return algorithm(instance);
    }
}

}  // namespace detail

}  // namespace kcvrp
