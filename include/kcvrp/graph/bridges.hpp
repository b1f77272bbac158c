#pragma once

#include <cmath>
#include <utility>

#include <kcvrp/graph/edge.hpp>
#include <kcvrp/graph/neighbours.hpp>

namespace kcvrp::detail {

/// Short edges between clusters, which are the components of a neighbour graph. An edge between arbitrary sites of two
/// clusters is too long by their width, and a dual solution that leans on it is violated by thousands of pairs.
class Bridges {
public:
    Bridges(const SiteTree& sites, const Neighbours& neighbours) : sites_(sites), cluster_(sites.size()) {
        Components parts(sites.size());
        for (int u = 0; u < sites.size(); ++u) {
            for (const int v : neighbours[u]) parts.join(u, v);
        }
        Array<int> sizes(sites.size(), 0);
        for (int u = 0; u < sites.size(); ++u) {
            cluster_[u] = parts.find(u);
            if (++sizes[cluster_[u]] == fewest_sites) firsts_.push_back(cluster_[u]);
        }
        shared_ = sites.summarise([&](int v) { return cluster_[v]; }, [](int a, int b) { return a == b ? a : mixed; });
    }

    /// Joins each cluster to its nearest few, from the sites that face them.
    void add_to(Array<Edge>& edges) const {
        if (count(firsts_) < 2) return;
        const SiteTree few(sites_.distances().subset(firsts_));
        const Neighbours neighbours(few, 10, 1);
        Array<Edge> pairs;
        for (int a = 0; a < few.size(); ++a) {
            for (const int b : neighbours[a]) pairs.push_back({few.origins()[a], few.origins()[b]});
        }
        sort_and_deduplicate(few.size(), pairs);
        Shortlist<double> facing(4);
        for (auto [u, v] : renamed(std::move(pairs), firsts_)) {
            checkpoint();
            for (int turn = 0; turn < 3; ++turn) {
                find_nearest(u, cluster_[v], facing);
                for (const int site : facing.items()) {
                    if (turn > 0) edges.push_back({u, site});
                }
                v = std::exchange(u, facing.items().front());
            }
        }
    }

private:
    static constexpr int mixed = -1;
    static constexpr int fewest_sites = 32;  ///< Smaller clusters are left to pricing.

    void find_nearest(int u, int cluster, Shortlist<double>& nearest) const {
        nearest.reset(HUGE_VAL);
        const auto skip = [&](int node, double gap) {
            return gap >= nearest.ceiling() || (shared_[node] != mixed && shared_[node] != cluster);
        };
        const auto wanted = [&](int v, double length) { return cluster_[v] == cluster && length < nearest.ceiling(); };
        sites_.search(u, skip, wanted, [&](int v, double length) { nearest.offer(length, v); });
    }

    const SiteTree& sites_;
    Array<int> cluster_;  ///< Of each site, named by its first site.
    Array<int> firsts_;
    Array<int> shared_;  ///< The cluster that all sites of a node are in.
};

}  // namespace kcvrp::detail
