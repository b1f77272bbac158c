#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/io/convention.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/metric/matrix.hpp>

namespace kcvrp::detail {

/// What a reader found, in the order of the file. `finish` turns it into a problem.
struct Draft {
    Description description{};
    Sites sites{};
    Array<Position> coordinates{};
    std::optional<Convention> convention{};  ///< Absent for a matrix.
    std::vector<double> matrix{};
    Array<Load> demands{};  ///< Empty means 1 for every customer.
    Array<LineNumber> demand_lines{};
    std::optional<Load> capacity{};
    Demand variant = Demand::unsplittable;
    bool is_tour = false;                   ///< Whether it makes sense without a capacity.
    bool depot_is_certain = false;          ///< If so, a demand at the depot is a slip and no sign of a wrong row.
    std::vector<std::string> unmodelled{};  ///< Constraints that a solution would not keep.
    Fleet fleet{};                          ///< The file's own rules. Its service times are in the order of the rows.

    template <class... Parts>
    void warn(const Parts&... parts) {
        // A file of nonsense should not give a warning for each line.
        if (description.warnings.size() < 20) description.warnings.push_back(text(parts...));
    }

    template <class... Parts>
    void cannot_model(LineNumber line, const Parts&... parts) {
        if (unmodelled.size() < 20) unmodelled.push_back(text(parts..., " on line ", line));
    }
};

/// Whether a rule that the file states is to be kept. If not, a warning will name it.
[[nodiscard]] inline bool keeps_rule(Draft& draft, const ReadOptions& options, LineNumber line, std::string_view rule) {
    if (options.ignore_constraints) draft.cannot_model(line, rule);
    return !options.ignore_constraints;
}

/// A length or a time.
[[nodiscard]] inline double amount_at(LineNumber line, std::string_view what, std::string_view word) {
    const double value = real_at(line, what, word);
    if (value < 0) refuse_at(line, what, ' ', in_quotes(word), " is negative");
    return value;
}

/// An entry of a matrix. The marks that people and routing servers put on a leg that is not driven give `barred`.
[[nodiscard]] inline double distance_at(LineNumber line, std::string_view what, std::string_view word) {
    if (const auto value = to_real(word)) return *value > 0x1p51 && *value == std::trunc(*value) ? barred : *value;
    if (is_one_of(upper(word), "INF +INF INFINITY +INFINITY NULL \xE2\x88\x9E")) return barred;
    if (is_one_of(upper(word), "NAN NA N/A #N/A NONE")) {
        refuse_at(line, what, ' ', in_quotes(word), " is not a finite number; write inf for a leg that is not driven");
    }
    refuse_number(line, what, word);
}

inline void check_customer_limit(LineNumber line, std::int64_t customers) {
    if (customers > limits::customers) {
        refuse_at(line, customers, " customers are past the limit of ", limits::customers);
    }
}

/// Refuses the constraints found so far, or with the user's leave turns them into warnings.
inline void settle_unmodelled(Draft& draft, const ReadOptions& options) {
    std::string list;
    for (const std::string& constraint : std::exchange(draft.unmodelled, {})) {
        list += text(list.empty() ? "" : "; ", constraint);
    }
    if (list.empty()) return;
    if (!options.ignore_constraints) {
        refuse("kcvrp does not model ", list, ". Pass --ignore-constraints to go on without that");
    }
    draft.description.warnings.push_back("the routes may break what was ignored: " + list);
}

[[nodiscard]] inline int row_of_depot(const Sites& sites, const std::string& wanted) {
    const std::optional<int> by_id = SiteIndex(sites).find(wanted);
    if (by_id) return *by_id;
    const std::string raised = upper(wanted);
    std::optional<int> found;
    for (int row = 0; row < count(sites.names); ++row) {
        if (upper(sites.names[row]) != raised) continue;
        if (found)
            refuse("--depot ", in_quotes(wanted), " fits ", sites.describe(*found), " and ", sites.describe(row));
        found = row;
    }
    if (!found) refuse("--depot ", in_quotes(wanted), " is no id or name in the file");
    return *found;
}

inline void review_demands(Draft& draft) {
    const int row = draft.sites.depot_row;
    if (draft.demands.empty()) {
        draft.demands.assign(static_cast<std::size_t>(draft.sites.size()), 1);
    } else if (draft.demands[row] != 0) {
        const std::string fault = text("line ", draft.demand_lines[row], ": the depot, ", draft.sites.noun, ' ',
                                       printable(draft.sites.id(row)), ", has demand ", draft.demands[row]);
        if (!draft.depot_is_certain) refuse(fault, "; make it 0, or name the depot with --depot");
        draft.warn(fault, ", which is ignored");
    }
    draft.demands[row] = 0;
    bool pickups = false;
    for (int v = 0; v < count(draft.demands); ++v) {
        if (draft.demands[v] >= 0) continue;
        if (!std::exchange(pickups, true)) {
            draft.cannot_model(draft.demand_lines[v], "pickups (the negative demand ", draft.demands[v], " of ",
                               draft.sites.noun, ' ', printable(draft.sites.id(v)), ')');
        }
        draft.demands[v] = 0;
    }
}

/// Says it before `Instance` does, which knows neither the line nor the way out.
inline void check_demands_fit(const Draft& draft, Load capacity) {
    if (draft.variant == Demand::splittable || capacity < 1) return;
    for (int v = 0; v < count(draft.demand_lines); ++v) {
        if (draft.demands[v] <= capacity) continue;
        refuse_at(draft.demand_lines[v], draft.sites.noun, ' ', printable(draft.sites.id(v)), ": demand ",
                  draft.demands[v], " exceeds capacity ", capacity, "; --demand splittable lets routes share it");
    }
}

inline void move_depot_to_front(Draft& draft) {
    const std::ptrdiff_t row = draft.sites.depot_row;
    if (row == 0) return;
    const auto rotate = [row](auto first, std::ptrdiff_t width) {
        std::rotate(first, first + row * width, first + (row + 1) * width);
    };
    const auto rotate_all = [&](auto&... arrays) { ((arrays.empty() ? void() : rotate(arrays.begin(), 1)), ...); };
    Sites& sites = draft.sites;
    rotate_all(sites.ids, sites.text_ids, sites.names, sites.lines, sites.points, draft.coordinates, draft.demands,
               draft.fleet.service_times);
    if (draft.matrix.empty()) return;
    const std::ptrdiff_t n = sites.size();
    rotate(draft.matrix.begin(), n);
    for (std::ptrdiff_t i = 0; i < n; ++i) rotate(draft.matrix.begin() + i * n, 1);
}

/// The share of pairs of distinct places that are 0 apart, from a fixed sample.
[[nodiscard]] inline double flattened_share(const Distances& distances) {
    const int stride = distances.size() / 100 + 1;
    double apart = 0;
    double flattened = 0;
    for (Vertex u = 0; u < distances.size(); u += stride) {
        for (Vertex v = 0; v < u; v += stride) {
            apart += distances.length(u, v) > 0 ? 1 : 0;
            flattened += distances.length(u, v) > 0 && distances(u, v) == 0 ? 1 : 0;
        }
    }
    return flattened / std::max(1.0, apart);
}

/// Calls `make` with the draft's metric.
template <class Make>
[[nodiscard]] Instance with_metric(Draft& draft, const ReadOptions& options, std::size_t size, const Make& make) {
    if (!draft.convention) {
        draft.description.convention = "as listed (EXPLICIT)";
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

[[nodiscard]] inline Problem finish(Draft draft, const ReadOptions& options) {
    if (!options.depot.empty()) {
        draft.sites.depot_row = row_of_depot(draft.sites, options.depot);
        draft.depot_is_certain = true;
    }
    review_demands(draft);
    settle_unmodelled(draft, options);
    const std::optional<Load> capacity = options.capacity ? options.capacity : draft.capacity;
    if (!capacity && !draft.is_tour) refuse("the file gives no CAPACITY; pass the vehicle capacity with --capacity");
    draft.variant = options.variant.value_or(draft.variant);
    if (capacity) check_demands_fit(draft, *capacity);
    // The same problem, under the name for which every algorithm is known to fit.
    if (draft.variant == Demand::unsplittable &&
        std::count(draft.demands.begin(), draft.demands.end(), 1) == count(draft.demands) - 1) {
        draft.variant = Demand::unit;
    }
    move_depot_to_front(draft);
    if (draft.convention) {
        const Surface surface = draft.convention->surface;
        draft.sites.geographic = surface == Surface::globe || surface == Surface::tsplib_globe;
        draft.sites.points.reserve(draft.coordinates.size());
        for (const Position& p : draft.coordinates) draft.sites.points.push_back(to_point(p, surface));
    }

    auto sites = std::make_shared<const Sites>(std::move(draft.sites));
    const Namer name = [sites](Vertex v) { return sites->describe(v); };
    Instance instance =
        with_metric(draft, options, draft.demands.size(), [&](auto metric) {
            if (!capacity) return Instance::single_tour(std::move(metric), name);
            return Instance(std::move(metric), std::vector<Load>(draft.demands.begin(), draft.demands.end()), *capacity,
                            draft.variant, name);
        }).with_fleet(chosen_fleet(draft, options));
    if (distances(instance).rounds_to_nearest()) {
        if (const double share = flattened_share(distances(instance)); share >= 0.01) {
            draft.description.warnings.push_back(text("rounding flattens about ", static_cast<int>(100 * share),
                                                      "% of the distances to 0; --rounding none keeps them"));
        }
    }
    return {std::move(instance), std::move(sites), std::move(draft.description)};
}

}  // namespace kcvrp::detail
