#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <string>
#include <string_view>
#include <utility>

#include <kcvrp/metric/geometry.hpp>
#include <kcvrp/metric/metric.hpp>
#include <kcvrp/metric/plane.hpp>
#include <kcvrp/support/error.hpp>

namespace kcvrp::detail {

enum class Surface : std::uint8_t {
    flat,
    att,           ///< Flat, with squared lengths divided by 10.
    tsplib_globe,  ///< Latitude and longitude, written degrees.minutes.
    globe,         ///< Longitude and latitude, in decimal degrees.
};

/// A way to measure distances between a file's coordinates.
struct Convention {
    std::string_view keyword;
    std::string_view measure;
    int axes = 2;
    Norm norm = Norm::euclidean;
    Rounding rounding = Rounding::none;
    Surface surface = Surface::flat;

    [[nodiscard]] std::string describe() const {
        constexpr std::array<std::string_view, 3> roundings{"not rounded", "rounded to the nearest integer",
                                                            "rounded up"};
        const std::string words = text(measure, ", ", roundings.at(static_cast<std::size_t>(rounding)));
        return keyword.empty() ? words : text(words, " (", keyword, ')');
    }
};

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

/// Where to draw a file's coordinates: on a globe, at the longitude and the latitude in decimal degrees.
[[nodiscard]] inline Point to_point(const Position& p, Surface surface) {
    // The published optima need the degrees cut toward zero, although TSPLIB's manual rounds them.
    const auto degrees = [](double v) { return std::trunc(v) + 5 * (v - std::trunc(v)) / 3; };
    return surface == Surface::tsplib_globe ? Point{degrees(p[1]), degrees(p[0])} : Point{p[0], p[1]};
}

/// The metric of a convention. `Value` is an integer type if the convention rounds.
template <Distance Value>
class ConventionMetric {
public:
    ConventionMetric(Array<Position> coordinates, const Convention& convention)
        : geometry_{std::move(coordinates), {convention.norm, convention.rounding}}, convention_(convention) {
        if (convention.surface == Surface::flat) return;
        geometry_.formula = {.exact = false, .stretch = convention.surface == Surface::att ? 1 / std::sqrt(10.0) : 1};
        if (convention.surface == Surface::att) return;
        // TSPLIB's published distances depend on its short value of pi.
        const double radian = (convention.surface == Surface::globe ? std::numbers::pi : 3.141592) / 180;
        for (Position& p : geometry_.positions) {
            const Point degrees = to_point(p, convention.surface);
            const double parallel = radius() * std::cos(degrees.y * radian);
            p = {parallel * std::cos(degrees.x * radian), parallel * std::sin(degrees.x * radian),
                 radius() * std::sin(degrees.y * radian)};
        }
    }

    [[nodiscard]] std::size_t size() const { return geometry_.positions.size(); }
    [[nodiscard]] const Geometry& geometry() const { return geometry_; }

    [[nodiscard]] Value operator()(Vertex u, Vertex v) const {
        const Position& a = geometry_.positions[u];
        const Position& b = geometry_.positions[v];
        const Formula formula{convention_.norm, convention_.rounding};
        if (convention_.surface == Surface::flat) return static_cast<Value>(formula.rounded(formula.length(a, b)));
        if (convention_.surface == Surface::att) {
            const double dx = a[0] - b[0];
            const double dy = a[1] - b[1];
            return static_cast<Value>(formula.rounded(std::sqrt((dx * dx + dy * dy) / 10)));
        }
        // Taking the arc from the chord makes it grow with the chord, which the neighbour search relies on.
        const double arc = 2 * radius() * std::asin(std::min(1.0, formula.length(a, b) / (2 * radius())));
        return static_cast<Value>(convention_.rounding == Rounding::none ? arc : std::floor(arc + 1));
    }

    [[nodiscard]] Triangle triangle() const {
        if (convention_.rounding == Rounding::none || convention_.surface == Surface::tsplib_globe)
            return Triangle::holds;
        if (convention_.rounding == Rounding::nearest && convention_.norm == Norm::euclidean) return Triangle::unknown;
        // Rounding up keeps the inequality, but only if no floating-point error lifts a length past an integer.
        const double exact_up_to = convention_.norm == Norm::euclidean ? 0x1p22 : 0x1p48;
        for (const Position& p : geometry_.positions) {
            for (const double x : p) {
                if (x != std::trunc(x) || std::abs(x) > exact_up_to) return Triangle::unknown;
            }
        }
        return Triangle::holds;
    }

private:
    [[nodiscard]] double radius() const { return convention_.surface == Surface::globe ? 6371.0 : 6378.388; }

    Geometry geometry_;
    Convention convention_;
};

}  // namespace kcvrp::detail
