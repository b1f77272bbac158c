#pragma once

#include <kcvrp/core/cover.hpp>
#include <kcvrp/graph/addresses.hpp>
#include <kcvrp/graph/perfect_matching.hpp>
#include <kcvrp/graph/shortcut.hpp>

namespace kcvrp::detail {

[[nodiscard]] inline Cover christofides(const AddressTree& address_tree, int threads) {
    const Distances& w = address_tree.addresses.distances();
    Array<Edge> edges = address_tree.tree;
    match_odd_vertices(w, edges, threads);
    return address_tree.addresses.expand(shortcut(w, edges));
}

}  // namespace kcvrp::detail
