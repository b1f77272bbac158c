#pragma once

#include <optional>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/graph/addresses.hpp>
#include <kcvrp/graph/perfect_matching.hpp>
#include <kcvrp/graph/shortcut.hpp>

namespace kcvrp {
namespace detail {

[[nodiscard]] inline Cover christofides(const AddressTree& address_tree, int threads) {
    const Distances& w = address_tree.addresses.distances();
    Array<Edge> edges = address_tree.tree;
    match_odd_vertices(w, edges, threads);
    return address_tree.addresses.expand(shortcut(w, edges));
}

}  // namespace detail

/// One tour through the depot and all customers: a minimum spanning tree, a minimum perfect matching on its odd
/// vertices, an Euler tour, and shortcuts. On a metric it weighs at most MST + OPT/2 (Lemma 5).
struct Christofides {
    int threads = 1;

    [[nodiscard]] Cover operator()(const Instance& instance) const {
        return detail::christofides(detail::AddressTree(instance, threads), threads);
    }

    [[nodiscard]] static std::optional<CoverPromise> promise(const Instance& /*instance*/) {
        return detail::christofides_promise;
    }
};

}  // namespace kcvrp
