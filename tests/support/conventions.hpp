#pragma once

// Every distance formula, on points where floating-point error decides: collinear, antipodal and nearly coincident.

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include <kcvrp/io/convention.hpp>
#include <kcvrp/metric/great_circle.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/sweep.hpp"

namespace test {

using Positions = kcvrp::detail::Array<kcvrp::detail::Position>;
using MakeInstance = std::function<Instance(const Orders&)>;

/// 0 half of the time, and otherwise of any size from the last digit of `scale` to its sixth.
[[nodiscard]] inline double tremor(double scale, Random& random) {
    if (random.one_in(2)) return 0;
    const double amount = random.real(2) - 1;
    return std::ldexp(scale * amount, -random.between(20, 53));
}

/// Steps along one line, whose lengths are often whole or half.
[[nodiscard]] inline Positions nearly_collinear(int size, int axes, Random& random) {
    const std::vector<kcvrp::detail::Position> steps{{1, 0, 0},       {0.3, 0.4, 0}, {3, 1, 0},      {0.6, 0.8, 0},
                                                     {0.1, 0.2, 0.2}, {1, 1, 1},     {33.3, 44.4, 0}};
    const auto& step = steps[random.between<std::size_t>(0, steps.size() - 1)];
    const double scale = random.one_in(2) ? 1 : std::ldexp(1.0, random.between(-30, 38));
    const bool trembles = random.one_in(2);
    Positions positions(size);
    for (auto& position : positions) {
        const double along = scale * random.between(-6, 6);
        for (std::size_t axis = 0; axis < static_cast<std::size_t>(axes); ++axis) {
            position[axis] = along * step[axis] + (trembles ? tremor(scale, random) : 0);
        }
    }
    return positions;
}

/// Latitudes and longitudes on the equator or a meridian: in steps of `step`, and as far on from the antipode.
[[nodiscard]] inline Positions on_a_great_circle(int size, double step, Random& random) {
    const bool meridian = random.one_in(3);
    const double start = random.one_in(2) ? 0 : random.real(80);
    const bool trembles = random.one_in(2);
    Positions positions(size);
    for (auto& position : positions) {
        const double angle = start + step * random.between(-2, 2) + (trembles ? tremor(10, random) : 0);
        const double aside = trembles ? tremor(10, random) : 0;
        const int quarters = random.one_in(2) ? 0 : random.between(1, 2);
        if (!meridian) {
            position = {aside, angle + 90 * quarters, 0};
        } else if (quarters == 2) {
            position = {-angle, 180 + aside, 0};
        } else {
            position = {angle, aside, 0};
        }
    }
    return positions;
}

[[nodiscard]] inline MakeInstance with_convention(const Positions& positions, kcvrp::detail::Convention convention) {
    return [=](const Orders& orders) {
        using kcvrp::detail::ConventionMetric;
        return convention.rounding == kcvrp::detail::Rounding::none
                   ? make_instance(ConventionMetric<double>(positions, convention), orders)
                   : make_instance(ConventionMetric<std::int64_t>(positions, convention), orders);
    };
}

/// In `GEO`'s degrees and minutes, 5 km as nearly as a double can say it.
inline constexpr double five_kilometres = 0.026948403624771616;

/// Calls `check(make, random)` for each TSPLIB formula, rounded and not, and for `GreatCircle`.
inline void sweep_formulas(int seeds, int customers, const std::function<void(const MakeInstance&, Random&)>& check) {
    for (int seed = 0; seed < seeds; seed += seed_stride) {
        CAPTURE(seed);
        Random random(static_cast<std::uint64_t>(seed));
        for (kcvrp::detail::Convention convention : kcvrp::detail::tsplib_conventions) {
            const Positions positions = convention.surface == kcvrp::detail::Surface::tsplib_globe
                                            ? on_a_great_circle(customers + 1, five_kilometres, random)
                                            : nearly_collinear(customers + 1, convention.axes, random);
            for (const auto rounding : {convention.rounding, kcvrp::detail::Rounding::none}) {
                convention.rounding = rounding;
                INFO(convention.describe());
                check(with_convention(positions, convention), random);
            }
        }
        for (const double step : {0.0, 1e-9, 3.0}) {
            CAPTURE(step);
            std::vector<kcvrp::GeoPoint> places;
            for (const auto& position : on_a_great_circle(customers + 1, step, random))
                places.push_back({position[0], position[1]});
            check([&](const Orders& orders) { return make_instance(kcvrp::GreatCircle(places), orders); }, random);
        }
    }
}

}  // namespace test
