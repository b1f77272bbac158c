#pragma once

// Small instances under every mix of a fleet's limits, and their optima by brute force.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/metric/matrix.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"
#include "support/table.hpp"

namespace test {

/// Plain data, so that the oracle can also rule on what an `Instance` refuses.
struct LimitedCase {
    Table distances{1};
    std::vector<kcvrp::Load> demands{0};
    kcvrp::Load capacity = 1;
    kcvrp::Demand variant = kcvrp::Demand::unit;
    kcvrp::Fleet fleet{};

    [[nodiscard]] int customers() const { return distances.size() - 1; }
    [[nodiscard]] kcvrp::Load demand(int v) const { return demands[static_cast<std::size_t>(v)]; }
    [[nodiscard]] double leg(int u, int v) const {
        return v == 0 && fleet.open_routes ? 0 : static_cast<double>(distances(u, v));
    }
    [[nodiscard]] double service(int v) const {
        return fleet.service_times.empty() ? fleet.service_time : fleet.service_times[static_cast<std::size_t>(v)];
    }

    /// Throws `InputError` for limits that plainly cannot be met.
    [[nodiscard]] kcvrp::Instance instance() const {
        const kcvrp::Matrix<double> matrix(demands.size(), distances.entries());
        return kcvrp::Instance(matrix, demands, capacity, variant).with_fleet(fleet);
    }
};

namespace limited {

/// Metric or not, symmetric or not, whole or real, with ties and zeros, and with barred or very long legs.
[[nodiscard]] inline Table random_distances(int size, Random& random) {
    std::vector<std::pair<int, int>> points(static_cast<std::size_t>(size));
    for (auto& point : points) point = {random.between(0, 5), random.between(0, 5)};
    const int kind = random.between(0, 6);
    const int longest = random.one_in(2) ? 4 : 30;
    const bool has_gaps = random.one_in(4);
    const double gap = random.one_in(4) ? 1e9 : HUGE_VAL;
    const auto entry = [&](int u, int v) -> double {
        if (has_gaps && random.one_in(3)) return gap;
        const auto [ux, uy] = points[static_cast<std::size_t>(u)];
        const auto [vx, vy] = points[static_cast<std::size_t>(v)];
        if (kind <= 1) return std::abs(ux - vx) + std::abs(uy - vy);
        if (kind == 2) return std::hypot(ux - vx, uy - vy);
        return random.between(0, longest) * (kind == 6 ? 0.1 : 1);
    };
    Table table(size);
    kind <= 3 ? table.fill_symmetric(entry) : table.fill(entry);
    return kind == 5 ? table.closure() : table;
}

inline void add_random_orders(LimitedCase& made, Random& random) {
    made.variant = static_cast<kcvrp::Demand>(random.between(0, 2));
    const bool splits = made.variant == kcvrp::Demand::splittable;
    made.capacity = random.between(1, made.variant == kcvrp::Demand::unsplittable ? 20 : 6);
    // The oracle tries every delivery from every remaining demand, which must stay cheap.
    double work = 1;
    for (int v = 1; v <= made.customers(); ++v) {
        auto demand = random.between<kcvrp::Load>(0, splits ? 2 * made.capacity : made.capacity);
        const auto factor = [&] { return std::max(3.0, static_cast<double>((demand + 1) * (demand + 2)) / 2); };
        while (splits && demand > 1 && work * factor() * std::pow(3, made.customers() - v) > 4e4) {
            demand /= 2;
        }
        if (splits) work *= factor();
        made.demands.push_back(made.variant == kcvrp::Demand::unit ? 1 : demand);
    }
}

/// The length of some route or of the longest direct trip, so that the limit is often met exactly.
[[nodiscard]] inline double random_length(const LimitedCase& made, Random& random) {
    const auto finite = [&](int u, int v) { return made.leg(u, v) < 1e9 ? made.leg(u, v) : 0; };
    double direct = 0;
    double length = 0;
    int at = 0;
    for (int v = 1; v <= made.customers(); ++v) {
        direct = std::max(direct, finite(0, v) + made.service(v) + finite(v, 0));
        if (random.one_in(2)) length += finite(std::exchange(at, v), v) + made.service(v);
    }
    length += finite(at, 0);
    return random.one_in(4) ? length : std::max(length, direct);
}

inline void add_random_fleet(LimitedCase& made, Random& random) {
    kcvrp::Fleet& fleet = made.fleet;
    fleet.open_routes = random.one_in(3);
    if (random.one_in(3)) fleet.vehicle_cost = random.between(1, 40) * (random.one_in(4) ? 0.25 : 1);
    if (random.one_in(2)) {
        kcvrp::Load total = 0;
        for (const kcvrp::Load demand : made.demands) total += demand;
        fleet.vehicles =
            std::max<kcvrp::Load>(1, (total + made.capacity - 1) / made.capacity) + random.between(0, 3) / 2;
    }
    if (const int kind = random.between(0, 2); kind == 1) {
        fleet.service_time = random.between(1, 6) * 0.5;
    } else if (kind == 2) {
        fleet.service_times = {0};
        for (int v = 1; v <= made.customers(); ++v) fleet.service_times.push_back(random.between(0, 3));
    }
    if (random.one_in(2)) fleet.max_length = random_length(made, random);
}

/// For each set of customers, the cheapest route that may deliver to just those. Bit i stands for customer i + 1.
[[nodiscard]] inline std::vector<double> route_prices(const LimitedCase& given) {
    const bool splits = given.variant == kcvrp::Demand::splittable;
    const double limit = given.fleet.max_length.value_or(HUGE_VAL) * (1 + 1e-12);
    std::vector<double> prices(std::size_t{1} << static_cast<unsigned>(given.customers()), HUGE_VAL);
    // Every way to drive on is followed, unless the same stops, place and time at stops were reached as cheaply.
    using State = std::tuple<std::size_t, int, double>;
    std::map<State, double> reached{{{0, 0, 0}, 0}};
    std::map<State, double> open = reached;
    while (!open.empty()) {
        const auto [state, driven] = *open.begin();
        const auto [set, at, waited] = state;
        open.erase(open.begin());
        if (const double whole = driven + given.leg(at, 0); at != 0 && whole + waited <= limit) {
            prices[set] = std::min(prices[set], whole + given.fleet.vehicle_cost);
        }
        for (int v = 1; v <= given.customers(); ++v) {
            const std::size_t bit = std::size_t{1} << static_cast<unsigned>(v - 1);
            const double further = driven + given.leg(at, v);
            const double longer = given.fleet.max_length ? waited + given.service(v) : 0;
            if (v == at || ((set & bit) != 0 && !splits) || further == HUGE_VAL || further + longer > limit) continue;
            bool is_new = true;
            for (auto it = reached.lower_bound({set | bit, v, 0}); it != reached.end() && is_new; ++it) {
                if (it->first > State{set | bit, v, longer}) break;
                is_new = further < it->second;
            }
            if (is_new) open[{set | bit, v, longer}] = reached[{set | bit, v, longer}] = further;
        }
    }
    for (std::size_t set = prices.size() - 1; splits && set > 0; --set) {
        for (std::size_t bit = 1; bit <= set; bit *= 2) prices[set & ~bit] = std::min(prices[set & ~bit], prices[set]);
    }
    return prices;
}

/// Tries every load for the next vehicle. An order is some parcels of one weight, and a demand of 0 is one parcel.
class Loading {
public:
    explicit Loading(const LimitedCase& given) : given_(given), prices_(route_prices(given)) {
        for (int v = 1; v <= given.customers(); ++v) {
            const bool in_parts = given.variant == kcvrp::Demand::splittable && given.demand(v) > 0;
            orders_.push_back({in_parts ? given.demand(v) : 1, in_parts ? 1 : given.demand(v), states_});
            states_ *= orders_.back().parcels + 1;
        }
    }

