#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>

#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/metric/distances.hpp>
#include <kcvrp/support/ranking.hpp>
#include <kcvrp/support/simd.hpp>

namespace kcvrp::detail {

/// Vertices renumbered in the order of a k-d tree, so that each node of the tree is a range of sites and near sites are
/// near in memory. Without geometry the nodes are plain ranges that nothing is known about, and a search scans rows.
class SiteTree {
public:
    explicit SiteTree(const Distances& distances, int threads = 1)
        : origins_(sequence(0, distances.size())), leaf_of_(distances.size()) {
        const int leaf_size = distances.has_geometry() ? spatial_leaf : dense_leaf;
        while ((distances.size() - 1) / first_leaf_ >= leaf_size) first_leaf_ *= 2;
        nodes_ = Array<Node>(2 * first_leaf_);
        nodes_[1].last = distances.size();
        for (int node = 1; node < first_leaf_; ++node) {
            const auto [box, first, last] = nodes_[node];
            nodes_[2 * node] = {{}, first, (first + last) / 2};
            nodes_[2 * node + 1] = {{}, (first + last) / 2, last};
        }
        for (int leaf = first_leaf_; leaf < count(nodes_); ++leaf) {
            std::fill(leaf_of_.begin() + nodes_[leaf].first, leaf_of_.begin() + nodes_[leaf].last, leaf);
        }
        if (distances.has_geometry()) arrange(distances, threads);
        distances_ = distances.subset(origins_);
    }

    [[nodiscard]] int size() const { return count(origins_); }
    [[nodiscard]] int nodes() const { return count(nodes_); }
    [[nodiscard]] const Distances& distances() const { return distances_; }

    /// The root is node 1.
    [[nodiscard]] const Box& box(int node) const { return nodes_[node].box; }

    [[nodiscard]] int leaf_of(int site) const { return leaf_of_[site]; }

    /// The first site of a node, and one past its last.
    [[nodiscard]] std::pair<int, int> range(int node) const { return {nodes_[node].first, nodes_[node].last}; }

    /// Each site's vertex in the distances that were given.
    [[nodiscard]] const Array<Vertex>& origins() const { return origins_; }

    /// A lower bound on the distance between sites that are at least `length` apart.
    [[nodiscard]] double distance_at_least(double length) const {
        return distances_.has_geometry() ? distances_.formula().distance_at_least(length) : length;
    }

    /// A weaker bound that is linear, so that a scan with it vectorises: `slope` * length - `offset`.
    [[nodiscard]] std::pair<double, double> linear_bound() const {
        const Formula& formula = distances_.formula();
        return {formula.exact ? 1 : formula.stretch * (1 - 1e-9), distances_.rounds_to_nearest() ? 0.5001 : 0};
    }

    /// For each node of the tree, `of_site` folded over its sites with `merge`.
    template <class OfSite, class Merge>
    [[nodiscard]] auto summarise(const OfSite& of_site, const Merge& merge) const {
        Array<decltype(of_site(0))> summary(count(nodes_));
        for (int node = count(nodes_) - 1; node >= 1 && size() > 0; --node) {
            if (node < first_leaf_) {
                summary[node] = merge(summary[2 * node], summary[2 * node + 1]);
                continue;
            }
            summary[node] = of_site(nodes_[node].first);
            for (int v = nodes_[node].first + 1; v < nodes_[node].last; ++v) {
                summary[node] = merge(summary[node], of_site(v));
            }
        }
        return summary;
    }

    /// Looks at the sites around u, roughly from near to far, u itself included. A node is left out if
    /// `skip(node, gap)`, where no site of it is at a length below `gap`. In any other leaf, `visit(v, length)` is
    /// called for each site with `wanted(v, length)`, a test that should be free of branches.
    template <class Skip, class Wanted, class Visit>
    void search(int u, const Skip& skip, const Wanted& wanted, const Visit& visit) const {
        const bool spatial = distances_.has_geometry();
        const Formula formula = distances_.formula();
        const Position from = spatial ? distances_.position(u) : Position{};
        const auto gap_to = [&](int node) { return spatial ? gap(formula, nodes_[node].box, from) : 0; };
        traverse(u, gap_to, skip, [&](int first, int last) { search_leaf(u, first, last, wanted, visit); });
    }

    /// Lists the leaves in which `search` may visit a site from anywhere in u's leaf, so that the sites of that leaf
    /// can share one walk through the tree. The gaps are those to its box, and a leaf needs a site with `wanted(v,
    /// gap)`: a leaf that spans two clusters has a box that is near everything. Fails without geometry, or past `most`
    /// leaves.
    template <class Skip, class Wanted>
    [[nodiscard]] bool list_leaves(int u, const Skip& skip, const Wanted& wanted, int most, Array<int>& leaves) const {
        leaves.clear();
        if (!distances_.has_geometry()) return false;
        const Formula formula = distances_.formula();
        const Box from = box(leaf_of(u));
        traverse(
            u, [&](int node) { return gap(formula, box(node), from); },
            [&](int node, double apart) { return count(leaves) > most || skip(node, apart); },
            [&](int first, int last) {
                while (first < last && !wanted(first, gap(formula, from, distances_.position(first)))) ++first;
                if (first < last) leaves.push_back(leaf_of(first));
            });
        return count(leaves) <= most;
    }

