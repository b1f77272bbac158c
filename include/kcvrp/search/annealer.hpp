#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>

#include <kcvrp/search/recreate.hpp>
#include <kcvrp/search/rewire.hpp>

namespace kcvrp::detail {

/// One thread's simulated annealing on some or all of the routes.
class alignas(64) Annealer {
public:
    Annealer(const SearchGraph& graph, std::uint64_t seed)
        : graph_(graph),
          random_(seed),
          plan_(graph),
          ruin_(graph, plan_, random_),
          recreate_(graph, plan_, random_),
          rewire_(graph, plan_, random_) {}

    Annealer(const Annealer&) = delete;
    Annealer& operator=(const Annealer&) = delete;

    void load(std::span<const Route> routes) {
        plan_.load(routes);
        double stops = 0;
        for (const Route& route : routes) stops += count(route);
        ruin_.fit_to(stops / count(routes));
        places_ = sequence(0, graph_.home());
        std::erase_if(places_, [&](int place) { return plan_[place].route == LinkedRoutes::nowhere; });
        cursor_ = random_.below(count(places_));
    }

    [[nodiscard]] const LinkedRoutes& plan() const { return plan_; }

    /// Each step first tries to rewire. Unless that alone is accepted, a ruin and a recreate follow, and are judged
    /// with it.
    void run(int steps, double temperature) {
        for (; steps > 0; --steps) {
            const int seed = next_seed();
            const double limit =
                plan_.cost() - temperature * graph_.temperature_factor(seed) * std::log(random_.fraction());
            const bool rewired = rewire_(seed, limit - plan_.cost());
            if (rewired && rewire_.overloaded() == LinkedRoutes::nowhere && plan_.cost() < limit) {
                plan_.commit();
                continue;
            }
            ruin_(seed, rewire_.overloaded());
            if (recreate_(ruin_, limit)) {
                plan_.commit();
            } else {
                plan_.rollback();
            }
        }
    }

private:
    /// Seeds sweep through the places, so that on a large instance one step warms the cache for the next.
    int next_seed() {
        const int size = count(places_);
        cursor_ = cursor_ + 1 < size ? cursor_ + 1 : 0;
        const int at = cursor_ + random_.below(std::min(size, 256));
        return places_[at < size ? at : at - size];
    }

    const SearchGraph& graph_;
    Random random_;
    LinkedRoutes plan_;
    Ruin ruin_;
    Recreate recreate_;
    Rewire rewire_;
    Array<int> places_;
    int cursor_ = 0;
};

}  // namespace kcvrp::detail
