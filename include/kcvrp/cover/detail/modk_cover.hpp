#pragma once

#include <kcvrp/cover/bounded_cover.hpp>
#include <kcvrp/graph/perfect_matching.hpp>
#include <kcvrp/graph/residue_forest.hpp>

namespace kcvrp::detail {

/// The depot's residue makes up the total to a multiple of k, as the paper's dummy customers do.
[[nodiscard]] inline ResidueForest modk_forest(const Instance& instance, const Addresses& addresses, int threads) {
    const Load k = instance.capacity();
    Array<Load> residues(addresses.size());
    for (int a = 1; a < addresses.size(); ++a) residues[a] = addresses.demand(instance, a) % k;
    residues[depot] = (k - (instance.total_demand() - addresses.demand(instance, depot)) % k) % k;
    return residue_forest(addresses.distances(), planning(instance).survey.longest, residues, k, threads);
}

[[nodiscard]] inline BoundedCover modk_cover(const Instance& instance, const Addresses& addresses, int threads) {
    auto [edges, dual] = modk_forest(instance, addresses, threads);
    match_odd_vertices(addresses.distances(), edges, threads);
    return {addresses.expand(shortcut(addresses.distances(), edges)), 2 * dual};
}

}  // namespace kcvrp::detail
