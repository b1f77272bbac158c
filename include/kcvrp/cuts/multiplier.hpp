#pragma once

#include <algorithm>
#include <cmath>

namespace kcvrp::detail {

/// A Lagrangian multiplier, and the rule that moves it: it follows the running mean of its constraint's shortfall over
/// the root of its mean square, as in Kingma and Ba's Adam.
struct Multiplier {
    double value = 0;
    double stride = 0;    ///< The scale of a step.
    double mean = value;  ///< The steps zigzag, so their running mean gives a higher bound than the last of them.
    double drift = 0;
    double spread = 0;
    int steps = 0;

    /// Moves by about `length` strides, to no less than `least`, and returns how far. A shortfall well below `damping`
    /// makes a shorter step.
    double move(double shortfall, double length, double least = -HUGE_VAL, double damping = 0.3) {
        constexpr double steepest_descent = -5;
        const double slope = std::max(steepest_descent, shortfall);
        const double first_steps = 1.0 / ++steps;
        drift += std::max(0.3, first_steps) * (slope - drift);
        spread += std::max(0.05, first_steps) * (slope * slope - spread);
        const double before = value;
        value = std::max(least, value + length * stride * drift / (std::sqrt(spread) + damping));
        return value - before;
    }

    void follow(double gain) { mean += gain * (value - mean); }
    [[nodiscard]] double get(bool averaged) const { return averaged ? mean : value; }
};

/// The length and the averaging of an ascent's steps, and when it looks for new cuts.
class StepSchedule {
public:
    StepSchedule(double first, double last) : first_(first), last_(last) {}

    /// Steps shrink as `progress` goes from 0 to 1.
    void advance(double progress) {
        ++steps_;
        progress_ = progress;
    }

    [[nodiscard]] double length() const { return first_ * std::pow(last_ / first_, progress_); }
    [[nodiscard]] double mean_gain() const { return std::max(0.1, 3.0 / (steps_ + 2)); }

    /// A cut that comes late has no time to reach its multiplier.
    [[nodiscard]] bool separates() const { return steps_ % 5 == 0 && progress_ < 0.9; }

private:
    double first_;
    double last_;
    double progress_ = 0;
    int steps_ = 0;
};

}  // namespace kcvrp::detail
