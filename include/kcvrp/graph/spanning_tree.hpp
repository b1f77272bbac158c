#pragma once

#include <algorithm>
#include <cmath>

#include <kcvrp/graph/edge.hpp>
#include <kcvrp/graph/neighbours.hpp>
#include <kcvrp/graph/site_tree.hpp>

namespace kcvrp::detail {

/// An exact minimum spanning tree of the sites, by Boruvka's rounds. Most shortest edges out of a component are on the
/// neighbour lists, and the k-d tree finds the rest. It is built on unrounded lengths: rounding keeps their order, so
/// the tree is minimum both before and after rounding.
class Boruvka {
public:
    Boruvka(const SiteTree& sites, const Neighbours& neighbours)
        : sites_(sites), neighbours_(neighbours), sets_(sites.size()), label_(sites.size()), exits_(sites.size()) {}

    [[nodiscard]] Array<Edge> run() {
        Array<Edge> tree;
        while (count(tree) + 1 < sites_.size()) {
            for (int u = 0; u < sites_.size(); ++u) label_[u] = sets_.find(u);
            best_.assign(label_.size(), {});
            for (int u = 0; u < sites_.size(); ++u) try_neighbours(u);
            const auto shared = sites_.summarise([&](int v) { return label_[v]; },  //
                                                 [](int a, int b) { return a == b ? a : none; });
            for (int leaf = sites_.nodes() / 2; leaf < sites_.nodes(); ++leaf) {
                checkpoint_at(sites_.distances().has_geometry() ? leaf : 0);
                try_leaf(leaf, shared);
            }
            // Tied edges can close a cycle, and then any one of them may go.
            for (const auto& [length, edge] : best_) {
                if (sets_.join(edge.u, edge.v)) tree.push_back(edge);
            }
        }
        return tree;
    }

private:
    static constexpr int none = -1;

    /// The nearest site in another component. If that is not known, `length` is a lower bound.
    struct Exit {
        double length = 0;
        int to = none;
        int tried = 0;  ///< How many neighbours have been used up.
    };

    struct Best {
        double length = HUGE_VAL;
        Edge edge{};
    };

    void propose(int u) {
        const Exit& exit = exits_[u];
        if (exit.to != none && exit.length < best_[label_[u]].length) best_[label_[u]] = {exit.length, {u, exit.to}};
    }

    void try_neighbours(int u) {
        Exit& exit = exits_[u];
        if (exit.to != none && label_[exit.to] == label_[u]) exit.to = none;
        const auto list = neighbours_[u];
        while (exit.to == none && exit.tried < count(list)) {
            const int v = list.begin()[exit.tried++];
            if (label_[v] != label_[u]) exit.to = v;
            if (exit.to != none || exit.tried == count(list)) exit.length = sites_.distances().length(u, v);
        }
        propose(u);
    }

    /// `shared` holds, for each node of the k-d tree, the component that all its sites are in. One look often shows
    /// that no site of a leaf is near enough to another component.
    void try_leaf(int leaf, const Array<int>& shared) {
        const auto may_be_best = [&](int u) {
            return exits_[u].to == none && exits_[u].length < best_[label_[u]].length;
        };
        const auto [first, last] = sites_.range(leaf);
        int hopeful = 0;
        for (int u = first; u < last; ++u) hopeful += may_be_best(u) ? 1 : 0;
        if (const int own = shared[leaf]; hopeful > 1 && own != none) {
            const double best = best_[own].length;
            double nearest = HUGE_VAL;
            const auto is_near = [&](double gap) {
                nearest = gap < best ? nearest : std::min(nearest, gap);
                return gap < best;
            };
            const auto skip = [&](int node, double gap) { return shared[node] == own || !is_near(gap); };
            const auto wanted = [&](int v, double gap) { return label_[v] != own && is_near(gap); };
            if (sites_.list_leaves(first, skip, wanted, 0, leaves_)) {
                for (int u = first; u < last; ++u) exits_[u].length = std::max(exits_[u].length, nearest);
                return;
            }
        }
        for (int u = first; u < last; ++u) {
            if (may_be_best(u)) try_all(u, shared);
        }
    }

    void try_all(int u, const Array<int>& shared) {
        Exit& exit = exits_[u];
        const int own = label_[u];
        exit.length = best_[own].length;
        sites_.search(
            u, [&](int node, double gap) { return gap >= exit.length || shared[node] == own; },
            [&](int, double length) { return length < exit.length; },
            [&](int v, double length) {
                if (label_[v] != own) exit = {length, v, exit.tried};
            });
        propose(u);
    }

    const SiteTree& sites_;
    const Neighbours& neighbours_;
    Components sets_;
    Array<int> label_;
    Array<Exit> exits_;
    Array<Best> best_;
    Array<int> leaves_;
};

[[nodiscard]] inline Array<Edge> spanning_tree(const Distances& distances, int threads) {
    const SiteTree sites(distances, threads);
    const Neighbours neighbours(sites, 5, threads);
    return renamed(Boruvka(sites, neighbours).run(), sites.origins());
}

}  // namespace kcvrp::detail