    [[nodiscard]] double optimum() { return cheapest(states_ - 1, given_.fleet.vehicles.value_or(-1)); }

private:
    struct Order {
        std::int64_t parcels, weight, stride;
    };

    /// `left` has a digit for each order. A negative number of vehicles is no limit.
    double cheapest(std::int64_t left, std::int64_t vehicles) {
        if (left == 0) return 0;
        if (vehicles == 0) return HUGE_VAL;
        const auto [known, is_new] = known_.try_emplace({left, vehicles}, HUGE_VAL);
        if (is_new) known->second = load(left, vehicles < 0 ? -1 : vehicles - 1, 0, 0, given_.capacity);
        return known->second;
    }

    /// Some vehicle takes a parcel of the first order that is left, so let it be this one.
    double load(std::int64_t left, std::int64_t vehicles, std::size_t i, std::size_t set, kcvrp::Load room) {
        if (i == orders_.size()) return prices_[set] == HUGE_VAL ? HUGE_VAL : prices_[set] + cheapest(left, vehicles);
        const auto [parcels, weight, stride] = orders_[i];
        const std::int64_t waiting = left / stride % (parcels + 1);
        double best = HUGE_VAL;
        for (std::int64_t taken = set == 0 && waiting > 0 ? 1 : 0; taken <= waiting && taken * weight <= room;
             ++taken) {
            const std::size_t served = taken > 0 ? set | std::size_t{1} << i : set;
            best = std::min(best, load(left - taken * stride, vehicles, i + 1, served, room - taken * weight));
        }
        return best;
    }

    const LimitedCase& given_;
    std::vector<double> prices_;
    std::vector<Order> orders_;
    std::int64_t states_ = 1;
    std::map<std::pair<std::int64_t, std::int64_t>, double> known_;
};

}  // namespace limited

[[nodiscard]] inline LimitedCase random_limited_case(int customers, std::uint64_t seed) {
    Random random(seed);
    LimitedCase made{limited::random_distances(customers + 1, random)};
    limited::add_random_orders(made, random);
    limited::add_random_fleet(made, random);
    return made;
}

/// Infinite if there is no plan. With real distances it is right to about 14 digits.
[[nodiscard]] inline double limited_optimum(const LimitedCase& given) {
    return limited::Loading(given).optimum();
}

/// Calls `check(instance, optimum)` for `seeds` cases of 1 to `most_customers` customers. The optimum may be infinite.
/// A case that `Instance` refuses is left out, and must have no plan.
inline void sweep_limits(int seeds, int most_customers,
                         const std::function<void(const kcvrp::Instance&, double)>& check) {
    for (int seed = 0; seed < seeds; ++seed) {
        const int customers = 1 + seed % most_customers;
        CAPTURE(customers, seed);
        const LimitedCase given = random_limited_case(customers, static_cast<std::uint64_t>(seed));
        const double optimum = limited_optimum(given);
        CAPTURE(optimum);
        std::optional<kcvrp::Instance> instance;
        try {
            instance = given.instance();
        } catch (const kcvrp::InputError& error) {
            CAPTURE(error.what());
            REQUIRE(optimum == HUGE_VAL);
        }
        if (instance) check(*instance, optimum);
    }
}

}  // namespace test
