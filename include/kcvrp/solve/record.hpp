#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/core/check.hpp>
#include <kcvrp/core/no_plan.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/core/routes.hpp>

namespace kcvrp::detail {

/// The best solution and the bounds of one solve, for the instance as given. Any thread may call any member.
class Record {
public:
    explicit Record(const Instance& instance) : instance_(instance), dearest_plan_(dearest_plan(instance)) {}

    /// Infinite while there is no plan.
    [[nodiscard]] double cost() const { return cost_; }
    [[nodiscard]] bool has_plan() const { return cost_ < HUGE_VAL; }
    [[nodiscard]] double lower_bound() const { return lower_bound_; }
    [[nodiscard]] bool none_exists() const { return none_exists_; }

    [[nodiscard]] Solution solution() const {
        const std::lock_guard lock(mutex_);
        return solution_;
    }

    /// Keeps the solution if it is feasible and the cheapest so far. Returns its cost, or nothing if it is infeasible.
    /// Precondition: every stop is a customer.
    std::optional<double> offer(Solution solution) {
        solution = tidied(instance_, std::move(solution));
        const Verdict verdict = check(instance_, solution);
        if (!verdict.feasible) return std::nullopt;
        const std::lock_guard lock(mutex_);
        if (verdict.cost < cost_) {
            cost_ = verdict.cost;
            solution_ = std::move(solution);
        }
        return verdict.cost;
    }

    /// Keeps the highest bound of each name. An infinite one says that there is no plan.
    void add(Bound bound) {
        if (bound.value == HUGE_VAL) {
            prove_no_plan(text("the ", bound.name, " bound rules out every plan"));
            return;
        }
        if (bound.value > dearest_plan_) {
            prove_no_plan(text("routes cost at least ", bound.value, " by the ", bound.name,
                               " bound, which is more than the fleet can drive within the limit on length"));
        }
        const std::lock_guard lock(mutex_);
        lower_bound_ = std::max(lower_bound_.load(), bound.value);
        for (Bound& known : bounds_) {
            if (known.name != bound.name) continue;
            known.value = std::max(known.value, bound.value);
            return;
        }
        bounds_.push_back(std::move(bound));
    }

    void add(std::vector<Bound> bounds) {
        for (Bound& bound : bounds) add(std::move(bound));
    }

    /// `reason` completes "no routes keep the limits: ".
    void prove_no_plan(std::string reason) {
        const std::lock_guard lock(mutex_);
        if (!none_exists_.exchange(true)) why_none_ = std::move(reason);
    }

    /// A policy of the caller's has supplied bounds, so a contradiction need not be the library's fault.
    void take_on_trust() { trusts_caller_ = true; }

    /// Throws if a bound contradicts the solution, and `NoPlan` if it is proved that there is none.
    [[nodiscard]] std::vector<Bound> checked_bounds() const {
        const std::lock_guard lock(mutex_);
        std::vector<Bound> bounds = bounds_;
        for (Bound& bound : bounds) {
            // Two sums of the same real distances may differ in their last digits.
            if (bound.value > cost_ * (instance_.has_integer_costs() ? 1 : 1 + 1e-13)) {
                contradiction(text("the ", bound.name, " bound is ", bound.value));
            }
            bound.value = std::min(bound.value, cost());
        }
        if (none_exists_ && has_plan()) contradiction(why_none_);
        if (none_exists_) throw NoPlan("no routes keep the limits, and none exist: " + why_none_, true);
        return bounds;
    }

private:
    /// No plan that keeps both a fleet and a length costs more.
    [[nodiscard]] static double dearest_plan(const Instance& instance) {
        const auto routes = most_routes(instance);
        if (!routes || !instance.fleet().max_length) return HUGE_VAL;
        double service = 0;
        for (Vertex v = 1; v <= instance.customers(); ++v) service += instance.service_time(v);
        const double each = longest_allowed(instance) + instance.fleet().vehicle_cost;
        return static_cast<double>(*routes) * each * (1 + 1e-9) - service;
    }

    [[noreturn]] void contradiction(const std::string& claim) const {
        const std::string fact = text(claim, ", but feasible routes cost ", cost());
        const bool promised = instance_.is_metric() && !distances(instance_).has_geometry();
        if (trusts_caller_) {
            refuse(fact, "; a policy's bound is false", promised ? ", or the promise of the triangle inequality" : "");
        }
        if (promised) refuse(fact, "; the metric's promise of the triangle inequality is false, or kcvrp has a bug");
        throw std::logic_error("kcvrp: internal error: " + fact);
    }

    const Instance& instance_;
    double dearest_plan_;
    mutable std::mutex mutex_;
    Solution solution_;
    std::vector<Bound> bounds_;
    std::string why_none_;
    std::atomic<double> cost_{HUGE_VAL};
    std::atomic<double> lower_bound_{0};
    std::atomic<bool> none_exists_{false};
    std::atomic<bool> trusts_caller_{false};
};

}  // namespace kcvrp::detail
