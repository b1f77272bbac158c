#pragma once

// Iterated tour partitioning, for unit and splittable demand. Delta is the sum of each customer's demand times its
// distance from the depot, and W is the weight of the cover.

#include <algorithm>
#include <optional>
#include <utility>

#include <kcvrp/partition/chain.hpp>
#include <kcvrp/partition/offset_sweep.hpp>

namespace kcvrp {
namespace detail {

/// Loads the stops in order. The first truck takes `first_load`, and each later one k.
inline void load_in_order(const Array<Stop>& stops, Load first_load, Load k, Solution& solution) {
    solution.routes.emplace_back();
    Load room = first_load;
    for (auto [v, left] : stops) {
        do {
            if (room == 0 && left > 0) {
                solution.routes.emplace_back();
                room = k;
            }
            const Load amount = std::min(left, room);
            solution.routes.back().push_back({v, amount});
            room -= amount;
            left -= amount;
        } while (left > 0);
    }
}

[[nodiscard]] inline int trucks_for(Load load, Load k) {
    return static_cast<int>((std::max<Load>(1, load) - 1) / k + 1);
}

/// AG-ITP: cuts every k units, from the best offset.
inline void cut_path(const Distances& w, const Chain& path, Load k, Solution& solution) {
    const Load offset = cheapest_first_cut(w, path, k, trucks_for(path.load(), k));
    load_in_order(path.stops, offset > 0 ? offset : k, k, solution);
}

/// HR-ITP: as few cuts as the load allows, in the best rotation.
inline void cut_ring(const Distances& w, Chain ring, Load k, Solution& solution) {
    const Load load = ring.load();
    if (load <= k) {
        ring.open_at_cheapest_cut(w);
    } else {
        Load position = cheapest_first_cut(w, ring, k, trucks_for(load, k)) % load;
        int first = 0;
        for (; position >= ring.stops[first].amount; ++first) position -= ring.stops[first].amount;
        ring.open_at(first);
        if (position > 0) {
            ring.stops.front().amount -= position;
            ring.stops.push_back({ring.stops.front().customer, position});
        }
    }
    load_in_order(ring.stops, k, k, solution);
}

/// Cuts each cycle after `prepare` has chosen whether it is a ring.
[[nodiscard]] inline Solution partition_by_units(const Instance& instance, const Cover& cover,
                                                 void (*prepare)(const Distances&, Chain&)) {
    for (Vertex v = 1; v <= instance.customers() && instance.variant() == Demand::unsplittable; ++v) {
        if (instance.demand(v) > 1) {
            refuse("ITP splits demands, but ", instance.name(v), " has the unsplittable demand ", instance.demand(v));
        }
    }
    // More than three truckloads at one customer hold a full truck in every rotation, so sending it changes nothing.
    return cut_cycles(instance, cover, 4, [&](Chain chain, Solution& solution) {
        prepare(distances(instance), chain);
        if (chain.is_ring) {
            cut_ring(distances(instance), std::move(chain), instance.capacity(), solution);
        } else {
            cut_path(distances(instance), chain, instance.capacity(), solution);
        }
    });
}

/// The highest cut rate of any cycle. The depot's cycle counts as a ring only if `all_rings`.
[[nodiscard]] inline double highest_rate(const Instance& instance, const Cover& cover, bool all_rings) {
    double rate = 1 / static_cast<double>(instance.capacity());
    for (const Cycle& cycle : cover.cycles) {
        const Load load = cycle_load(instance, cycle);
        if (load > 0 && (all_rings || !holds_depot(cycle))) {
            rate = std::max(rate, rotation_rate(load, instance.capacity()));
        }
    }
    return rate;
}

}  // namespace detail

/// Altinkemer and Gavish's partition of a tour through the depot: cost <= (2/k) Delta + (1 - 1/k) W (Lemma 8).
/// A cycle without the depot first gets it at the cheapest place, and then there is no promise. O(n log n).
struct AgItp {
    [[nodiscard]] Solution operator()(const Instance& instance, const Cover& cover) const {
        return detail::partition_by_units(instance, cover, [](const detail::Distances& w, detail::Chain& chain) {
            if (chain.is_ring) chain.open_at_cheapest_cut(w);
        });
    }

    [[nodiscard]] static std::optional<double> cut_rate(const Instance& instance, const Cover& cover) {
        if (!detail::has_no_ring(instance, cover)) return std::nullopt;
        return 1 / static_cast<double>(instance.capacity());
    }
};

/// Haimovich and Rinnooy Kan's partition, which leaves the depot out of its cycle. With s units on a cycle and
/// g = ceil(s/k)/s, cost <= 2 g Delta + (1 - g) W (Lemma 9). O(n log n).
struct HrItp {
    [[nodiscard]] Solution operator()(const Instance& instance, const Cover& cover) const {
        return detail::partition_by_units(instance, cover,
                                          [](const detail::Distances&, detail::Chain& chain) { chain.is_ring = true; });
    }

    [[nodiscard]] static std::optional<double> cut_rate(const Instance& instance, const Cover& cover) {
        return detail::highest_rate(instance, cover, true);
    }
};

/// AG-ITP on the depot's cycle and HR-ITP on the others (Lemma 10).
struct ExItp {
    [[nodiscard]] Solution operator()(const Instance& instance, const Cover& cover) const {
        return detail::partition_by_units(instance, cover, [](const detail::Distances&, detail::Chain&) {});
    }

    [[nodiscard]] static std::optional<double> cut_rate(const Instance& instance, const Cover& cover) {
        return detail::highest_rate(instance, cover, false);
    }
};

}  // namespace kcvrp
