#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <kcvrp/core/fleet.hpp>
#include <kcvrp/core/loads.hpp>
#include <kcvrp/core/reach.hpp>
#include <kcvrp/metric/callable.hpp>
#include <kcvrp/metric/distances.hpp>
#include <kcvrp/metric/survey.hpp>
#include <kcvrp/support/error.hpp>
#include <kcvrp/support/limits.hpp>

namespace kcvrp {

enum class Demand {
    unit,          ///< Every customer has demand 1.
    splittable,    ///< Several routes may share a customer.
    unsplittable,  ///< Each customer is visited exactly once.
};

namespace detail {

/// The part of an instance that does not depend on the demands. Copies of the instance share it.
struct Network {
    Distances given;
    Survey survey;
    Namer name;
    /// Only with asymmetric distances or barred legs: the mean and the lesser of each pair's two directions, finite.
    std::shared_ptr<const Network> mean{};
    std::shared_ptr<const Network> lesser{};
};

struct InstanceAccess;

}  // namespace detail

class Instance;

namespace detail {
inline void require_within_reach(const Instance& instance);
}

/// A depot, customers with demands, and a vehicle capacity. It is validated on construction, never changes, and may be
/// shared between threads.
class Instance {
public:
    /// `demands` has one entry for each vertex, and the depot's is 0. A customer with demand 0 must still be visited.
    /// `capacity` may be of any numeric type, and a fraction is an error.
    /// `name` says how messages refer to a vertex; the default is "the depot" and "customer 17".
    template <Metric M>
    Instance(M metric, const std::vector<Load>& demands, detail::WholeCapacity capacity,
             Demand variant = Demand::unsplittable, std::function<std::string(Vertex)> name = {})
        : network_(connect(std::move(metric), std::move(name))), capacity_(capacity.value()), variant_(variant) {
        demands_.append(demands);
        validate();
    }

    /// The same with demands in any range of integers, such as `std::vector<int>`.
    template <Metric M, detail::IntegerRange R>
        requires(!std::same_as<std::remove_cvref_t<R>, std::vector<Load>>)
    Instance(M metric, R&& demands, detail::WholeCapacity capacity,  // NOLINT(*-missing-std-forward)
             Demand variant = Demand::unsplittable, std::function<std::string(Vertex)> name = {})
        : Instance(std::move(metric), detail::to_loads(demands), capacity, variant, std::move(name)) {}

    /// Unit demand: a vehicle serves at most `capacity` customers.
    template <Metric M>
    Instance(M metric, detail::WholeCapacity capacity) : Instance(connect(std::move(metric), {}), capacity.value()) {}

    /// The travelling salesman problem: unit demands, and one route that serves them all.
    template <Metric M>
    [[nodiscard]] static Instance single_tour(M metric, std::function<std::string(Vertex)> name = {}) {
        auto network = connect(std::move(metric), std::move(name));
        const Load customers = network->given.size() - 1;
        Instance instance(std::move(network), std::max<Load>(1, customers));
        instance.single_tour_ = true;
        return instance;
    }

    /// The same customers under these rules, in place of any earlier ones. Throws `InputError` for limits that plainly
    /// cannot be met: too few vehicles for the demand, or stops that no route can serve.
    [[nodiscard]] Instance with_fleet(Fleet fleet) const {
        Instance instance = *this;
        instance.fleet_ = std::make_shared<const Fleet>(std::move(fleet));
        instance.validate_fleet();
        detail::require_within_reach(instance);
        return instance;
    }

    /// The customers are the vertices 1 to `customers()`.
    [[nodiscard]] Vertex customers() const { return network_->given.size() - 1; }
    [[nodiscard]] Load capacity() const { return capacity_; }
    [[nodiscard]] Load demand(Vertex v) const { return demands_[v]; }
    [[nodiscard]] Load total_demand() const { return total_demand_; }
    [[nodiscard]] Demand variant() const { return variant_; }
    [[nodiscard]] bool is_single_tour() const { return single_tour_; }

    [[nodiscard]] const Fleet& fleet() const { return *fleet_; }

    /// The time that a visit to v adds to a route's length. The depot's is 0.
    [[nodiscard]] double service_time(Vertex v) const {
        if (v == depot) return 0;
        return fleet_->service_times.empty() ? fleet_->service_time
                                             : fleet_->service_times[static_cast<std::size_t>(v)];
    }

    /// The distance from u to v as given, or infinity for a barred leg. Integer distances are exact.
    [[nodiscard]] double distance(Vertex u, Vertex v) const { return network_->given(u, v); }
    [[nodiscard]] bool has_integer_distances() const { return network_->survey.integral; }

    /// Whether every solution costs a whole number: the distances are integers, and so is the cost of a vehicle.
    [[nodiscard]] bool has_integer_costs() const {
        return has_integer_distances() && detail::is_whole(fleet_->vehicle_cost);
    }

    /// Whether symmetry and the triangle inequality are known to hold.
    [[nodiscard]] bool is_metric() const { return network_->survey.not_metric.empty(); }

