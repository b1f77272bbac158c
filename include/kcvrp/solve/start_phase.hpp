#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/algorithm/detail/choice.hpp>
#include <kcvrp/algorithm/dispatch.hpp>
#include <kcvrp/bounds/detail/quick.hpp>
#include <kcvrp/bounds/standard.hpp>
#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/partition/split.hpp>
#include <kcvrp/solve/adopt.hpp>
#include <kcvrp/solve/state.hpp>

namespace kcvrp::detail {

using Builder = std::function<Construction(const Instance&, SharedWork&)>;

/// Split on the order of a k-d tree: poor routes, in the least time.
[[nodiscard]] inline Solution k_d_order_routes(const Instance& instance, int threads) {
    const SiteTree sites(distances(instance), threads);
    return Split{}(instance, Cover{{Cycle(sites.origins().begin(), sites.origins().end())}});
}

/// The phases before the search: the quick bounds, the first routes, and the proof of their a-priori ratio.
class StartPhase {
public:
    explicit StartPhase(SolveState& state)
        : state_(state),
          plain_(without_fleet(state.instance)),
          work_(state.instance, state.options.threads, state.options.lp, state.options.stop) {}

    /// Those of the options, or else the standard ones, with the costly ones up to this many customers.
    void prove_quick_bounds(std::int64_t most_customers = most_uninterrupted, double until = HUGE_VAL) {
        const auto& chosen = state_.options.quick_bounds;
        if (chosen) state_.record.take_on_trust();
        attempt(until, [&] {
            for (const AnyBound& policy : chosen ? *chosen : standard_bounds(most_customers)) {
                if (auto bound = policy(state_.instance, work_)) state_.record.add(std::move(*bound));
                work_.raise_lower_bound(state_.record.lower_bound());
            }
        });
    }

    /// Runs the algorithm to its end, unless a stop is requested.
    void run_algorithm(const Builder& build) {
        prove_quick_bounds();
        if (!construct(build, HUGE_VAL)) take_k_d_order_routes();
        prepare_search(in_time());
    }

    /// With a time limit, a large instance starts from fast routes, which nearly always prove the dispatcher's ratio.
    void run_dispatcher() {
        const Dispatcher dispatcher;
        const Guarantee target = dispatcher.best(class_of(normalised(plain_)));
        const Builder build = [&](const Instance& plain, SharedWork& work) { return dispatcher.build(plain, work); };
        const bool timed = state_.options.time_limit.value_or(0) > 0;
        const bool starts_fast = timed && is_interruptible();
        if (starts_fast) {
            start_fast(target);
        } else {
            prove_quick_bounds();
        }

        bool constructed = false;
        if (!starts_fast || needs_proof(target)) {
            constructed = construct(build, HUGE_VAL);
            if (timed && constructed) warn_if_late(target);
        } else if (const double until = time_for_optional_construction(); until > 0) {
            constructed = construct(build, until);
        }
        if (!constructed) {
            if (!starts_fast) take_k_d_order_routes();
            claim_by_bound(target);
        }
        prepare_search(in_time());
    }

    [[nodiscard]] const ConstructionClaims& claims() const { return claims_; }

    /// Routes for every customer, which may break the limits. Empty if the record has a plan.
    [[nodiscard]] Solution take_hint() { return std::move(hint_); }

private:
    /// Up to here every phase but the LP takes a fraction of a second, and is left to finish.
    static constexpr int most_uninterrupted = 1000;

    [[nodiscard]] bool is_interruptible() const { return plain_.customers() > most_uninterrupted; }
    [[nodiscard]] double deadline() const { return state_.options.time_limit.value_or(HUGE_VAL); }

    /// The deadline, less the time that is kept back for collecting the routes.
    [[nodiscard]] double in_time() const {
        return state_.stop.seconds() + state_.stop.seconds_left().value_or(HUGE_VAL);
    }

    /// Runs a phase and reports progress. Returns false if a stop request or the time `until` ended it.
    bool attempt(double until, const std::function<void()>& phase) {
        const Checkpoints checkpoints([&] {
            state_.progress.report(0, HUGE_VAL);
            if (!is_interruptible()) return;
            if (state_.options.stop.stop_requested() || state_.stop.seconds() >= until) throw Interrupted{};
        });
        try {
            checkpoint();
            phase();
        } catch (const Interrupted&) {
            return false;
        }
        return true;
    }

    void enter(Construction built) {
        claims_ = adopt(state_.instance, built, state_.record);
        hint_ = state_.record.has_plan() ? Solution{} : std::move(built.solution);
    }

