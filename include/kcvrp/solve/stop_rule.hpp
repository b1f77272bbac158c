#pragma once

#include <algorithm>
#include <optional>

#include <kcvrp/core/budget.hpp>
#include <kcvrp/solve/options.hpp>
#include <kcvrp/solve/record.hpp>

namespace kcvrp::detail {

/// A bound on real costs stays a little below even an optimal cost, so a gap under this counts as none.
inline constexpr double real_gap_tolerance = 1e-9;

[[nodiscard]] inline bool is_optimal(const Instance& instance, double cost, double lower_bound) {
    if (cost <= lower_bound) return true;
    return !instance.has_integer_costs() && cost - lower_bound < real_gap_tolerance * lower_bound;
}

/// Says when a solve is over: by the clock, by request or by proof. Any thread may ask.
class StopRule {
public:
    StopRule(const Instance& instance, const Options& options, const Record& record)
        : instance_(instance), options_(options), record_(record) {}

    [[nodiscard]] double seconds() const { return watch_.seconds(); }

    /// Some time is kept back for collecting and checking the routes, which takes most of a second for a million stops.
    [[nodiscard]] std::optional<double> seconds_left(double share = 1) const {
        if (!options_.time_limit) return std::nullopt;
        const double kept_back = std::min(0.1 * *options_.time_limit, 7e-7 * instance_.customers());
        return share * std::max(0.0, *options_.time_limit - kept_back - seconds());
    }

    /// Whether `cost` is proved close enough, or it is proved that there is no plan.
    [[nodiscard]] bool is_proved(double cost) const {
        return record_.none_exists() || is_proved(cost, record_.lower_bound());
    }

    [[nodiscard]] bool is_proved(double cost, double bound) const {
        return is_optimal(instance_, cost, bound) ||
               (cost < HUGE_VAL && cost <= bound * (1 + options_.gap.value_or(0)));
    }

    [[nodiscard]] bool interrupted() const { return options_.stop.stop_requested() || seconds_left() == 0.0; }
    [[nodiscard]] bool finished(double cost) const { return interrupted() || is_proved(cost); }
    [[nodiscard]] bool finished() const { return finished(record_.cost()); }

private:
    const Instance& instance_;
    const Options& options_;
    const Record& record_;
    Stopwatch watch_;
};

}  // namespace kcvrp::detail
