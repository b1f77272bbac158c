#pragma once

#include <algorithm>

#include <kcvrp/cover/bounded_cover.hpp>
#include <kcvrp/graph/two_factor.hpp>

namespace kcvrp::detail {

/// Cycles through one address merge at no cost on a metric, so all that matters is whether a cycle's load reaches 3.
/// Three copies of an address are therefore enough, and so is one that carries their load.
[[nodiscard]] inline BoundedCover cycle_cover(const Instance& instance, const Addresses& addresses, int threads,
                                              int most_with_copies = most_addresses_with_copies) {
    const bool merged = addresses.size() > most_with_copies;
    const Array<Vertex> places =
        addresses.unit_places(instance, [&](Load demand) { return merged ? 1 : std::min<Load>(demand, 3); });
    Array<int> loads(count(places), 1);
    for (int unit = 0; unit < count(places) && merged; ++unit) {
        loads[unit] = static_cast<int>(std::clamp<Load>(addresses.demand(instance, places[unit]), 1, 3));
    }
    const Array<Edge> pairs = two_factor(Units(addresses.distances(), places), loads, threads);
    return cover_from_edges(addresses, fill_slots(places, pairs, 2));
}

}  // namespace kcvrp::detail
