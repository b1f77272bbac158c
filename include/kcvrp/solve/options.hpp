#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <kcvrp/algorithm/name.hpp>
#include <kcvrp/bounds/policy.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/core/solution.hpp>
#include <kcvrp/lp/options.hpp>
#include <kcvrp/solve/time_limit.hpp>
#include <kcvrp/support/stop.hpp>

namespace kcvrp {

/// How much a solve does for its lower bound.
enum class BoundEffort : std::uint8_t {
    quick,   ///< Only those of `Options::quick_bounds`.
    strong,  ///< The route and Held-Karp bounds and branching as well.
};

/// The settings of `solve` and `lower_bounds`.
struct Options {
    Algorithm algorithm = Algorithm::automatic;

    /// For the whole solve, in seconds or as a duration. The quick bounds always finish, and so does an algorithm that
    /// is named or that the ratio needs; 0 gives just those. Past 100,000 customers a positive limit may leave only the
    /// radial bound, if that is near the cost. Without a limit the instance fixes the work, and the same options give
    /// the same result.
    TimeLimit time_limit{};

    /// Stop as soon as the cost is proved to be within this share of the optimum: 0.05 means 5%.
    std::optional<double> gap{};

    BoundEffort bound = BoundEffort::strong;
    int threads = 1;
    std::uint64_t seed = 1;

    /// A feasible solution. The result is no worse.
    std::optional<Solution> start{};

    /// Called now and then, always on the thread that called `solve`.
    std::function<void(const Progress&)> progress{};

    /// A request to stop ends every long phase. The result has the best routes so far, and what is proved of them.
    StopToken stop{};

    LpOptions lp{};

    /// The bounds to prove before the construction, in place of `standard_bounds()`.
    std::optional<std::vector<AnyBound>> quick_bounds{};

    /// Write the proof of the strong bound into `Result::certificate`. The proof then goes on until the certificate
    /// itself closes the gap, also where a quick bound already has.
    bool certify = false;
};

}  // namespace kcvrp
