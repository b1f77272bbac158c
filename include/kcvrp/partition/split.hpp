#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <kcvrp/partition/chain.hpp>
#include <kcvrp/partition/itp.hpp>

namespace kcvrp {
namespace detail {

/// The cheapest cuts of a chain at customer boundaries. Boundary i lies before stop i, and a ring is laid out twice.
class Splitter {
public:
    Splitter(const Distances& w, const Chain& chain, Load capacity) : n_(chain.size()) {
        const int boundaries = (chain.is_ring ? 2 * n_ : n_) + 1;
        Load load = 0;
        for (int i = 0, first = 0; i < boundaries; ++i) {
            cut_.push_back(i < n_ || !chain.is_ring ? chain.cut_cost(w, i) : cut_[i - n_]);
            earliest_.push_back(first);
            const Load amount = chain.stops[i % n_].amount;
            for (; load > capacity - amount; ++first) load -= chain.stops[first % n_].amount;
            load += amount;
        }
        cost_ = Array<double>(boundaries);
        previous_ = queue_ = Array<int>(boundaries);
    }

    /// The cost of the best cuts that include boundary `first`. A queue of rising costs makes it linear.
    double solve_from(int first) {
        int front = 0;
        int back = 0;
        cost_[first] = 0;
        queue_[0] = first;
        for (int i = first + 1; i <= first + n_; ++i) {
            while (queue_[front] < earliest_[i]) ++front;
            previous_[i] = queue_[front];
            cost_[i] = cost_[previous_[i]] + cut_[i];
            while (back >= front && cost_[queue_[back]] > cost_[i]) --back;
            queue_[++back] = i;
        }
        return cost_[first + n_];
    }

    /// Every way to cut a ring has a cut within one route's reach before any boundary, so try the shortest such reach.
    [[nodiscard]] int best_opening() {
        int end = n_ + 1;
        for (int i = n_ + 1; i <= 2 * n_; ++i) {
            if (i - earliest_[i] < end - earliest_[end]) end = i;
        }
        if (end - earliest_[end] >= n_) {  // One truck can take it all, and then the cheapest cut is in an optimum.
            return static_cast<int>(std::min_element(cut_.begin(), cut_.end()) - cut_.begin());
        }
        std::pair<double, int> best{HUGE_VAL, 0};
        for (int i = earliest_[end]; i < end; ++i) best = std::min(best, {solve_from(i % n_), i % n_});
        return best.second;
    }

    void add_routes(const Chain& chain, Solution& solution) {
        const int first = chain.is_ring ? best_opening() : 0;
        solve_from(first);
        const auto old_size = count(solution.routes);
        for (int end = first + n_; end > first; end = previous_[end]) {
            Route& route = solution.routes.emplace_back();
            for (int i = previous_[end]; i < end; ++i) route.push_back(chain.stops[i % n_]);
        }
        std::reverse(solution.routes.begin() + old_size, solution.routes.end());
    }

private:
    int n_;
    Array<double> cut_;
    Array<int> earliest_;  ///< The first boundary from which one route reaches this one.
    Array<double> cost_;
    Array<int> previous_;
    Array<int> queue_;
};

inline void split(const Instance& instance, const Chain& chain, Solution& solution) {
    if (chain.size() > 0) Splitter(distances(instance), chain, instance.capacity()).add_routes(chain, solution);
}

}  // namespace detail

/// Beasley's Split: the cheapest way to cut each cycle between customers. Splittable demand above the capacity gets
/// full trucks first. With unit demand it is never worse than EX-ITP. Linear on the depot's cycle; on another, linear
/// for each customer of one route.
struct Split {
    [[nodiscard]] Solution operator()(const Instance& instance, const Cover& cover) const {
        return detail::cut_cycles(instance, cover, 1, [&](const detail::Chain& chain, Solution& solution) {
            detail::split(instance, chain, solution);
        });
    }

    [[nodiscard]] static std::optional<double> cut_rate(const Instance& instance, const Cover& cover) {
        for (Vertex v = 1; v <= instance.customers(); ++v) {
            if (instance.demand(v) != 1) return std::nullopt;
        }
        return ExItp::cut_rate(instance, cover);
    }
};

}  // namespace kcvrp
