#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/result.hpp>

namespace kcvrp {

/// What an approximation algorithm hands to `solve`, which checks the solution and takes the rest on trust.
struct Construction {
    Solution solution{};
    std::string algorithm{};
    /// The worst-case ratio on a metric with demands of at least 1. `solve` drops it for any other instance.
    std::optional<double> ratio{};
    std::string note{};           ///< Why the ratio is absent or weaker than usual.
    std::vector<Bound> bounds{};  ///< Lower bounds for this instance that were found on the way.
};

template <class A>
concept AlgorithmPolicy = requires(const A& algorithm, const Instance& instance) {
    { algorithm(instance) } -> std::convertible_to<Construction>;
};

}  // namespace kcvrp
