#pragma once

#include <algorithm>
#include <utility>

#include <kcvrp/search/cooling.hpp>

namespace kcvrp::detail {

/// Which share of a budget each method gets. The iterated search has the rest. Plans are on vertices.
class Strategy {
public:
    /// Routes with fewer stops get no search of their own.
    static constexpr int long_route = 100;

    /// The budget allows about `steps` of ruin and recreate.
    Strategy(const SearchGraph& graph, double steps) : graph_(graph), instance_(graph.instance()), steps_(steps) {}

    /// For Lin-Kernighan on each long route. It is 1 if the plan is one tour and should stay so.
    [[nodiscard]] double for_tours(const Solution& plan) const {
        const double stops = stops_per_route(graph_, plan);
        if (stops < long_route || graph_.has_barred() || has_huge_legs(plan)) return 0;
        const bool stays_one = instance_.is_single_tour() || (distances(instance_).has_geometry() && !graph_.open());
        if (count(plan.routes[0]) == graph_.home() && plan.routes.size() == 1 && stays_one) return 1;
        return stops < 2 * long_route ? 0 : std::min(0.5, stops / 2000);
    }

    /// Only annealing splits demands. Its steps are so much cheaper that it also wins where there is time for few, and
    /// gives a large instance or long routes a better start.
    [[nodiscard]] double for_annealing(const Solution& plan) const {
        if (instance_.variant() == Demand::splittable) return 1;
        const double stops = stops_per_route(graph_, plan);
        const double descents = steps_ / steps_per_descent(graph_) / std::clamp(stops / 40, 1.0, 4.0) / graph_.home();
        if (!is_large() && stops < long_route) return descents < 5 ? 1 : 0;
        return descents < 15 ? 1 : std::max(7 / descents, stops < long_route ? 0.15 : 0.3);
    }

    /// Annealing can stay among overloaded plans, and so close a route when the others must be nearly full. The fewer
    /// routes there are, the more that is worth.
    [[nodiscard]] double for_closing(const Solution& plan) const {
        if (!has_route_to_spare(plan) || is_large()) return 0;
        const double needed = 1000 * graph_.home() / steps_;
        if (count(plan.routes) > 30) return needed < 0.2 ? needed : 0;
        return needed < 1.5 ? std::min(2 * needed, 0.4) : 0;
    }

    [[nodiscard]] bool has_route_to_spare(const Solution& plan) const {
        return count(plan.routes) > routes_to_carry(instance_.total_demand(), instance_.capacity());
    }

private:
    /// A matrix may bar legs with huge numbers. Only the other methods lower the ceiling once they are rid of them.
    [[nodiscard]] bool has_huge_legs(const Solution& plan) const {
        if (distances(instance_).has_geometry()) return false;
        Array<double> legs;
        for (const Route& route : graph_.to_places(plan).routes) {
            int at = graph_.home();
            for (const Stop& stop : route)
                legs.push_back(graph_.distance(std::exchange(at, stop.customer), stop.customer));
            legs.push_back(graph_.distance(at, graph_.home()));
        }
        std::erase_if(legs, [](double leg) { return leg == 0; });
        std::sort(legs.begin(), legs.end());
        return !legs.empty() && legs.back() > 1e6 * graph_.home() * legs[(count(legs) - 1) / 2];
    }

    [[nodiscard]] bool is_large() const { return graph_.home() > 2000; }

    const SearchGraph& graph_;
    const Instance& instance_;
    double steps_;
};

}  // namespace kcvrp::detail
