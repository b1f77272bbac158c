#pragma once

#include <cstdint>

namespace kcvrp {

/// A place. Vertex 0 is the depot and 1..n are the customers.
using Vertex = std::int32_t;

/// A demand, a capacity or an amount delivered.
using Load = std::int64_t;

inline constexpr Vertex depot = 0;

}  // namespace kcvrp
