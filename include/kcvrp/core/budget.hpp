#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>
#include <optional>

#include <kcvrp/support/error.hpp>

namespace kcvrp::detail {

class Stopwatch {
public:
    [[nodiscard]] double seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// How long a task may run: for a time, for the fixed work that its instance sets, or until either is used up.
struct Budget {
    std::optional<double> seconds{};
    bool fixed_work = !seconds;
    double share = 1;  ///< Of the fixed work.
    Stopwatch watch{};

    /// The share of the budget that is gone when `work_done` of the fixed work is.
    [[nodiscard]] double used(double work_done) const {
        const double by_work = fixed_work ? work_done / share : 0;
        if (!seconds) return by_work;
        return *seconds > 0 ? std::max(by_work, watch.seconds() / *seconds) : 1;
    }

    /// For a task that starts now, at the share `from` of this budget, and ends at the share `to`.
    [[nodiscard]] Budget part(double from, double to) const {
        const auto left = seconds ? std::optional(std::max(0.0, to * *seconds - watch.seconds())) : std::nullopt;
        return {left, fixed_work, share * (to - from)};
    }

    /// About how many steps it allows.
    [[nodiscard]] double steps(double of_fixed_work, double per_second) const {
        return std::min(fixed_work ? share * of_fixed_work : HUGE_VAL, seconds.value_or(HUGE_VAL) * per_second);
    }
};

/// Hears a task's share of its budget and its best value so far, and says whether to go on. A task calls it many times
/// a second, on the thread that started the task.
using Monitor = std::function<bool(double used, double value)>;

inline void require_limits(const std::optional<double>& time_limit, int threads) {
    constexpr int most_threads = 1024;
    if (time_limit && !(*time_limit >= 0)) refuse("the time limit ", *time_limit, " is not 0 or more seconds");
    if (threads < 1 || threads > most_threads) refuse(threads, " threads are not between 1 and ", most_threads);
}

}  // namespace kcvrp::detail
