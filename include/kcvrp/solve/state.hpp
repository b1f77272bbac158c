#pragma once

#include <optional>
#include <utility>

#include <kcvrp/search/ruin_and_recreate.hpp>
#include <kcvrp/search/search.hpp>
#include <kcvrp/solve/options.hpp>
#include <kcvrp/solve/progress.hpp>
#include <kcvrp/solve/record.hpp>
#include <kcvrp/solve/stop_rule.hpp>

namespace kcvrp::detail {

/// What the phases of one solve share. The clock starts with it.
struct SolveState {
    SolveState(const Instance& given, const Options& chosen)
        : instance(given), options(chosen), record(given), stop(given, chosen, record), progress(chosen, record, stop) {
        require_within_reach(instance);
        require_limits(options.time_limit, options.threads);
        if (options.gap && !(*options.gap >= 0)) refuse("the gap ", *options.gap, " is not 0 or more");
        if (options.start) {
            require_feasible_start(instance, *options.start);
            record.offer(*options.start);
        }
    }

    /// The search, which starts from the record's plan, or from `hint` if there is none. It is set up once.
    [[nodiscard]] Search& search(Solution hint) {
        if (!prepared_search) {
            prepared_search.emplace(instance, record.has_plan() ? record.solution() : std::move(hint), options.seed,
                                    options.threads);
        } else if (record.cost() < prepared_search->best_cost()) {
            prepared_search->offer(record.solution());
        }
        return *prepared_search;
    }

    const Instance& instance;
    const Options& options;
    Record record;
    StopRule stop;
    ProgressReporter progress;
    std::optional<Search> prepared_search{};
};

}  // namespace kcvrp::detail
