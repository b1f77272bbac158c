#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <span>

#include <kcvrp/search/route_arrays.hpp>

namespace kcvrp::detail {

/// The feasible routes that one or more threads improve, and the best that they have been. Each thread works on a copy.
/// Most steps change nothing and the others change a few routes, so a step is lost only if another thread has changed
/// one of its routes meanwhile.
class SharedPlan {
public:
    /// With `spare` empty routes. No copy can use more.
    SharedPlan(const SearchGraph& graph, const Solution& start, int spare)
        : graph_(graph), cost_(graph.cost_of(start)), best_cost_(cost_) {
        for (const Route& route : start.routes) {
            Array<int>& places = routes_.emplace_back();
            places.reserve(route.size());
            for (const Stop& stop : route) places.push_back(stop.customer);
        }
        routes_.resize(count(routes_) + spare);
        best_ = routes_;
        changed_at_.resize(routes_.size());
        unlike_best_ = IndexSet(count(routes_));
    }

    [[nodiscard]] double best_cost() const { return best_cost_; }

    /// These three are for when no thread works.
    [[nodiscard]] const Array<Array<int>>& routes() const { return routes_; }
    [[nodiscard]] Solution current() const { return solution_of(routes_); }
    [[nodiscard]] Solution best() const { return solution_of(best_); }

    /// Brings up to date a copy that has `seen` so many changes of routes.
    void update(RouteArrays& copy, int& seen) {
        if (changes_.load(std::memory_order_relaxed) == seen) return;
        const std::lock_guard lock(mutex_);
        catch_up(copy, seen);
    }

    /// Commits the copy's step and makes it here too, or else rolls it back.
    void publish(RouteArrays& copy, int& seen) {
        const std::lock_guard lock(mutex_);
        for (const int route : copy.touched()) {
            if (changed_at_[route] <= seen) continue;
            copy.rollback();
            return;
        }
        const std::span<const int> touched = copy.touched();
        for (const int route : touched) {
            routes_[route] = copy.places(route);
            unlike_best_.add(route);
        }
        cost_ += copy.cost_change();
        catch_up(copy, seen);
        for (const int route : touched) {
            log_.push_back(route);
            changed_at_[route] = count(log_);
        }
        changes_ = seen = count(log_);
        copy.commit();
        if (cost_ >= best_cost_) return;
        for (const int route : unlike_best_.items()) best_[route] = routes_[route];
        unlike_best_.clear();
        best_cost_ = cost_;
    }

private:
    void catch_up(RouteArrays& copy, int& seen) const {
        for (; seen < count(log_); ++seen) {
            if (const int route = log_[seen]; changed_at_[route] == seen + 1) copy.overwrite(route, routes_[route]);
        }
    }

    [[nodiscard]] Solution solution_of(const Array<Array<int>>& routes) const {
        Solution solution;
        for (const Array<int>& places : routes) {
            if (places.empty()) continue;
            Route& route = solution.routes.emplace_back();
            route.reserve(places.size());
            for (const int place : places) route.push_back({place, graph_.demand(place)});
        }
        return solution;
    }

    const SearchGraph& graph_;
    std::mutex mutex_;
    Array<Array<int>> routes_;
    double cost_;
    Array<int> log_;         ///< The routes that changed, in order.
    Array<int> changed_at_;  ///< For each route, the length of the log just after its last change.
    std::atomic<int> changes_{0};
    Array<Array<int>> best_;
    IndexSet unlike_best_;
    std::atomic<double> best_cost_;
};

}  // namespace kcvrp::detail
