#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include <kcvrp/search/index_set.hpp>
#include <kcvrp/search/search_graph.hpp>

namespace kcvrp::detail {

/// For each unit of load and of length past the limits.
struct Prices {
    double overload = 0;
    double overlength = 0;

    [[nodiscard]] Prices times(double factor) const { return {overload * factor, overlength * factor}; }
};

/// Routes that serve each customer once, as arrays of places, with the running sums that price a move in constant time.
/// A change costs time in proportion to the routes that it touches, and can be undone.
class RouteArrays {
public:
    static constexpr int nowhere = -1;

    struct alignas(64) Visit {
        int previous = nowhere;
        int next = nowhere;
        int route = nowhere;
        int position = 0;
        double inward = 0;
        double onward = 0;
        double detour = 0;  ///< What the route saves without it.
        double demand = 0;
        double load = 0;  ///< Of the route up to and with it.
        Load amount = 0;  ///< The demand, exactly.

        /// The leg that takes its place.
        [[nodiscard]] double bypass() const { return inward + onward - detour; }
    };

    /// Sums from the depot up to and with a visit. They are kept unless the graph is plain.
    struct Progress {
        double length = 0;
        double skew = 0;  ///< How much longer the way back is.
    };

    struct Truck {
        double room = 0;  ///< Negative if it is overloaded.
        double load = 0;
        double distance = 0;
        Progress end{};
        Array<int> places{};
    };

    explicit RouteArrays(const SearchGraph& graph)
        : graph_(graph),
          home_(graph.home()),
          capacity_(std::min(graph.instance().capacity(), graph.instance().total_demand())),
          visits_(home_),
          progress_(graph.is_plain() ? 0 : home_ + 1),
          changed_(home_),
          old_ends_(home_) {
        for (int place = 0; place < home_; ++place) {
            visits_[place].amount = graph.demand(place);
            visits_[place].demand = static_cast<double>(graph.demand(place));
        }
    }

    [[nodiscard]] const Visit& operator[](int place) const { return visits_[place]; }
    [[nodiscard]] const Truck& truck(int route) const { return trucks_[route]; }
    [[nodiscard]] const Array<int>& places(int route) const { return trucks_[route].places; }
    [[nodiscard]] Progress progress(int place) const { return progress_[place]; }
    [[nodiscard]] int size() const { return count(trucks_); }

    [[nodiscard]] double penalty(Prices prices, int route) const {
        const Truck& truck = trucks_[route];
        return prices.overload * std::max(0.0, -truck.room) +
               prices.overlength * std::max(0.0, truck.end.length - graph_.max_length());
    }

    /// Of the touched routes. The others keep their limits.
    [[nodiscard]] double penalty(Prices prices) const {
        double sum = 0;
        for (const int route : touched()) sum += penalty(prices, route);
        return sum;
    }

    /// Replaces all routes, between two steps. The customers that they leave out are nowhere.
    void load(const Array<Array<int>>& routes) {
        for (Visit& visit : visits_) visit.route = nowhere;
        trucks_.resize(routes.size());
        saved_.resize(routes.size());
        touched_ = spare_ = IndexSet(size());
        for (int route = 0; route < size(); ++route) overwrite(route, routes[route]);
    }

    /// An empty route, or nowhere.
    [[nodiscard]] int spare_route() {
        while (!spare_.empty()) {
            if (const int route = spare_[spare_.size() - 1]; places(route).empty()) return route;
            spare_.take_last();
        }
        return nowhere;
    }

    /// Lets `change` edit a route's places. Each route that loses a visit by this must be edited too.
    template <class Change>
    void edit(int route, const Change& change) {
        Truck& truck = trucks_[route];
        if (!touched_.holds(route)) {
            touched_.add(route);
            saved_[route] = truck.places;
            distance_before_ += truck.distance;
        }
        change(truck.places);
        measure<true>(route);
    }

    void remove(int route, int first, int length) {
        edit(route, [&](Array<int>& places) {
            for (int i = first; i < first + length; ++i) visits_[places[i]].route = nowhere;
            places.erase(places.begin() + first, places.begin() + first + length);
        });
    }

    void insert(int route, int position, int place) {
        edit(route, [&](Array<int>& places) { places.insert(places.begin() + position, place); });
    }

    /// Replaces a route for good, between two steps.
    void overwrite(int route, const Array<int>& places) {
        trucks_[route].places = places;
        measure<false>(route);
    }

