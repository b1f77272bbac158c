#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// A forest in which each tree without the depot carries a multiple of the capacity.
struct ModkForest {
    std::vector<std::pair<Vertex, Vertex>> edges{};
    double weight = 0;
    /// The sum of the dual values. On a metric, `weight` <= 2 `dual` <= min(1, 2 - 2 chi) OPT (Lemmas 7 and 20).
    double dual = 0;
};

/// Goemans and Williamson's mod-k tree cover.
[[nodiscard]] ModkForest modk_forest(const Instance& instance, int threads = 1);

/// The mod-k forest, a minimum perfect matching on its odd vertices, and shortcuts. Each cycle without the depot
/// carries a multiple of k. On a metric it weighs at most the forest plus OPT/2 (Lemma 21).
struct ModkCover {
    int threads = 1;

    [[nodiscard]] Cover operator()(const Instance& instance) const;

    [[nodiscard]] static std::optional<CoverPromise> promise(const Instance& /*instance*/) {
        return detail::modk_promise;
    }
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/cover/detail/modk_cover.hpp>

namespace kcvrp {

KCVRP_INLINE ModkForest modk_forest(const Instance& instance, int threads) {
    const detail::Addresses addresses(instance);
    const auto [edges, dual] = detail::modk_forest(instance, addresses, threads);
    ModkForest forest{.weight = detail::edge_weight(addresses.distances(), edges), .dual = dual};
    for (const auto& [a, b] : edges) forest.edges.emplace_back(addresses.members(a)[0], addresses.members(b)[0]);
    for (int a = 0; a < addresses.size(); ++a) {
        for (const Vertex v : addresses.members(a).subspan(1)) forest.edges.emplace_back(addresses.members(a)[0], v);
    }
    return forest;
}

KCVRP_INLINE Cover ModkCover::operator()(const Instance& instance) const {
    return detail::modk_cover(instance, detail::Addresses(instance), threads).cover;
}

}  // namespace kcvrp

#endif
