#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <utility>

#include <kcvrp/pricing/best_walks.hpp>
#include <kcvrp/pricing/cycle_watch.hpp>

namespace kcvrp::detail {

/// Christofides, Mingozzi and Toth's bound as a function of multipliers. Each route costs its prizes plus its reduced
/// cost, and that is at least the sum, over the units it delivers, of the least reduced cost per unit through their
/// customer. So the optimum is at least the prizes that every solution collects, plus those rates times the demands.
///
/// The multipliers are, in units of cost:
/// - one for each site, for serving it. A visit that delivers a part earns 1/max(2, truckloads) of it, since a
///   customer that is split gets at least that many visits;
/// - with splittable demand one more for each site, for its units;
/// - last, one for the least number of routes.
class RouteDual {
public:
    enum class Pass : std::uint8_t {
        estimate,    ///< On the listed arcs alone: fast, and no bound.
        proof,       ///< On all arcs.
        last_proof,  ///< The same, but without tracing the walks.
    };

    struct Outcome {
        double value = 0;     ///< In units of distance.
        bool proved = false;  ///< Whether it is a lower bound.
    };

    RouteDual(const WalkProblem& problem, Load fewest_routes)
        : problem_(problem),
          n_(problem.size()),
          fewest_routes_(static_cast<double>(fewest_routes)),
          graph_(problem, first_neighbours),
          table_(problem, graph_),
          walks_(problem, graph_, table_),
          cycles_(n_) {}

    [[nodiscard]] int size() const { return (problem_.splits() ? 2 * n_ : n_) + 1; }
    [[nodiscard]] const WalkGraph& graph() const { return graph_; }
    [[nodiscard]] std::int64_t work() const { return table_.work() + walks_.work(); }

    /// For each multiplier, its constraint's share that the best walks leave unmet: a direction of ascent.
    [[nodiscard]] const Array<double>& shortfall() const { return shortfall_; }

    /// Returns nothing if `go_on` stopped it.
    std::optional<Outcome> evaluate(const Array<double>& multipliers, Pass pass, const std::function<bool()>& go_on) {
        const bool all_arcs = pass != Pass::estimate;
        long double value = set_prizes(multipliers);
        long double magnitude = value;
        if (!table_.fill(prizes_, all_arcs, go_on)) return std::nullopt;
        shortfall_.assign(multipliers.size(), 1);
        // Once the table is full, the value is worth finishing even if the direction is no longer wanted.
        bool wanted = pass != Pass::last_proof;
        for (int v = 0; v < n_; ++v) {
            const BestWalk walk = walks_.through(v);
            const auto demand = static_cast<long double>(problem_.demand(v));
            value += demand * walk.reduced_cost / walk.load;
            magnitude += demand * std::abs(walk.reduced_cost) / walk.load;
            if (v % 256 == 255) wanted = wanted && go_on();
            if (!wanted) continue;
            walks_.trace(v, walk, stops_);
            count_walk(static_cast<double>(demand) / walk.load, all_arcs);
        }
        const long double error = (n_ + 8) * std::numeric_limits<long double>::epsilon() * magnitude;
        return Outcome{static_cast<double>(value - error) / problem_.factor(), all_arcs && !table_.overflowed()};
    }

    /// Lists the arcs that the last full evaluation needed, and forbids up to `cycles` of the commonest short cycles.
    void refine(int cycles) {
        for (const auto& [u, v] : std::exchange(wanted_arcs_, {})) graph_.connect(u, v);
        cycles_.forbid_commonest(graph_, problem_.splits() ? 0 : cycles);
        graph_.rebuild();
    }

private:
    static constexpr int first_neighbours = 8;

    [[nodiscard]] double parts(int v) const {
        const Load truckloads = (problem_.demand(v) - 1) / problem_.capacity() + 1;
        return static_cast<double>(std::max<Load>(2, truckloads));
    }

    /// Rounds the multipliers to prizes, and returns the least that a solution collects of them.
    long double set_prizes(const Array<double>& multipliers) {
        const auto rounded = [](double prize, int share) {
            const int most = WalkProblem::largest_cost / share;
            return static_cast<int>(std::clamp<double>(prize + 0.5, 0, most));
        };
        prizes_.depot = rounded(multipliers.back() / 2, 4);
        long double total = 2 * prizes_.depot * static_cast<long double>(fewest_routes_);
        prizes_.whole = prizes_.part = prizes_.per_unit = Array<int>(n_, 0);
        for (int v = 0; v < n_; ++v) {
            if (!problem_.splits()) {
                total += prizes_.whole[v] = rounded(multipliers[v], 1);
                continue;
            }
            const auto demand = static_cast<double>(problem_.demand(v));
            prizes_.part[v] = rounded(multipliers[v] / parts(v), 2);
            prizes_.per_unit[v] = rounded(multipliers[n_ + v] / demand, problem_.weight(v));
            const double earned = prizes_.part[v] * parts(v) + prizes_.per_unit[v] * demand;
            if (problem_.demand(v) <= problem_.capacity()) prizes_.whole[v] = static_cast<int>(earned);
            total += static_cast<long double>(earned);
        }
        return total;
    }

    void count_walk(double share, bool all_arcs) {
        shortfall_.back() -= share / fewest_routes_;
        for (const auto& [v, amount] : stops_) {
            shortfall_[v] -= amount == problem_.demand(v) ? share : share / parts(v);
            if (problem_.splits()) shortfall_[n_ + v] -= share * amount / static_cast<double>(problem_.demand(v));
        }
        cycles_.watch(stops_, share);
        for (int i = 1; i < count(stops_) && all_arcs; ++i) {
            const Edge edge{stops_[i - 1].site, stops_[i].site};
            if (!graph_.is_listed(edge.u, edge.v)) wanted_arcs_.push_back(edge);
        }
    }

    const WalkProblem& problem_;
    int n_;
    double fewest_routes_;
    WalkGraph graph_;
    WalkTable table_;
    BestWalks walks_;
    CycleWatch cycles_;
    Prizes prizes_;
    Array<double> shortfall_;
    Array<WalkStop> stops_;
    Array<Edge> wanted_arcs_;
};

}  // namespace kcvrp::detail
