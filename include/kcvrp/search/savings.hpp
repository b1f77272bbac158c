#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>

#include <kcvrp/core/routes.hpp>
#include <kcvrp/graph/bucket_rank.hpp>
#include <kcvrp/search/search_graph.hpp>

namespace kcvrp::detail {

/// Clarke and Wright's savings, on places. The first pass joins neighbours. Each later pass joins the nearest ends of
/// the routes that are left, which a neighbour list of customers would miss. With directed costs no route is turned
/// round. The routes keep the capacity, and the limit on length where direct trips do, but may outnumber the vehicles.
class Savings {
public:
    explicit Savings(const SearchGraph& graph)
        : graph_(graph), links_(graph.home(), std::array{none, none}), far_end_(sequence(0, graph.home())) {
        for (int v = 0; v < graph.home(); ++v) {
            loads_.push_back(last_load(v));
            lengths_.push_back(2 * graph.radius(v) + graph.service_time(v));
        }
        if (graph.directed()) has_next_ = has_previous_ = Array<char>(graph.home(), 0);
    }

    [[nodiscard]] Solution run(int threads) {
        join_neighbours();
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

    /// The distance saved by driving from u to v, and not by way of the depot.
    [[nodiscard]] double saving(int u, int v) const {
        const int home = graph_.home();
        const double round_about = graph_.directed() ? graph_.distance(u, home) + graph_.distance(home, v)
                                                     : graph_.radius(u) + graph_.radius(v);
        return round_about - graph_.distance(u, v);
    }

    [[nodiscard]] double joined_length(int u, int v) const { return lengths_[u] + lengths_[v] - saving(u, v); }

    /// A route that is overlong already may get shorter.
    [[nodiscard]] bool can_join(int u, int v) const {
        if (!is_end(u) || !is_end(v) || far_end_[u] == v || loads_[u] > capacity() - loads_[v]) return false;
        if (graph_.directed() && (has_next_[u] != 0 || has_previous_[v] != 0)) return false;
        return !graph_.limits_length() ||
               joined_length(u, v) <= std::max({graph_.max_length(), lengths_[u], lengths_[v]});
    }

    /// Goes through runs of places from the farthest inwards. On a metric no pair saves more than the direct trip to
    /// either end, so the best offers can be taken before the rest are made. Few then wait at a time, and many are
    /// void before they are sorted.
    void join_neighbours() {
        constexpr int run = 16;
        constexpr int batch = 100'000;
        Array<Ranked> runs;
        for (int first = 0; first < graph_.home(); first += run) {
            const int last = std::min(graph_.home(), first + run);
            double farthest = 0;
            for (int u = first; u < last; ++u) farthest = std::max(farthest, graph_.radius(u));
            runs.push_back({-(2 * farthest + graph_.vehicle_cost()), first, last});
        }
        rank(runs);
        int waiting = 0;
        for (const auto& [key, first, last] : runs) {
            if (count(offers_) > batch + waiting + waiting / 2) {
                join_best(key);
                std::erase_if(offers_, [&](const Ranked& offer) { return !can_join(offer.item, offer.other); });
                waiting = count(offers_);
            }
            for (int u = first; u < last; ++u) consider_neighbours(u);
        }
        join_best();
    }

    /// A pair that is surely on both lists comes once.
    void consider_neighbours(int u) {
        checkpoint_at(u);
        const std::size_t width = std::min(graph_.nearby(u).size(), neighbours_tried);
        for (const auto& [v, distance] : graph_.nearby(u).first(width)) {
            if (u < v || distance >= graph_.nearby(v)[width - 1].distance) consider(u, v);
        }
    }

    void consider(int u, int v) {
        const auto offer = [&](int from, int to) {
            const double saved = saving(from, to) + graph_.vehicle_cost();
            if (saved >= 0 && can_join(from, to)) offers_.push_back({-saved, from, to});
        };
        offer(u, v);
        if (graph_.directed()) offer(v, u);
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
        const SiteTree sites(graph_.nearness().subset(ends), threads);
        const Neighbours neighbours(sites, 24, threads);
        for (int a = 0; a < sites.size(); ++a) {
            for (const int b : neighbours[a]) consider(ends[sites.origins()[a]], ends[sites.origins()[b]]);
        }
    }

    /// Uses up the offers with a key below `limit`, the best first. Returns whether any was taken.
    bool join_best(double limit = HUGE_VAL) {
        const auto is_later = [&](const Ranked& offer) { return offer.key >= limit; };
        const std::span<Ranked> due(std::partition(offers_.begin(), offers_.end(), is_later), offers_.end());
        rank_in_buckets(due);
        bool joined = false;
        for (const auto& [key, u, v] : due) {
            if (!can_join(u, v)) continue;
            const int first = far_end_[u];
            const int last = far_end_[v];
            loads_[first] = loads_[last] = loads_[u] + loads_[v];
            if (graph_.limits_length()) lengths_[first] = lengths_[last] = joined_length(u, v);
            if (graph_.directed()) has_next_[u] = has_previous_[v] = 1;
            far_end_[first] = last;
            far_end_[last] = first;
            links_[u][links_[u][0] == none ? 0 : 1] = v;
            links_[v][links_[v][0] == none ? 0 : 1] = u;
            joined = true;
        }
        offers_.resize(offers_.size() - due.size());
        return joined;
    }

    [[nodiscard]] Solution routes() const {
        Solution solution;
        for (int start = 0; start < graph_.home(); ++start) {
            send_full_trucks(solution, start, full_trucks(start), capacity());
            if (graph_.directed() ? has_previous_[start] != 0 : !is_end(start) || far_end_[start] < start) continue;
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
    Array<int> far_end_;  ///< This, the loads and the lengths hold for the ends of routes.
    Array<Load> loads_;
    Array<double> lengths_;
    Array<char> has_next_;  ///< These two only with directed costs.
    Array<char> has_previous_;
    Array<Ranked> offers_;  ///< Pairs, by minus their saving.
};

}  // namespace kcvrp::detail
