#include <iostream>

#include <kcvrp/lp/options.hpp>

#include "units.hpp"

int main() {
    // CLP is installed where this runs, so the target must have brought it along.
    const bool has_solver = static_cast<bool>(kcvrp::default_lp_solver());
    const double before = cost_with_libraries_before();
    const double after = cost_with_libraries_after();
    std::cout << "LP solver " << has_solver << ", costs " << before << " and " << after << '\n';
    return has_solver && before == 8 && after == 8 ? 0 : 1;
}
