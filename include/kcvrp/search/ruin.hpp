#pragma once

#include <algorithm>

#include <kcvrp/search/linked_routes.hpp>
#include <kcvrp/support/random.hpp>

namespace kcvrp::detail {

/// Christiaens and Vanden Berghe's string removal: strings of visits go from a few routes that pass near one customer.
class Ruin {
public:
    Ruin(const SearchGraph& graph, LinkedRoutes& plan, Random& random) : graph_(graph), plan_(plan), random_(random) {}

    /// The size of a step, as a share of the usual one. Short routes with split amounts are all full, so a large ruin
    /// is hardly ever put together as well again.
    [[nodiscard]] static double step_size(const SearchGraph& graph, double stops_per_route) {
        if (graph.instance().variant() != Demand::splittable || graph.limits_length()) return 1;
        return std::clamp(0.07 * stops_per_route, 0.3, 1.0);
    }

    /// Short routes get short strings, and more of them.
    void fit_to(double stops_per_route) {
        const double size = step_size(graph_, stops_per_route);
        longest_ = std::clamp(stops_per_route, 1.0, size * longest_string);
        most_strings_ = 4 * size * mean_removed / (1 + longest_) - 1;
    }

    /// Takes from the route `overloaded`, if there is one, until the rest of it fits.
    void operator()(int seed, int overloaded) {
        clear();
        const int strings = 1 + static_cast<int>(random_.fraction() * most_strings_);
        while (overloaded != LinkedRoutes::nowhere && plan_.truck(overloaded).room < 0) relieve(overloaded, seed);
        remove_at(seed);
        for (const auto& [place, distance] : graph_.nearby(seed)) {
            if (count(routes_) >= strings) break;
            remove_at(place);
        }
    }

    /// Counts the stops of a route that is not in the plan as removed.
    void take_over(const Route& route) {
        clear();
        removed_.append(route);
    }

    /// What was taken off the routes. Each stop names a place.
    [[nodiscard]] Array<Stop>& removed() { return removed_; }

    /// The visits before the strings.
    [[nodiscard]] const Array<int>& gaps() const { return gaps_; }
    [[nodiscard]] const Array<int>& routes() const { return routes_; }

private:
    static constexpr double longest_string = 10;
    static constexpr double mean_removed = 10;
    static constexpr int most_kept = 30;

    void clear() {
        removed_.clear();
        gaps_.clear();
        routes_.clear();
    }

    /// Removes a string from a route, near the seed or anywhere.
    void relieve(int route, int seed) {
        int visit = plan_.truck(route).base;
        if (routes_.empty() && random_.below(2) == 0) {
            for (const auto& [place, distance] : graph_.nearby(seed)) {
                if (plan_[place].route != route) continue;
                visit = place;
                break;
            }
        }
        if (visit == plan_.truck(route).base) visit = plan_.some_visit(route, random_);
        if (routes_.empty()) routes_.push_back(route);
        remove_string(visit, plan_.truck(route));
    }

    void remove_at(int place) {
        for (int visit = place; visit != LinkedRoutes::none; visit = plan_.sibling(visit)) {
            const int route = plan_[visit].route;
            if (route != LinkedRoutes::nowhere && std::find(routes_.begin(), routes_.end(), route) == routes_.end()) {
                routes_.push_back(route);
                remove_string(visit, plan_.truck(route));
            }
        }
    }

    /// A string through `visit`. Half of the time, some visits in its middle stay.
    void remove_string(int visit, LinkedRoutes::Truck truck) {
        const int length =
            std::min(truck.stops, 1 + static_cast<int>(random_.fraction() * std::min<double>(truck.stops, longest_)));
        int kept = 0;
        if (length > 1 && length < truck.stops && random_.below(2) == 0) {
            const int most = std::min(most_kept, truck.stops - length);
            for (kept = 1; kept < most && random_.below(10) != 0;) ++kept;
        }
        int first = visit;
        int last = visit;
        int behind = random_.below(length + kept);
        for (int size = 1; size < length + kept; ++size) {
            const bool can_go_back = plan_[first].previous != truck.base;
            if ((behind-- > 0 && can_go_back) || plan_[last].next == truck.base) {
                first = plan_[first].previous;
            } else {
                last = plan_[last].next;
            }
        }
        const int leading = kept > 0 ? 1 + random_.below(length - 1) : length;
        int next = take(first, leading);
        if (kept == 0) return;
        for (; kept > 0; --kept) next = plan_[next].next;
        take(next, length - leading);
    }

    /// Returns the visit after those taken.
    int take(int first, int length) {
        int visit = first;
        for (int i = 0; i < length; ++i, visit = plan_[visit].next) {
            removed_.push_back({plan_[visit].place, plan_[visit].amount});
        }
        gaps_.push_back(plan_.remove(first, length));
        return visit;
    }

    const SearchGraph& graph_;
    LinkedRoutes& plan_;
    Random& random_;
    double longest_ = 1;
    double most_strings_ = 1;
    Array<Stop> removed_;
    Array<int> gaps_;
    Array<int> routes_;
};

}  // namespace kcvrp::detail
