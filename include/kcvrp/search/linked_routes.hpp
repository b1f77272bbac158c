#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include <kcvrp/search/index_set.hpp>
#include <kcvrp/search/journal.hpp>
#include <kcvrp/search/search_graph.hpp>
#include <kcvrp/support/random.hpp>

namespace kcvrp::detail {

/// Routes as rings of linked visits, with a journal that undoes a step and a copy of the best feasible state.
/// Every operation costs time in proportion to what it changes.
///
/// Visit p is the first visit to the customer at place p. Split demand adds further ones, chained by `sibling`. Each
/// route also has a visit to the depot, which closes its ring.
class LinkedRoutes {
public:
    static constexpr int none = -1;

    /// The route of visits that are removed, or that belong to another thread. Nothing fits in it.
    static constexpr int nowhere = 0;

    struct Visit {
        int route = nowhere;
        int previous = 0;
        int next = 0;
        int place = 0;
        double onward = 0;  ///< The distance to the next visit.
        Load amount = 0;
    };

    struct Truck {
        Load room = std::numeric_limits<Load>::min();  ///< Negative if it is overloaded.
        int stops = 0;
        int base = 0;  ///< Its visit to the depot.
        double length = 0;
    };

    explicit LinkedRoutes(const SearchGraph& graph) : graph_(graph) {
        for (int place = 0; place < graph.home(); ++place) add_visit(place);
        trucks_.push_back({});
        spare_.grow();
        suspects_.grow();
    }

    /// Replaces the routes, whose stops name places.
    void load(std::span<const Route> routes, int vehicles) {
        vehicles_ = vehicles;
        best_cost_ = -HUGE_VAL;
        for (int r = 1; r < count(trucks_); ++r) {
            while (trucks_[r].stops > 0) remove(visits_[trucks_[r].base].next, 1);
            commit();
        }
        totals_ = {};
        for (const Route& route : routes) {
            const int base = trucks_[open_route()].base;
            for (const auto& [place, amount] : route) insert(place, amount, visits_[base].previous);
            commit();
        }
    }

    /// Forgets the best state. From now on the best feasible one is kept, starting with this one.
    void restart_record() {
        best_cost_ = HUGE_VAL;
        if (is_feasible()) record_best();
    }

    /// For each unit of load and of length past the limits.
    void set_prices(double overload, double overlength) {
        overload_price_ = overload;
        overlength_price_ = overlength;
    }

    [[nodiscard]] const Visit& operator[](int visit) const { return visits_[visit]; }
    [[nodiscard]] int sibling(int visit) const { return siblings_[visit]; }
    [[nodiscard]] const Truck& truck(int route) const { return trucks_[route]; }

    /// Routes are numbered from 1 to this. Some may be empty.
    [[nodiscard]] int last_route() const { return count(trucks_) - 1; }
    [[nodiscard]] bool has_spare_vehicle() const { return totals_.routes < vehicles_; }

    [[nodiscard]] int used_routes() const { return totals_.routes; }
    [[nodiscard]] int overloaded_routes() const { return totals_.overloaded_routes; }
    [[nodiscard]] int overlong_routes() const { return totals_.overlong_routes; }
    [[nodiscard]] bool is_feasible() const {
        return overloaded_routes() + overlong_routes() == 0 && cost() < graph_.ceiling();
    }

    [[nodiscard]] double distance() const { return totals_.distance; }

    /// The cost with its penalties.
    [[nodiscard]] double value() const {
        return cost() + overload_price_ * static_cast<double>(totals_.overload) +
               overlength_price_ * totals_.overlength;
    }

    [[nodiscard]] double overload_price() const { return overload_price_; }

    /// What the penalty grows by when a route of this length gets `longer`.
    [[nodiscard]] double length_penalty(double length, double longer) const {
        return overlength_price_ * (overlength(length + longer) - overlength(length));
    }

    [[nodiscard]] bool has_best() const { return best_cost_ < HUGE_VAL; }
    [[nodiscard]] double best_cost() const { return best_cost_; }

