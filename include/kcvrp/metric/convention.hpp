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
#include <kcvrp/metric/sphere.hpp>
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
        if (convention.surface == Surface::att) {
            geometry_.formula = {.exact = false, .stretch = 1 / std::sqrt(10.0)};
        } else if (convention.surface == Surface::globe) {
            place_on_sphere(earth_radius, std::numbers::pi);
        } else if (convention.surface == Surface::tsplib_globe) {
            place_on_sphere(6378.388, 3.141592);  // The published distances depend on this short value of pi.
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
            return static_cast<Value>(formula.rounded(std::sqrt((square(a[0] - b[0]) + square(a[1] - b[1])) / 10)));
        }
        const double arc = arc_between(a, b, geometry_.formula.radius);
        return static_cast<Value>(convention_.rounding == Rounding::none ? arc : std::floor(arc + 1));
    }

    /// Rounding up keeps the inequality, but only if no floating-point error carries a length past an integer.
    [[nodiscard]] Triangle triangle() const {
        if (convention_.rounding == Rounding::none) return Triangle::holds;
        if (convention_.rounding == Rounding::nearest && convention_.norm == Norm::euclidean) return Triangle::unknown;
        const bool safe = geometry_.formula.radius > 0 ? arcs_round_safely() : lengths_round_exactly();
        return safe ? Triangle::holds : Triangle::unknown;
    }

private:
    void place_on_sphere(double radius, double pi) {
        const double shortest = convention_.rounding == Rounding::none ? 0 : 1;
        geometry_.formula = {.exact = false, .radius = radius, .shortest = shortest};
        for (Position& p : geometry_.positions) {
            const Point degrees = to_point(p, convention_.surface);
            p = on_sphere(degrees.y, degrees.x, radius, pi);
        }
    }

    [[nodiscard]] bool lengths_round_exactly() const {
        const double exact_up_to = convention_.norm == Norm::euclidean ? 0x1p22 : 0x1p48;
        return std::all_of(geometry_.positions.begin(), geometry_.positions.end(), [&](const Position& p) {
            return std::all_of(p.begin(), p.end(),
                               [&](double x) { return x == std::trunc(x) && std::abs(x) <= exact_up_to; });
        });
    }

    /// An arc errs by less than 10^-10 km. So a detour can only be shorter than the direct way if both of its arcs are
    /// that close below an integer. This looks at all pairs for a vertex with two such arcs.
    [[nodiscard]] bool arcs_round_safely() const {
        constexpr int most_for_all_pairs = 5000;
        const Array<Position>& positions = geometry_.positions;
        if (count(positions) > most_for_all_pairs) return false;
        Array<int> close_calls(positions.size(), 0);
        for (int u = 0; u < count(positions); ++u) {
            for (int v = 0; v < u; ++v) {
                const double arc = arc_between(positions[u], positions[v], geometry_.formula.radius);
                if (std::floor(arc + 1) - arc > 1e-9) continue;
                if (++close_calls[u] > 1 || ++close_calls[v] > 1) return false;
            }
        }
        return true;
    }

    Geometry geometry_;
    Convention convention_;
};

}  // namespace kcvrp::detail