    [[nodiscard]] std::string name(Vertex v) const { return network_->name(v); }

private:
    friend struct detail::InstanceAccess;

    Instance(std::shared_ptr<const detail::Network> network, Load capacity)
        : network_(std::move(network)), demands_(network_->given.size(), 1), capacity_(capacity) {
        demands_[depot] = 0;
        validate();
    }

    template <Metric M>
    static std::shared_ptr<const detail::Network> connect(M metric, detail::Namer name) {
        const auto size = static_cast<std::size_t>(metric.size());
        if (size == 0) detail::refuse("the metric has no vertex, but an instance needs a depot");
        if (std::cmp_greater(size - 1, limits::customers)) {
            detail::refuse(size - 1, " customers are past the limit of ", limits::customers);
        }
        Triangle promise = Triangle::unknown;
        if constexpr (requires { promise = std::as_const(metric).triangle(); }) promise = metric.triangle();
        constexpr bool integers = std::integral<std::remove_cvref_t<std::invoke_result_t<const M&, Vertex, Vertex>>>;
        return connect_erased(detail::Distances::of(std::move(metric)), integers, promise, std::move(name));
    }

    static std::shared_ptr<const detail::Network> connect_erased(detail::Distances given, bool integers,
                                                                 Triangle promise, detail::Namer name) {
        if (!name) name = [](Vertex v) { return v == depot ? std::string("the depot") : detail::text("customer ", v); };
        detail::Survey survey = detail::survey(given, integers, promise, name);
        detail::Network network{std::move(given), std::move(survey), std::move(name)};
        detail::Reach(network.given, network.survey, network.name, {}).require();
        if (!network.survey.asymmetry.empty() || network.survey.has_barred) {
            const auto symmetric = [&network](bool integral, double ceiling, auto combine) {
                const auto both = [d = network.given, ceiling, combine](Vertex u, Vertex v) {
                    return combine(std::min(ceiling, d(u, v)), std::min(ceiling, d(v, u)));
                };
                return std::make_shared<const detail::Network>(detail::Network{
                    detail::Distances::of(Callable(static_cast<std::size_t>(network.given.size()), both)),
                    {.longest = ceiling, .integral = integral, .not_metric = network.survey.not_metric},
                    network.name});
            };
            const double longest = network.survey.longest;
            const double deterrent = network.survey.has_barred ? 4 * longest + 1 : longest;
            network.mean = symmetric(false, deterrent, [](double a, double b) { return (a + b) / 2; });
            network.lesser =
                symmetric(network.survey.integral, longest, [](double a, double b) { return std::min(a, b); });
        }
        return std::make_shared<const detail::Network>(std::move(network));
    }

    void validate() {
        using detail::refuse;
        if (capacity_ < 1 || capacity_ > limits::sum) refuse("capacity ", capacity_, " is not between 1 and 2^62");
        if (std::cmp_not_equal(demands_.size(), customers() + 1)) {
            refuse(demands_.size(), " demands were given for ", customers() + 1, " vertices, counting the depot");
        }
        if (demand(depot) != 0) refuse(name(depot), ": the depot's demand is ", demand(depot), ", not 0");
        for (Vertex v = 1; v <= customers(); ++v) {
            const Load d = demand(v);
            if (d < 0) refuse(name(v), ": demand ", d, " is negative");
            if (variant_ == Demand::unit && d != 1) refuse(name(v), ": demand ", d, " is not a unit demand");
            if (variant_ != Demand::splittable && d > capacity_) {
                refuse(name(v), ": demand ", d, " exceeds capacity ", capacity_);
            }
            if (d > limits::sum - total_demand_) refuse(name(v), ": the total demand overflows the limit of 2^62");
            total_demand_ += d;
        }
        const Load routes = detail::routes_to_carry(total_demand_, capacity_);
        if (routes > limits::routes) {
            refuse("the demand needs ", routes, " routes, past the limit of ", limits::routes);
        }
        const auto edges = static_cast<double>(2 * (customers() + (variant_ == Demand::splittable ? routes : 0)));
        if (has_integer_distances() && edges * network_->survey.longest > static_cast<double>(limits::sum)) {
            refuse("the cost could overflow 64 bits: a solution can have ", edges, " edges, and distances reach ",
                   network_->survey.longest, "; use a coarser unit or real distances");
        }
    }

