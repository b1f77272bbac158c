#pragma once

#include <algorithm>
#include <utility>

#include <kcvrp/search/neighbourhood.hpp>

namespace kcvrp::detail {

/// Applies moves that gain, around the visits whose legs have changed.
class LocalSearch {
public:
    LocalSearch(const SearchGraph& graph, RouteArrays& routes)
        : graph_(graph),
          routes_(routes),
          mover_(routes),
          scan_(graph.has_table() ? scan_for<true>(graph) : scan_for<false>(graph)),
          is_queued_(graph.home(), 0) {}

    /// The best move at a customer, if any gains.
    void find_move(Prices prices, int place, BestMove& best) const { scan_(graph_, routes_, prices, place, best); }

    /// Makes the best move at one visit after another, until none gains.
    void descend(Prices prices) {
        take_woken();
        for (int i = 0; i < count(queue_); ++i) {
            const int u = queue_[i];
            is_queued_[u] = 0;
            const bool is_settled = !routes_.has_new_leg(u) && routes_.penalty(prices, routes_[u].route) == 0;
            if (is_settled || i > most_scans) continue;
            BestMove best{-graph_.least_gain()};
            find_move(prices, u, best);
            if (best.move.kind == Move::Kind::none) continue;
            mover_(best.move);
            routes_.woken().push_back(u);
            take_woken();
        }
        queue_.clear();
    }

    /// Brings the routes within their limits while the change in cost stays below `most`, and returns whether it could.
    /// The prices rise as far as that allows.
    bool repair(Prices prices, double most) {
        for (int moves = 0; moves < most_repairs; ++moves) {
            const double owed = routes_.penalty(prices);
            if (owed == 0) return true;
            const double factor = (most - routes_.cost_change()) / owed;
            if (factor <= 1) return false;
            const auto is_broken = [&](int route) { return routes_.penalty(prices, route) > 0; };
            const auto touched = routes_.touched();
            const int route = *std::find_if(touched.begin(), touched.end(), is_broken);
            const Move move = best_relief(prices.times(std::min(factor, 1e3)), route);
            if (move.kind == Move::Kind::none) return false;
            mover_(move);
        }
        return false;
    }

private:
    /// In one descent. Rounding could make moves gain in a circle.
    static constexpr int most_scans = 2000;
    static constexpr int most_repairs = 10;

    using Scan = void (*)(const SearchGraph&, RouteArrays&, Prices, int, BestMove&);

    template <class View>
    [[gnu::flatten]] static void scan(const SearchGraph& graph, RouteArrays& routes, Prices prices, int u,
                                      BestMove& best) {
        BestMove local = best;
        Neighbourhood<View>(graph, routes, prices, u, local).offer_all(routes.spare_route());
        best = local;
    }

    template <bool has_table>
    [[nodiscard]] static Scan scan_for(const SearchGraph& graph) {
        return graph.is_plain() ? scan<GraphView<has_table, true>> : scan<GraphView<has_table, false>>;
    }

    /// Of a long route it tries a sample of the visits, and those that this step has moved.
    [[nodiscard]] Move best_relief(Prices prices, int route) const {
        const Array<int>& places = routes_.places(route);
        const int stride = 1 + count(places) / 32;
        BestMove best{-graph_.least_gain()};
        for (int i = 0; i < count(places); ++i) {
            if (i % stride == 0 || routes_.has_new_leg(places[i])) find_move(prices, places[i], best);
        }
        return best.move;
    }

    void take_woken() {
        for (const int u : routes_.woken()) {
            if (std::exchange(is_queued_[u], 1) == 0) queue_.push_back(u);
        }
        routes_.woken().clear();
    }

    const SearchGraph& graph_;
    RouteArrays& routes_;
    Mover mover_;
    Scan scan_;
    Array<int> queue_;
    Array<char> is_queued_;
};

}  // namespace kcvrp::detail
