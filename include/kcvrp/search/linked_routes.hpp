#pragma once

#include <span>
#include <utility>

#include <kcvrp/search/search_graph.hpp>

namespace kcvrp::detail {

/// Routes as rings of linked visits, with a journal that undoes a step and a copy of the best state. Every operation
/// costs time in proportion to what it changes.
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
        Load room = -1;
        int stops = 0;
        int base = 0;  ///< Its visit to the depot.
    };

    explicit LinkedRoutes(const SearchGraph& graph) : graph_(graph) {
        for (int place = 0; place < graph.home(); ++place) add_visit(place);
        trucks_.push_back({});
        is_spare_.push_back(0);
    }

    /// Replaces the routes, whose stops name places.
    void load(std::span<const Route> routes) {
        for (int r = 1; r < count(trucks_); ++r) {
            while (trucks_[r].stops > 0) remove(visits_[trucks_[r].base].next, 1);
            commit();
        }
        cost_ = 0;
        for (const Route& route : routes) {
            const int base = trucks_[open_route()].base;
            for (const auto& [place, amount] : route) insert(place, amount, visits_[base].previous);
            commit();
        }
        record_best();
    }

    [[nodiscard]] const Visit& operator[](int visit) const { return visits_[visit]; }
    [[nodiscard]] int sibling(int visit) const { return siblings_[visit]; }
    [[nodiscard]] const Truck& truck(int route) const { return trucks_[route]; }

    /// Routes are numbered from 1 to this. Some may be empty.
    [[nodiscard]] int last_route() const { return count(trucks_) - 1; }
    [[nodiscard]] double cost() const { return cost_; }
    [[nodiscard]] double best_cost() const { return best_cost_; }

    /// Removes `length` visits in a row, and returns the visit before them.
    int remove(int first, int length) {
        const int before = visits_[first].previous;
        Truck& truck = edit_truck(visits_[first].route);
        int after = first;
        for (int i = 0; i < length; ++i) {
            Visit& visit = edit(after);
            truck.room += visit.amount;
            cost_ -= visit.onward;
            visit.route = nowhere;
            after = visit.next;
        }
        truck.stops -= length;
        link(before, after, graph_.distance(visits_[before].place, visits_[after].place));
        return before;
    }

    /// Adds a visit to `place` after the visit `before`.
    void insert(int place, Load amount, int before) {
        const int added = free_visit(place);
        const int route = visits_[before].route;
        const int after = visits_[before].next;
        const double onward = graph_.distance(place, visits_[after].place);
        edit(added) = {route, before, after, place, onward, amount};
        edit(after).previous = added;
        Visit& from = edit(before);
        const double inward = graph_.distance(place, from.place);
        cost_ += inward + onward - std::exchange(from.onward, inward);
        from.next = added;
        Truck& truck = edit_truck(route);
        truck.room -= amount;
        ++truck.stops;
    }

    /// Makes `visits` the whole of `route`, in order. Each route that loses a visit by this must be laid anew too.
    void lay(int route, std::span<const int> visits) {
        Truck& truck = edit_truck(route);
        truck = {graph_.instance().capacity(), count(visits), truck.base};
        int before = truck.base;
        for (const int visit : visits) {
            if (visits_[visit].route != route) edit(visit).route = route;
            truck.room -= visits_[visit].amount;
            relink(std::exchange(before, visit), visit);
        }
        relink(before, truck.base);
    }

    void top_up(int visit, Load amount) {
        edit(visit).amount += amount;
        edit_truck(visits_[visit].route).room -= amount;
    }

    /// An empty route. The step must put a visit on it.
    [[nodiscard]] int open_route() {
        while (!spare_.empty()) {
            const int route = spare_.back();
            spare_.pop_back();
            is_spare_[route] = 0;
            if (trucks_[route].stops == 0) return route;
        }
        const int base = add_visit(graph_.home());
        visits_[base] = best_[base] = {count(trucks_), base, base, graph_.home()};
        trucks_.push_back({graph_.instance().capacity(), 0, base});
        is_spare_.push_back(0);
        return last_route();
    }

    /// Keeps the changes since the last commit or rollback.
    void commit() {
        for (const auto& [visit, old] : visit_journal_.entries()) {
            if (std::exchange(is_changed_[visit], 1) == 0) changed_.push_back(visit);
        }
        finish_step();
        if (cost_ < best_cost_) record_best();
    }

    void rollback() {
        visit_journal_.undo(visits_);
        truck_journal_.undo(trucks_);
        cost_ = committed_cost_;
        finish_step();
    }

    [[nodiscard]] Solution current() const { return routes_of(visits_); }
    [[nodiscard]] Solution best() const { return routes_of(best_); }

private:
    /// Old values of the entries of an array, in order of change.
    template <class T>
    class Journal {
    public:
        struct Entry {
            int index = 0;
            T old{};
        };

        T& save(Array<T>& items, int i) {
            if (size_ == count(entries_)) entries_.resize(2 * entries_.size());
            entries_[size_++] = {i, items[i]};
            return items[i];
        }
        void undo(Array<T>& items) const {
            for (int i = size_ - 1; i >= 0; --i) items[entries_[i].index] = entries_[i].old;
        }
        void clear() { size_ = 0; }
        [[nodiscard]] std::span<const Entry> entries() const { return {entries_.data(), entries_.data() + size_}; }

    private:
        Array<Entry> entries_ = Array<Entry>(256);
        int size_ = 0;
    };

    Visit& edit(int visit) { return visit_journal_.save(visits_, visit); }
    Truck& edit_truck(int route) { return truck_journal_.save(trucks_, route); }

    void link(int before, int after, double distance) {
        Visit& from = edit(before);
        cost_ += distance - std::exchange(from.onward, distance);
        from.next = after;
        edit(after).previous = before;
    }

    void relink(int before, int after) {
        if (visits_[before].next == after && visits_[after].previous == before) return;
        link(before, after, graph_.distance(visits_[before].place, visits_[after].place));
    }

    int add_visit(int place) {
        visits_.push_back({.place = place});
        best_.push_back(visits_.back());
        siblings_.push_back(none);
        is_changed_.push_back(0);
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
            if (trucks_[route].stops == 0 && std::exchange(is_spare_[route], 1) == 0) spare_.push_back(route);
        }
        visit_journal_.clear();
        truck_journal_.clear();
        committed_cost_ = cost_;
    }

    void record_best() {
        for (const int visit : changed_) {
            best_[visit] = visits_[visit];
            is_changed_[visit] = 0;
        }
        changed_.clear();
        best_cost_ = committed_cost_ = cost_;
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
    double cost_ = 0;

    Journal<Visit> visit_journal_;
    Journal<Truck> truck_journal_;
    double committed_cost_ = 0;

    Array<int> spare_;  ///< Routes that were empty at the end of some step.
    Array<char> is_spare_;

    Array<Visit> best_;
    Array<int> changed_;  ///< The visits that may differ from `best_`.
    Array<char> is_changed_;
    double best_cost_ = 0;
};

}  // namespace kcvrp::detail
