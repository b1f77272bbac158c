#pragma once

#include <algorithm>

#include <kcvrp/solve/options.hpp>
#include <kcvrp/solve/record.hpp>
#include <kcvrp/solve/stop_rule.hpp>

namespace kcvrp::detail {

/// Calls `Options::progress` now and then. Only the thread that called `solve` may use it.
class ProgressReporter {
public:
    ProgressReporter(const Options& options, const Record& record, const StopRule& stop)
        : options_(options), record_(record), stop_(stop) {}

    /// `work_done` is the share of the fixed work. `cost` may be one that the record does not have yet.
    void report(double work_done, double cost) {
        if (!options_.progress) return;
        constexpr double interval = 0.05;
        const double now = stop_.seconds();
        if (now < next_report_) return;
        next_report_ = now + interval;
        const double limit = options_.time_limit.value_or(0);
        fraction_ = std::clamp(limit > 0 ? now / limit : work_done, fraction_, 1.0);
        options_.progress({fraction_, now, std::min(cost, record_.cost()), record_.lower_bound()});
    }

    void report_end(const Result& result) const {
        if (options_.progress) options_.progress({1, stop_.seconds(), result.cost, result.lower_bound});
    }

private:
    const Options& options_;
    const Record& record_;
    const StopRule& stop_;
    double next_report_ = 0;
    double fraction_ = 0;
};

}  // namespace kcvrp::detail
