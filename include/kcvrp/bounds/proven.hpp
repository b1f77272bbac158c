#pragma once

#include <algorithm>
#include <cmath>

#include <kcvrp/core/normalise.hpp>

namespace kcvrp::detail {

/// The instance that bounds are computed on: symmetric, normalised, and with an optimum that is no higher.
[[nodiscard]] inline Instance relaxation(const Instance& instance) {
    return normalised(InstanceAccess::symmetric_relaxation(instance));
}

/// A computed bound, made safe against floating-point error and rounded up where costs are integers. Real distances
/// get the wider margin, because they obey the triangle inequality only up to their own rounding.
[[nodiscard]] inline double proven(const Instance& instance, double value) {
    value = std::max(0.0, value);
    return instance.has_integer_distances() ? std::ceil(value * (1 - 1e-14)) : value * (1 - 1e-11);
}

}  // namespace kcvrp::detail
