#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

#include <kcvrp/core/routes.hpp>
#include <kcvrp/graph/neighbours.hpp>
#include <kcvrp/metric/plane.hpp>
#include <kcvrp/search/detours.hpp>
#include <kcvrp/support/arithmetic.hpp>
#include <kcvrp/support/sum.hpp>

namespace kcvrp::detail {

/// What the search reads and never changes, shared by its threads. It numbers the customers as places 0 to n - 1 in the
/// order of a k-d tree, which keeps a step's memory close together, and the depot as place n.
class SearchGraph {
public:
    /// Neighbours come in whole groups of this size.
    static constexpr int group = 8;

    struct Near {
        int place = 0;
        float distance = 0;  ///< In units of `scale()`, as a float's range is narrow. For choosing, never for costs.
    };

    SearchGraph(const Instance& instance, int threads)
        : instance_(instance),
          home_(instance.customers()),
          directed_(is_directed(instance)),
          open_(instance.fleet().open_routes),
          has_barred_(InstanceAccess::network(instance).survey.has_barred),
          vehicle_cost_(instance.fleet().vehicle_cost),
          longest_(InstanceAccess::network(instance).survey.longest) {
        if (Detours::are_worthwhile(instance)) longest_ = detours_.emplace(instance).longest();
        const Distances& given = detours_ ? detours_->distances() : InstanceAccess::network(instance).given;
        const Distances nearness = has_one_way_or_barred_legs(instance) ? lesser_direction(given) : given;
        const SiteTree sites(nearness.subset(sequence(1, home_ + 1)), threads);
        for (const int site : sites.origins()) vertices_.push_back(site + 1);
        vertices_.push_back(depot);
        distances_ = given.subset(vertices_);
        if (has_one_way_or_barred_legs(instance)) nearness_ = nearness.subset(vertices_);
        take_limits();
        choose_source();

        const Neighbours neighbours(sites, home_ <= 50'000 ? 64 : 32, threads);
        width_ = std::ptrdiff_t{(count(neighbours[0]) + group - 1) / group} * group;
        near_ = Array<Near>(home_ * width_);
        for (int u = 0; u < home_; ++u) {
            // The last neighbour fills up the last group.
            const auto found = neighbours[u];
            for (int i = 0; i < width_; ++i) {
                near_[u * width_ + i].place = found[std::min(static_cast<std::size_t>(i), found.size() - 1)];
            }
        }
        measure(threads);
    }

    [[nodiscard]] const Instance& instance() const { return instance_; }

    /// Symmetric and finite distances, for finding neighbours.
    [[nodiscard]] const Distances& nearness() const { return nearness_ ? *nearness_ : distances_; }

    /// Whether `distance` can differ by direction. The way back of an open route is 0.
    [[nodiscard]] bool directed() const { return directed_; }
    [[nodiscard]] bool open() const { return open_; }
    [[nodiscard]] bool has_barred() const { return has_barred_; }
    [[nodiscard]] double vehicle_cost() const { return vehicle_cost_; }

    [[nodiscard]] bool limits_length() const { return !service_times_.empty(); }
    [[nodiscard]] double max_length() const { return max_length_; }

    /// Whether costs are symmetric sums of distances, and only the load is limited.
    [[nodiscard]] bool is_plain() const { return !directed_ && !limits_length() && vehicle_cost_ == 0; }

    /// 0 without a limit on length.
    [[nodiscard]] double service_time(int place) const { return limits_length() ? service_times_[place] : 0; }

    /// The depot's place, and the number of customers.
    [[nodiscard]] int home() const { return home_; }
    [[nodiscard]] Load demand(int place) const { return instance_.demand(vertices_[place]); }

    /// Above 0.
    [[nodiscard]] double mean_demand() const {
        return std::max(1.0, static_cast<double>(instance_.total_demand())) / home_;
    }

    /// Half of the direct trip.
    [[nodiscard]] double radius(int place) const { return radii_[place]; }
    [[nodiscard]] double scale() const { return scale_; }

    [[nodiscard, gnu::always_inline]] double distance(int u, int v) const {
        return source_ == Source::table ? table_[u * (home_ + 1) + v] : computed(u, v);
    }

    /// The distance from u to v, for a loop in which v stays the same.
    [[nodiscard, gnu::always_inline]] double distance_into(int v, int u) const {
        return source_ == Source::table ? table_[transposed_ + v * (home_ + 1) + u] : computed(u, v);
    }

    /// `distance`, but an empty route earns its vehicle's cost back. Sums of legs thus count the vehicles too.
    [[nodiscard, gnu::always_inline]] double leg(int u, int v) const {
        return u == home_ && v == home_ ? -vehicle_cost_ : distance(u, v);
    }

    /// Only a small instance has its distances in a table.
    [[nodiscard]] bool has_table() const { return source_ == Source::table; }
    [[nodiscard]] const double* rows() const { return table_.data(); }
    [[nodiscard]] const double* columns() const { return table_.data() + transposed_; }

    /// No leg that may be driven is longer.
    [[nodiscard]] double longest() const { return std::min(longest_, ceiling_); }

    /// No distance counts for more than this, and a barred leg counts as this. No plan worth keeping costs as much.
    [[nodiscard]] double ceiling() const { return ceiling_; }

    /// A smaller gain may be rounding error. Precondition: the ceiling was lowered.
    [[nodiscard]] double least_gain() const { return 1e-13 * ceiling_; }

    /// What a running cost may lack through rounding, after many steps.
    [[nodiscard]] double drift() const {
        return instance_.has_integer_costs() && ceiling_ < 0x1p47 ? 0 : 1e-11 * ceiling_;
    }

    /// No step of the search is likely to save more.
    [[nodiscard]] double greatest_saving() const { return 8 * ((has_barred_ ? ceiling_ : longest()) + vehicle_cost_); }

    /// A huge distance would wipe out the digits of the search's running cost. A ceiling above the cost to beat
    /// changes no better solution.
    void lower_ceiling(double ceiling) {
        if (ceiling >= ceiling_) return;
        ceiling_ = ceiling;
        if (ceiling >= longest_ && !has_barred_) return;
        for (double& entry : table_) entry = std::min(entry, ceiling_);
        measure(1);
    }

    [[nodiscard]] double distance_of(std::span<const Stop> route) const {
        Sum sum;
        int at = home_;
        for (const Stop& stop : route) sum += distance(std::exchange(at, stop.customer), stop.customer);
        sum += distance(at, home_);
        return sum.value();
    }

    [[nodiscard]] double cost_of(const Solution& solution) const {
        Sum cost;
        for (const Route& route : solution.routes) cost += vehicle_cost_ + distance_of(route);
        return cost.value();
    }

    /// Whether a route keeps the limits on load and length, and stays below the ceiling.
    [[nodiscard]] bool allows(std::span<const Stop> route) const {
        const double driven = distance_of(route);
        double length = driven;
        Load room = instance_.capacity();
        for (const auto& [place, amount] : route) {
            length += service_time(place);
            room -= amount;
        }
        return room >= 0 && driven < ceiling_ && length <= max_length_;
    }

    [[nodiscard]] bool allows_direct_trip(int place) const {
        return 2 * radius(place) < ceiling_ && 2 * radius(place) + service_time(place) <= max_length_;
    }

    /// The nearest customers by the lesser direction, nearest first.
    [[nodiscard]] std::span<const Near> nearby(int place) const {
        return {near_.data() + place * width_, static_cast<std::size_t>(width_)};
    }

    /// A typical length of an edge near a place.
    [[nodiscard]] double spacing(int place) const {
        if (width_ == 0) return 0;
        const std::ptrdiff_t ninth = std::min<std::ptrdiff_t>(width_ - 1, 8);
        return std::min(longest_, scale_ * static_cast<double>(near_[place * width_ + ninth].distance));
    }

    /// A factor on the temperature, with a mean of 1. One temperature for all would melt the towns or freeze the
    /// country.
    [[nodiscard]] double temperature_factor(int place) const { return temperature_factor_[place]; }

    /// By vertex.
    [[nodiscard]] Array<int> places() const {
        Array<int> places(count(vertices_));
        for (int place = 0; place <= home_; ++place) places[vertices_[place]] = place;
        return places;
    }

    [[nodiscard]] Solution to_places(Solution solution) const { return relabelled(std::move(solution), places()); }

    [[nodiscard]] Solution to_vertices(Solution solution) const {
        solution = relabelled(std::move(solution), vertices_);
        if (detours_) {
            for (Route& route : solution.routes) detours_->spell_out(route);
        }
        return solution;
    }

private:
    static constexpr int largest_table = 1200;

    /// Where distances come from. The first three are inlined into the search.
    enum class Source { table, plane, rounded_plane, general };

    [[nodiscard, gnu::always_inline]] double computed(int u, int v) const {
        if (source_ == Source::general) return looked_up(u, v);
        const double dx = plane_[u].x - plane_[v].x;
        const double dy = plane_[u].y - plane_[v].y;
        const double length = std::sqrt(square(dx) + square(dy));
        return source_ == Source::plane ? length : Formula{.rounding = Rounding::nearest}.rounded(length);
    }

    [[nodiscard, gnu::noinline]] double looked_up(int u, int v) const {
        return open_ && v == home_ ? 0 : std::min(ceiling_, distances_(u, v));
    }

    [[nodiscard]] Distances lesser_direction(const Distances& given) const {
        const auto lesser = [given, beyond = 2 * longest_ + 1](Vertex u, Vertex v) {
            return std::min({given(u, v), given(v, u), beyond});
        };
        return Distances::of(Callable(static_cast<std::size_t>(given.size()), lesser));
    }

    void take_limits() {
        if (const std::optional<double> limit = instance_.fleet().max_length) {
            // Half of the checker's tolerance is left for sums in another order.
            max_length_ = *limit + (longest_allowed(instance_) - *limit) / 2;
            for (const Vertex v : vertices_) service_times_.push_back(instance_.service_time(v));
        }
        const Load full_trucks = instance_.total_demand() / instance_.capacity();
        if (has_barred_) ceiling_ = 8 * static_cast<double>(home_ + full_trucks) * (longest_ + vehicle_cost_) + 1;
    }

    void tabulate_both_ways() {
        const int size = home_ + 1;
        transposed_ = directed_ ? size * size : 0;
        table_ = Array<double>(transposed_ + size * size);
        for (int u = 0; u < size; ++u) {
            for (int v = 0; v < size; ++v) table_[u * size + v] = looked_up(u, v);
        }
        for (int u = 0; u < size && directed_; ++u) {
            for (int v = 0; v < size; ++v) table_[transposed_ + u * size + v] = table_[v * size + u];
        }
    }

    void choose_source() {
        if (home_ <= largest_table) {
            tabulate_both_ways();
            source_ = Source::table;
            return;
        }
        const Formula& formula = distances_.formula();
        if (open_ || !distances_.has_geometry() || !formula.exact || formula.norm != Norm::euclidean ||
            formula.rounding == Rounding::up)
            return;
        for (int place = 0; place <= home_; ++place) {
            const auto [x, y, z] = distances_.position(place);
            if (z != 0) return;
            plane_.push_back({x, y});
        }
        source_ = distances_.rounds_to_nearest() ? Source::rounded_plane : Source::plane;
    }

    void measure(int threads) {
        radii_.clear();
        for (int place = 0; place <= home_; ++place) {
            radii_.push_back((distance(home_, place) + distance(place, home_)) / 2);
        }
        scale_ = std::ldexp(1.0, std::ilogb(std::max(1e-300, has_barred_ ? ceiling_ : longest())));
        for_each_chunk(home_, threads, [&](int first, int last) {
            for (int u = first; u < last; ++u) {
                for (Near& nearby : std::span(near_.data() + u * width_, static_cast<std::size_t>(width_))) {
                    const double there = distance(u, nearby.place);
                    const double lesser = directed_ ? std::min(there, distance(nearby.place, u)) : there;
                    nearby.distance = static_cast<float>(lesser / scale_);
                }
            }
        });
        temperature_factor_.clear();
        double mean = 0;
        for (int place = 0; place < home_; ++place) {
            temperature_factor_.push_back(std::sqrt(spacing(place) / scale_ + 1e-12));
            mean += temperature_factor_.back() / home_;
        }
        for (double& temperature_factor : temperature_factor_) temperature_factor /= mean;
    }

    static Solution relabelled(Solution solution, const Array<int>& labels) {
        for (Route& route : solution.routes) {
            for (Stop& stop : route) stop.customer = labels[stop.customer];
        }
        return solution;
    }

    const Instance& instance_;
    int home_;
    bool directed_;
    bool open_;
    bool has_barred_;
    double vehicle_cost_;
    double longest_;
    double max_length_ = HUGE_VAL;
    Array<double> service_times_;
    std::optional<Detours> detours_;
    Array<Vertex> vertices_;
    Distances distances_;
    std::optional<Distances> nearness_;
    Source source_ = Source::general;
    Array<double> table_;
    int transposed_ = 0;  ///< Where the columns start in the table.
    Array<Point> plane_;
    Array<double> radii_;
    std::ptrdiff_t width_ = 0;
    double scale_ = 1;
    double ceiling_ = HUGE_VAL;
    Array<Near> near_;
    Array<double> temperature_factor_;
};

}  // namespace kcvrp::detail
