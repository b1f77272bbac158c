#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <kcvrp/core/check.hpp>

#include "support/limits.hpp"

namespace test {

inline int one_thread() {
    return 1;
}

inline bool never_stop(double, double) {
    return true;
}

/// A random case whose limits are drawn tight around a random plan, with barred legs only off that plan.
struct Planted {
    LimitedCase given;
    kcvrp::Solution plan{};

    Planted(int customers, std::uint64_t seed) : given(random_limited_case(customers, seed)) {
        Random random(seed);
        if (given.variant == kcvrp::Demand::splittable) {
            for (std::size_t v = 1; v < given.demands.size(); ++v) given.demands[v] = random.between<kcvrp::Load>(0, 7);
        }
        kcvrp::Load room = -1;
        for (int v = 1; v <= customers; ++v) {
            kcvrp::Load left = given.demand(v);
            for (; left > room; room = given.capacity) {
                if (given.variant == kcvrp::Demand::splittable && room > 0) {
                    plan.routes.back().push_back({v, room});
                    left -= room;
                }
                plan.routes.emplace_back();
            }
            plan.routes.back().push_back({v, left});
            room -= left;
        }
        given.distances.fill([&](int u, int v) {
            const bool may_be_driven = u == 0 || v == 0 || std::abs(u - v) == 1;
            return may_be_driven && given.distances(u, v) >= 1e9L ? 7 : given.distances(u, v);
        });
        const bool limits_length = std::exchange(given.fleet.max_length, {}).has_value();
        if (given.fleet.vehicles) given.fleet.vehicles = std::ssize(plan.routes);
        const kcvrp::Instance unlimited = given.instance();
        double longest = 0;
        for (const kcvrp::Route& route : plan.routes)
            longest = std::max(longest, route_totals(unlimited, route).length);
        if (limits_length) given.fleet.max_length = longest;
    }
};

}  // namespace test
