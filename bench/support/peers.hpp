#pragma once

#include <utility>
#include <vector>

namespace bench {

/// The lengths of other libraries' tours through the points.
double lemon_christofides(const std::vector<std::pair<double, double>>& points);
double boost_metric_tsp(const std::vector<std::pair<double, double>>& points);

}  // namespace bench
