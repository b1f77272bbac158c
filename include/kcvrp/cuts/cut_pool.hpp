#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <unordered_set>
#include <utility>

#include <kcvrp/cuts/charges.hpp>
#include <kcvrp/cuts/multiplier.hpp>
#include <kcvrp/cuts/separation.hpp>

namespace kcvrp::detail {

/// The rounded capacity cuts of a dual ascent, with their multipliers.
class CutPool {
public:
    /// The costs that set the scale of a cut's steps.
    struct Costs {
        std::function<double(int)> of_edge;
        std::function<double(int)> to_depot;
    };

    /// Starts with the towns. No set gets more than `most_sites`.
    CutPool(const SparseGraph& graph, CutDemands demands, Costs costs, int most_sites)
        : graph_(graph),
          demands_(std::move(demands)),
          costs_(std::move(costs)),
          most_sites_(most_sites),
          is_inside_(graph.size(), 0),
          mean_{Array<double>(graph.size(), 1.0)} {
        for (Array<int>& town : clusters(graph, costs_.of_edge, most_sites)) add(std::move(town), true);
    }

    [[nodiscard]] std::int64_t work() const { return work_; }

    /// The multipliers, rounded down. They hold until the pool next changes.
    [[nodiscard]] CutCharges charges(bool averaged, bool all_arcs) {
        if (edges_seen_ != count(graph_.edges())) {
            edges_seen_ = count(graph_.edges());
            for (Cut& cut : cuts_) find_inside_edges(cut);
        }
        CutCharges charges{.at_site = Array<std::int64_t>(graph_.size(), 0),
                           .on_edge = Array<std::int64_t>(edges_seen_, 0)};
        if (all_arcs) charges.cuts_at_site.resize(graph_.size());
        for (const Cut& cut : cuts_) {
            const auto multiplier = static_cast<std::int64_t>(cut.multiplier.get(averaged));
            if (multiplier <= 0) continue;
            for (const int v : cut.sites) charges.at_site[v] += multiplier;
            for (const int e : cut.inside) charges.on_edge[e] += multiplier;
            for (int i = 0; i < count(cut.sites) && all_arcs; ++i) {
                charges.cuts_at_site[cut.sites[i]].push_back(count(charges.cuts));
            }
            charges.cuts.push_back({cut.sites, cut.needed, multiplier});
            work_ += count(cut.inside) / 8 + (all_arcs ? count(cut.sites) * count(cut.sites) / 8 : 0);
        }
        return charges;
    }

    /// Moves each multiplier by the entries that `flow` lacks, and returns for each site how far its cuts moved in all.
    [[nodiscard]] Array<double> step(const Flow& flow, double length, double mean_gain) {
        Array<double> moved(graph_.size(), 0.0);
        for (Cut& cut : cuts_) {
            auto shortfall = static_cast<double>(cut.needed);
            for (const int v : cut.sites) shortfall -= flow.visits[v];
            for (const int e : cut.inside) shortfall += flow.on_edge[e];
            const double change = cut.multiplier.move(std::min(shortfall, 5.0), length, 0);
            cut.multiplier.follow(mean_gain);
            cut.idle = cut.multiplier.value > 0 ? 0 : cut.idle + 1;
            for (int i = 0; i < count(cut.sites) && change != 0; ++i) moved[cut.sites[i]] += change;
            work_ += (count(cut.inside) + count(cut.sites)) / 4;
        }
        constexpr double gain = 0.1;
        mean_.on_edge.resize(flow.on_edge.size(), 0.0);
        for (int v = 0; v < graph_.size(); ++v) mean_.visits[v] += gain * (flow.visits[v] - mean_.visits[v]);
        for (int e = 0; e < count(flow.on_edge); ++e) mean_.on_edge[e] += gain * (flow.on_edge[e] - mean_.on_edge[e]);
        return moved;
    }

    /// Drops the cuts that have stayed at 0, and adds those that the recent flows violate most.
    void separate() {
        std::erase_if(cuts_, [&](const Cut& cut) {
            const bool goes = !cut.is_town && cut.idle >= 20;
            if (goes) known_.erase(fingerprint(cut.sites));
            return goes;
        });
        const int n = graph_.size();
        std::int64_t room = std::int64_t{entries_per_site} * n;
        for (const Cut& cut : cuts_) room -= count(cut.sites);
        if (room <= 0) return;

        SetGrower grower(graph_, mean_, demands_);
        Array<ViolatedSet> found;
        // Small sets are cheap to grow, and there are more of them.
        for (int most = most_sites_, runs = std::max(std::min(n, 40), n / 100); most >= 4; most /= 3) {
            for (int run = 0; run < runs; ++run) {
                ViolatedSet set = grower.grow(random_.below(n), run % 2, most, known_);
                if (set.violation > 0.05) found.push_back(std::move(set));
            }
            runs = std::min(n, runs * 8 / 5);
        }
        work_ += grower.work();
        sort_by_violation(found);
        int wanted = 3 + n / 10;
        for (ViolatedSet& set : found) {
            if (wanted == 0 || room <= 0) break;
            const int size = count(set.sites);
            if (!add(std::move(set.sites), false)) continue;
            --wanted;
            room -= size;
        }
    }

private:
    static constexpr int entries_per_site = 60;

    struct Cut {
        Array<int> sites{};
        Array<int> inside{};  ///< The edges with both ends in the set.
        std::int64_t needed = 1;
        Multiplier multiplier{};
        int idle = 0;  ///< Steps since the multiplier was last positive.
        bool is_town = false;
    };

    /// Returns the cost of the cheapest edge that leaves the set.
    double find_inside_edges(Cut& cut, bool wants_cost = false) {
        double way_out = HUGE_VAL;
        cut.inside.clear();
        for (const int v : cut.sites) is_inside_[v] = 1;
        for (const int v : cut.sites) {
            for (int slot = 0; slot < count(graph_.neighbours(v)); ++slot) {
                const int u = graph_.neighbours(v)[slot];
                if (is_inside_[u] != 0 && u < v) cut.inside.push_back(graph_.edges_at(v)[slot]);
                if (is_inside_[u] == 0 && wants_cost)
                    way_out = std::min(way_out, costs_.of_edge(graph_.edges_at(v)[slot]));
            }
        }
        for (const int v : cut.sites) is_inside_[v] = 0;
        work_ += count(cut.inside);
        return way_out;
    }

    bool add(Array<int> sites, bool is_town) {
        if (count(sites) == graph_.size() || !known_.insert(fingerprint(sites)).second) return false;
        Cut& cut = cuts_.emplace_back(Cut{.sites = std::move(sites), .is_town = is_town});
        Load demand = 0;
        double to_depot = HUGE_VAL;
        for (const int v : cut.sites) {
            demand += demands_.demands[v];
            to_depot = std::min(to_depot, costs_.to_depot(v));
        }
        cut.needed = demands_.needed(demand);
        // One more entry costs a short edge, or for a set that fills a truck, up to a trip from the depot.
        const double filled = std::min(1.0, static_cast<double>(demand) / static_cast<double>(demands_.capacity));
        cut.multiplier.stride = std::min(find_inside_edges(cut, true), to_depot) + 0.3 * filled * to_depot;
        return true;
    }

    const SparseGraph& graph_;
    CutDemands demands_;
    Costs costs_;
    int most_sites_;
    Array<Cut> cuts_;
    std::unordered_set<std::uint64_t> known_;
    Array<char> is_inside_;
    int edges_seen_ = 0;
    Flow mean_;
    Random random_{1};
    std::int64_t work_ = 0;
};

}  // namespace kcvrp::detail
