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
/// address, two can be shortcut into one that the first matching does not have. So that matching may as well start by
/// joining the second and the third copy.
[[nodiscard]] inline BoundedCover mod2_cover(const Instance& instance, const Addresses& addresses, int threads,
                                             int most_with_copies = most_addresses_with_copies) {
    const Distances& w = addresses.distances();
    const Array<Vertex> places = addresses.unit_places(instance, [](Load d) { return d <= 4 ? d : 4 - d % 2; });
    Array<Edge> pairs = match_units(w, places, threads);
    Array<int> mate(count(places), -1);
    for (int arc = 0; arc < 2 * count(pairs); ++arc) mate[tail(pairs, arc)] = head(pairs, arc);

    Array<int> open;
    Array<Vertex> open_places;
    for (int unit = 0; unit < count(places); ++unit) {
        open.push_back(unit);
        open_places.push_back(places[unit]);
        const bool has_three = unit + 2 < count(places) && places[unit + 2] == places[unit];
        if (has_three && addresses.size() > most_with_copies) {
            pairs.push_back({unit + 1, unit + 2});
            unit += 2;
        }
    }
    const auto unused = [&](int a, int b) { return mate[open[a]] != open[b]; };
    pairs.append(renamed(match_groups(Units(w, open_places), sequence(0, count(open)), unused, threads), open));
    return cover_from_edges(addresses, fill_slots(places, pairs, 2));
}

}  // namespace kcvrp::detail
