#pragma once

#include <cmath>
#include <cstddef>
#include <random>
#include <string_view>
#include <vector>

#include <kcvrp/metric/plane.hpp>

namespace bench {

/// A depot and `customers` points in a square of side 10^6. The shapes are:
/// - uniform, and far-depot with the depot a hundred sides away;
/// - clustered and towns: `clusters` clusters, each 2% or 0.01% of the side across;
/// - addresses: nine customers in ten share one of ten addresses;
/// - line, and grid.
inline std::vector<kcvrp::Point> points(std::string_view shape, int customers, std::size_t clusters = 50) {
    constexpr double side = 1e6;
    std::mt19937_64 random(1);
    const auto fraction = [&] { return static_cast<double>(random() >> 11U) * 0x1p-53; };
    const auto anywhere = [&] { return kcvrp::Point{side * fraction(), side * fraction()}; };
    const auto bell = [&] { return fraction() + fraction() + fraction() + fraction() - 2; };
    std::vector<kcvrp::Point> centres(clusters);
    for (kcvrp::Point& centre : centres) centre = anywhere();

    std::vector<kcvrp::Point> all{{shape == "far-depot" ? -100 * side : side / 2, side / 2}};
    const int columns = static_cast<int>(std::sqrt(customers));
    for (int i = 0; i < customers; ++i) {
        kcvrp::Point point = anywhere();
        if (shape == "clustered" || shape == "towns") {
            const kcvrp::Point centre = centres[random() % centres.size()];
            const double spread = side * (shape == "towns" ? 1e-4 : 2e-2);
            point = {centre.x + spread * bell(), centre.y + spread * bell()};
        }
        if (shape == "addresses" && i % 10 != 0) point = centres[random() % 10];
        if (shape == "line") point.y = side / 2;
        if (const int row = i / columns; shape == "grid")
            point = {side / columns * (i % columns), side / columns * row};
        all.push_back(point);
    }
    return all;
}

/// Demands from 1 to `most`, after the depot's 0.
inline std::vector<kcvrp::Load> demands(int customers, unsigned most) {
    std::mt19937_64 random(2);
    std::vector<kcvrp::Load> all{0};
    for (int i = 0; i < customers; ++i) all.push_back(1 + static_cast<kcvrp::Load>(random() % most));
    return all;
}

}  // namespace bench
