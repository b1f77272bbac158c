#pragma once

#include <kcvrp/cover/bounded_cover.hpp>
#include <kcvrp/graph/savings_matching.hpp>

namespace kcvrp::detail {

/// A savings matching on units, of which those at one address are adjacent in `places`. On a metric some optimum
/// pairs these off among themselves, so only an address's odd unit needs the blossom algorithm.
[[nodiscard]] inline Array<Edge> match_units(const Distances& w, const Array<Vertex>& places, int threads) {
    Array<Edge> pairs;
    Array<int> odd_units;
    Array<Vertex> odd_places;
    for (int unit = 0; unit < count(places); ++unit) {
        if (unit + 1 < count(places) && places[unit] == places[unit + 1]) {
            pairs.push_back({unit, unit + 1});
            ++unit;
        } else {
            odd_units.push_back(unit);
            odd_places.push_back(places[unit]);
        }
    }
    const Array<Edge> across = match_groups(Units(w, odd_places), sequence(0, count(odd_units)), any_pair, threads);
    for (const Edge& edge : renamed(across, odd_units)) pairs.push_back(edge);
    return pairs;
}

/// Three or four copies of an address, by parity, are enough. Of any three edges of the second matching that leave an
/// address, two can be shortcut into one that the first matching does not have.
[[nodiscard]] inline BoundedCover mod2_cover(const Instance& instance, const Addresses& addresses, int threads) {
    const Distances& w = addresses.distances();
    const Array<Vertex> places = addresses.unit_places(instance, [](Load d) { return d <= 4 ? d : 4 - d % 2; });
    Array<Edge> pairs = match_units(w, places, threads);

    Array<int> mate(count(places), -1);
    for (int arc = 0; arc < 2 * count(pairs); ++arc) mate[tail(pairs, arc)] = head(pairs, arc);
    const auto unused = [&](int a, int b) { return mate[a] != b; };
    for (const Edge& edge : match_groups(Units(w, places), sequence(0, count(places)), unused, threads)) {
        pairs.push_back(edge);
    }
    return cover_from_edges(addresses, fill_slots(places, pairs, 2));
}

}  // namespace kcvrp::detail
