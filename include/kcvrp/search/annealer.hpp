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
    Annealer(const Terrain& terrain, std::uint64_t seed)
        : terrain_(terrain),
          random_(seed),
          fleet_(terrain),
          ruin_(terrain, fleet_, random_),
          recreate_(terrain, fleet_, random_),
          rewire_(terrain, fleet_, random_) {}

    Annealer(const Annealer&) = delete;
    Annealer& operator=(const Annealer&) = delete;

    void load(std::span<const Route> routes) {
        fleet_.load(routes);
        double stops = 0;
        for (const Route& route : routes) stops += count(route);
        ruin_.fit_to(stops / count(routes));
        places_ = sequence(0, terrain_.home());
        places_.filter([&](int place) { return fleet_[place].route != Fleet::nowhere; });
        cursor_ = random_.below(count(places_));
    }

    [[nodiscard]] const Fleet& fleet() const { return fleet_; }

    /// Each step first tries to rewire. Unless that alone is accepted, a ruin and a recreate follow, and are judged
    /// with it.
    void run(int steps, double temperature) {
        for (; steps > 0; --steps) {
            const int seed = next_seed();
            const double limit = fleet_.cost() - temperature * terrain_.warmth(seed) * std::log(random_.fraction());
            const bool rewired = rewire_(seed, limit - fleet_.cost());
            if (rewired && rewire_.overloaded() == Fleet::nowhere && fleet_.cost() < limit) {
                fleet_.commit();
                continue;
            }
            ruin_(seed, rewire_.overloaded());
            if (recreate_(ruin_, limit)) {
                fleet_.commit();
            } else {
                fleet_.rollback();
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

    const Terrain& terrain_;
    Random random_;
    Fleet fleet_;
    Ruin ruin_;
    Recreate recreate_;
    Rewire rewire_;
    Array<int> places_;
    int cursor_ = 0;
};

}  // namespace kcvrp::detail
