#pragma once

#include <array>

#include <kcvrp/metric/convention.hpp>

namespace kcvrp::detail {

inline constexpr std::array<Convention, 10> tsplib_conventions{{
    {"EUC_2D", "Euclidean", 2, Norm::euclidean, Rounding::nearest},
    {"EUC_3D", "Euclidean", 3, Norm::euclidean, Rounding::nearest},
    {"CEIL_2D", "Euclidean", 2, Norm::euclidean, Rounding::up},
    {"EXACT_2D", "Euclidean", 2, Norm::euclidean, Rounding::none},
    {"MAN_2D", "Manhattan", 2, Norm::manhattan, Rounding::nearest},
    {"MAN_3D", "Manhattan", 3, Norm::manhattan, Rounding::nearest},
    {"MAX_2D", "maximum norm", 2, Norm::maximum, Rounding::nearest},
    {"MAX_3D", "maximum norm", 3, Norm::maximum, Rounding::nearest},
    {"ATT", "pseudo-Euclidean", 2, Norm::euclidean, Rounding::up, Surface::att},
    {"GEO", "great-circle kilometres", 2, Norm::euclidean, Rounding::up, Surface::tsplib_globe},
}};

inline constexpr Convention plane_convention{"", "Euclidean"};
inline constexpr Convention dimacs_convention{"", "Euclidean", 2, Norm::euclidean, Rounding::nearest};
inline constexpr Convention globe_convention{
    "", "great-circle kilometres", 2, Norm::euclidean, Rounding::none, Surface::globe};

}  // namespace kcvrp::detail