    /// A route that is overloaded, overlong or has a barred leg, or nowhere.
    [[nodiscard]] int some_broken_route(Random& random) {
        while (!suspects_.empty()) {
            const int position = random.below(suspects_.size());
            if (is_broken(trucks_[suspects_[position]])) return suspects_[position];
            suspects_.take(position);
        }
        return nowhere;
    }

    /// Precondition: the route has a stop.
    [[nodiscard]] int some_visit(int route, Random& random) const {
        int visit = trucks_[route].base;
        for (int steps = random.below(trucks_[route].stops); steps >= 0; --steps) visit = visits_[visit].next;
        return visit;
    }

    /// Removes `length` visits in a row, and returns the visit before them.
    [[gnu::flatten]] int remove(int first, int length) {
        const int before = visits_[first].previous;
        const int route = visits_[first].route;
        int after = first;
        Change change{.stops = -length};
        for (int i = 0; i < length; ++i) {
            Visit& visit = edit(after);
            change.load -= visit.amount;
            change.distance -= visit.onward;
            change.service_time -= graph_.service_time(visit.place);
            visit.route = nowhere;
            after = visit.next;
        }
        change.distance += link(before, after);
        apply(route, change);
        return before;
    }

    /// Adds a visit to `place` after the visit `before`.
    [[gnu::flatten]] void insert(int place, Load amount, int before) {
        const int added = free_visit(place);
        const int route = visits_[before].route;
        const int after = visits_[before].next;
        const double onward = graph_.distance(place, visits_[after].place);
        edit(added) = {route, before, after, place, onward, amount};
        edit(after).previous = added;
        Visit& from = edit(before);
        const double inward = graph_.distance_into(place, from.place);
        const double longer = inward + onward - std::exchange(from.onward, inward);
        from.next = added;
        apply(route, {1, amount, longer, graph_.service_time(place)});
    }

    /// Makes `visits` the whole of `route`, in order. Each route that loses a visit by this must be laid anew too.
    [[gnu::flatten]] void lay(int route, std::span<const int> visits) {
        const Truck old = trucks_[route];
        Change change{count(visits) - old.stops, old.room - graph_.instance().capacity()};
        double length = 0;
        int before = old.base;
        const auto drive_to = [&](int visit) {
            if (visits_[before].next != visit || visits_[visit].previous != before)
                change.distance += link(before, visit);
            length += visits_[before].onward + graph_.service_time(visits_[visit].place);
            before = visit;
        };
        for (const int visit : visits) {
            if (visits_[visit].route != route) edit(visit).route = route;
            change.load += visits_[visit].amount;
            drive_to(visit);
        }
        drive_to(old.base);
        totals_.distance += change.distance;
        resize(route, change, length);
    }

    void top_up(int visit, Load amount) {
        edit(visit).amount += amount;
        apply(visits_[visit].route, {.load = amount});
    }

    /// An empty route. The step must put a visit on it.
    [[nodiscard]] int open_route() {
        while (!spare_.empty()) {
            if (const int route = spare_.take_last(); trucks_[route].stops == 0) return route;
        }
        const int base = add_visit(graph_.home());
        visits_[base] = best_[base] = {count(trucks_), base, base, graph_.home()};
        trucks_.push_back({graph_.instance().capacity(), 0, base});
        spare_.grow();
        suspects_.grow();
        return last_route();
    }

    /// Keeps the changes since the last commit or rollback.
    void commit() {
        for (const auto& [visit, old] : visit_journal_.entries()) changed_.add(visit);
        for (const auto& [route, old] : truck_journal_.entries()) {
            if (is_broken(trucks_[route])) suspects_.add(route);
        }
        finish_step();
        if (cost() < best_cost_ && is_feasible()) record_best();
    }

    void rollback() {
        visit_journal_.undo(visits_);
        truck_journal_.undo(trucks_);
        totals_ = committed_;
        finish_step();
    }

    [[nodiscard]] Solution current() const { return routes_of(visits_); }
    [[nodiscard]] Solution best() const { return routes_of(best_); }

private:
    struct Totals {
        double distance = 0;
        Load overload = 0;
        double overlength = 0;
        int routes = 0;
        int overloaded_routes = 0;
        int overlong_routes = 0;
    };

