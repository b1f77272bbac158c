#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include <kcvrp/core/routes.hpp>
#include <kcvrp/search/search_graph.hpp>
#include <kcvrp/support/ranking.hpp>

namespace kcvrp::detail {

/// Clarke and Wright's savings, on places. The first pass joins neighbours. Each later pass joins the nearest ends of
/// the routes that are left, which a neighbour list of customers would miss.
class Savings {
public:
    explicit Savings(const SearchGraph& graph)
        : graph_(graph), links_(graph.home(), std::array{none, none}), far_end_(sequence(0, graph.home())) {
        for (int v = 0; v < graph.home(); ++v) loads_.push_back(last_load(v));
    }

    [[nodiscard]] Solution run(int threads) {
        std::size_t pairs = 0;
        for_each_near_pair([&](int, int) { ++pairs; });
        offers_.reserve(pairs);
        for_each_near_pair([&](int u, int v) { consider(u, v); });
        join_best();
        constexpr int most_passes = 8;
        for (int pass = 0; pass < most_passes; ++pass) {
            consider_ends(threads);
            if (!join_best()) break;
        }
        return routes();
    }

private:
    static constexpr int none = -1;
    static constexpr std::size_t neighbours_tried = 32;

    [[nodiscard]] Load capacity() const { return graph_.instance().capacity(); }
    [[nodiscard]] Load full_trucks(int v) const { return std::max<Load>(0, graph_.demand(v) - 1) / capacity(); }
    [[nodiscard]] Load last_load(int v) const { return graph_.demand(v) - full_trucks(v) * capacity(); }
    [[nodiscard]] bool is_end(int v) const { return links_[v][1] == none; }

    [[nodiscard]] bool can_join(int u, int v) const {
        return is_end(u) && is_end(v) && far_end_[u] != v && loads_[u] <= capacity() - loads_[v];
    }

    /// A pair that is surely on both lists comes once.
    template <class Visit>
    void for_each_near_pair(const Visit& visit) const {
        const std::size_t width = std::min(graph_.nearby(0).size(), neighbours_tried);
        for (int u = 0; u < graph_.home(); ++u) {
            for (const auto& [v, distance] : graph_.nearby(u).first(width)) {
                if (u < v || distance >= graph_.nearby(v)[width - 1].distance) visit(u, v);
            }
        }
    }

    void consider(int u, int v) {
        const double saving = graph_.radius(u) + graph_.radius(v) - graph_.distance(u, v);
        if (saving >= 0 && can_join(u, v)) offers_.push_back({-saving, u, v});
    }

    void consider_ends(int threads) {
        Load lightest = capacity();
        for (int v = 0; v < graph_.home(); ++v) {
            if (is_end(v)) lightest = std::min(lightest, loads_[v]);
        }
        Array<int> ends;
        for (int v = 0; v < graph_.home(); ++v) {
            if (is_end(v) && loads_[v] <= capacity() - lightest) ends.push_back(v);
        }
        const SiteTree sites(graph_.distances().subset(ends));
        const Neighbours neighbours(sites, 24, threads);
        for (int a = 0; a < sites.size(); ++a) {
            for (const int b : neighbours[a]) consider(ends[sites.origins()[a]], ends[sites.origins()[b]]);
        }
    }

    bool join_best() {
        rank(offers_);
        bool joined = false;
        for (const auto& [key, u, v] : std::exchange(offers_, {})) {
            if (!can_join(u, v)) continue;
            const int first = far_end_[u];
            const int last = far_end_[v];
            loads_[first] = loads_[last] = loads_[u] + loads_[v];
            far_end_[first] = last;
            far_end_[last] = first;
            links_[u][links_[u][0] == none ? 0 : 1] = v;
            links_[v][links_[v][0] == none ? 0 : 1] = u;
            joined = true;
        }
        return joined;
    }

    [[nodiscard]] Solution routes() const {
        Solution solution;
        for (int start = 0; start < graph_.home(); ++start) {
            send_full_trucks(solution, start, full_trucks(start), capacity());
            if (!is_end(start) || far_end_[start] < start) continue;
            Route& route = solution.routes.emplace_back();
            for (int v = start, from = none; v != none;) {
                route.push_back({v, last_load(v)});
                from = std::exchange(v, links_[v][0] == from ? links_[v][1] : links_[v][0]);
            }
        }
        return solution;
    }

    const SearchGraph& graph_;
    Array<std::array<int, 2>> links_;
    Array<int> far_end_;  ///< This and the loads hold for the ends of routes.
    Array<Load> loads_;
    Array<Ranked> offers_;  ///< Pairs, by minus their saving.
};

}  // namespace kcvrp::detail
