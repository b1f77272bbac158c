#pragma once

#include <cstdint>

/// Input past one of these limits is refused with an `InputError`.
namespace kcvrp::limits {

inline constexpr std::int64_t customers = 4'000'000;

/// On the total demand divided by the capacity.
inline constexpr std::int64_t routes = 10'000'000;

/// On the rows of a distance matrix.
inline constexpr std::int64_t matrix_size = 20'000;

/// On the bytes in one line of a file.
inline constexpr std::int64_t line_length = std::int64_t{1} << 26;

/// On the bytes in a file.
inline constexpr std::int64_t file_size = std::int64_t{1} << 32;

/// On the capacity, the total demand, and the cost that a solution with integer distances could reach.
inline constexpr std::int64_t sum = std::int64_t{1} << 62;

}  // namespace kcvrp::limits
