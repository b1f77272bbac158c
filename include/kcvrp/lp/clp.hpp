#pragma once

#include <kcvrp/lp/solver.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// CLP if `KCVRP_WITH_CLP` is defined, as the CMake target does when it finds CLP. Otherwise empty.
[[nodiscard]] LpSolverFactory default_lp_solver();

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <memory>

#include <kcvrp/lp/clp_solver.hpp>

namespace kcvrp {

KCVRP_INLINE LpSolverFactory default_lp_solver() {
#ifdef KCVRP_WITH_CLP
    return [](int rows) { return std::make_unique<detail::ClpSolver>(rows); };
#else
    return {};
#endif
}

}  // namespace kcvrp

#endif
