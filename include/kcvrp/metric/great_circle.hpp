#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include <kcvrp/metric/metric.hpp>
#include <kcvrp/metric/sphere.hpp>
#include <kcvrp/support/error.hpp>

namespace kcvrp {

/// A place on the globe, in decimal degrees north and east.
struct GeoPoint {
    double latitude = 0;
    double longitude = 0;
};

/// Kilometres on a sphere with the Earth's mean radius of 6,371 km. It is searched with a k-d tree.
class GreatCircle {
public:
    /// The first point is the depot. Latitudes are from -90 to 90, and longitudes from -360 to 360.
    explicit GreatCircle(const std::vector<GeoPoint>& points)
        : geometry_{.formula = {.exact = false, .radius = detail::earth_radius}} {
        geometry_.positions.reserve(points.size());
        for (const auto& [latitude, longitude] : points) {
            if (!(std::abs(latitude) <= 90)) {
                detail::refuse("point ", size(), ": latitude ", latitude, " is not between -90 and 90");
            }
            if (!(std::abs(longitude) <= 360)) {
                detail::refuse("point ", size(), ": longitude ", longitude, " is not between -360 and 360");
            }
            geometry_.positions.push_back(detail::on_sphere(latitude, longitude, detail::earth_radius));
        }
    }

    [[nodiscard]] std::size_t size() const { return geometry_.positions.size(); }
    [[nodiscard]] Triangle triangle() const { return Triangle::holds; }

    [[nodiscard]] double operator()(Vertex u, Vertex v) const {
        return detail::arc_between(geometry_.positions[u], geometry_.positions[v], detail::earth_radius);
    }

    /// For the library's own use.
    [[nodiscard]] const detail::Geometry& geometry() const { return geometry_; }

private:
    detail::Geometry geometry_;
};

}  // namespace kcvrp
