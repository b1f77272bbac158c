#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include <kcvrp/pricing/walk_graph.hpp>

namespace kcvrp::detail {

/// A reduced cost, shifted, with a tag in its low bits. The least of several labels so brings its own tag along.
using Label = std::int32_t;

// `Lanes` holds the labels of eight loads in a row, or of just one where the compiler has no vector types. Code on
// labels is written once for it and for `Label`. It is never passed by value, which would depend on the instruction
// set.
#if defined(__GNUC__) && !defined(KCVRP_NO_EXTENSIONS)
using Lanes = Label __attribute__((vector_size(32)));
using Floats = float __attribute__((vector_size(32)));

inline void reverse_lanes(Lanes& labels) {
    labels = __builtin_shufflevector(labels, labels, 7, 6, 5, 4, 3, 2, 1, 0);
}

inline void convert(const Lanes& labels, Floats& floats) {
    floats = __builtin_convertvector(labels, Floats);
}

[[nodiscard]] inline bool any(const Lanes& flags) {
    using Words = std::int64_t __attribute__((vector_size(32)));
    Words words;
    std::memcpy(&words, &flags, sizeof words);
    words |= __builtin_shufflevector(words, words, 2, 3, 0, 1);
    return (words[0] | words[1]) != 0;
}
#else
using Lanes = Label;
using Floats = float;

inline void reverse_lanes(Lanes& /*labels*/) {}

inline void convert(const Lanes& labels, Floats& floats) {
    floats = static_cast<float>(labels);
}
#endif

[[nodiscard]] inline bool any(bool flag) {
    return flag;
}

inline constexpr int lanes = sizeof(Lanes) / sizeof(Label);  // NOLINT(bugprone-sizeof-expression)

/// The lanes one by one. `read` and `write` convert.
using LaneArray = std::array<Label, lanes>;

inline constexpr std::array<Label, 8> lane_numbers{0, 1, 2, 3, 4, 5, 6, 7};

/// Two labels and a step between these limits can be added without overflow.
inline constexpr Label unreachable = (3 << 28) + tag::home;
inline constexpr Label lowest_label = -(1 << 29);

template <class L>
void read(L& labels, const Label* from) {
    std::memcpy(&labels, from, sizeof labels);
}

template <class L>
void write(Label* to, const L& labels) {
    std::memcpy(to, &labels, sizeof labels);
}

template <class L>
void lower(L& labels, const L& other) {
    labels = other < labels ? other : labels;
}

template <class L>
[[nodiscard]] bool any_below(const L& a, const L& b) {
    const auto below = a < b;
    return any(below);
}

[[nodiscard]] inline Label least_lane(const Lanes& labels) {
    LaneArray each;
    write(each.data(), labels);
    return *std::min_element(each.begin(), each.end());
}

/// The best label, and the best one with another tag. A walk may not go straight back where it came from, and then it
/// goes on from the second.
template <class L>
struct BestTwo {
    L best = L{} + unreachable;
    L second = L{} + unreachable;

    /// Precondition: no earlier offer had this tag.
    void offer(const L& label) {
        const L worse = label < best ? best : label;
        lower(second, worse);
        lower(best, label);
    }
};

/// A row of labels for each state, indexed by load. Loads a little out of range read as unreachable.
class LabelRows {
public:
    void reset(int rows, int capacity) {
        stride_ = std::ptrdiff_t{capacity / lanes + 3} * lanes;
        labels_.assign(rows * stride_ + lanes, unreachable);
    }

    [[nodiscard]] std::ptrdiff_t stride() const { return stride_; }
    [[nodiscard]] Label* operator[](int row) { return labels_.data() + row * stride_ + lanes; }
    [[nodiscard]] const Label* operator[](int row) const { return labels_.data() + row * stride_ + lanes; }

private:
    std::ptrdiff_t stride_ = 0;
    Array<Label> labels_;
};

}  // namespace kcvrp::detail
