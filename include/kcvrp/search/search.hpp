#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include <kcvrp/core/budget.hpp>
#include <kcvrp/core/check.hpp>
#include <kcvrp/core/routes.hpp>
#include <kcvrp/search/annealing.hpp>
#include <kcvrp/search/iterated_search.hpp>
#include <kcvrp/search/savings.hpp>
#include <kcvrp/search/strategy.hpp>
#include <kcvrp/search/tiny_plans.hpp>
#include <kcvrp/search/tour_search.hpp>

namespace kcvrp::detail {

/// Finds a plan that keeps all the limits of an instance, and lowers its cost.
class Search {
public:
    /// Takes `start` or the savings solution, whichever is cheaper. A start that is empty or breaks a limit is left
    /// aside. Precondition: there is a customer.
    Search(const Instance& instance, Solution start, std::uint64_t seed, int threads)
        : instance_(instance), graph_(instance, threads), random_(seed), draft_(Savings(graph_).run(threads)) {
        offer(std::move(start));
        offer(graph_.to_vertices(draft_));
    }

    [[nodiscard]] bool has_plan() const { return best_cost_ < HUGE_VAL; }

    /// Whether every plan was ruled on: then the best one is optimal, and without one none exists.
    [[nodiscard]] bool is_exhaustive() const { return exhaustive_; }

    /// Without a plan these are empty and infinite.
    [[nodiscard]] const Solution& best() const { return best_; }
    [[nodiscard]] double best_cost() const { return best_cost_; }

    /// Keeps `solution` if the checker finds it feasible and better. Not to be called during `run`.
    void offer(Solution solution) {
        solution = tidied(instance_, std::move(solution));
        if (const Verdict verdict = check(instance_, solution); verdict.feasible && verdict.cost < best_cost_) {
            best_ = std::move(solution);
            best_cost_ = verdict.cost;
        }
    }

    /// Only the iterated search follows a guide, and on a larger instance the bound seldom has time to settle.
    [[nodiscard]] bool takes_guide() const {
        return instance_.variant() != Demand::splittable && graph_.home() <= 2000;
    }

    /// Steers later runs towards the legs that a bound uses. Not to be called during `run`.
    void follow(const LegUsage& usage) { guide_ = Guide(graph_, usage); }

    /// Improves the best plan, and may be called again. `threads()` is asked now and then. `monitor` hears a cost that
    /// the best plan does not exceed. Without a plan, a short effort to find one heeds neither it nor the budget.
    void run(const Budget& budget, const std::function<int()>& threads, const Monitor& monitor) {
        const Monitor report = [&](double used, double cost) { return monitor(used, std::min(cost, best_cost_)); };
        const auto go_on = [&] { return !has_plan() || (budget.used(0) < 1 && report(budget.used(0), HUGE_VAL)); };
        if (exhaustive_ || !go_on()) return;
        if (TinyPlans::can_solve(instance_)) solve_exactly();
        if (exhaustive_) return;
        if (!std::exchange(mended_, true) && (!has_plan() || graph_.cost_of(draft_) < best_cost_ * (1 - 1e-9))) {
            Annealing annealing(graph_, std::move(draft_), random_);
            annealing.mend(go_on);
            draft_ = std::move(annealing).result();
            offer(graph_.to_vertices(draft_));
        }
        if (budget.used(0) >= 1) return;
        // A search cools over its whole budget. One that is all but endless is meant to be stopped, so a short round
        // comes first.
        if (expected_steps(graph_, budget, 1) > 200 * fixed_steps(graph_)) {
            improve({{}, threads, [&](double, double cost) { return report(budget.used(0), cost); }});
            if (!go_on()) return;
        }
        improve({budget, threads, report});
    }

private:
    /// A budget, and how much of it the methods so far have had.
    struct Run {
        const Budget& budget;
        const std::function<int()>& threads;
        const Monitor& monitor;
        double done = 0;
        bool go_on = true;
    };

    /// Each improves the draft.
    using Method = void (Search::*)(const Run&);

    void improve(Run run) {
        if (!has_plan()) apply(&Search::anneal, run, 0.5);
        if (!has_plan()) {
            apply(&Search::anneal, run, 1);
            return;
        }
        const Strategy strategy(graph_, expected_steps(graph_, run.budget, run.threads()));
        if (const double for_tours = strategy.for_tours(best_); for_tours < 1) {
            const double end = 1 - for_tours / 2;
            apply(&Search::shorten, run, run.done + for_tours / 2);
            apply(&Search::anneal, run, std::min(end, run.done + strategy.for_annealing(best_)));
            const double half = std::min(strategy.for_closing(best_), end - run.done) / 2;
            apply(&Search::anneal, run, run.done + half);
            if (strategy.has_route_to_spare(best_)) apply(&Search::close_route, run, run.done + half);
            apply(&Search::iterate, run, end);
        }
        apply(&Search::shorten, run, 1);
    }

    /// Runs a method from the best plan, or without one from the draft, until the share `until` of the budget.
    void apply(Method method, Run& run, double until) {
        const double from = run.done;
        if (until <= from) return;
        run.done = until;
        const Budget budget = run.budget.part(from, until);
        if (!run.go_on || best_cost_ == 0 || budget.used(0) >= 1) return;
        if (has_plan()) {
            draft_ = graph_.to_places(best_);
            graph_.lower_ceiling(2 * graph_.cost_of(draft_));
        }
        const Monitor monitor = [&](double used, double cost) {
            return run.go_on = run.go_on && run.monitor(from + (until - from) * used, cost);
        };
        (this->*method)({budget, run.threads, monitor});
        offer(graph_.to_vertices(draft_));
    }

    void anneal(const Run& run) {
        Annealing annealing(graph_, std::move(draft_), random_);
        annealing.cool(run.budget, run.threads, run.monitor);
        draft_ = std::move(annealing).result();
    }

    void close_route(const Run& run) {
        Annealing annealing(graph_, std::move(draft_), random_);
        annealing.want_fewer_routes();
        annealing.mend([&] { return run.budget.used(0) < 1 && run.monitor(run.budget.used(0), HUGE_VAL); });
        annealing.cool(run.budget, run.threads, run.monitor);
        draft_ = std::move(annealing).result();
    }

    void iterate(const Run& run) {
        IteratedSearch search(graph_, guide_, std::move(draft_), random_);
        search.run(run.budget, run.threads, run.monitor);
        draft_ = std::move(search).result();
    }

    void shorten(const Run& run) {
        shorten_routes(graph_, draft_, Strategy::long_route, random_, run.budget, run.threads, run.monitor);
    }

    void solve_exactly() {
        const std::optional<Solution> optimum = TinyPlans(instance_).optimum();
        if (!optimum) {
            exhaustive_ = !has_plan();
            return;
        }
        offer(*optimum);
        // Rounding may have let through a route that is a hair too long, or blurred a sum of integers.
        const Verdict verdict = check(instance_, *optimum);
        exhaustive_ = verdict.feasible && (!instance_.has_integer_costs() || verdict.cost < 0x1p53);
    }

    const Instance& instance_;
    SearchGraph graph_;
    Guide guide_;
    Random random_;
    Solution draft_;  ///< On places. It serves every customer, but may break the limits.
    bool mended_ = false;
    Solution best_;
    double best_cost_ = HUGE_VAL;
    bool exhaustive_ = false;
};

}  // namespace kcvrp::detail
