#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>

#include <kcvrp/search/recreate.hpp>

namespace kcvrp::detail {

/// One thread's simulated annealing over ruin and recreate, on some or all of the routes.
class alignas(64) Annealer {
public:
    Annealer(const Terrain& terrain, std::uint64_t seed)
        : random_(seed), fleet_(terrain), ruin_(terrain, fleet_, random_), recreate_(terrain, fleet_, random_) {}

    Annealer(const Annealer&) = delete;
    Annealer& operator=(const Annealer&) = delete;

    void load(std::span<const Route> routes) {
        fleet_.load(routes);
        places_.clear();
        for (const Route& route : routes) {
            for (const Stop& stop : route) places_.push_back(stop.customer);
        }
        ruin_.fit_to(static_cast<double>(places_.size()) / static_cast<double>(routes.size()));
        std::sort(places_.begin(), places_.end());
        places_.erase(std::unique(places_.begin(), places_.end()), places_.end());
        cursor_ = random_.below(count(places_));
    }

    [[nodiscard]] const Fleet& fleet() const { return fleet_; }

    void run(int steps, double temperature) {
        for (; steps > 0; --steps) {
            const double limit = fleet_.cost() - temperature * std::log(random_.fraction());
            ruin_(next_seed());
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

    Random random_;
    Fleet fleet_;
    Ruin ruin_;
    Recreate recreate_;
    Array<int> places_;
    int cursor_ = 0;
};

}  // namespace kcvrp::detail
