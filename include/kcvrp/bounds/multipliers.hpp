#pragma once

#include <algorithm>
#include <cmath>

#include <kcvrp/bounds/route_dual.hpp>

namespace kcvrp::detail {

/// The multipliers of a `RouteDual`, and the rule that moves them: each follows the running mean of its shortfall over
/// the root of its mean square, as in Kingma and Ba's Adam, at the scale of the distances around its customer.
class Multipliers {
public:
    /// Each customer starts with its share of the way to the depot and back, and of the edge to its nearest neighbour.
    Multipliers(const WalkProblem& problem, const RouteDual& dual)
        : problem_(problem), at_(dual.size(), 0.0), stride_(at_), drift_(at_), spread_(at_) {
        const int n = problem.size();
        double round_trips = 0;
        double load = 0;
        for (int v = 0; v < n; ++v) {
            const double round_trip = 2.0 * problem.cost(problem.radius(v));
            const double radial = round_trip * static_cast<double>(problem.demand(v)) / problem.capacity();
            double nearest = round_trip;
            double usual = 0;
            int seen = 0;
            for (const int u : dual.graph().neighbours(v)) {
                nearest = std::min<double>(nearest, problem.cost(u, v));
                if (++seen <= 8) usual += (problem.cost(u, v) - usual) / seen;
            }
            at_[v] = 0.7 * nearest;
            at_[for_units(v)] += radial;
            stride_[v] = stride_[for_units(v)] = std::min(usual, round_trip) + radial / 10 + 1;
            round_trips += round_trip;
            load += problem.weight(v);
        }
        stride_.back() = round_trips / n / 10;
        mean_ = at_;
        // A long walk can string together many prizes that are too high, so long routes need short steps.
        const double stops_per_route = n * std::min(1.0, problem.capacity() / load);
        first_step_ = std::clamp(2 / stops_per_route, last_step, 0.1);
    }

    [[nodiscard]] const Array<double>& current() const { return at_; }

    /// The steps zigzag, so their running mean gives a higher bound than the last of them.
    [[nodiscard]] const Array<double>& mean() const { return mean_; }
    [[nodiscard]] int steps() const { return steps_; }

    /// Steps shrink as `progress` goes from 0 to 1.
    void step(const Array<double>& shortfall, double progress) {
        ++steps_;
        const double length = first_step_ * std::pow(last_step / first_step_, progress);
        const double drift_gain = std::max(0.3, 1.0 / steps_);
        const double spread_gain = std::max(0.05, 1.0 / steps_);
        const double route_prize = at_.back();
        for (int i = 0; i < count(at_); ++i) {
            const double slope = std::max(steepest_descent, shortfall[i]);
            drift_[i] += drift_gain * (slope - drift_[i]);
            spread_[i] += spread_gain * (slope * slope - spread_[i]);
            const double damping = i + 1 == count(at_) ? 0.01 : 0.3;
            at_[i] = std::max(0.0, at_[i] + length * stride_[i] * drift_[i] / (std::sqrt(spread_[i]) + damping));
        }
        // A full route should not gain from a change in the prize for routes.
        const double per_unit = (at_.back() - route_prize) / problem_.capacity();
        for (int v = 0; v < problem_.size(); ++v)
            at_[for_units(v)] -= per_unit * static_cast<double>(problem_.demand(v));

        const double mean_gain = std::max(0.1, 3.0 / (steps_ + 2));
        for (int i = 0; i < count(at_); ++i) mean_[i] += mean_gain * (at_[i] - mean_[i]);
    }

private:
    static constexpr double last_step = 0.005;
    static constexpr double steepest_descent = -5;

    /// The multiplier that pays for the units of a site's demand.
    [[nodiscard]] int for_units(int site) const { return problem_.splits() ? problem_.size() + site : site; }

    const WalkProblem& problem_;
    Array<double> at_;
    Array<double> stride_;  ///< The scale of a step in each multiplier.
    Array<double> drift_;   ///< The running mean of its shortfall.
    Array<double> spread_;  ///< The running mean of the square of that.
    Array<double> mean_;
    double first_step_ = 0;
    int steps_ = 0;
};

}  // namespace kcvrp::detail