    /// These tell what happened since the last commit or rollback.
    [[nodiscard]] std::span<const int> touched() const { return touched_.items(); }
    [[nodiscard]] bool is_touched(int route) const { return touched_.holds(route); }

    [[nodiscard]] double cost_change() const {
        double distance = 0;
        for (const int route : touched()) distance += trucks_[route].distance;
        return distance - distance_before_;
    }

    [[nodiscard]] bool has_new_leg(int place) const {
        return changed_.holds(place) && old_ends_[place] != ends(visits_[place].previous, visits_[place].next);
    }

    [[nodiscard]] bool has_new_legs() const {
        const std::span<const int> places = changed_.items();
        return std::any_of(places.begin(), places.end(), [&](int place) { return has_new_leg(place); });
    }

    /// Gathers the places whose legs change. The caller empties it.
    [[nodiscard]] Array<int>& woken() { return woken_; }

    void commit() {
        touched_.clear();
        changed_.clear();
        woken_.clear();
        distance_before_ = 0;
    }

    void rollback() {
        for (const int route : touched()) {
            trucks_[route].places.swap(saved_[route]);
            measure<false>(route);
        }
        commit();
    }

private:
    /// The two places beside a visit, in either order.
    [[nodiscard]] static std::uint64_t ends(int one, int other) {
        return std::uint64_t{static_cast<unsigned>(std::min(one, other))} << 32U |
               static_cast<unsigned>(std::max(one, other));
    }

    template <bool wakes>
    [[gnu::noinline]] void relink(int place, int previous, int next) {
        Visit& visit = visits_[place];
        if (visit.previous == next && visit.next == previous && !graph_.directed()) {
            std::swap(visit.inward, visit.onward);
        } else {
            if (wakes && ends(previous, next) != ends(visit.previous, visit.next)) {
                if (!changed_.holds(place)) old_ends_[place] = ends(visit.previous, visit.next);
                changed_.add(place);
                woken_.push_back(place);
            }
            visit.inward = graph_.distance_into(place, previous);
            visit.onward = graph_.distance(place, next);
            visit.detour = visit.inward + visit.onward - graph_.leg(previous, next);
        }
        visit.previous = previous;
        visit.next = next;
    }

    template <bool wakes>
    void measure(int route) {
        Truck& truck = trucks_[route];
        const int stops = count(truck.places);
        const int* const places = truck.places.data();
        Visit* const visits = visits_.data();
        Load load = 0;
        double distance = 0;
        int previous = home_;
        for (int i = 0; i < stops; ++i) {
            const int place = places[i];
            const int next = i + 1 < stops ? places[i + 1] : home_;
            Visit& visit = visits[place];
            if (((visit.previous ^ previous) | (visit.next ^ next)) != 0) relink<wakes>(place, previous, next);
            load += visit.amount;
            distance += visit.inward;
            visit.route = route;
            visit.position = i;
            visit.load = static_cast<double>(load);
            previous = place;
        }
        truck.distance = distance + (stops > 0 ? visits[previous].onward : graph_.leg(home_, home_));
        truck.load = static_cast<double>(load);
        truck.room = static_cast<double>(capacity_ - load);
        if (stops == 0) spare_.add(route);
        if (!graph_.is_plain()) measure_progress(truck);
    }

    void measure_progress(Truck& truck) {
        Progress sum;
        const auto drive = [&](int from, int to, double distance) {
            sum.length += distance + graph_.service_time(to);
            if (graph_.directed()) sum.skew += graph_.distance_into(from, to) - distance;
        };
        for (const int place : truck.places) {
            drive(visits_[place].previous, place, visits_[place].inward);
            progress_[place] = sum;
        }
        if (!truck.places.empty()) drive(truck.places.back(), home_, visits_[truck.places.back()].onward);
        truck.end = truck.places.empty() ? Progress{truck.distance} : sum;
    }

    const SearchGraph& graph_;
    int home_;
    Load capacity_;  ///< At most the total demand, so that rooms as reals keep the digits of the demands.
    Array<Visit> visits_;
    Array<Progress> progress_;
    Array<Truck> trucks_;
    IndexSet spare_;  ///< Routes that were empty at some time.

    IndexSet touched_;
    Array<Array<int>> saved_;  ///< The places of the touched routes, as they were.
    double distance_before_ = 0;
    IndexSet changed_;  ///< Places whose legs changed at some time.
    Array<std::uint64_t> old_ends_;
    Array<int> woken_;
};

}  // namespace kcvrp::detail
