#pragma once

#include <optional>
#include <string>
#include <vector>

#include <kcvrp/core/solution.hpp>

namespace kcvrp {

/// A solution as a file gives it. It may be infeasible: `check` decides.
struct SolutionFile {
    Solution solution{};
    std::optional<double> stated_cost{};  ///< What the file claims. It is never used in place of the true cost.
    std::vector<std::string> warnings{};
};

}  // namespace kcvrp
