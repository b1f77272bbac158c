#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <span>

#include <kcvrp/pricing/labels.hpp>
#include <kcvrp/pricing/walk_problem.hpp>

namespace kcvrp::detail {

/// The sites and then the nodes of the k-d tree, as boxes in units of cost. They are floats, so that one test serves
/// eight sites. It errs only by calling a box nearer than it is.
class CostBoxes {
public:
    /// The positions of up to eight sites, axis by axis.
    using Group = std::array<Floats, 3>;

    /// Holds nothing if the distances have no geometry.
    explicit CostBoxes(const WalkProblem& problem) : norm_(problem.sites().distances().formula().norm) {
        const SiteTree& sites = problem.sites();
        if (!sites.distances().has_geometry()) return;
        const auto [slope, offset] = sites.linear_bound();
        const Position origin = sites.distances().position(0);
        float extent = 0;
        for (int row = 0; row < sites.size() + sites.nodes(); ++row) {
            Box box = row > sites.size() ? sites.box(row - sites.size()) : Box{origin, origin};
            if (row < sites.size()) box.low = box.high = sites.distances().position(row);
            Sides sides;
            for (std::size_t axis = 0; axis < origin.size(); ++axis) {
                sides.low[axis] = static_cast<float>((box.low[axis] - origin[axis]) * slope * problem.factor());
                sides.high[axis] = static_cast<float>((box.high[axis] - origin[axis]) * slope * problem.factor());
                extent = std::max({extent, -sides.low[axis], sides.high[axis]});
            }
            boxes_.push_back(sides);
        }
        // A test takes under twenty roundings, each of at most 2^-24 of six times the extent.
        slack_ = static_cast<float>(offset * problem.factor()) + 2 + 8e-6F * extent;
    }

    void place(std::span<const int> sites, Group& group) const {
        for (std::size_t axis = 0; axis < group.size(); ++axis) {
            std::array<float, lanes> each{};
            for (std::size_t lane = 0; lane < sites.size(); ++lane) each[lane] = boxes_[sites[lane]].low[axis];
            std::memcpy(&group[axis], each.data(), sizeof each);
        }
    }

    /// Sets the lanes of `nearby` whose site may reach the box for a cost below `room`.
    void test(int row, const Group& group, const Lanes& room, Lanes& nearby) const {
        const auto along = [&](std::size_t axis, Floats& apart) {
            const Floats before = boxes_[row].low[axis] - group[axis];
            const Floats behind = group[axis] - boxes_[row].high[axis];
            apart = before > behind ? before : behind;
            apart = apart > 0 ? apart : 0;
        };
        Floats x;
        Floats y;
        Floats z;
        along(0, x);
        along(1, y);
        along(2, z);
        Floats reach;
        convert(room, reach);
        reach += slack_;
        if (norm_ == Norm::euclidean) {
            nearby = (x * x + y * y + z * z < reach * reach) & (reach > 0);
        } else {
            nearby = norm_ == Norm::manhattan ? x + y + z < reach : (x < reach) & (y < reach) & (z < reach);
        }
    }

private:
    struct Sides {
        std::array<float, 3> low{};
        std::array<float, 3> high{};
    };

    Norm norm_;
    float slack_ = 0;
    Array<Sides> boxes_;
};

}  // namespace kcvrp::detail
