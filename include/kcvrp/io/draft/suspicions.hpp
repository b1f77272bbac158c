#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

#include <kcvrp/io/draft/draft.hpp>

// Warnings about input that is valid and yet probably wrong.

namespace kcvrp::detail {

/// The share of pairs of distinct places that are 0 apart, from a fixed sample.
[[nodiscard]] inline double flattened_share(const Distances& distances) {
    const int stride = distances.size() / 100 + 1;
    double apart = 0;
    double flattened = 0;
    for (Vertex u = 0; u < distances.size(); u += stride) {
        for (Vertex v = 0; v < u; v += stride) {
            apart += distances.length(u, v) > 0 ? 1 : 0;
            flattened += distances.length(u, v) > 0 && distances(u, v) == 0 ? 1 : 0;
        }
    }
    return flattened / std::max(1.0, apart);
}

inline void review_rounding(const Distances& distances, Draft& draft) {
    if (!distances.rounds_to_nearest()) return;
    if (const double share = flattened_share(distances); share >= 0.01) {
        draft.description.warnings.push_back(text("rounding flattens about ", static_cast<int>(100 * share),
                                                  "% of the distances to 0; --rounding none keeps them"));
    }
}

inline void review_matrix(Draft& draft) {
    const auto n = static_cast<std::size_t>(draft.sites.size());
    if (n < 2 || draft.matrix.empty()) return;
    for (std::size_t i = 0; i < n * n; ++i) {
        if (draft.matrix[i] != 0 && i % (n + 1) != 0) return;
    }
    draft.warn("every distance in the matrix is 0, so any routes are as good as others; did its export fail?");
}

/// Where most of the stops are. Medians of a sample are not moved by the few that are elsewhere.
class Region {
public:
    Region(const Array<Position>& places, bool geographic) : geographic_(geographic) {
        const auto median = [&](const auto& value) {
            std::vector<double> sample;
            for (std::size_t i = 0; i < places.size(); i += places.size() / 1000 + 1)
                sample.push_back(value(places[i]));
            const auto middle = sample.begin() + count(sample) / 2;
            std::nth_element(sample.begin(), middle, sample.end());
            return *middle;
        };
        centre_ = {median([](const Position& p) { return p[0]; }), median([](const Position& p) { return p[1]; })};
        shrink_ = std::cos(centre_.y * std::numbers::pi / 180);
        radius_ = median([&](const Position& p) { return away(p[0], p[1]); });
    }

    /// The median distance from the centre.
    [[nodiscard]] double radius() const { return radius_; }

    /// The distance from the centre. On the globe it is rough, and in kilometres.
    [[nodiscard]] double away(double x, double y) const {
        const double dx = std::abs(x - centre_.x);
        const double across = geographic_ ? std::min(dx, 360 - dx) * shrink_ : dx;
        return std::sqrt(across * across + (y - centre_.y) * (y - centre_.y)) * (geographic_ ? 111.2 : 1);
    }

private:
    bool geographic_;
    Point centre_{};
    double shrink_ = 1;
    double radius_ = 0;
};

inline void review_globe(const Region& region, Draft& draft) {
    const double nearby = std::max(100.0, 4 * region.radius());
    const bool many_failed = region.away(0, 0) == 0;
    int reported = 0;
    for (int row = 0; row < count(draft.coordinates); ++row) {
        const auto [x, y, z] = draft.coordinates[row];
        const double away = region.away(x, y);
        const char* fault = nullptr;
        if (x == 0 && y == 0 && (away > 100 || many_failed)) {
            fault = " is at 0,0, in the Atlantic; did its geocoding fail?";
        } else if (away > 3 * nearby && region.away(y, x) < nearby) {
            fault = " is far from the others; are its latitude and longitude swapped?";
        } else if (away > std::max(1000.0, 8 * region.radius())) {
            fault = " is over 1000 km from most of the others; is its position right?";
        }
        if (fault != nullptr && ++reported <= 10) draft.warn(draft.sites.describe(row), fault);
    }
    if (reported > 10) draft.warn(reported - 10, " more stops have such a position");
}

inline void review_plane(const Region& region, Draft& draft) {
    int like_degrees = 0;
    int reported = 0;
    for (int row = 0; row < count(draft.coordinates); ++row) {
        const auto [x, y, z] = draft.coordinates[row];
        const bool in_range = std::max(std::abs(x), std::abs(y)) <= 180 && std::min(std::abs(x), std::abs(y)) <= 90;
        if (in_range && x * 4 != std::trunc(x * 4) && y * 4 != std::trunc(y * 4)) ++like_degrees;
        if (x == 0 && y == 0 && row != draft.sites.depot_row && count(draft.coordinates) > 3 &&
            region.away(0, 0) > 20 * region.radius() && ++reported <= 10) {
            draft.warn(draft.sites.describe(row), " is at 0,0, far from the others; did its geocoding fail?");
        }
    }
    const bool off_centre = region.away(0, 0) > std::max(2.0, 5 * region.radius());
    if (draft.matrix.empty() && 2 * like_degrees > count(draft.coordinates) && off_centre) {
        draft.warn("x and y look like degrees, as at ", draft.sites.describe(0),
                   ", but are measured as on a plane; for kilometres, head the columns latitude and longitude");
    }
}

/// For a list of stops. Benchmark files are spared, as their positions are what they are.
inline void review_positions(Draft& draft) {
    if (draft.coordinates.size() < 2) return;
    const bool geographic = draft.convention->surface == Surface::globe;
    const Region region(draft.coordinates, geographic);
    if (geographic) {
        review_globe(region, draft);
    } else {
        review_plane(region, draft);
    }
}

}  // namespace kcvrp::detail
