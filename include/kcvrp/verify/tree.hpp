#pragma once

#include <algorithm>
#include <utility>

#include <kcvrp/verify/prices.hpp>

namespace kcvrp::detail::proof {

struct LightestTree {
    Int weight = 0;   ///< `unreached` if there is none.
    Int dearest = 0;  ///< No arc of it costs more, and this is not negative.
};

/// Where each customer is visited once, the arcs into customers form a spanning tree, and each other arc leads from
/// a different customer to the depot. This finds the least reduced cost of such arcs, by Prim's algorithm.
[[nodiscard]] inline LightestTree lightest_tree(const Model& model, const Prices& prices, Range routes) {
    require(!model.splits(), "the rule 'tree' needs unsplittable demand");
    require(model.customers() <= most_customers_for_trees, "trees are checked only up to ", most_customers_for_trees,
            " customers");
    model.work().spend(Int{4} * model.vertices() * model.vertices());
    LightestTree tree;
    const auto take = [&](Int cost) { tree = {checked(tree.weight + cost), std::max(tree.dearest, cost)}; };

    Array<std::pair<Int, Vertex>> outside;
    Array<Int> returns;
    for (Vertex v = 1; v <= model.customers(); ++v) {
        outside.emplace_back(prices.arc(depot, v, 0), v);
        returns.push_back(prices.arc(v, depot, 0));
    }
    for (Array<Int> shared; !outside.empty();) {
        std::iter_swap(std::min_element(outside.begin(), outside.end()), outside.end() - 1);
        const auto [cost, u] = outside.back();
        outside.pop_back();
        if (cost == no_arc) return {unreached};
        take(cost);
        prices.shared_with(u, shared);
        for (auto& [link, v] : outside) {
            link = std::min({link, prices.arc(u, v, shared[v]), prices.arc(v, u, shared[v])});
        }
    }
    std::sort(returns.begin(), returns.end());
    for (int i = 0; i < routes.most && (i < routes.least || returns[i] < 0); ++i) {
        if (returns[i] == no_arc) return {unreached};
        take(returns[i]);
    }
    return tree;
}

}  // namespace kcvrp::detail::proof