    void validate_fleet() const {
        using detail::refuse;
        const auto require_amount = [](const std::string& what, double value) {
            if (!(value >= 0 && value <= detail::largest_real)) {
                refuse(what, " is ", value, ", not a number between 0 and 1e100");
            }
        };
        if (fleet_->vehicles && *fleet_->vehicles < 1) refuse("a fleet of ", *fleet_->vehicles, " vehicles is empty");
        require_amount("the vehicle cost", fleet_->vehicle_cost);
        if (fleet_->vehicle_cost > 0 && fleet_->vehicle_cost < detail::smallest_real) {
            refuse("the vehicle cost ", fleet_->vehicle_cost, " is nearer to 0 than 1e-100");
        }
        require_amount("the limit on a route's length", fleet_->max_length.value_or(0));
        require_amount("the service time", fleet_->service_time);
        if (const std::vector<double>& times = fleet_->service_times; !times.empty()) {
            if (std::cmp_not_equal(times.size(), customers() + 1)) {
                refuse(times.size(), " service times were given for ", customers() + 1,
                       " vertices, counting the depot");
            }
            if (fleet_->service_time != 0) refuse("both one service time and a list of them were given");
            if (times[0] != 0) refuse(name(depot), ": the depot's service time is ", times[0], ", not 0");
            for (Vertex v = 1; v <= customers(); ++v) require_amount(name(v) + ": the service time", service_time(v));
        }
        const Load routes = detail::routes_to_carry(total_demand_, capacity_);
        if (fleet_->vehicles && *fleet_->vehicles < routes) {
            refuse("the demand of ", total_demand_, " needs ", routes, " vehicles of capacity ", capacity_,
                   ", but the fleet has ", *fleet_->vehicles);
        }
        const auto most_routes = static_cast<double>(customers() + routes);
        if (has_integer_costs() && most_routes * fleet_->vehicle_cost > static_cast<double>(limits::sum) / 2) {
            refuse("the cost could overflow 64 bits with a vehicle cost of ", fleet_->vehicle_cost);
        }
    }

    std::shared_ptr<const detail::Network> network_;
    std::shared_ptr<const Fleet> fleet_ = std::make_shared<const Fleet>();
    detail::Array<Load> demands_;
    Load capacity_;
    Load total_demand_ = 0;
    Demand variant_ = Demand::unit;
    bool single_tour_ = false;
};

namespace detail {

struct InstanceAccess {
    [[nodiscard]] static const Network& network(const Instance& instance) { return *instance.network_; }

    /// The same customers under the lesser direction of each pair. Its optimum is no higher than the instance's.
    [[nodiscard]] static Instance symmetric_relaxation(Instance instance) {
        if (auto lesser = instance.network_->lesser) instance.network_ = std::move(lesser);
        return instance;
    }

    /// No rules for the fleet. Stops that only an open route can serve are not refused.
    [[nodiscard]] static Instance without_fleet(Instance instance) {
        instance.fleet_ = std::make_shared<const Fleet>();
        return instance;
    }

    /// The same places with the demands and the capacity divided by `unit`, which divides every demand.
    [[nodiscard]] static Instance in_units_of(Instance instance, Load unit) {
        instance.capacity_ /= unit;
        instance.total_demand_ /= unit;
        for (Load& d : instance.demands_) d /= unit;
        const bool ones =
            std::all_of(instance.demands_.begin() + 1, instance.demands_.end(), [](Load d) { return d == 1; });
        if (ones && instance.variant_ == Demand::unsplittable) instance.variant_ = Demand::unit;
        return instance;
    }
};

/// What a route pays to drive from u to v: the distance, or 0 for the way back of an open route.
[[nodiscard]] inline double leg(const Instance& instance, Vertex u, Vertex v) {
    return v == depot && instance.fleet().open_routes ? 0 : instance.distance(u, v);
}

/// Whether the distances are not a symmetric table of finite numbers.
[[nodiscard]] inline bool has_one_way_or_barred_legs(const Instance& instance) {
    return InstanceAccess::network(instance).mean != nullptr;
}

/// The most routes that a solution may have, if that is limited.
[[nodiscard]] inline std::optional<std::int64_t> most_routes(const Instance& instance) {
    return instance.is_single_tour() ? 1 : instance.fleet().vehicles;
}

/// The greatest length that a route may have, or infinity. Sums such as 0.1 + 0.2 come out a little high, so the limit
/// is widened by 10^-12 of itself, and with integer distances by no more than a quarter.
[[nodiscard]] inline double longest_allowed(const Instance& instance) {
    const double limit = instance.fleet().max_length.value_or(barred);
    return limit + std::min(1e-12 * limit, instance.has_integer_distances() ? 0.25 : barred);
}

/// Throws an `InputError` that names the stops which no route can serve. An instance on which `with_fleet` was not
/// called may still have stops that cannot be left, since open routes could end there.
inline void require_within_reach(const Instance& instance) {
    const Network& network = InstanceAccess::network(instance);
    Reach(network.given, network.survey, network.name,
          {.must_return = !instance.fleet().open_routes,
           .limit = instance.fleet().max_length.value_or(barred),
           .allowed = longest_allowed(instance),
           .service_time = [&](Vertex v) { return instance.service_time(v); }})
        .require();
}

/// The symmetric network that routes are planned on: the given one, or the mean of each pair's directions.
[[nodiscard]] inline const Network& planning(const Instance& instance) {
    const Network& network = InstanceAccess::network(instance);
    return network.mean ? *network.mean : network;
}

[[nodiscard]] inline const Distances& distances(const Instance& instance) {
    return planning(instance).given;
}

}  // namespace detail
}  // namespace kcvrp