    /// `search` in the listed leaves alone.
    template <class Skip, class Wanted, class Visit>
    void search(int u, const Array<int>& leaves, const Skip& skip, const Wanted& wanted, const Visit& visit) const {
        for (const int leaf : leaves) {
            if (skip(leaf, gap(distances_.formula(), box(leaf), distances_.position(u)))) continue;
            search_leaf(u, nodes_[leaf].first, nodes_[leaf].last, wanted, visit);
        }
    }

    /// Calls `scan(first, last)` for the sites of each leaf, starting with u's, but leaves out a node if `skip(node)`.
    template <class Skip, class Scan>
    void sweep(int u, const Skip& skip, const Scan& scan) const {
        traverse(u, [](int) { return 0.0; }, [&](int node, double) { return skip(node); }, scan);
    }

private:
    static constexpr int spatial_leaf = 12;
    static constexpr int dense_leaf = 256;

    /// Node 1 is the root, and node i has the children 2i and 2i + 1.
    struct Node {
        Box box{};
        int first = 0;
        int last = 0;
    };

    struct Item {
        Position at;
        Vertex vertex;
    };

    /// The top levels go one by one, and below them each subtree is a task that fits in the cache.
    void arrange(const Distances& distances, int threads) {
        Array<Item> items(size());
        for (Vertex v = 0; v < size(); ++v) items[v] = {distances.position(v), v};
        int level = 1;
        for (; size() / level > 8192; level *= 2) {
            for_each_task_with_checkpoints(level, threads, [&](int i) { split(level + i, items.data()); });
        }
        for_each_task_with_checkpoints(level, threads, [&](int i) {
            for (int first = level + i, width = 1; first < nodes(); first *= 2, width *= 2) {
                for (int node = first; node < first + width; ++node) split(node, items.data());
            }
        });
        for (int i = 0; i < size(); ++i) origins_[i] = items[i].vertex;
    }

    /// Splits a node at the median of its widest axis. Ties go by vertex, and leaves are sorted, so that the order is
    /// the same with every standard library.
    void split(int node, Item* items) {
        const int first = nodes_[node].first;
        const int last = nodes_[node].last;
        Box box;
        for (int i = first; i < last; ++i) box.include(items[i].at);
        nodes_[node].box = box;
        std::size_t axis = 0;
        for (std::size_t other = 1; other < box.low.size(); ++other) {
            if (box.high[other] - box.low[other] > box.high[axis] - box.low[axis]) axis = other;
        }
        const auto before = [axis](const Item& a, const Item& b) {
            return a.at[axis] == b.at[axis] ? a.vertex < b.vertex : a.at[axis] < b.at[axis];
        };
        if (node < first_leaf_) {
            std::nth_element(items + first, items + (first + last) / 2, items + last, before);
        } else {
            insertion_sort(items + first, items + last, before);
        }
    }

    template <class Wanted, class Visit>
    void search_leaf(int u, int first, int last, const Wanted& wanted, const Visit& visit) const {
        if (distances_.has_geometry()) {
            const Formula formula = distances_.formula();
            const Position from = distances_.position(u);
            for (int v = first; v < last; ++v) {
                const double length = formula.length(from, distances_.position(v));
                if (wanted(v, length)) visit(v, length);
            }
            return;
        }
        std::array<double, dense_leaf> row;  // Written before it is read.
        double* const lengths = row.data();
        distances_.row(u, first, {lengths, static_cast<std::size_t>(last - first)});
        const auto test = [&](int v) { return wanted(v, lengths[v - first]); };
        for (int v = first; v < last; ++v) {
            if (test(v)) {
                visit(v, lengths[v - first]);
            } else {
                vectorised([&] { v = scan_for(v, last, test) - 1; });
            }
        }
    }

    /// Climbs from u's leaf to the root, and on the way descends into each sibling, the nearer child first.
    template <class Gap, class Skip, class Scan>
    void traverse(int u, const Gap& gap_to, const Skip& skip, const Scan& scan) const {
        struct Pending {
            int node;
            double gap;
        };
        std::array<Pending, 32> stack;  // Written before it is read.
        std::size_t top = 0;
        stack[top++] = {leaf_of_[u], 0};
        for (int climbed = leaf_of_[u]; top > 0 || climbed > 1;) {
            if (top == 0) {
                stack[top++] = {climbed ^ 1, gap_to(climbed ^ 1)};
                climbed /= 2;
            }
            const auto [node, apart] = stack[--top];
            if (skip(node, apart)) continue;
            if (node >= first_leaf_) {
                scan(nodes_[node].first, nodes_[node].last);
                continue;
            }
            const Pending left{2 * node, gap_to(2 * node)};
            const Pending right{2 * node + 1, gap_to(2 * node + 1)};
            stack[top++] = left.gap <= right.gap ? right : left;
            stack[top++] = left.gap <= right.gap ? left : right;
        }
    }

    Array<Vertex> origins_;
    Array<int> leaf_of_;
    Array<Node> nodes_;
    int first_leaf_ = 1;
    Distances distances_;
};

}  // namespace kcvrp::detail
