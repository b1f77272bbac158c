#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include <kcvrp/bounds/root_proof.hpp>
#include <kcvrp/cuts/cut_pool.hpp>
#include <kcvrp/pricing/walk_table.hpp>

namespace kcvrp::detail {

/// How the best walks of a pass serve the customers, each walk by its share.
struct WalkUsage {
    Flow flow{};
    Array<double> covered{};    ///< By site, the share of its prize for visits that is earned.
    Array<double> delivered{};  ///< By site, the share of its demand.
    Array<double> at_depot{};   ///< By site, its legs to and from the depot.
    double routes = 0;
};

/// The multipliers of the route bound, in units of cost:
/// - one for each site, for serving it. With splittable demand a visit that delivers a part earns 1/max(2, truckloads)
///   of it, since a customer that is split gets at least that many visits;
/// - with splittable demand one more for each site, for its units;
/// - one for each capacity cut;
/// - one for the number of routes, less the cost of a vehicle.
class RouteMultipliers {
public:
    /// Each customer starts with its share of a round trip, and of the edge to its nearest neighbour.
    RouteMultipliers(const WalkProblem& problem, const WalkGraph& graph, const FleetTerms& fleet, double vehicle_cost)
        : problem_(problem),
          fleet_(fleet),
          cuts_(graph.listed(), fleet.demands,
                {[&](int e) { return shorter_way(problem, graph.listed().edges()[e]); },
                 [&](int v) { return problem.round_trip(v) / 2.0; }},
                problem.is_dense() ? most_sites_in_dense_cut : most_sites_in_cut),
          least_route_prize_(fleet.is_limited ? -most_route_prize : -std::min(vehicle_cost, most_route_prize)),
          vehicle_cost_(vehicle_cost) {
        const int n = problem.size();
        double round_trips = 0;
        double load = 0;
        for (int v = 0; v < n; ++v) {
            const double round_trip = problem.round_trip(v);
            const double radial = round_trip * share(v);
            double nearest = round_trip;
            double usual = 0;
            int seen = 0;
            for (const int u : graph.neighbours(v)) {
                const double cost = shorter_way(problem, {u, v});
                nearest = std::min(nearest, cost);
                if (++seen <= 8) usual += (cost - usual) / seen;
            }
            const double stride = std::min(usual, round_trip > 0 ? round_trip : usual) + 0.03 * radial + 1;
            visits_.push_back({0.7 * nearest + (problem.splits() ? 0 : radial), stride});
            if (problem.splits()) units_.push_back({radial, stride});
            round_trips += round_trip;
            load += problem.weight(v);
        }
        route_prize_.stride = round_trips / n * (fleet.is_limited || vehicle_cost > 0 ? 0.5 : 0.1);
        // A long walk can string together many prizes that are too high, so long routes need short steps.
        const double stops_per_route = n * std::min(1.0, problem.capacity() / load);
        steps_ = StepSchedule(std::clamp(2 / stops_per_route, last_step, 0.1), last_step);
    }

    [[nodiscard]] const CutPool& cuts() const { return cuts_; }

    /// How many visits a site's prize is spread over.
    [[nodiscard]] Load parts(int v) const {
        return problem_.splits() ? std::max<Load>(2, truckloads(problem_.demand(v), problem_.capacity())) : 1;
    }

    /// Rounds the multipliers, or their running means, to prizes that the table can hold.
    [[nodiscard]] Prizes prizes(bool averaged, bool all_arcs) {
        constexpr double most = WalkProblem::largest_cost;
        const auto rounded = [](double prize, double low, double high) {
            return static_cast<int>(std::floor(std::clamp(prize + 0.5, low, high)));
        };
        Prizes prizes{.depot = rounded(route_prize_.get(averaged) / 2, std::ceil(least_route_prize_ / 2), most / 4),
                      .cuts = cuts_.charges(averaged, all_arcs)};
        for (int v = 0; v < problem_.size(); ++v) {
            const auto from_cuts = static_cast<double>(prizes.cuts.at_site[v]);
            if (!problem_.splits()) {
                prizes.whole.push_back(rounded(visits_[v].get(averaged) + from_cuts, -most / 2, most));
                continue;
            }
            const int own = rounded(visits_[v].get(averaged) / static_cast<double>(parts(v)), 0, most / 4);
            const auto demand = static_cast<double>(problem_.demand(v));
            const double most_per_unit = most / 2 / problem_.weight(v);
            prizes.per_unit.push_back(rounded(units_[v].get(averaged) / demand, -most_per_unit / 2, most_per_unit));
            prizes.part.push_back(own + rounded(from_cuts, 0, most));
            prizes.whole.push_back(prizes.part[v] + own + prizes.per_unit[v] * problem_.weight(v));
        }
        return prizes;
    }

    /// When a cut's multiplier rises, the prizes of its sites fall by
    /// their share of a truck, so that a full route gains nothing. The slope is taken along that joint direction.
    void step(WalkUsage usage, double progress) {
        steps_.advance(progress);
        const double length = steps_.length();
        const double mean_gain = steps_.mean_gain();
        for (int v = 0; v < problem_.size(); ++v) usage.flow.visits[v] += share(v) * (1 - usage.delivered[v]);
        const Array<double> moved = cuts_.step(usage.flow, length, mean_gain);
        const double route_change = move_route_prize(usage.routes, length);
        route_prize_.follow(mean_gain);
        for (int v = 0; v < problem_.size(); ++v) {
            visits_[v].move(1 - usage.covered[v], length, problem_.splits() ? 0 : -HUGE_VAL);
            if (problem_.splits()) units_[v].move(1 - usage.delivered[v], length);
            (problem_.splits() ? units_ : visits_)[v].value -= share(v) * (moved[v] + route_change);
            visits_[v].follow(mean_gain);
            if (problem_.splits()) units_[v].follow(mean_gain);
        }
        if (steps_.separates()) cuts_.separate();
    }

private:
    static constexpr double last_step = 0.005;
    static constexpr double most_route_prize = WalkProblem::largest_cost / 2.0;
    static constexpr int most_sites_in_cut = 200;
    static constexpr int most_sites_in_dense_cut = 500;

    [[nodiscard]] static double shorter_way(const WalkProblem& problem, const Edge& edge) {
        return std::min(problem.cost(edge.u, edge.v), problem.cost(edge.v, edge.u));
    }

    [[nodiscard]] double share(int v) const { return static_cast<double>(problem_.demand(v)) / problem_.capacity(); }

    /// Above minus the cost of a vehicle, this prize stands for the least number of routes, and below it for the most.
    double move_route_prize(double routes, double length) {
        const auto fewest = static_cast<double>(fleet_.fewest_routes);
        const auto most = static_cast<double>(fleet_.most_routes);
        const double before = route_prize_.value;
        const double kink = -vehicle_cost_;
        const double wanted = std::clamp(routes, before < kink ? most : fewest, before > kink ? fewest : most);
        route_prize_.move(1 - routes / std::max(wanted, 1.0), length, least_route_prize_, 0.01);
        if ((before - kink) * (route_prize_.value - kink) < 0) route_prize_.value = kink;
        route_prize_.value = std::min(route_prize_.value, most_route_prize);
        return route_prize_.value - before;
    }

    const WalkProblem& problem_;
    const FleetTerms& fleet_;
    CutPool cuts_;
    Array<Multiplier> visits_;
    Array<Multiplier> units_;
    Multiplier route_prize_;
    double least_route_prize_;
    double vehicle_cost_;
    StepSchedule steps_{last_step, last_step};
};

}  // namespace kcvrp::detail
