#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include <kcvrp/search/local_search.hpp>
#include <kcvrp/search/perturbation.hpp>
#include <kcvrp/search/shared_plan.hpp>

namespace kcvrp::detail {

/// One thread's steps from one feasible local optimum to the next. Within a step, routes may break their limits.
class alignas(64) Explorer {
public:
    /// `edge` is the length of a usual leg.
    Explorer(const SearchGraph& graph, const Guide& guide, double edge, std::uint64_t seed)
        : graph_(graph),
          guide_(guide),
          edge_(edge),
          random_(seed),
          routes_(graph),
          local_search_(graph, routes_),
          perturbation_(graph, guide, edge, routes_, random_),
          first_prices_{10 * edge / graph.mean_demand(), 10},
          prices_(first_prices_) {}

    Explorer(const Explorer&) = delete;
    Explorer& operator=(const Explorer&) = delete;

    /// Takes a copy of the plan, and starts this far through its customers, as a share of them.
    void join(SharedPlan& plan, double offset) {
        plan_ = &plan;
        seen_ = 0;
        routes_.load(plan.routes());
        places_ = sequence(0, graph_.home());
        std::erase_if(places_, [&](int place) { return routes_[place].route == RouteArrays::nowhere; });
        cursor_ = static_cast<int>(offset * count(places_)) % count(places_);
        int used = 0;
        for (const Array<int>& route : plan.routes()) used += route.empty() ? 0 : 1;
        broken_share_ = std::clamp(4.5 * used / count(places_), 0.08, 0.35);
    }

    /// Perturbs, descends and repairs. The result is accepted as in simulated annealing.
    void step(double temperature) {
        plan_->update(routes_, seen_);
        const int seed = next_seed();
        const double allowance = -temperature * graph_.temperature_factor(seed) * std::log(random_.fraction());
        // At full prices, the customers would go back to their own routes.
        perturbation_(seed, fewest_removed + random_.below(most_removed - fewest_removed + 1), prices_.times(0.3));
        local_search_.descend(prices_);
        if (make_feasible(allowance) && routes_.cost_change() < allowance && routes_.has_new_legs()) {
            plan_->publish(routes_, seen_);
        } else {
            routes_.rollback();
        }
    }

private:
    static constexpr int fewest_removed = 6;
    static constexpr int most_removed = 33;

    /// Seeds sweep through the places, so that on a large instance one step warms the cache for the next. A place is
    /// drawn a fifth as often if the guide is sure of both its legs.
    int next_seed() {
        const int size = count(places_);
        for (;;) {
            cursor_ = (cursor_ + 1) % size;
            const int seed = places_[(cursor_ + random_.below(std::min(size, 128))) % size];
            if (guide_.empty()) return seed;
            const double agreed = guide_.chance(seed, routes_[seed].previous) + guide_.chance(seed, routes_[seed].next);
            if (random_.fraction() > 0.4 * agreed) return seed;
        }
    }

    void adapt(double& price, double first, bool is_broken) const {
        price *= 1 + 0.01 * ((is_broken ? 1 : 0) - broken_share_);
        price = std::clamp(price, first / 1e3, first * 1e6);
    }

    bool make_feasible(double allowance) {
        const bool overloaded = routes_.penalty({.overload = 1}) > 0;
        const bool overlong = routes_.penalty({.overlength = 1}) > 0;
        adapt(prices_.overload, first_prices_.overload, overloaded);
        adapt(prices_.overlength, first_prices_.overlength, overlong);
        if (!overloaded && !overlong) return true;
        // The descent after the repair may still win back a little.
        if (!local_search_.repair(prices_, allowance + edge_)) return false;
        local_search_.descend(prices_.times(1e3));
        return routes_.penalty({1, 1}) == 0;
    }

    const SearchGraph& graph_;
    const Guide& guide_;
    double edge_;
    Random random_;
    RouteArrays routes_;
    LocalSearch local_search_;
    Perturbation perturbation_;
    Prices first_prices_;
    Prices prices_;
    /// The prices move so that this share of the descents end past a limit. Long routes are harder to repair.
    double broken_share_ = 0;
    SharedPlan* plan_ = nullptr;
    int seen_ = 0;
    Array<int> places_;
    int cursor_ = 0;
};

}  // namespace kcvrp::detail
