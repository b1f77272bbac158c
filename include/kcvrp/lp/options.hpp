#pragma once

#include <cstdint>

#include <kcvrp/lp/clp.hpp>
#include <kcvrp/lp/solver.hpp>

namespace kcvrp {

/// The solver and the budget of LP-UITP. When either runs short, the result reports the weaker ratio that was proved.
struct LpOptions {
    LpSolverFactory solver = default_lp_solver();

    /// Counts steps of pricing and of the simplex method, so that a run repeats exactly. 10^9 take about 5 s.
    std::int64_t work = 5'000'000'000;

    /// Bytes for the pricing tables and the columns.
    std::int64_t memory = std::int64_t{1} << 30;
};

}  // namespace kcvrp
