#pragma once

#include <algorithm>

#include <kcvrp/cover/bounded_cover.hpp>
#include <kcvrp/graph/two_factor.hpp>

namespace kcvrp::detail {

/// Three copies of an address are enough. Cycles through one address merge at no cost on a metric, so all that
/// matters is whether a cycle's load reaches 3.
[[nodiscard]] inline BoundedCover cycle_cover(const Instance& instance, const Addresses& addresses, int threads) {
    const Array<Vertex> places = addresses.unit_places(instance, [](Load demand) { return std::min<Load>(demand, 3); });
    const Array<Edge> pairs = two_factor(Units(addresses.distances(), places), threads);
    return cover_from_edges(addresses, fill_slots(places, pairs, 2));
}

}  // namespace kcvrp::detail
