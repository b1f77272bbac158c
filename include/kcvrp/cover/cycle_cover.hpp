#pragma once

#include <algorithm>
#include <optional>

#include <kcvrp/cover/bounded_cover.hpp>
#include <kcvrp/graph/two_factor.hpp>

namespace kcvrp {
namespace detail {

/// Three copies of an address are enough. Cycles through one address merge at no cost on a metric, so all that
/// matters is whether a cycle's load reaches 3.
[[nodiscard]] inline BoundedCover cycle_cover(const Instance& instance, const Addresses& addresses, int threads) {
    const Array<Vertex> places = addresses.unit_places(instance, [](Load demand) { return std::min<Load>(demand, 3); });
    const Array<Edge> pairs = two_factor(Units(addresses.distances(), places), threads);
    return cover_from_edges(addresses, fill_slots(places, pairs, 2));
}

}  // namespace detail

/// The minimum cycle cover of the units of demand, in which the depot may take any number of edges. Each cycle without
/// the depot carries at least 3 units. On a metric with k >= 3 it weighs at most min(1, 2 - 2 chi) OPT (Lemma 7).
struct CycleCover {
    int threads = 1;

    [[nodiscard]] Cover operator()(const Instance& instance) const {
        return detail::cycle_cover(instance, detail::Addresses(instance), threads).cover;
    }

    [[nodiscard]] static std::optional<CoverPromise> promise(const Instance& instance) {
        if (instance.capacity() < 3) return std::nullopt;
        return detail::minimum_cover_promise;
    }
};

}  // namespace kcvrp
