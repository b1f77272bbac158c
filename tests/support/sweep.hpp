#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <kcvrp/core/instance.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/random.hpp"

namespace test {

inline const std::vector<Demand> all_variants{Demand::unit, Demand::splittable, Demand::unsplittable};
inline const std::vector<Demand> splitting_variants{Demand::unit, Demand::splittable};

/// Seeded instances: `seeds` of them for each combination of a shape, a variant and a capacity.
struct Family {
    Shapes shapes = metric_shapes;
    std::vector<Demand> variants{Demand::unit};
    std::vector<Load> capacities{3};
    int seeds = 10;
    int fewest = 1;  ///< Customers.
    int most = 8;
    bool zero_demands = false;
};

/// Some instances get light demands and some heavy ones. A few splittable demands exceed the capacity.
[[nodiscard]] inline Orders random_orders(int customers, Load capacity, Demand variant, bool zeros, Random& random) {
    Orders orders = unit_orders(customers, capacity);
    orders.variant = variant;
    if (variant == Demand::unit) return orders;
    const Load heaviest = random.one_in(2) ? capacity : capacity / 2 + 1;
    for (Load& demand : orders.demands) {
        demand = random.between<Load>(1, random.one_in(4) ? std::min<Load>(2, capacity) : heaviest);
        if (zeros && random.one_in(5)) demand = 0;
    }
    if (variant == Demand::splittable && customers > 0 && random.one_in(3)) {
        orders.demands.back() += random.between<Load>(0, 2 * capacity);
    }
    return orders;
}

/// Enough to rebuild a small instance by hand.
[[nodiscard]] inline std::string describe(const Instance& instance) {
    using kcvrp::detail::text;
    std::string lines = text(instance.customers(), " customers, capacity ", instance.capacity(),
                             instance.variant() == Demand::splittable ? ", splittable" : "");
    if (instance.customers() > 9) return lines;
    for (Vertex u = 0; u <= instance.customers(); ++u) {
        lines += text("\ndemand ", instance.demand(u), ", distances");
        for (Vertex v = 0; v <= instance.customers(); ++v) lines += text(" ", instance.distance(u, v));
    }
    return lines;
}

/// A slow build, such as one with sanitizers, may run only a part of the seeds. A prime stride meets every
/// shape, variant and capacity.
#ifdef KCVRP_TEST_SEED_STRIDE
inline constexpr int seed_stride = KCVRP_TEST_SEED_STRIDE;
#else
inline constexpr int seed_stride = 1;
#endif

using InstanceCheck = std::function<void(const Instance&)>;

/// Calls `check` on every instance of the family. A failure prints the instance and its seed.
inline void sweep(const Family& family, const InstanceCheck& check) {
    std::uint64_t seed = 0;
    const auto run = [&](Shape shape, Demand variant, Load capacity) {
        Random random(seed);
        // The exact splittable optimum is out of reach sooner than the others.
        const bool small_split = variant == Demand::splittable && family.most < 10;
        const int most = small_split ? std::min(family.most, capacity > 10 ? 4 : 5) : family.most;
        // The larger of two draws, since the tiniest instances soon repeat.
        const int first_draw = random.between(std::min(family.fewest, most), most);
        const int customers = std::max(first_draw, random.between(0, most));
        const Orders orders = random_orders(customers, capacity, variant, family.zero_demands, random);
        const Instance instance = random_instance(shape, orders, random.next());
        CAPTURE(seed, shape, variant);
        INFO(describe(instance));
        check(instance);
    };
    for (const Shape shape : family.shapes) {
        for (const Demand variant : family.variants) {
            for (const Load capacity : family.capacities) {
                for (int i = 0; i < family.seeds; ++i) {
                    if (seed++ % seed_stride == 0) run(shape, variant, capacity);
                }
            }
        }
    }
}

/// As `sweep`, and again on each instance with its coordinates hidden.
inline void sweep_both_paths(const Family& family, const InstanceCheck& check) {
    sweep(family, [&](const Instance& instance) {
        check(instance);
        if (!kcvrp::detail::distances(instance).has_geometry()) return;
        INFO("without coordinates");
        check(without_coordinates(instance));
    });
}

}  // namespace test