    bool construct(const Builder& build, double until) {
        return attempt(until, [&] { enter(build(plain_, work_)); });
    }

    void take_k_d_order_routes() {
        enter({.solution = k_d_order_routes(plain_, state_.options.threads),
               .algorithm = "split",
               .note = "the solve was stopped before its algorithm had finished"});
    }

    /// Setting up the search runs Clarke and Wright's savings.
    bool prepare_search(double until) {
        if (state_.record.none_exists() || state_.stop.is_proved(state_.record.cost())) return false;
        if (state_.options.stop.stop_requested() || state_.stop.seconds() >= until) return false;
        return attempt(state_.record.has_plan() ? until : HUGE_VAL, [&] { static_cast<void>(state_.search(hint_)); });
    }

    /// On a very large instance the spanning tree takes seconds, and adds little where the radial bound is near the
    /// cost already. Its bounds then wait for the savings, and get the time that is left.
    void start_fast(const Guarantee& target) {
        const auto until = [&] { return needs_proof(target) ? HUGE_VAL : in_time(); };
        state_.progress.report(0, HUGE_VAL);
        take_k_d_order_routes();
        const bool may_wait = plain_.customers() > 100'000 && !state_.options.quick_bounds;
        const auto radial = may_wait ? radial_without_tree(state_.instance) : std::nullopt;
        if (radial && state_.record.cost() <= 1.25 * radial->value) {
            state_.record.add(*radial);
            take_savings(until());
            prove_quick_bounds(most_uninterrupted, until());
        } else {
            prove_quick_bounds();
            take_savings(until());
        }
    }

    void take_savings(double until) {
        if (!prepare_search(until) || !state_.prepared_search->has_plan()) return;
        const double before = state_.record.cost();
        if (state_.prepared_search->best_cost() >= before) return;
        claims_.cost = state_.record.offer(state_.prepared_search->best());
        claims_.algorithm = "savings";
    }

    [[nodiscard]] bool is_within(const Guarantee& target) const {
        return state_.record.cost() <= target.ratio * state_.record.lower_bound();
    }

    /// Under limits the construction's routes need not be a plan, and the time is better spent on finding one.
    [[nodiscard]] bool needs_proof(const Guarantee& target) const {
        const Fleet& fleet = state_.instance.fleet();
        return why_no_ratio(state_.instance).empty() && !fleet.vehicles && !fleet.max_length && !is_within(target);
    }

    /// When to give up a construction that the ratio does not need, or 0 not to start it. The matching is optimal for
    /// k <= 2, and the covers for k = 3 and 4 bring a bound. A cut tour beats savings only where routes are long and
    /// the way from the depot is most of their cost, since it fills every truck.
    [[nodiscard]] double time_for_optional_construction() const {
        if (state_.stop.finished()) return 0;
        const Load k = plain_.capacity() / load_unit(plain_);
        const double spent = state_.stop.seconds();
        constexpr double matching_over_savings = 4;
        constexpr double cover_over_savings = 50;
        if (k <= 2) return spent * matching_over_savings < deadline() ? 0.75 * deadline() : 0;
        constexpr double tour_over_savings = 6;
        const bool is_long = plain_.total_demand() / plain_.capacity() < plain_.customers() / 20;
        if (is_long && state_.record.lower_bound() > 0.85 * state_.record.cost()) {
            return spent * tour_over_savings < deadline() / 3 ? deadline() / 2 : 0;
        }
        const bool brings_bound = k <= 4 && unmet_condition(plain_).empty();
        return brings_bound && spent * cover_over_savings < deadline() / 5 ? deadline() / 4 : 0;
    }

    /// The result keeps the ratio if its routes are within it of its bound.
    void claim_by_bound(const Guarantee& target) {
        if (needs_proof(target)) return;
        claims_.ratio = target.ratio;
        claims_.note = proved_by_bound(target.algorithm);
        claims_.needs_bound = true;
    }

    void warn_if_late(const Guarantee& target) {
        if (state_.stop.seconds() <= deadline() || !why_no_ratio(state_.instance).empty()) return;
        claims_.warnings.push_back(text("the construction ran past the time limit, as the ratio of ", target.algorithm,
                                        " was not proved by then"));
    }

    SolveState& state_;
    Instance plain_;
    SharedWork work_;
    ConstructionClaims claims_;
    Solution hint_;
};

}  // namespace kcvrp::detail
