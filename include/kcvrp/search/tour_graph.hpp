#pragma once

#include <algorithm>
#include <array>
#include <span>

#include <kcvrp/graph/spanning_tree.hpp>
#include <kcvrp/search/search_graph.hpp>

namespace kcvrp::detail {

/// The stops of one route and the depot as a symmetric travelling salesman problem, with the few edges at each city
/// that are worth trying. With directed costs site i becomes the cities 2i, to arrive at, and 2i + 1, to leave from.
/// The edge between these two is fixed, and all others join a city of each kind.
class TourGraph {
public:
    struct Candidate {
        int city = 0;
        double distance = 0;
    };

    TourGraph(const SearchGraph& graph, const Route& route, int threads)
        : graph_(graph), shift_(graph.directed() ? 1 : 0) {
        Array<int> places;
        for (const Stop& stop : route) places.push_back(stop.customer);
        places.push_back(graph.home());
        const SiteTree sites(graph.nearness().subset(places));
        for (const int i : sites.origins()) {
            stops_.push_back(i < count(route) ? route[static_cast<std::size_t>(i)] : Stop{graph.home(), 0});
            places_.push_back(places[i]);
        }
        first_tour_.resize(size());
        for (int city = 0; city < size(); ++city) {
            first_tour_[(sites.origins()[city >> shift_] << shift_) + (city & shift_)] = city;
        }
        list_candidates(likely_edges(sites, threads));
    }

    [[nodiscard]] int size() const { return count(places_) << shift_; }
    [[nodiscard]] const Array<int>& first_tour() const { return first_tour_; }
    [[nodiscard]] bool is_fixed(int a, int b) const { return (a ^ b) == shift_; }

    /// Precondition: with directed costs they are one city of each kind, of different sites.
    [[nodiscard]] double distance(int a, int b) const {
        if (shift_ == 0) return graph_.distance(places_[a], places_[b]);
        return graph_.distance(places_[(a % 2 == 1 ? a : b) / 2], places_[(a % 2 == 1 ? b : a) / 2]);
    }

    /// The shortest first.
    [[nodiscard]] std::span<const Candidate> candidates(int city) const { return candidates_[city]; }

    [[nodiscard]] Route route_of(Array<int> tour) const {
        const int home = static_cast<int>(std::find(places_.begin(), places_.end(), graph_.home()) - places_.begin());
        const int start = (home << shift_) + shift_;
        std::rotate(tour.begin(), std::find(tour.begin(), tour.end(), start), tour.end());
        if (is_fixed(start, tour[1])) std::reverse(tour.begin() + 1, tour.end());
        Route route;
        for (int i = 1; i < size() - shift_; i += 1 + shift_) route.push_back(stops_[tour[i] >> shift_]);
        return route;
    }

private:
    /// The nearest sites alone would leave clusters without an edge between them.
    [[nodiscard]] Array<Edge> likely_edges(const SiteTree& sites, int threads) const {
        const bool has_sides = sites.distances().has_geometry();
        const Neighbours neighbours(sites, has_sides ? 4 : 7 + 3 * shift_, threads);
        Array<Edge> edges;
        for (int u = 0; u < sites.size(); ++u) {
            checkpoint_at(u);
            for (const int v : neighbours[u]) edges.push_back({u, v});
            if (has_sides) add_nearest_by_quadrant(sites, u, edges);
        }
        if (!has_sides) edges.append(Boruvka(sites, neighbours).run());
        sort_and_deduplicate(sites.size(), edges);
        return edges;
    }

    static void add_nearest_by_quadrant(const SiteTree& sites, int u, Array<Edge>& edges) {
        const Position from = sites.distances().position(u);
        const auto quadrant = [&](const Position& x, const Position& y) {
            return (x[0] > from[0] ? 1U : 0U) + (y[1] > from[1] ? 2U : 0U);
        };
        std::array lengths{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL};
        std::array nearest{u, u, u, u};
        const auto is_hopeless = [&](int node, double gap) {
            const auto& [low, high] = sites.box(node);
            return gap >= std::max({lengths[quadrant(low, low)], lengths[quadrant(low, high)],
                                    lengths[quadrant(high, low)], lengths[quadrant(high, high)]});
        };
        sites.search(
            u, is_hopeless, [](int, double) { return true; },
            [&](int v, double length) {
                const unsigned side = quadrant(sites.distances().position(v), sites.distances().position(v));
                if (v == u || length >= lengths[side]) return;
                lengths[side] = length;
                nearest[side] = v;
            });
        for (const int v : nearest) {
            if (v != u) edges.push_back({u, v});
        }
    }

    void list_candidates(const Array<Edge>& edges) {
        candidates_ = Groups<Candidate>(size(), [&](const auto& add) {
            const auto join = [&](int a, int b) {
                add(a, {b, distance(a, b)});
                add(b, {a, distance(a, b)});
            };
            for (const auto& [u, v] : edges) {
                join(u << shift_, (v << shift_) + shift_);
                if (shift_ == 1) join(2 * v, 2 * u + 1);
            }
        });
        for (int city = 0; city < size(); ++city) {
            const std::span<Candidate> list = candidates_[city];
            std::sort(list.begin(), list.end(), [](const Candidate& a, const Candidate& b) {
                return a.distance != b.distance ? a.distance < b.distance : a.city < b.city;
            });
        }
    }

    const SearchGraph& graph_;
    int shift_;  ///< 1 if a site is two cities.
    Array<int> places_;
    Array<Stop> stops_;
    Array<int> first_tour_;
    Groups<Candidate> candidates_;
};

}  // namespace kcvrp::detail
