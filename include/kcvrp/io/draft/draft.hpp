#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/io/convention.hpp>
#include <kcvrp/io/problem.hpp>

namespace kcvrp::detail {

/// What a reader found, in the order of the file. `finish` turns it into a problem.
struct Draft {
    Description description{};
    Sites sites{};
    Array<Position> coordinates{};
    std::optional<Convention> convention{};  ///< Of the coordinates.
    std::vector<double> matrix{};            ///< With it, the coordinates are only for drawing.
    std::string matrix_words = "as listed (EXPLICIT)";
    Array<Load> demands{};  ///< Empty means 1 for every customer.
    Array<LineNumber> demand_lines{};
    std::optional<Load> capacity{};
    Demand variant = Demand::unsplittable;
    bool is_tour = false;                   ///< Whether it makes sense without a capacity.
    bool depot_is_certain = false;          ///< If so, a demand at the depot is a slip and no sign of a wrong row.
    std::vector<std::string> unmodelled{};  ///< Constraints that a solution would not keep.
    Fleet fleet{};                          ///< The file's own rules. Its service times are in the order of the rows.
    Reading reading = Reading::current;
    bool may_guess_loads = true;
    bool is_stop_list = false;

    /// Calls `visit` with each array that has an entry for every row.
    template <class Visit>
    void for_each_array(const Visit& visit) {
        const auto each = [&](auto&... arrays) { ((arrays.empty() ? void() : visit(arrays)), ...); };
        each(coordinates, demands, demand_lines, fleet.service_times);
        sites.for_each_array(visit);
    }

    [[nodiscard]] std::string load_text(Load load) const { return to_text(Decimal{load, description.load_places}); }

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

inline void check_matrix_size(LineNumber line, std::size_t rows) {
    if (std::cmp_greater(rows, limits::matrix_size)) {
        refuse_at(line, "the matrix is past the limit of ", limits::matrix_size, " rows");
    }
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

}  // namespace kcvrp::detail
