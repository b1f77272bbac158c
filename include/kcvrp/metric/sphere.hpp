#pragma once

#include <cmath>
#include <numbers>

#include <kcvrp/metric/geometry.hpp>

namespace kcvrp::detail {

/// The mean radius in kilometres.
inline constexpr double earth_radius = 6371;

/// Angles are in degrees, and a half turn is `pi` radians.
[[nodiscard]] inline Position on_sphere(double latitude, double longitude, double radius,
                                        double pi = std::numbers::pi) {
    const double radian = pi / 180;
    // A pole has one position, and so has each point of the date line.
    const bool exact = pi == std::numbers::pi;
    const double east =
        exact && std::abs(longitude) >= 180 ? longitude - 360 * std::floor(longitude / 360 + 0.5) : longitude;
    const double parallel = exact && std::abs(latitude) == 90 ? 0 : radius * std::cos(latitude * radian);
    Position position{product(parallel, std::cos(east * radian)), product(parallel, std::sin(east * radian)),
                      product(radius, std::sin(latitude * radian))};
    // Squares of such specks would lose their digits.
    for (double& x : position) x = std::abs(x) < 1e-50 ? 0 : x;
    return position;
}

/// The great-circle distance, within a few roundings of a true metric on the positions. Near the antipode the chord
/// hardly changes, and an arc taken from it would lose half its digits. So a long arc is measured from the antipode.
[[nodiscard]] inline double arc_between(const Position& a, const Position& b, double radius) {
    constexpr Formula straight{};
    const double chord = straight.length(a, b);
    if (chord <= 1.5 * radius) return arc_over(chord, radius);
    return product(std::numbers::pi, radius) - arc_over(straight.length(a, {-b[0], -b[1], -b[2]}), radius);
}

}  // namespace kcvrp::detail
