#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include <kcvrp/exact/prover.hpp>
#include <kcvrp/search/search.hpp>
#include <kcvrp/solve/state.hpp>

namespace kcvrp::detail {

/// Shares the time between the search and the strong bounds. What they find goes to the record.
class Schedule {
public:
    explicit Schedule(SolveState& state)
        : state_(state),
          instance_(state.instance),
          options_(state.options),
          record_(state.record),
          stop_(state.stop),
          prover_(instance_, options_.certify, [this](Bound bound) { record_.add(std::move(bound)); }) {}

    Schedule(const Schedule&) = delete;
    Schedule& operator=(const Schedule&) = delete;

    /// `hint` serves every customer but may break the limits. The search starts from it if the record has no plan.
    void improve_and_bound(Solution hint) {
        if (record_.none_exists() || instance_.customers() == 0) return;
        if (record_.has_plan() && stop_.finished()) {
            prove_alone();
            return;
        }
        search_ = &state_.search(std::move(hint));
        keep_findings();
        if (branches()) {
            search_and_branch();
        } else {
            // A search that cools over a long time limit reaches a low cost only at its end. So with a gap to prove, a
            // first round does just the fixed work.
            if (options_.gap && options_.time_limit) search_and_ascend(true);
            search_and_ascend(!options_.time_limit);
        }
        if (!record_.has_plan() && !record_.none_exists()) {  // Without time, this is a small, fixed effort.
            search_->run({0.0}, [] { return 1; }, [](double, double) { return false; });
            keep_findings();
        }
    }

    /// Branching needs a cost to beat, so there a short search comes first. Its routes are not kept.
    void bound_only() {
        if (instance_.customers() == 0 || !wants_proof()) return;
        if (branches()) {
            Search search(instance_, record_.solution(), options_.seed, options_.threads);
            const auto go_on = [&](double, double) { return report(0, record_.cost()); };
            search.run({stop_.seconds_left(0.1), true}, [&] { return options_.threads; }, go_on);
            cost_to_beat_ = search.best_cost();
            keeps_routes_ = false;
        }
        prove_alone();
    }

    /// Precondition: the options ask for one.
    [[nodiscard]] Certificate certificate(const std::vector<Bound>& bounds) {
        const auto by_value = [](const Bound& a, const Bound& b) { return a.value < b.value; };
        return prover_.certificate(bounds.empty() ? Bound{}
                                                  : *std::max_element(bounds.begin(), bounds.end(), by_value));
    }

private:
    /// A part of the fixed work, for the reports on progress.
    struct Part {
        double from = 0;
        double to = 1;

        [[nodiscard]] double at(double used) const { return from + (to - from) * used; }
    };

    using GoOn = std::function<bool(double used)>;

    [[nodiscard]] bool is_strong() const { return options_.bound == BoundEffort::strong; }
    [[nodiscard]] double cost() const { return std::min(record_.cost(), running_cost_.load()); }

    /// With a certificate to write, only its own bound ends the proof.
    [[nodiscard]] bool wants_proof() const {
        if (!is_strong() || stop_.interrupted() || record_.none_exists()) return false;
        return options_.certify ? !stop_.is_proved(cost(), prover_.value()) : !stop_.is_proved(cost());
    }

    /// Branching pays once the time is enough for its root, which grows fast with the number of customers.
    [[nodiscard]] bool branches() const {
        const double hundreds = instance_.customers() / 100.0;
        return is_strong() && Prover::can_branch(instance_) &&
               (hundreds <= 0.4 || stop_.seconds_left().value_or(3) >= 4 * std::pow(hundreds, 3));
    }

    /// Up to 90 customers the root's linear program soon passes the ascent, which only starts it off. On more it may
    /// not get that far in time, and then the ascent's bound is the one that counts.
    [[nodiscard]] Budget ascent_before_branching() const {
        return {stop_.seconds_left(0.25), instance_.customers() <= 90 || !options_.time_limit};
    }

    /// In steps of the branching tree. The smallest instances get enough to close.
    [[nodiscard]] double branching_work() const {
        if (options_.time_limit) return HUGE_VAL;
        return instance_.customers() <= 35 ? 2e9 : 3e8;
    }

    /// Tells the caller now and then, and returns whether there is time left.
    bool report(double work_done, double cost) {
        state_.progress.report(work_done, cost);
        return !stop_.interrupted();
    }

    [[nodiscard]] GoOn proving(Part part) {
        return [this, part](double used) { return report(part.at(used), cost()) && wants_proof(); };
    }

    void keep_findings() {
        if (search_->has_plan()) {
            record_.offer(search_->best());
        } else if (search_->is_exhaustive()) {
            record_.prove_no_plan("every plan was tried");
        }
    }

