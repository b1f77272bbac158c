#pragma once

// Partitions for unsplittable demand. With m = floor(k/2) + 1, a customer is big if its demand exceeds ceil(k/2).
// docs/algorithms/uitp.md has the proofs.

#include <optional>
#include <utility>

#include <kcvrp/partition/split.hpp>

namespace kcvrp {
namespace detail {

/// The greatest demand that is not big.
[[nodiscard]] constexpr Load most_not_big(Load capacity) {
    return capacity - capacity / 2;
}

/// Serves each order above `most_shared` alone, and applies Split to the rest.
inline void split_up_to(const Instance& instance, Load most_shared, Chain chain, Solution& solution) {
    const auto rides_alone = [&](const Stop& stop) { return stop.amount > most_shared; };
    for (const Stop& stop : chain.stops) {
        if (rides_alone(stop)) solution.routes.push_back({stop});
    }
    std::erase_if(chain.stops, rides_alone);
    split(instance, chain, solution);
}

/// Serves each big customer alone, and applies Split to the rest. That is never worse than cutting every m units and
/// moving each cut forward to the end of its customer.
inline void split_small(const Instance& instance, Chain chain, Solution& solution) {
    split_up_to(instance, most_not_big(instance.capacity()), std::move(chain), solution);
}

}  // namespace detail

/// Refined UITP. On a tour through the depot, cost <= (2/m) Delta + (1 - 1/m) W.
struct Uitp {
    [[nodiscard]] Solution operator()(const Instance& instance, const Cover& cover) const {
        return detail::cut_cycles(instance, cover, 1, [&](detail::Chain chain, Solution& solution) {
            detail::split_small(instance, std::move(chain), solution);
        });
    }

    [[nodiscard]] static std::optional<double> cut_rate(const Instance& instance, const Cover& cover) {
        if (!detail::has_no_ring(instance, cover)) return std::nullopt;
        return 1 / static_cast<double>(detail::uitp_spacing(instance.capacity()));
    }
};

/// For each cycle, the cheaper of Split and refined UITP. Both are needed: a lone small customer must be able to ride
/// with a big one.
struct ExUitp {
    [[nodiscard]] Solution operator()(const Instance& instance, const Cover& cover) const {
        return detail::cut_cycles(instance, cover, 1, [&](detail::Chain chain, Solution& solution) {
            Solution whole;
            Solution apart;
            detail::split(instance, chain, whole);
            detail::split_small(instance, std::move(chain), apart);
            detail::append_routes(solution, detail::cheaper(instance, std::move(whole), std::move(apart)));
        });
    }

    /// Cycles without the depot need the loads that the cycle, mod-2 and mod-5 covers give for k = 3, 4 and 5.
    [[nodiscard]] static std::optional<double> cut_rate(const Instance& instance, const Cover& cover) {
        if (const auto rate = Uitp::cut_rate(instance, cover)) return rate;
        if (instance.variant() == Demand::splittable) return std::nullopt;
        const auto holds = [&](Load k, auto property) {
            return instance.capacity() == k && detail::every_ring_load(instance, cover, property);
        };
        if (holds(3, [](Load load) { return load >= 3; })) return 1.0 / 2;
        if (holds(4, [](Load load) { return load >= 4 && load % 2 == 0; })) return 3.0 / 8;
        if (holds(5, [](Load load) { return load % 5 == 0; })) return 1.0 / 3;
        return std::nullopt;
    }
};

}  // namespace kcvrp
