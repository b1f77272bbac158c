#pragma once

#include <kcvrp/search/ruin_and_recreate.hpp>
#include <kcvrp/solve/options.hpp>
#include <kcvrp/solve/progress.hpp>
#include <kcvrp/solve/record.hpp>
#include <kcvrp/solve/stop_rule.hpp>

namespace kcvrp::detail {

/// What the phases of one solve share. The clock starts with it.
struct SolveState {
    SolveState(const Instance& given, const Options& chosen)
        : instance(given), options(chosen), record(given), stop(given, chosen, record), progress(chosen, record, stop) {
        require_limits(options.time_limit, options.threads);
        if (options.gap && !(*options.gap >= 0)) refuse("the gap ", *options.gap, " is not 0 or more");
        if (options.start) {
            require_feasible_start(instance, *options.start);
            record.offer(*options.start);
        }
    }

    const Instance& instance;
    const Options& options;
    Record record;
    StopRule stop;
    ProgressReporter progress;
};

}  // namespace kcvrp::detail