    void improve(const Budget& budget, Part part) {
        if (stop_.finished()) return;
        if (record_.cost() < search_->best_cost()) search_->offer(record_.solution());
        search_->run(
            budget, [&] { return options_.threads; },
            [&](double used, double cost) { return report(part.at(used), cost) && !stop_.is_proved(cost); });
        keep_findings();
    }

    void ascend_and_guide(const Budget& budget, const GoOn& go_on) {
        if (!wants_proof()) return;
        if (!search_->takes_guide()) {
            prover_.ascend(budget, go_on);
            return;
        }
        LegUsage usage(instance_.customers());
        prover_.ascend(budget, go_on, &usage);
        search_->follow(usage);
    }

    /// Returns whether more branching may raise the bound.
    bool branch(double work, double share_of_time, const GoOn& go_on) {
        if (!wants_proof()) return false;
        const Budget budget{stop_.seconds_left(share_of_time), false};
        const auto offer = [&](Solution solution) {
            if (keeps_routes_) {
                record_.offer(std::move(solution));
            } else if (const Verdict verdict = check(instance_, solution); verdict.feasible) {
                cost_to_beat_ = std::min(cost_to_beat_, verdict.cost);
            }
        };
        return prover_.branch(
            work, [&] { return std::min(cost(), cost_to_beat_); }, offer,
            [&](double used) { return budget.used(0) < 1 && go_on(used); });
    }

    /// All the time that is left goes to the proof.
    void prove(const std::function<GoOn(Part)>& go_on) {
        const bool will_branch = branches();
        const Budget budget = will_branch ? ascent_before_branching() : Budget{stop_.seconds_left()};
        if (wants_proof()) prover_.ascend(budget, go_on({0, will_branch ? 0.3 : 1}));
        if (will_branch) branch(branching_work(), 1, go_on({0.3, 1}));
    }

    void prove_alone() {
        prove([this](Part part) { return proving(part); });
    }

    /// Branching closes sooner the better the cost is that it has to beat. So a short search comes first, and a long
    /// one follows only if the first spell of branching did not close.
    void search_and_branch() {
        improve({stop_.seconds_left(0.15), true}, {0, 0.3});
        if (options_.threads > 1 && options_.time_limit) {
            side_by_side(false);
            return;
        }
        ascend_and_guide(ascent_before_branching(), proving({0.3, 0.5}));
        const bool goes_on = branch(branching_work(), 0.45, proving({0.5, 1}));
        if (!options_.time_limit) return;
        improve({stop_.seconds_left(goes_on ? 0.4 : 1)}, {});
        if (goes_on) branch(HUGE_VAL, 1, proving({}));
        improve({stop_.seconds_left()}, {});
    }

    /// They run side by side if there are two threads. A run without a time limit must repeat exactly, so if it has a
    /// gap to stop at, they take turns.
    void search_and_ascend(bool fixed_work) {
        if (is_strong() && options_.threads > 1 && (options_.time_limit || !options_.gap) && !stop_.finished()) {
            side_by_side(fixed_work);
            return;
        }
        const double share = is_strong() ? 0.4 : 0;
        ascend_and_guide({stop_.seconds_left(share), fixed_work}, proving({0, share}));
        improve({stop_.seconds_left(), fixed_work}, {share, 1});
    }

    void side_by_side(bool fixed_work) {
        const bool repeats = !options_.time_limit;
        std::atomic<bool> is_proving{true};
        std::atomic<bool> abandoned{false};
        GoOn go_on = [&](double) { return !abandoned && !stop_.interrupted() && (repeats || wants_proof()); };
        const auto bound = [&] {
            if (branches()) {
                prove([&](Part) { return go_on; });
            } else {
                prover_.ascend({stop_.seconds_left(), fixed_work}, go_on);
            }
            is_proving = false;
        };
        const auto search = [&] {
            search_->run(
                {stop_.seconds_left(), fixed_work}, [&] { return options_.threads - (repeats || is_proving ? 1 : 0); },
                [&](double used, double found) {
                    running_cost_ = found;
                    return report(used, cost()) && (repeats || !stop_.is_proved(cost()));
                });
            keep_findings();
        };
        run_together(2, [&](int task) { task == 0 ? search() : bound(); }, &abandoned);
        running_cost_ = HUGE_VAL;
    }

    SolveState& state_;
    const Instance& instance_;
    const Options& options_;
    Record& record_;
    const StopRule& stop_;
    Prover prover_;
    Search* search_ = nullptr;
    std::atomic<double> running_cost_{HUGE_VAL};  ///< Of a search on another thread.
    double cost_to_beat_ = HUGE_VAL;              ///< Of routes that are not kept.
    bool keeps_routes_ = true;
};

}  // namespace kcvrp::detail
