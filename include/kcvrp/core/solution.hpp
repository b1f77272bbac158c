#pragma once

#include <vector>

#include <kcvrp/support/types.hpp>

namespace kcvrp {

struct Stop {
    Vertex customer = 0;
    Load amount = 0;  ///< What is delivered there.

    friend bool operator==(const Stop&, const Stop&) = default;
};

/// The stops in driving order. The depot at both ends is left out.
using Route = std::vector<Stop>;

struct RouteTotals {
    Load load = 0;
    double cost = 0;    ///< The distance, plus the cost of a vehicle.
    double length = 0;  ///< The distance, plus the service times.
};

struct Solution {
    std::vector<Route> routes{};

    friend bool operator==(const Solution&, const Solution&) = default;
};

}  // namespace kcvrp
