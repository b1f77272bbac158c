#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include <kcvrp/io/text/encoding.hpp>
#include <kcvrp/metric/plane.hpp>

namespace kcvrp::detail {

/// Finds places for labels where they cover no dot and no other label. Quadratic, and so for a few hundred at most.
class LabelPlacer {
public:
    static constexpr double font_size = 12;

    LabelPlacer(const std::vector<Point>& dots, double width) : width_(width) {
        for (const Point& dot : dots) taken_.push_back({dot.x - 4, dot.y - 4, dot.x + 4, dot.y + 4});
    }

    /// The left end of the label's baseline, or nothing if there is no room beside the dot.
    [[nodiscard]] std::optional<Point> place(const Point& dot, std::string_view label) {
        double length = 0;
        while (!label.empty()) length += (take_character(label) < 0x1100 ? 0.6 : 1) * font_size;
        constexpr double gap = 6;
        constexpr double height = font_size - 1;
        constexpr std::array<Point, 8> sides{{{1, -1}, {1, 0}, {-1, -1}, {-1, 0}, {1, 1}, {-1, 1}, {0, -1}, {0, 1}}};
        for (const Point& side : sides) {
            const double left = dot.x + side.x * (gap + length / 2) - length / 2;
            const double top = dot.y + side.y * (gap + height / 2) - height / 2;
            const Rectangle box{left - 1, top - 1, left + length + 1, top + height + 1};
            const auto overlaps = [&](const Rectangle& other) {
                return box.left < other.right && other.left < box.right && box.top < other.bottom &&
                       other.top < box.bottom;
            };
            if (box.left < 0 || box.right > width_ || std::any_of(taken_.begin(), taken_.end(), overlaps)) continue;
            taken_.push_back(box);
            return Point{left, top + height - 1};
        }
        return {};
    }

private:
    struct Rectangle {
        double left;
        double top;
        double right;
        double bottom;
    };

    double width_;
    std::vector<Rectangle> taken_;
};

}  // namespace kcvrp::detail
