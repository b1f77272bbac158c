#pragma once

#include <atomic>
#include <utility>

#include <kcvrp/bounds/detail/route_bound.hpp>
#include <kcvrp/bounds/fleet_bound.hpp>
#include <kcvrp/search/search.hpp>
#include <kcvrp/solve/state.hpp>

namespace kcvrp::detail {

/// Shares the time between the search and the strong bound. What they find goes to the record.
class Schedule {
public:
    explicit Schedule(SolveState& state)
        : state_(state),
          instance_(state.instance),
          options_(state.options),
          record_(state.record),
          stop_(state.stop),
          progress_(state.progress) {}

    /// `hint` serves every customer but may break the limits. The search starts from it if the record has no plan.
    ///
    /// A search that cools over a long time limit reaches a low cost only at its end. So with a gap to prove, a first
    /// round does just the fixed work.
    void improve_and_bound(Solution hint) {
        if (record_.none_exists() || (record_.has_plan() && stop_.finished())) return;
        Search& search = state_.search(std::move(hint));
        keep_findings(search);
        if (options_.gap && options_.time_limit) round(search, true);
        round(search, !options_.time_limit);
        if (!record_.has_plan() && !record_.none_exists()) {  // Without time, this is a small, fixed effort.
            search.run({0.0}, [] { return 1; }, [](double, double) { return false; });
            keep_findings(search);
        }
    }

    void bound_only() {
        if (options_.bound != BoundEffort::strong || stop_.finished()) return;
        raise_route_bound({stop_.seconds_left()}, [&](double used, double) { return report(used, record_.cost()); });
    }

private:
    /// Tells the caller now and then, and returns whether to go on.
    bool report(double work_done, double cost) {
        progress_.report(work_done, cost);
        return !stop_.finished(cost);
    }

    void keep_findings(const Search& search) {
        if (search.has_plan()) {
            record_.offer(search.best());
        } else if (search.is_exhaustive()) {
            record_.prove_no_plan("every plan was tried");
        }
    }

    void raise_route_bound(const Budget& budget, const Monitor& monitor) {
        const auto keep = [&](double value) {
            if (value > 0) record_.add(under_fleet(instance_, {{"route", value}}));
        };
        const auto found = route_bound(relaxation(without_fleet(instance_)), budget, [&](double used, double value) {
            keep(value);
            return monitor(used, value);
        });
        keep(found.value_or(0));
    }

    /// The route bound and the search, side by side if there are two threads. A run without a time limit must repeat
    /// exactly, so if it has a gap to stop at, they take turns.
    void round(Search& search, bool fixed_work) {
        if (stop_.finished()) return;
        const bool strong = options_.bound == BoundEffort::strong;
        if (strong && options_.threads > 1 && (options_.time_limit || !options_.gap)) {
            side_by_side(search, fixed_work);
        } else {
            const double share = strong ? 0.4 : 0;
            if (strong) {
                raise_route_bound({stop_.seconds_left(share), fixed_work},
                                  [&](double used, double) { return report(share * used, record_.cost()); });
            }
            if (stop_.finished()) return;
            search.run(
                {stop_.seconds_left(), fixed_work}, [&] { return options_.threads; },
                [&](double used, double cost) { return report(share + (1 - share) * used, cost); });
        }
        keep_findings(search);
    }

    void side_by_side(Search& search, bool fixed_work) {
        const bool repeats = !options_.time_limit;
        std::atomic<double> cost{record_.cost()};
        std::atomic<bool> bounding{true};
        std::atomic<bool> abandoned{false};
        const auto bound = [&] {
            raise_route_bound({stop_.seconds_left(), fixed_work}, [&](double, double) {
                return !abandoned && !stop_.interrupted() && (repeats || !stop_.is_proved(cost));
            });
            bounding = false;
        };
        const auto improve = [&] {
            search.run(
                {stop_.seconds_left(), fixed_work}, [&] { return options_.threads - (repeats || bounding ? 1 : 0); },
                [&](double used, double found) {
                    cost = found;
                    return report(used, cost) || (repeats && !stop_.interrupted());
                });
            cost = search.best_cost();
        };
        run_together(2, [&](int task) { task == 0 ? improve() : bound(); }, &abandoned);
    }

    SolveState& state_;
    const Instance& instance_;
    const Options& options_;
    Record& record_;
    const StopRule& stop_;
    ProgressReporter& progress_;
};

}  // namespace kcvrp::detail
