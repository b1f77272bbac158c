#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/io/draft/draft.hpp>
#include <kcvrp/io/draft/suspicions.hpp>
#include <kcvrp/metric/matrix.hpp>

namespace kcvrp::detail {

inline void review_demands(Draft& draft) {
    const int row = draft.sites.depot_row;
    if (draft.demands.empty()) {
        draft.demands.assign(static_cast<std::size_t>(draft.sites.size()), 1);
    } else if (draft.demands[row] != 0) {
        const std::string fault =
            text("line ", draft.demand_lines[row], ": the depot, ", draft.sites.noun, ' ',
                 printable(draft.sites.id(row)), ", has demand ", draft.load_text(draft.demands[row]));
        if (!draft.depot_is_certain) refuse(fault, "; make it 0, or name the depot with --depot");
        draft.warn(fault, ", which is ignored");
    }
    draft.demands[row] = 0;
    bool pickups = false;
    for (int v = 0; v < count(draft.demands); ++v) {
        if (draft.demands[v] >= 0) continue;
        if (!std::exchange(pickups, true)) {
            draft.cannot_model(draft.demand_lines[v], "pickups (the negative demand ",
                               draft.load_text(draft.demands[v]), " of ", draft.sites.noun, ' ',
                               printable(draft.sites.id(v)), ')');
        }
        draft.demands[v] = 0;
    }
}

/// The capacity in the unit of the demands. If it has more decimals than they have, they are scaled to match.
[[nodiscard]] inline std::optional<Load> scaled_capacity(Draft& draft, const ReadOptions& options) {
    const std::optional<Load> whole = options.capacity ? options.capacity : draft.capacity;
    if (!whole && !options.decimal_capacity) return {};
    if (options.capacity && options.decimal_capacity) refuse("both a whole and a decimal capacity were given");
    const auto capacity = options.decimal_capacity ? to_decimal(*options.decimal_capacity) : Decimal{*whole};
    if (!capacity) refuse("the capacity ", *options.decimal_capacity, " is not a number below 1e15");
    if (capacity->places > 0 && (draft.demand_lines.empty() || options.variant == Demand::unit)) {
        refuse("the capacity ", to_text(*capacity), " has decimals, but it counts stops, as they have no loads");
    }
    int& places = draft.description.load_places;
    const int wanted = std::max(places, capacity->places);
    const auto scale = [&](Decimal load) {
        const auto scaled = load.scaled(wanted);
        if (!scaled) refuse("the load ", to_text(load), " is too large for ", wanted, " decimals; round the loads");
        return *scaled;
    };
    for (Load& demand : draft.demands) demand = scale({demand, places});
    places = wanted;
    return scale(*capacity);
}

/// Says it before `Instance` does, which knows neither the line nor the way out.
inline void check_demands_fit(const Draft& draft, Load capacity) {
    if (draft.variant == Demand::splittable || capacity < 1) return;
    for (int v = 0; v < count(draft.demand_lines); ++v) {
        if (draft.demands[v] <= capacity) continue;
        refuse_at(draft.demand_lines[v], draft.sites.noun, ' ', printable(draft.sites.id(v)), ": demand ",
                  draft.load_text(draft.demands[v]), " exceeds capacity ", draft.load_text(capacity),
                  "; --demand splittable lets routes share it");
    }
}

inline void move_depot_to_front(Draft& draft) {
    const std::ptrdiff_t row = draft.sites.depot_row;
    if (row == 0) return;
    const auto rotate = [row](auto first, std::ptrdiff_t width) {
        std::rotate(first, first + row * width, first + (row + 1) * width);
    };
    draft.for_each_array([&](auto& array) { rotate(array.begin(), 1); });
    if (draft.matrix.empty()) return;
    const std::ptrdiff_t n = draft.sites.size();
    rotate(draft.matrix.begin(), n);
    for (std::ptrdiff_t i = 0; i < n; ++i) rotate(draft.matrix.begin() + i * n, 1);
}

/// Calls `make` with the draft's metric.
template <class Make>
[[nodiscard]] Instance with_metric(Draft& draft, const ReadOptions& options, std::size_t size, const Make& make) {
    if (!draft.matrix.empty()) {
        draft.description.convention = draft.matrix_words;
        // A promise is not taken where it can be checked.
        const Triangle promise = std::cmp_greater(size, largest_triangle_check) ? options.triangle : Triangle::unknown;
        return make(Matrix<double>(size, std::move(draft.matrix), promise));
    }
    Convention convention = *draft.convention;
    if (options.exact_distances) convention.rounding = Rounding::none;
    draft.description.convention = convention.describe();
    if (convention.rounding == Rounding::none) {
        return make(ConventionMetric<double>(std::move(draft.coordinates), convention));
    }
    return make(ConventionMetric<std::int64_t>(std::move(draft.coordinates), convention));
}

/// The file's rules with the user's laid over them. The depot must be the first row.
[[nodiscard]] inline Fleet chosen_fleet(Draft& draft, const ReadOptions& options) {
    Fleet fleet = std::move(draft.fleet);
    if (options.vehicles) {
        fleet.vehicles = options.vehicles;
    } else if (options.vehicles_from_file) {
        if (!draft.description.vehicles) refuse("--vehicles file needs VEHICLES in the file; pass a number instead");
        fleet.vehicles = draft.description.vehicles;
    }
    if (options.max_length) fleet.max_length = options.max_length;
    if (options.service_time) fleet.service_times.clear();
    fleet.service_time = options.service_time.value_or(fleet.service_time);
    fleet.vehicle_cost = options.vehicle_cost.value_or(fleet.vehicle_cost);
    fleet.open_routes = fleet.open_routes || options.open_routes;
    if (!fleet.service_times.empty() && fleet.service_times.front() != 0) {
        draft.warn("the depot's service time of ", fleet.service_times.front(), " is not counted");
        fleet.service_times.front() = 0;
    }
    return fleet;
}

inline void choose_variant(Draft& draft, const ReadOptions& options, std::optional<Load> capacity) {
    draft.variant = options.variant.value_or(draft.variant);
    // An earlier plan must open even where one stop overloads a vehicle. It is then found infeasible.
    if (draft.reading == Reading::earlier && draft.description.loads_are_new &&
        *std::max_element(draft.demands.begin(), draft.demands.end()) > capacity) {
        draft.variant = Demand::splittable;
    }
    if (capacity) check_demands_fit(draft, *capacity);
    // The same problem, under the name for which every algorithm is known to fit.
    if (draft.variant == Demand::unsplittable &&
        std::count(draft.demands.begin(), draft.demands.end(), 1) == count(draft.demands) - 1) {
        draft.variant = Demand::unit;
    }
}

inline void place_sites(Draft& draft) {
    if (!draft.convention) return;
    const Surface surface = draft.convention->surface;
    draft.sites.geographic = surface == Surface::globe || surface == Surface::tsplib_globe;
    draft.sites.points.clear();
    draft.sites.points.reserve(draft.coordinates.size());
    for (const Position& p : draft.coordinates) draft.sites.points.push_back(to_point(p, surface));
}

[[nodiscard]] inline Instance make_instance(Draft& draft, const ReadOptions& options, std::optional<Load> capacity,
                                            const Namer& name) {
    const auto make = [&](auto metric) {
        if (!capacity) return Instance::single_tour(std::move(metric), name);
        return Instance(std::move(metric), std::vector<Load>(draft.demands.begin(), draft.demands.end()), *capacity,
                        draft.variant, name);
    };
    try {
        return with_metric(draft, options, draft.demands.size(), make).with_fleet(chosen_fleet(draft, options));
    } catch (const InputError& error) {
        refuse(with_own_loads(error.what(), draft.description.load_places));
    }
}

[[nodiscard]] inline Problem finish(Draft draft, const ReadOptions& options) {
    if (!options.depot.empty()) {
        draft.sites.depot_row = row_of_depot(draft.sites, options.depot);
        draft.depot_is_certain = true;
    }
    review_demands(draft);
    settle_unmodelled(draft, options);
    const std::optional<Load> capacity = scaled_capacity(draft, options);
    if (!capacity && !draft.is_tour) {
        refuse(draft.is_stop_list ? "a list of stops gives no capacity" : "the file gives no CAPACITY",
               "; pass the vehicle capacity with --capacity");
    }
    if (draft.is_stop_list) review_positions(draft);
    choose_variant(draft, options, capacity);
    move_depot_to_front(draft);
    place_sites(draft);
    review_matrix(draft);

    auto sites = std::make_shared<const Sites>(std::move(draft.sites));
    Instance instance = make_instance(draft, options, capacity, [sites](Vertex v) { return sites->describe(v); });
    review_rounding(distances(instance), draft);
    return {std::move(instance), std::move(sites), std::move(draft.description)};
}

}  // namespace kcvrp::detail
