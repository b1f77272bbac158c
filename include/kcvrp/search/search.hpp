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
#include <kcvrp/search/savings.hpp>
#include <kcvrp/search/tiny_plans.hpp>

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
            take(std::move(annealing));
        }
        if (budget.used(0) >= 1) return;
        if (has_plan()) {
            draft_ = graph_.to_places(best_);
            if (best_cost_ == 0) return;
            graph_.lower_ceiling(2 * graph_.cost_of(draft_));
        }
        Annealing annealing(graph_, std::move(draft_), random_);
        annealing.cool(budget, threads, report);
        take(std::move(annealing));
    }

private:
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

    void take(Annealing&& annealing) {
        draft_ = std::move(annealing).result();
        offer(graph_.to_vertices(draft_));
    }

    const Instance& instance_;
    SearchGraph graph_;
    Random random_;
    Solution draft_;  ///< On places. It serves every customer, but may break the limits.
    bool mended_ = false;
    Solution best_;
    double best_cost_ = HUGE_VAL;
    bool exhaustive_ = false;
};

}  // namespace kcvrp::detail
