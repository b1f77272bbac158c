#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <kcvrp/cover/bounded_cover.hpp>
#include <kcvrp/graph/perfect_matching.hpp>
#include <kcvrp/graph/residue_forest.hpp>

namespace kcvrp {
namespace detail {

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

}  // namespace detail

/// A forest in which each tree without the depot carries a multiple of the capacity.
struct ModkForest {
    std::vector<std::pair<Vertex, Vertex>> edges{};
    double weight = 0;
    /// The sum of the dual values. On a metric, `weight` <= 2 `dual` <= min(1, 2 - 2 chi) OPT (Lemmas 7 and 20).
    double dual = 0;
};

/// Goemans and Williamson's mod-k tree cover.
[[nodiscard]] inline ModkForest modk_forest(const Instance& instance, int threads = 1) {
    const detail::Addresses addresses(instance);
    const auto [edges, dual] = detail::modk_forest(instance, addresses, threads);
    ModkForest forest{.weight = detail::edge_weight(addresses.distances(), edges), .dual = dual};
    for (const auto& [a, b] : edges) forest.edges.emplace_back(addresses.members(a)[0], addresses.members(b)[0]);
    for (int a = 0; a < addresses.size(); ++a) {
        for (const Vertex v : addresses.members(a).subspan(1)) forest.edges.emplace_back(addresses.members(a)[0], v);
    }
    return forest;
}

/// The mod-k forest, a minimum perfect matching on its odd vertices, and shortcuts. Each cycle without the depot
/// carries a multiple of k. On a metric it weighs at most the forest plus OPT/2 (Lemma 21).
struct ModkCover {
    int threads = 1;

    [[nodiscard]] Cover operator()(const Instance& instance) const {
        return detail::modk_cover(instance, detail::Addresses(instance), threads).cover;
    }

    [[nodiscard]] static std::optional<CoverPromise> promise(const Instance& /*instance*/) {
        return detail::modk_promise;
    }
};

}  // namespace kcvrp