    /// What a route gains.
    struct Change {
        int stops = 0;
        Load load = 0;
        double distance = 0;
        double service_time = 0;
    };

    [[nodiscard]] double cost() const { return totals_.distance + graph_.vehicle_cost() * totals_.routes; }
    [[nodiscard]] double overlength(double length) const { return std::max(0.0, length - graph_.max_length()); }

    [[nodiscard]] bool is_broken(const Truck& truck) const {
        return truck.room < 0 || truck.length > std::min(graph_.max_length(), 0.99 * graph_.ceiling());
    }

    Visit& edit(int visit) { return visit_journal_.save(visits_, visit); }

    void apply(int route, const Change& change) {
        totals_.distance += change.distance;
        resize(route, change, trucks_[route].length + change.distance + change.service_time);
    }

    void resize(int route, const Change& change, double length) {
        Truck& truck = truck_journal_.save(trucks_, route);
        const int stops = truck.stops + change.stops;
        const Load room = truck.room - change.load;
        totals_.routes += static_cast<int>(stops > 0) - static_cast<int>(truck.stops > 0);
        totals_.overload += std::min<Load>(0, truck.room) - std::min<Load>(0, room);
        totals_.overloaded_routes += static_cast<int>(room < 0) - static_cast<int>(truck.room < 0);
        if (stops == 0) length = 0;
        if (graph_.limits_length()) {
            const double before = overlength(truck.length);
            const double after = overlength(length);
            totals_.overlong_routes += static_cast<int>(after > 0) - static_cast<int>(before > 0);
            totals_.overlength = overlong_routes() > 0 ? totals_.overlength + after - before : 0;
        }
        truck = {room, stops, truck.base, length};
    }

    /// Returns how much longer the leg from `before` gets.
    double link(int before, int after) {
        const double distance = graph_.distance(visits_[before].place, visits_[after].place);
        edit(after).previous = before;
        Visit& from = edit(before);
        from.next = after;
        return distance - std::exchange(from.onward, distance);
    }

    [[gnu::noinline]] int add_visit(int place) {
        visits_.push_back({.place = place});
        best_.push_back(visits_.back());
        siblings_.push_back(none);
        changed_.grow();
        return count(visits_) - 1;
    }

    int free_visit(int place) {
        int visit = place;
        for (; visits_[visit].route != nowhere; visit = siblings_[visit]) {
            if (siblings_[visit] != none) continue;
            const int added = add_visit(place);
            siblings_[visit] = added;
        }
        return visit;
    }

    void finish_step() {
        for (const auto& [route, old] : truck_journal_.entries()) {
            if (trucks_[route].stops == 0) spare_.add(route);
        }
        visit_journal_.clear();
        truck_journal_.clear();
        committed_ = totals_;
    }

    void record_best() {
        while (!changed_.empty()) {
            const int visit = changed_.take_last();
            best_[visit] = visits_[visit];
        }
        best_cost_ = cost();
    }

    [[nodiscard]] Solution routes_of(const Array<Visit>& visits) const {
        Solution solution;
        for (int r = 1; r < count(trucks_); ++r) {
            const int base = trucks_[r].base;
            Route route;
            for (int v = visits[base].next; v != base; v = visits[v].next) {
                route.push_back({visits[v].place, visits[v].amount});
            }
            if (!route.empty()) solution.routes.push_back(std::move(route));
        }
        return solution;
    }

    const SearchGraph& graph_;
    Array<Visit> visits_;
    Array<int> siblings_;
    Array<Truck> trucks_;
    Totals totals_;
    int vehicles_ = 0;
    double overload_price_ = 0;
    double overlength_price_ = 0;

    Journal<Visit> visit_journal_;
    Journal<Truck> truck_journal_;
    Totals committed_;

    IndexSet spare_;     ///< Routes that were empty at the end of some step.
    IndexSet suspects_;  ///< Routes that broke a limit at the end of some step.

    Array<Visit> best_;
    IndexSet changed_;  ///< The visits that may differ from `best_`.
    double best_cost_ = 0;
};

}  // namespace kcvrp::detail
