#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include <kcvrp/algorithm/name.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/core/solution.hpp>
#include <kcvrp/lp/options.hpp>
#include <kcvrp/support/stop.hpp>

namespace kcvrp {

enum class BoundEffort : std::uint8_t {
    quick,   ///< The radial, tree, home-edge and cover bounds.
    strong,  ///< The route bound as well.
};

struct Options {
    Algorithm algorithm = Algorithm::automatic;

    /// In seconds, for the whole solve; only the guaranteed construction and the quick bounds always finish. 0 gives
    /// just those. Without a limit the instance fixes the work, and the same options give the same result.
    std::optional<double> time_limit{};

    /// Stop as soon as the cost is proved to be within this share of the optimum: 0.05 means 5%.
    std::optional<double> gap{};

    BoundEffort bound = BoundEffort::strong;
    int threads = 1;
    std::uint64_t seed = 1;

    /// A feasible solution. The result is no worse.
    std::optional<Solution> start{};

    /// Called now and then, always on the thread that called `solve`.
    std::function<void(const Progress&)> progress{};

    /// A request to stop acts like reaching the time limit.
    StopToken stop{};

    LpOptions lp{};
};

}  // namespace kcvrp
