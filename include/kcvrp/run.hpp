#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/bounds/cover_bound.hpp>
#include <kcvrp/bounds/quick.hpp>
#include <kcvrp/bounds/route_bound.hpp>
#include <kcvrp/options.hpp>
#include <kcvrp/search/ruin_and_recreate.hpp>

namespace kcvrp::detail {

/// One call of `solve`: it holds the best solution and the bounds, and shares the time between search and route bound.
class Run {
public:
    Run(const Instance& instance, const Options& options)
        : instance_(instance), options_(options), relaxed_(relaxation(instance)) {
        require_limits(options.time_limit, options.threads);
        if (options.gap && !(*options.gap >= 0)) refuse("the gap ", *options.gap, " is not 0 or more");
        if (options.start) {
            require_feasible_start(instance, *options.start);
            offer(*options.start);
        }
    }

    [[nodiscard]] double lower_bound() const { return std::max(best_bound(result_.bounds), route_bound_.load()); }

    /// A cover is built for its bound alone only on small instances, unless `always_cover`.
    void add_quick_bounds(const AddressTree& planned, bool always_cover) {
        std::optional<AddressTree> lesser;
        if (InstanceAccess::network(instance_).lesser) lesser.emplace(relaxed_, options_.threads);
        const AddressTree& address_tree = lesser ? *lesser : planned;
        for (Bound& bound : quick_bounds(relaxed_, address_tree)) add(std::move(bound));
        constexpr int most_for_cover = 1000;
        if (always_cover || instance_.customers() <= most_for_cover) {
            if (auto bound = cover_bound(relaxed_, address_tree.addresses, options_.threads)) add(std::move(*bound));
        }
    }

    void adopt(Construction built) {
        if (const Verdict verdict = check(instance_, built.solution = tidied(instance_, std::move(built.solution)));
            !verdict.feasible) {
            refuse("the algorithm ", built.algorithm, " returned an infeasible solution: ", verdict.violation);
        }
        offer(std::move(built.solution));
        for (Bound& bound : built.bounds) add(std::move(bound));
        result_.algorithm = std::move(built.algorithm);
        result_.ratio_note = unmet_condition(instance_);
        if (result_.ratio_note.empty()) {
            result_.a_priori_ratio = built.ratio;
            result_.ratio_note = std::move(built.note);
        }
    }

    /// A search that cools over a long time limit reaches a low cost only at its end. So with a gap to prove, a first
    /// round does just the fixed work.
    void improve_and_bound() {
        if (finished(cost_)) return;
        Search search(instance_, std::move(result_.solution), options_.seed, options_.threads);
        cost_ = search.best_cost();
        if (options_.gap && options_.time_limit) round(search, true);
        round(search, !options_.time_limit);
        result_.solution = search.best();
    }

    void bound_only() {
        if (options_.bound != BoundEffort::strong || finished(cost_)) return;
        raise_route_bound({seconds_left()}, [&](double used, double) { return report(used, cost_); });
    }

    [[nodiscard]] std::vector<Bound> bounds() && {
        if (route_bound_ > 0) add({"route", route_bound_});
        return std::move(result_.bounds);
    }

    [[nodiscard]] Result result() && {
        const Verdict verdict = check(instance_, result_.solution);
        if (!verdict.feasible) throw std::logic_error("kcvrp: the solution is infeasible: " + verdict.violation);
        result_.bounds = std::move(*this).bounds();
        result_.cost = verdict.cost;
        result_.integer_cost = verdict.integer_cost;
        result_.lower_bound = best_bound(result_.bounds);
        result_.certified_ratio = certified_ratio(result_.cost, result_.lower_bound);
        result_.optimal = result_.lower_bound >= result_.cost;
        if (const std::string& asymmetry = InstanceAccess::network(instance_).survey.asymmetry; !asymmetry.empty()) {
            result_.warnings.push_back(asymmetry + "; routes are planned on the mean of both directions");
        }
        if (options_.progress) options_.progress({1, watch_.seconds(), result_.cost, result_.lower_bound});
        return std::move(result_);
    }

private:
    void offer(Solution solution) {
        solution = tidied(instance_, std::move(solution));
        if (const double cost = check(instance_, solution).cost; cost < cost_) {
            cost_ = cost;
            result_.solution = std::move(solution);
        }
    }

