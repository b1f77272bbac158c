#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include <kcvrp/core/check.hpp>

namespace kcvrp::detail {

/// Makes routes for other demands, stops or limits fit an instance, and changes them as little as it can: it takes out
/// what does not fit, and puts what is missing where it costs least. The instance must outlive it.
class Mender {
public:
    explicit Mender(const Instance& instance) : instance_(&instance), longest_(longest_allowed(instance)) {}

    /// Nothing if some stop finds no place. That does not prove that no plan exists.
    [[nodiscard]] std::optional<Solution> mend(const Solution& earlier) && {
        adopt(earlier);
        for (Trip& trip : trips_) relieve(trip);
        std::erase_if(trips_, [](const Trip& trip) { return trip.stops.empty(); });
        if (std::cmp_greater(trips_.size(), fleet_size())) dissolve_lightest();
        while (!waiting_.empty()) {
            const auto [amount, v] = waiting_.top();
            waiting_.pop();
            if (work_left_ < 0 || !(insert({v, amount}) || displace({v, amount}))) return {};
        }
        Solution solution;
        for (Trip& trip : trips_) solution.routes.push_back(std::move(trip.stops));
        return check(*instance_, solution).feasible ? std::optional(std::move(solution)) : std::nullopt;
    }

private:
    struct Trip {
        Route stops{};
        Load load = 0;
        double length = 0;
    };

    struct Place {
        double cost = barred;
        std::size_t trip = 0;
        std::size_t at = 0;
    };

    [[nodiscard]] std::int64_t fleet_size() const { return most_routes(*instance_).value_or(limits::sum); }
    [[nodiscard]] bool splits() const { return instance_->variant() == Demand::splittable; }

    /// The distance that v adds between two vertices. It is negative without bound where it replaces a barred leg.
    [[nodiscard]] double detour(Vertex from, Vertex v, Vertex to) const {
        const double by_way = leg(*instance_, from, v) + leg(*instance_, v, to);
        return by_way == barred ? barred : by_way - leg(*instance_, from, to);
    }

    [[nodiscard]] static Vertex before(const Route& stops, std::size_t at) {
        return at == 0 ? depot : stops[at - 1].customer;
    }
    [[nodiscard]] static Vertex from(const Route& stops, std::size_t at) {
        return at >= stops.size() ? depot : stops[at].customer;
    }

    void measure(Trip& trip) {
        const RouteTotals totals = route_totals(*instance_, trip.stops);
        trip.load = totals.load;
        trip.length = totals.length;
        work_left_ -= count(trip.stops);
    }

    [[nodiscard]] bool fits(const Trip& trip) const {
        return trip.load <= instance_->capacity() && trip.length <= longest_ && trip.length != barred;
    }

    /// Keeps each visit as far as there is demand for it. What is then still wanted waits.
    void adopt(const Solution& earlier) {
        Array<Load> delivered(instance_->customers() + 1, -1);
        for (const Route& route : earlier.routes) {
            Trip& trip = trips_.emplace_back();
            for (const auto& [v, amount] : route) {
                const Load wanted = instance_->demand(v) - std::max<Load>(0, delivered[v]);
                if (delivered[v] >= 0 && wanted == 0) continue;
                trip.stops.push_back({v, splits() ? std::clamp<Load>(amount, 0, wanted) : wanted});
                delivered[v] = std::max<Load>(0, delivered[v]) + trip.stops.back().amount;
            }
            measure(trip);
        }
        for (Vertex v = 1; v <= instance_->customers(); ++v) {
            if (delivered[v] < instance_->demand(v))
                waiting_.emplace(instance_->demand(v) - std::max<Load>(0, delivered[v]), v);
        }
    }

    void take_out(Trip& trip, std::size_t at) {
        waiting_.emplace(trip.stops[at].amount, trip.stops[at].customer);
        trip.stops.erase(trip.stops.begin() + static_cast<std::ptrdiff_t>(at));
        measure(trip);
    }

    /// Takes out the stops that save the most, until the route keeps every limit.
    void relieve(Trip& trip) {
        while (!fits(trip) && work_left_ >= 0) {
            std::pair<double, std::size_t> best{-barred, 0};
            for (std::size_t at = 0; at < trip.stops.size(); ++at) {
                if (trip.load > instance_->capacity() && trip.stops[at].amount == 0) continue;
                best = std::max(
                    best, {detour(before(trip.stops, at), trip.stops[at].customer, from(trip.stops, at + 1)), at});
            }
            take_out(trip, best.second);
        }
    }

