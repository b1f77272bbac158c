#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include <kcvrp/bounds/route_dual.hpp>
#include <kcvrp/core/budget.hpp>

namespace kcvrp::detail {

/// On the states times the loads of a table, at 13 bytes each.
inline constexpr double most_walk_cells = 7e6;

inline constexpr double ascent_work_per_second = 3e8;

/// About a second at 1,000 customers.
[[nodiscard]] inline double fixed_ascent_work(int customers) {
    const double thousands = customers / 1000.0;
    return ascent_work_per_second * std::max(thousands, std::sqrt(thousands));
}

/// Raises a `RouteDual` by steps that shrink over the budget. Most passes use the sparse graph. Now and then one takes all
/// arcs: that proves a bound, and shows which arcs and which memory the sparse graph lacks.
class DualAscent {
public:
    DualAscent(const WalkProblem& problem, Load fewest_routes, const Budget& budget, const Monitor& monitor)
        : problem_(problem), budget_(budget), monitor_(monitor), dual_(problem, fewest_routes) {
        start();
    }

    [[nodiscard]] std::optional<double> run() {
        double proof_cost = 0;  // As a share of the budget, like the next two.
        double last_proof = used();
        double pass_cost = 0;
        int since_proof = 0;
        while (true) {
            const double before = used();
            if (!pass(before)) break;
            pass_cost = used() - before;
            if (!best_) proof_cost = TUNE(PC,20) * pass_cost;
            ++since_proof;
            const bool last = used() + 1.3 * proof_cost + 2 * pass_cost >= 1 || progress() >= 1;
            const bool due = since_proof >= TUNE(SINCE,15) && (!best_ || (used() - last_proof >= TUNE(RATIO,2.5) * proof_cost && used() + 3 * proof_cost < 1 && since_proof >= passes_ / TUNE(GEO,10)));
            if (!last && !due) continue;
            const double began = used();
            if (!prove() || last) break;
            last_proof = used();
            proof_cost = last_proof - began;
            reserve_ = std::min(0.5, 1.3 * proof_cost);
            since_proof = 0;
            const double cells = static_cast<double>(dual_.graph().states()) * (problem_.capacity() + 2 * lanes);
            const bool has_room = pass_cost * TUNE(NGP,300) < 1 - used() && progress() < TUNE(NGEND,0.7) && cells < most_walk_cells / 2;
            dual_.refine(has_room ? 1 + static_cast<int>(problem_.size() * TUNE(NGF,0.2)) : 0);
        }
        return best_;
    }

private:
    /// Without a time limit the last proof may overrun the work, as the result must not hang on a guess.
    [[nodiscard]] double used() const { return budget_.used(static_cast<double>(dual_.work()) / fixed_ascent_work(problem_.size())); }
    [[nodiscard]] double progress() const { return std::max(used() / (1 - reserve_), passes_ / most_passes()); }
    [[nodiscard]] double most_passes() const { return std::min(TUNE(PASSES,3000), 100.0 + 30 * problem_.size()); }

    [[nodiscard]] std::function<bool()> go_on() {
        return [this] { return budget_.used(0) < 1 && monitor_(std::min(1.0, progress()), best_.value_or(0)); };
    }

    /// Each customer starts with its share of the way to the depot and back, and of the edges to its nearest neighbours.
    void start() {
        const int n = problem_.size();
        at_ = stride_ = drift_ = spread_ = Array<double>(dual_.size(), 0.0);
        double all_radial = 0;
        for (int v = 0; v < n; ++v) {
            const double radius = problem_.cost(problem_.radius(v));
            const double radial = 2 * radius * static_cast<double>(problem_.demand(v)) / problem_.capacity();
            double nearest = 2 * radius;
            double mean = 0;
            int seen = 0;
            for (const int u : dual_.graph().neighbours(v)) {
                nearest = std::min<double>(nearest, problem_.cost(u, v));
                if (++seen <= 8) mean += (problem_.cost(u, v) - mean) / seen;
            }
            const double local = std::min(mean, 2 * radius) + TUNE(RADS,0.1) * radial + 1;
            at_[v] = TUNE(INIT,0.7) * nearest;
            at_[problem_.splits() ? n + v : v] += radial;
            stride_[v] = stride_[problem_.splits() ? n + v : v] = local;
            all_radial += 2 * radius;
        }
        stride_.back() = TUNE(FLEET,0.1) * all_radial / n;
        mean_ = at_;
    }

    bool pass(double /*used*/) {
        const auto outcome = dual_.evaluate(at_, false, go_on());
        if (!outcome || !go_on()()) return false;
#ifdef KCVRP_TUNE
        estimate_ = outcome->value;
#endif
        ++passes_;
        const double step = TUNE(S0,0.1) * std::pow(TUNE(S1,0.005) / TUNE(S0,0.1), std::min(1.0, progress()));
        const double b1 = std::max(TUNE(B1,0.3), 1.0 / passes_);
        const double b2 = std::max(TUNE(B2,0.05), 1.0 / passes_);
        const double fleet_before = at_.back();
        for (int i = 0; i < count(at_); ++i) {
            const double g = std::max(-TUNE(CLIP,5), dual_.shortfall()[i]);
            drift_[i] += b1 * (g - drift_[i]);
            spread_[i] += b2 * (g * g - spread_[i]);
            const double floor = i + 1 == count(at_) ? TUNE(FEPS,0.01) : TUNE(EPS,0.3);
            at_[i] = std::max(0.0, at_[i] + step * stride_[i] * drift_[i] / (std::sqrt(spread_[i]) + floor));
        }
        // A full route should not gain from a change in the prize for routes.
        const double per_unit = (at_.back() - fleet_before) / problem_.capacity();
        for (int v = 0; v < problem_.size(); ++v) {
            at_[problem_.splits() ? problem_.size() + v : v] -= per_unit * static_cast<double>(problem_.demand(v));
        }
        for (int i = 0; i < count(at_); ++i) mean_[i] += std::max(TUNE(AVG,0.1), 3.0 / (passes_ + 2)) * (at_[i] - mean_[i]);
        return true;
    }

    /// The steps zigzag, so a running mean of the multipliers gives a higher bound than the last of them.
    bool prove() {
        const auto outcome = dual_.evaluate(mean_, true, go_on());
        if (outcome && outcome->proved) best_ = std::max(best_.value_or(0), outcome->value);
#ifdef KCVRP_TUNE
        if (TUNE(V,0) > 0 && outcome) std::printf("  t %.2f used %.2f pass %d est %.0f proof %.0f%s states %d arcs %d Q %d fleet %.1f work %.3g\n", budget_.watch.seconds(), used(), passes_, estimate_, outcome->value, outcome->proved ? "" : "!", dual_.graph().states(), dual_.graph().arc_count(), problem_.capacity(), at_.back()/problem_.factor(), double(dual_.work()));
#endif
        return outcome && go_on()();
    }

    const WalkProblem& problem_;
    const Budget& budget_;
    const Monitor& monitor_;
    RouteDual dual_;
    Array<double> at_;      ///< The multipliers.
    Array<double> mean_;    ///< Their running mean.
    Array<double> stride_;  ///< The scale of a step in each.
    Array<double> drift_;   ///< The running mean of each shortfall.
    Array<double> spread_;  ///< The running mean of its square.
    int passes_ = 0;
    double reserve_ = 0;
    [[maybe_unused]] double estimate_ = 0;
    std::optional<double> best_;
};

}  // namespace kcvrp::detail