    void add(Bound bound) {
        for (Bound& known : result_.bounds) {
            if (known.name != bound.name) continue;
            known.value = std::max(known.value, bound.value);
            return;
        }
        result_.bounds.push_back(std::move(bound));
    }

    [[nodiscard]] std::optional<double> seconds_left(double share = 1) const {
        if (!options_.time_limit) return std::nullopt;
        return share * std::max(0.0, *options_.time_limit - watch_.seconds());
    }

    /// Whether `cost` is proved close enough. A bound on real distances stays a little below even an optimal cost.
    [[nodiscard]] bool is_proved(double cost) const {
        const double gap = options_.gap.value_or(0);
        return cost <= lower_bound() * (1 + (instance_.has_integer_distances() ? gap : std::max(gap, 1e-10)));
    }

    [[nodiscard]] bool interrupted() const { return options_.stop.stop_requested() || seconds_left() == 0.0; }
    [[nodiscard]] bool finished(double cost) const { return interrupted() || is_proved(cost); }

    /// Tells the caller now and then, and returns whether to go on.
    bool report(double work_done, double cost) {
        constexpr double interval = 0.05;
        if (const double now = watch_.seconds(); options_.progress && now >= next_report_) {
            next_report_ = now + interval;
            fraction_ = std::clamp(options_.time_limit ? now / *options_.time_limit : work_done, fraction_, 1.0);
            options_.progress({fraction_, now, cost, lower_bound()});
        }
        return !finished(cost);
    }

    void raise_route_bound(const Budget& budget, const Monitor& monitor) {
        const auto found = route_bound(relaxed_, budget, [&](double used, double value) {
            route_bound_ = std::max(route_bound_.load(), value);
            return monitor(used, value);
        });
        route_bound_ = std::max(route_bound_.load(), found.value_or(0));
    }

    /// The route bound and the search, side by side if there are two threads. A run without a time limit must repeat
    /// exactly, so if it has a gap to stop at, they take turns.
    void round(Search& search, bool fixed_work) {
        const bool strong = options_.bound == BoundEffort::strong;
        if (strong && options_.threads > 1 && (options_.time_limit || !options_.gap)) {
            side_by_side(search, fixed_work);
        } else {
            const double share = strong ? 0.4 : 0;
            if (strong && !finished(cost_)) {
                raise_route_bound({seconds_left(share), fixed_work},
                                  [&](double used, double) { return report(share * used, cost_); });
            }
            if (finished(cost_)) return;
            search.run(
                {seconds_left(), fixed_work}, [&] { return options_.threads; },
                [&](double used, double cost) { return report(share + (1 - share) * used, cost); });
        }
        cost_ = search.best_cost();
    }

    void side_by_side(Search& search, bool fixed_work) {
        const bool repeats = !options_.time_limit;
        std::atomic<double> cost{cost_};
        std::atomic<bool> bounding{true};
        std::atomic<bool> abandoned{false};
        const auto bound = [&] {
            raise_route_bound({seconds_left(), fixed_work}, [&](double, double) {
                return !abandoned && !interrupted() && (repeats || !is_proved(cost));
            });
            bounding = false;
        };
        const auto improve = [&] {
            search.run(
                {seconds_left(), fixed_work}, [&] { return options_.threads - (repeats || bounding ? 1 : 0); },
                [&](double used, double found) {
                    cost = found;
                    return report(used, cost) || (repeats && !interrupted());
                });
            cost = search.best_cost();
        };
        run_together(2, [&](int task) { task == 0 ? improve() : bound(); }, &abandoned);
    }

    const Instance& instance_;
    const Options& options_;
    Stopwatch watch_;
    Instance relaxed_;
    Result result_;
    double cost_ = HUGE_VAL;
    std::atomic<double> route_bound_{0};
    double next_report_ = 0;
    double fraction_ = 0;
};

}  // namespace kcvrp::detail
