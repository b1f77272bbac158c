#include "solver.hpp"

#include <kcvrp/solve.hpp>

namespace cli {

kcvrp::Result find_routes(const kcvrp::Instance& instance, const kcvrp::Options& options) {
    return kcvrp::solve(instance, options);
}

std::vector<kcvrp::Bound> find_bounds(const kcvrp::Instance& instance, const kcvrp::Options& options) {
    return kcvrp::lower_bounds(instance, options);
}

}  // namespace cli
