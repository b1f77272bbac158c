#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace kcvrp {

struct LpSolution {
    std::vector<double> primal{};  ///< One value for each column, in the order in which they were added.
    std::vector<double> dual{};    ///< One value for each row, none negative.
    std::int64_t pivots = 0;       ///< How many simplex iterations this solve took.
};

/// A solver for covering programs: minimise the cost of columns x >= 0 so that each row is covered at least once.
/// Its answers are verified, so an inexact solver weakens a ratio or a bound and never falsifies one.
class LpSolver {
public:
    LpSolver() = default;
    LpSolver(const LpSolver&) = delete;
    LpSolver& operator=(const LpSolver&) = delete;
    LpSolver(LpSolver&&) = delete;
    LpSolver& operator=(LpSolver&&) = delete;
    virtual ~LpSolver() = default;

    /// Adds a column with a 1 in each of `rows`, which are distinct and count from 0.
    virtual void add_column(double cost, std::span<const int> rows) = 0;

    /// Solves over all columns so far, which cover every row. Returns nothing if that fails or takes more pivots.
    [[nodiscard]] virtual std::optional<LpSolution> solve(std::int64_t most_pivots) = 0;
};

/// Makes a solver for a number of rows.
using LpSolverFactory = std::function<std::unique_ptr<LpSolver>(int rows)>;

}  // namespace kcvrp
