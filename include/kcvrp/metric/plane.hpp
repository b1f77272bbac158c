#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include <kcvrp/metric/geometry.hpp>
#include <kcvrp/metric/metric.hpp>

namespace kcvrp {

struct Point {
    double x = 0;
    double y = 0;
};

namespace detail {

template <Norm norm, Rounding rounding>
class PlaneMetric {
public:
    /// The first point is the depot.
    explicit PlaneMetric(const std::vector<Point>& points) : geometry_{.formula = {norm, rounding}} {
        geometry_.positions.reserve(points.size());
        for (const Point& p : points) geometry_.positions.push_back({p.x, p.y, 0});
    }

    [[nodiscard]] std::size_t size() const { return geometry_.positions.size(); }

    [[nodiscard]] auto operator()(Vertex u, Vertex v) const {
        constexpr Formula formula{norm, rounding};
        const double distance = formula.rounded(formula.length(geometry_.positions[u], geometry_.positions[v]));
        return static_cast<std::conditional_t<rounding == Rounding::none, double, std::int64_t>>(distance);
    }

    [[nodiscard]] Triangle triangle() const {
        return rounding == Rounding::nearest ? Triangle::unknown : Triangle::holds;
    }

    /// For the library's own use.
    [[nodiscard]] const Geometry& geometry() const { return geometry_; }

private:
    Geometry geometry_;
};

}  // namespace detail

/// Straight-line distances, as real numbers.
using Euclidean = detail::PlaneMetric<detail::Norm::euclidean, detail::Rounding::none>;

/// Straight-line distances rounded to the nearest integer: TSPLIB's `EUC_2D`. Rounding can break the triangle
/// inequality by 1.
using RoundedEuclidean = detail::PlaneMetric<detail::Norm::euclidean, detail::Rounding::nearest>;

/// |dx| + |dy|.
using Manhattan = detail::PlaneMetric<detail::Norm::manhattan, detail::Rounding::none>;

}  // namespace kcvrp
