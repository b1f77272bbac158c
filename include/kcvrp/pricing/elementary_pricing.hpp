#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include <kcvrp/pricing/walk_table.hpp>
#include <kcvrp/support/ranking.hpp>
#include <kcvrp/support/sum.hpp>

namespace kcvrp::detail {

/// Finds routes of negative reduced cost, with true loads and distances and no customer twice. A depth-first search
/// extends a path only where the q-path table says that the way home can still pay.
class ElementaryPricing {
public:
    struct Round {
        std::vector<std::vector<Vertex>> routes{};  ///< For each first customer, the best route that was found.
        /// With all arcs: the duals' sum, plus for each first customer the least that a route from there can add. Each
        /// customer starts at most one route of a solution, so this is a lower bound.
        double lower_bound = 0;
    };

    ElementaryPricing(const Instance& instance, const ScaledLoads& loads)
        : instance_(instance),
          problem_(distances(instance), loads, false),
          graph_(problem_, 12),
          table_(problem_, graph_),
          on_path_(problem_.size(), 0) {}

    ElementaryPricing(const ElementaryPricing&) = delete;
    ElementaryPricing& operator=(const ElementaryPricing&) = delete;

    [[nodiscard]] std::int64_t work() const { return work_ + table_.work(); }

    /// `duals` has one value for each customer, from customer 1. A route counts if its reduced cost is below
    /// -`tolerance`. Without `all_arcs` the search is short and keeps to near neighbours.
    Round price(const std::vector<double>& duals, double tolerance, bool all_arcs, const std::function<bool()>& go_on) {
        all_arcs_ = all_arcs;
        go_on_ = &go_on;
        Round round;
        if (!fill_table(duals)) return round;
        Sum bound;
        for (int first = 0; first < problem_.size(); ++first) {
            target_ = -tolerance;
            best_path_.clear();
            steps_left_ = all_arcs ? 100 * short_search : short_search;
            const double floor = problem_.radius(first) + way_home(table_.best(first)[problem_.capacity()]);
            if (floor < target_) extend(first, problem_.radius(first), problem_.capacity(), instance_.capacity());
            bound += duals_[first];
            bound += std::min(0.0, steps_left_ > 0 ? std::max(floor, target_) : floor);
            if (!best_path_.empty()) round.routes.push_back(adopt(best_path_));
        }
        graph_.rebuild();
        if (all_arcs) round.lower_bound = bound.value() - 1e-12 * std::accumulate(duals_.begin(), duals_.end(), 0.0);
        return round;
    }

private:
    static constexpr int short_search = 200;

    /// Prizes are rounded up and costs down, so the labels stay lower bounds. Without them the search is merely slow.
    bool fill_table(const std::vector<double>& duals) {
        Prizes prizes;
        duals_.clear();
        for (int v = 0; v < problem_.size(); ++v) {
            const double dual = duals[static_cast<std::size_t>(problem_.vertex(v) - 1)];
            duals_.push_back(dual > 0 ? std::min(dual, WalkProblem::largest_cost / problem_.factor()) : 0);
            prizes.whole.push_back(static_cast<int>(std::ceil(duals_.back() * problem_.factor())));
        }
        if (!table_.fill(prizes, all_arcs_, *go_on_)) return false;
        overflowed_ = table_.overflowed();
        return true;
    }

    [[nodiscard]] double way_home(Label label) const {
        return overflowed_ ? -HUGE_VAL : (label >> tag::bits) / problem_.factor();
    }

    /// Visits v, having come for the reduced cost `spent`, with `room` and `true_room` left before its delivery.
    void extend(int v, double spent, int room, Load true_room) {  // NOLINT(misc-no-recursion): at most `deepest` calls
        constexpr int deepest = 500;
        // A search over all arcs goes on until it has a route, as only its end proves that there is none.
        if (!all_arcs_ || !best_path_.empty()) --steps_left_;
        if (count(path_) >= deepest || !(*go_on_)()) steps_left_ = 0;
        if (steps_left_ <= 0) return;
        spent -= duals_[v];
        room -= problem_.weight(v);
        true_room -= instance_.demand(problem_.vertex(v));
        path_.push_back(v);
        on_path_[v] = 1;
        if (spent + problem_.radius(v) < target_) {
            target_ = spent + problem_.radius(v);
            best_path_ = path_;
        }
        for (const auto& [hope, u, unused] : next_stops(v, spent, room, true_room)) {
            if (hope < target_ && steps_left_ > 0)
                extend(u, spent + problem_.sites().distances()(v, u), room, true_room);
        }
        on_path_[v] = 0;
        path_.pop_back();
    }

    /// The sites that may follow v, each with a lower bound on the route's reduced cost, best first.
    /// Its buffers must stay off the frames of the recursion.
    [[nodiscard, gnu::noinline]] Array<Ranked> next_stops(int v, double spent, int room, Load true_room) {
        Array<Ranked> stops;
        const SiteTree& sites = problem_.sites();
        const auto consider = [&](int u, double /*length*/) {
            work_ += 2;
            if (on_path_[u] != 0 || problem_.weight(u) > room || instance_.demand(problem_.vertex(u)) > true_room)
                return;
            const Label best = table_.best(u)[room];
            const int from = best & tag::mask;
            const bool blocked = from < tag::unlisted && on_path_[graph_.neighbours(u)[from]] != 0;
            const double hope = spent + sites.distances()(v, u) + way_home(blocked ? table_.second(u)[room] : best);
            if (hope < target_) stops.push_back({hope, u});
        };
        work_ += 20;
        if (all_arcs_) {
            const auto hopeless = [&](int node, double gap) {
                return spent + sites.distance_at_least(gap) + way_home(table_.unlisted().least_at_node(node, room)) >=
                       target_;
            };
            sites.search(v, hopeless, [](int, double) { return true; }, consider);
        } else {
            for (const int u : graph_.neighbours(v)) consider(u, 0);
        }
        rank(stops);
        return stops;
    }

    /// Lists the path's edges for later short searches, and returns its customers.
    std::vector<Vertex> adopt(const Array<int>& path) {
        std::vector<Vertex> route;
        for (int i = 0; i < count(path); ++i) {
            if (i > 0) graph_.connect(path[i - 1], path[i]);
            route.push_back(problem_.vertex(path[i]));
        }
        return route;
    }

    const Instance& instance_;
    WalkProblem problem_;
    WalkGraph graph_;
    WalkTable table_;
    Array<double> duals_;
    bool all_arcs_ = false;
    bool overflowed_ = false;
    const std::function<bool()>* go_on_ = nullptr;

    Array<int> path_;
    Array<char> on_path_;
    Array<int> best_path_;
    double target_ = 0;  ///< The reduced cost that a route must be below.
    int steps_left_ = 0;
    std::int64_t work_ = 0;
};

}  // namespace kcvrp::detail
