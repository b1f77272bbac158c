#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/core/instance.hpp>
#include <kcvrp/graph/bucket_rank.hpp>
#include <kcvrp/graph/edge.hpp>
#include <kcvrp/graph/spanning_tree.hpp>
#include <kcvrp/support/sum.hpp>

namespace kcvrp::detail {

/// The vertices of an instance, with those at one place taken as one. Trees and covers weigh the same on addresses,
/// and thousands of tied neighbours would slow down their pricing. Address 0 is the depot's.
class Addresses {
public:
    explicit Addresses(const Instance& instance) {
        const Distances& all = detail::distances(instance);
        Array<Vertex> leader = sequence(0, all.size());
        if (all.has_geometry()) {
            group_by_position(all, leader);
        } else if (instance.is_metric()) {
            group_by_distance(all, leader);
        }
        Array<Vertex> leaders;
        Array<int> address(all.size());
        for (Vertex v = 0; v < all.size(); ++v) {
            address[v] = leader[v] == v ? count(leaders) : address[leader[v]];
            if (leader[v] == v) leaders.push_back(v);
        }
        members_ = Groups<Vertex>(count(leaders), [&](const auto& add) {
            for (Vertex v = 0; v < all.size(); ++v) add(address[v], v);
        });
        distances_ = all.subset(leaders);
    }

    [[nodiscard]] int size() const { return distances_.size(); }
    [[nodiscard]] const Distances& distances() const { return distances_; }
    [[nodiscard]] std::span<const Vertex> members(int address) const { return members_[address]; }

    /// The instance may be any with the same distances.
    [[nodiscard]] Load demand(const Instance& instance, int address) const {
        Load sum = 0;
        for (const Vertex v : members(address)) sum += instance.demand(v);
        return sum;
    }

    /// Each address but the depot's, listed `copies(demand)` times. A demand of 0 counts as 1, as it needs a visit.
    template <class Copies>
    [[nodiscard]] Array<Vertex> unit_places(const Instance& instance, const Copies& copies) const {
        Array<Vertex> places;
        for (Vertex a = 1; a < size(); ++a) {
            for (Load left = copies(std::max<Load>(1, demand(instance, a))); left > 0; --left) places.push_back(a);
        }
        return places;
    }

    /// Replaces each address on the cycles by its members.
    [[nodiscard]] Cover expand(const std::vector<Cycle>& cycles) const {
        Cover cover;
        cover.cycles.reserve(cycles.size());
        for (const Cycle& cycle : cycles) {
            Cycle& full = cover.cycles.emplace_back();
            for (const int a : cycle) full.insert(full.end(), members(a).begin(), members(a).end());
        }
        return cover;
    }

private:
    static void group_by_position(const Distances& all, Array<Vertex>& leader) {
        // Equal positions get equal keys, and others seldom do. A missed twin only costs time.
        Array<Ranked> sorted;
        sorted.reserve(leader.size());
        for (const Vertex v : leader) {
            const auto& [x, y, z] = all.position(v);
            sorted.push_back({x + 0.7548776662466927 * y + 0.5698402909980532 * z, v});
        }
        rank_in_buckets(sorted);
        for (int i = 1; i < count(sorted); ++i) {
            const Vertex u = sorted[i - 1].item;
            const Vertex v = sorted[i].item;
            // TSPLIB's GEO formula puts two vertices at one position 1 apart.
            if (all.position(u) == all.position(v) && all(u, v) == 0) leader[v] = leader[u];
        }
    }

    static void group_by_distance(const Distances& all, Array<Vertex>& leader) {
        Array<double> row(all.size());
        for (Vertex v = 1; v < all.size(); ++v) {
            all.row(v, 0, {row.data(), static_cast<std::size_t>(v)});
            const Vertex twin = scan_for(0, v, [&](int u) { return row[u] == 0; });
            leader[v] = leader[twin];
        }
    }

    Distances distances_;
    Groups<Vertex> members_;
};

/// What both the covers and the bounds start from.
struct AddressTree {
    AddressTree(const Instance& instance, int threads)
        : addresses(instance), tree(spanning_tree(addresses.distances(), threads)) {}

    Addresses addresses;
    Array<Edge> tree;  ///< A minimum spanning tree of the addresses.
};

[[nodiscard]] inline double edge_weight(const Distances& w, const Array<Edge>& edges) {
    Sum sum;
    for (const auto& [u, v] : edges) sum += w(u, v);
    return sum.value();
}

}  // namespace kcvrp::detail
