#pragma once

#include <algorithm>
#include <cmath>

namespace kcvrp::detail {

/// The price of each unit by which routes exceed a limit. It rises while they do and falls while they do not, so the
/// search keeps crossing the border of what is feasible, where the best plans lie.
class Penalty {
public:
    /// At `most`, no saving pays for the least excess.
    Penalty(double first, double most) : price_(first), least_(first / 1000), most_(std::max(first, most)) {}

    [[nodiscard]] double price() const { return price_; }

    /// Notes whether the limit is broken after a step.
    void observe(bool is_broken) {
        ++steps_;
        broken_steps_ += is_broken ? 1 : 0;
    }

    /// `pace` is about the relative change for each step observed. It grows while the limit stays broken.
    void adapt(double pace) {
        constexpr double wanted_share = 0.6;
        constexpr double longest_streak = 20;
        streak_ = broken_steps_ == steps_ ? streak_ + pace * steps_ : 0;
        if (broken_steps_ < steps_) last_kept_ = price_;
        price_ *= std::exp(pace * (1 + streak_ / 5) * (broken_steps_ - wanted_share * steps_));
        steps_ = broken_steps_ = 0;
        if (price_ > most_ && streak_ > longest_streak) {  // The routes are stuck, and a low price shakes them loose.
            price_ = std::max(least_, last_kept_);
            streak_ = 0;
        }
        price_ = std::clamp(price_, least_, most_);
    }

    void stay_highest() { price_ = least_ = most_; }

    /// For routes that left the feasible plans and did not find back.
    void stay_higher() {
        least_ = std::min(most_, 4 * std::max(least_, last_kept_));
        price_ = std::max(price_, least_);
    }

private:
    double price_;
    double least_;
    double most_;
    double last_kept_ = price_;  ///< The price when the limit was last kept.
    double streak_ = 0;          ///< The steps since then, weighted by the pace.
    int steps_ = 0;
    int broken_steps_ = 0;
};

}  // namespace kcvrp::detail
