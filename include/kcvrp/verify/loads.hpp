#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/verify/proof.hpp>

namespace kcvrp::detail::proof {

/// floor(amount * numerator / denominator), by long division, as the product can pass 64 bits.
[[nodiscard]] inline Load scale_down(Load amount, int numerator, Load denominator) {
    if (amount < (Load{1} << 31)) return amount * numerator / denominator;
    const auto divisor = static_cast<std::uint64_t>(denominator);
    const auto rest = static_cast<std::uint64_t>(amount % denominator);
    std::uint64_t quotient = 0;
    std::uint64_t remainder = 0;
    for (int bit = 30; bit >= 0; --bit) {
        remainder = 2 * remainder + (((numerator >> bit) & 1) != 0 ? rest : 0);
        quotient = 2 * quotient + remainder / divisor;
        remainder %= divisor;
    }
    return amount / denominator * numerator + static_cast<Load>(quotient);
}

/// The most that a route can carry: whole demands add up to a multiple of their greatest common divisor.
[[nodiscard]] inline Load usable_capacity(const Instance& instance) {
    if (instance.variant() == Demand::splittable) return instance.capacity();
    Load unit = 0;
    for (Vertex v = 1; v <= instance.customers() && unit != 1; ++v) unit = std::gcd(unit, instance.demand(v));
    return unit > 0 ? instance.capacity() / unit * unit : instance.capacity();
}

/// Small loads under which every feasible solution stays feasible.
struct Loads {
    Array<Load> demands{};  ///< By vertex. At least 1, but 0 for the depot and for an omitted customer.
    Load capacity = 0;
};

/// Scales the capacity to `resolution` and rounds the demands down. A demand that falls to 0 is omitted or raised to 1,
/// and the capacity grows by the most that raising can add to one route.
[[nodiscard]] inline Loads scale_loads(const Instance& instance, int resolution, bool omits) {
    const bool splits = instance.variant() == Demand::splittable;
    require(splits || !omits, "only splittable demand lets customers be omitted");
    const Load k = usable_capacity(instance);
    Loads loads{Array<Load>(1, 0), resolution};
    Array<Load> raised;
    Load total = 0;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        const Load demand = scale_down(instance.demand(v), resolution, k);
        // A route may deliver next to nothing of a splittable demand, so that takes no room.
        if (demand == 0 && !omits) raised.push_back(splits ? 0 : instance.demand(v));
        loads.demands.push_back(std::max<Load>(omits ? 0 : 1, demand));
        total += loads.demands.back();
    }
    std::sort(raised.begin(), raised.end());
    Load room = k;
    for (int taken = 0; taken < count(raised) && raised[taken] <= room; ++taken) {
        room -= raised[taken];
        loads.capacity = std::max(loads.capacity, taken + 1 + scale_down(room, resolution, k));
    }
    loads.capacity = std::max<Load>(1, std::min(loads.capacity, total));
    return loads;
}

/// The routes that unsplittable customers need for their length alone: each takes its service time and its shortest
/// way in. A share of the limit is counted in millionths, one short, against the rounding of the division.
[[nodiscard]] inline Int routes_for_length(const Instance& instance) {
    const double limit = longest_allowed(instance);
    if (limit == barred || limit == 0) return 0;
    constexpr Int whole = 1'000'000;
    const Vertex n = instance.customers();
    Int shares = 0;
    for (Vertex v = 1; v <= n; ++v) {
        double way_in = n <= most_customers_for_walks ? barred : 0;
        for (Vertex u = 0; u <= n && way_in > 0; ++u) {
            if (u != v) way_in = std::min(way_in, instance.distance(u, v));
        }
        const double share = std::min(1.0, (way_in + instance.service_time(v)) / limit);
        shares += std::max<Int>(0, static_cast<Int>(share * whole) - 1);
    }
    return truckloads(shares, whole);
}

}  // namespace kcvrp::detail::proof
