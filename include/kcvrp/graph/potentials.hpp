#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

#include <kcvrp/support/array.hpp>

namespace kcvrp::detail {

/// A distance, a saving or a dual value as an integer, so that optimality is tested without rounding error.
using Weight = std::int64_t;

/// Dual values count quarters of a weight, so that half of an edge is even.
inline constexpr Weight dual_scale = 4;

/// Turns distances into weights: times a power of two, and rounded down. Integer distances lose nothing while
/// `largest` is below 2^55.
class Scale {
public:
    /// `largest` becomes a weight of about 2^55. A distance far above it, which no optimum can use, is capped.
    explicit Scale(double largest)
        : factor_(std::ldexp(1.0, largest > 0 ? std::min(1000, 54 - std::ilogb(largest)) : 1000)) {}

    [[nodiscard]] Weight operator()(double distance) const {
        return static_cast<Weight>(std::min(distance * factor_, 0x1p56));
    }
    [[nodiscard]] double distance(double weight) const { return weight / factor_; }

private:
    double factor_;
};

/// The least value of any range of an array, in constant time and linear space.
class RangeMinimum {
public:
    RangeMinimum() = default;

    explicit RangeMinimum(Array<Weight> values)
        : values_(std::move(values)), from_left_(values_), from_right_(values_) {
        const int size = count(values_);
        for (int i = 1; i < size; ++i) {
            if (i % block != 0) from_left_[i] = std::min(from_left_[i], from_left_[i - 1]);
            const int j = size - i;
            if (j % block != 0) from_right_[j - 1] = std::min(from_right_[j - 1], from_right_[j]);
        }
        Array<Weight> level;
        for (int i = 0; i < size; i += block) level.push_back(from_right_[i]);
        for (int span = 1; !level.empty(); span *= 2) {
            levels_.push_back(level);
            for (int i = 0; i + span < count(level); ++i) level[i] = std::min(level[i], level[i + span]);
            level.resize(std::max(0, count(level) - span));
        }
    }

    /// Over the indices from `first` to `last`, both included.
    [[nodiscard]] Weight operator()(int first, int last) const {
        const int left = first / block + 1;
        const int right = last / block;
        if (right < left) return *std::min_element(values_.begin() + first, values_.begin() + last + 1);
        const Weight ends = std::min(from_right_[first], from_left_[last]);
        if (right == left) return ends;
        const auto level = std::bit_width(static_cast<unsigned>(right - left)) - 1;
        return std::min({ends, levels_[level][left], levels_[level][right - (1 << level)]});
    }

private:
    static constexpr int block = 8;

    Array<Weight> values_;
    Array<Weight> from_left_;      ///< The minimum from the start of the block.
    Array<Weight> from_right_;     ///< The minimum to the end of the block.
    Array<Array<Weight>> levels_;  ///< Level i has the minima of 2^i blocks in a row.
};

/// A dual solution on nested sets, such as blossoms or moats. It is feasible for an edge between terminals a and b if
///
///     dual_scale * weight >= reach[a] + reach[b] - shared(a, b),
///
/// where the last term comes from the sets that hold both. Each set is a range of places, so that term is a minimum
/// over a range.
struct Potentials {
    Array<Weight> reach{};
    Array<int> place{};
    RangeMinimum between{};  ///< Entry i is the term that the places i and i + 1 share.

    /// What all the places from `first` to `last` share.
    [[nodiscard]] Weight shared(int first, int last) const { return first < last ? between(first, last - 1) : 0; }

    /// The same solution for other terminals, of which number i stands for the present `terminals[i]`.
    [[nodiscard]] Potentials of_terminals(const Array<int>& terminals) && {
        Potentials duals{.between = std::move(between)};
        for (const int a : terminals) {
            duals.reach.push_back(reach[a]);
            duals.place.push_back(place[a]);
        }
        return duals;
    }
};

}  // namespace kcvrp::detail