    void dissolve_lightest() {
        const auto kept = static_cast<std::ptrdiff_t>(fleet_size());
        std::sort(trips_.begin(), trips_.end(), [](const Trip& a, const Trip& b) { return a.load > b.load; });
        for (auto trip = trips_.begin() + kept; trip != trips_.end(); ++trip) {
            for (const Stop& stop : trip->stops) waiting_.emplace(stop.amount, stop.customer);
        }
        trips_.erase(trips_.begin() + kept, trips_.end());
    }

    /// The cheapest place for v in a trip, under the limit on length.
    [[nodiscard]] Place best_place(const Trip& trip, Vertex v) {
        Place best;
        for (std::size_t at = 0; at <= trip.stops.size(); ++at) {
            const double added = detour(before(trip.stops, at), v, from(trip.stops, at));
            if (added < best.cost && trip.length + added + instance_->service_time(v) <= longest_)
                best = {added, 0, at};
        }
        work_left_ -= count(trip.stops);
        return best;
    }

    void put(Trip& trip, std::size_t at, Stop stop) {
        if (splits() && at < trip.stops.size() && trip.stops[at].customer == stop.customer) {
            trip.stops[at].amount += stop.amount;
        } else {
            trip.stops.insert(trip.stops.begin() + static_cast<std::ptrdiff_t>(at), stop);
        }
        measure(trip);
    }

    /// Puts the stop on the route where it costs least, which may be a new one. A split stop may fit only in part.
    bool insert(Stop stop) {
        Place best;
        if (std::cmp_less(trips_.size(), fleet_size())) {
            best = {best_place({}, stop.customer).cost + instance_->fleet().vehicle_cost, trips_.size(), 0};
        }
        for (std::size_t i = 0; i < trips_.size(); ++i, --work_left_) {
            const Load room = instance_->capacity() - trips_[i].load;
            if (room < (splits() ? std::min<Load>(1, stop.amount) : stop.amount)) continue;
            if (const Place place = best_place(trips_[i], stop.customer); place.cost < best.cost)
                best = {place.cost, i, place.at};
        }
        if (best.cost == barred) return false;
        if (best.trip == trips_.size()) trips_.emplace_back();
        const Load amount = std::min(stop.amount, instance_->capacity() - trips_[best.trip].load);
        if (amount < stop.amount) waiting_.emplace(stop.amount - amount, stop.customer);
        put(trips_[best.trip], best.at, {stop.customer, amount});
        return true;
    }

    /// With every vehicle in use, the stop takes the place of the lightest one that makes room. Each such step leaves a
    /// lighter stop waiting, so a chain of them ends.
    bool displace(Stop stop) {
        std::optional<Place> best;
        Load lightest = stop.amount;
        for (std::size_t i = 0; i < trips_.size(); ++i) {
            const Trip& trip = trips_[i];
            for (std::size_t at = 0; at < trip.stops.size(); ++at, --work_left_) {
                const auto [v, amount] = trip.stops[at];
                if (amount >= lightest || trip.load - amount > instance_->capacity() - stop.amount) continue;
                const auto time_with = [&](Vertex w) {
                    return leg(*instance_, before(trip.stops, at), w) + leg(*instance_, w, from(trip.stops, at + 1)) +
                           instance_->service_time(w);
                };
                if (time_with(stop.customer) == barred ||
                    trip.length + time_with(stop.customer) - time_with(v) > longest_)
                    continue;
                lightest = amount;
                best = {0, i, at};
            }
        }
        if (!best) return false;
        take_out(trips_[best->trip], best->at);
        put(trips_[best->trip], best->at, stop);
        return true;
    }

    const Instance* instance_;
    double longest_;
    std::vector<Trip> trips_;
    std::priority_queue<std::pair<Load, Vertex>> waiting_;  ///< The heaviest comes first, as in packing bins.
    /// In places looked at. A plan that needs more has so little left of it that starting afresh is better.
    std::int64_t work_left_ = 100'000'000;
};

}  // namespace kcvrp::detail
