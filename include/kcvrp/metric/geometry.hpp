#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include <kcvrp/support/arithmetic.hpp>
#include <kcvrp/support/array.hpp>

namespace kcvrp::detail {

/// A point in space. A plane leaves the last coordinate at 0.
using Position = std::array<double, 3>;

enum class Norm : std::uint8_t { euclidean, manhattan, maximum };
enum class Rounding : std::uint8_t { none, nearest, up };

/// The shorter arc over a chord of a circle.
[[nodiscard]] inline double arc_over(double chord, double radius) {
    return product(2 * radius, std::asin(std::min(1.0, chord / (2 * radius))));
}

/// How distances follow from positions.
struct Formula {
    Norm norm = Norm::euclidean;
    Rounding rounding = Rounding::none;

    /// Whether the distance is the rounded length itself. If not, the metric computes it, and promises that it is at
    /// least `stretch` times the length, or the arc over it, and grows with the length but for floating-point error.
    bool exact = true;
    double stretch = 1;
    double radius = 0;    ///< Of the sphere that the positions lie on, if distances are its arcs.
    double shortest = 0;  ///< No two vertices are nearer, even at one position.

    /// The length of an offset whose coordinates are not negative.
    [[nodiscard, gnu::always_inline]] double length(double dx, double dy, double dz) const {
        if (norm == Norm::euclidean) return std::sqrt(square(dx) + square(dy) + square(dz));
        return norm == Norm::manhattan ? dx + dy + dz : std::max({dx, dy, dz});
    }

    [[nodiscard, gnu::always_inline]] double length(const Position& a, const Position& b) const {
        return length(std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2]));
    }

    /// Halves go up, as in TSPLIB. The casts avoid a call to `floor`.
    [[nodiscard]] double rounded(double value) const {
        if (rounding == Rounding::none) return value;
        const double raised = rounding == Rounding::nearest ? value + 0.5 : value;
        const auto whole = static_cast<double>(static_cast<std::int64_t>(raised));
        return rounding == Rounding::up && whole < value ? whole + 1 : whole;
    }

    /// A lower bound on the distance between any two positions that are at least `gap` apart.
    [[nodiscard]] double distance_at_least(double gap) const {
        return exact ? rounded(gap) : stretch * gap * (1 - 1e-9);
    }

    /// The same bound, but tight and slower. Unlike the distance, it is sure to grow with the length.
    [[nodiscard]] double least_distance(double gap) const {
        if (exact) return rounded(gap);
        const double shrunk = stretch * gap * (1 - 2e-15);
        return std::max(shortest, radius > 0 ? arc_over(shrunk, radius) : shrunk);
    }
};

/// Positions for the vertices of a metric. A metric that has a member `const Geometry& geometry() const` is searched
/// with a k-d tree, and any other by scanning all pairs.
struct Geometry {
    Array<Position> positions{};
    Formula formula{};
};

/// A box with sides parallel to the axes.
struct Box {
    Position low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
    Position high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

    void include(const Position& p) {
        for (std::size_t axis = 0; axis < p.size(); ++axis) {
            low[axis] = std::min(low[axis], p[axis]);
            high[axis] = std::max(high[axis], p[axis]);
        }
    }
};

/// The least length between a point of `box` and `point`.
[[nodiscard, gnu::always_inline]] inline double gap(const Formula& formula, const Box& box, const Position& point) {
    const auto along = [&](std::size_t axis) {
        const double apart = std::max(box.low[axis] - point[axis], point[axis] - box.high[axis]);
        return (apart + std::abs(apart)) / 2;
    };
    return formula.length(along(0), along(1), along(2));
}

/// The least length between points of two boxes.
[[nodiscard, gnu::always_inline]] inline double gap(const Formula& formula, const Box& a, const Box& b) {
    const auto along = [&](std::size_t axis) {
        const double apart = std::max(a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]);
        return (apart + std::abs(apart)) / 2;
    };
    return formula.length(along(0), along(1), along(2));
}

}  // namespace kcvrp::detail
