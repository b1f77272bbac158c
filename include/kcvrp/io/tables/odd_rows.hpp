#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

#include <kcvrp/io/tables/columns.hpp>
#include <kcvrp/io/tables/numbers.hpp>
#include <kcvrp/io/tables/positions.hpp>

// The rows of a sheet that are no stops.

namespace kcvrp::detail {

/// Refuses rows that are wider than the header, unless R wrote them: it heads no column for its row numbers.
inline void settle_widths(Table& table) {
    const std::size_t width = table.headings.size();
    const auto is_numbered = [&](int row) {
        return table.width(row) == width + 1 && parse_all<int>(table.cell(row, 0)) == row + 1;
    };
    int numbered = 0;
    while (numbered < table.size() && is_numbered(numbered)) ++numbered;
    if (numbered == table.size() && numbered > 1 && meaning_of(table.headings.front()).role != Role::id) {
        table.headings.insert(table.headings.begin(), "");
        return;
    }
    for (int row = 0; row < table.size(); ++row) {
        if (table.width(row) <= width) continue;
        refuse_at(table.line(row), "the row has ", table.width(row), " cells, but there are ", width,
                  " columns; a name or a number that holds the delimiter needs quotes");
    }
}

[[nodiscard]] inline bool lacks_position(const Table& table, const Columns& columns, int row) {
    const auto lacks = [&](Column column) {
        const std::string_view cell = table.cell(row, column);
        return std::none_of(cell.begin(), cell.end(), is_digit) && !to_real(cell);
    };
    return lacks(columns.across()) && lacks(columns.up()) && lacks(columns.find(Role::position));
}

[[nodiscard]] inline bool is_labelled_total(const Table& table, int row) {
    for (std::size_t column = 0; column < table.width(row); ++column) {
        if (says_total(table.cell(row, column))) return true;
    }
    return false;
}

[[nodiscard]] inline bool has_no_name(const Table& table, const Columns& columns, int row) {
    return is_missing(table.cell(row, columns.find(Role::name))) && is_missing(table.cell(row, columns.find(Role::id)));
}

/// Whether the first row gives units. It has no number, and either a known unit or nothing that names a stop.
[[nodiscard]] inline bool starts_with_units(const Table& table, const Columns& columns) {
    bool has_unit = false;
    for (std::size_t column = 0; column < table.width(0); ++column) {
        const std::string_view cell = table.cell(0, column);
        if (is_spreadsheet_number(split_unit(cell).number)) return false;
        if (column == columns.find(Role::name) || column == columns.find(Role::id)) continue;
        has_unit = has_unit || cell.starts_with('[') || cell.starts_with('(') || cell.starts_with("°") ||
                   has_one_of(folded(cell), "DEG DEGREE DEGREES GRAD DEGRES GRADOS DD WGS84 M KM KG T LB PCS STK");
    }
    const auto has_pair = parse_pair(table.cell(0, columns.find(Role::position))).has_value();
    const auto has_angle = parse_angle(angle_text(table.cell(0, columns.up()))).has_value();
    const bool named = columns.find(Role::name) || columns.find(Role::id);
    const bool dashes = named && has_no_name(table, columns, 0);
    return !has_pair && !has_angle && (dashes || (has_unit && (columns.has_positions() || columns.find(Role::demand))));
}

/// Drops a row of units, the header where it comes again, and totals that have no position. Returns the unit that the
/// row of units gives the load.
inline std::string drop_rows_without_stops(Table& table, const Columns& columns, Draft& draft) {
    const bool has_units = table.size() > 1 && table.delimiter != '\0' && starts_with_units(table, columns);
    std::string unit(has_units ? table.cell(0, columns.find(Role::demand)) : "");
    std::erase_if(unit, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; });
    table.erase_rows([&](int row) {
        const char* kind = row == 0 && has_units ? "a row of units" : nullptr;
        if (kind == nullptr && columns.has_positions() && lacks_position(table, columns, row)) {
            const std::size_t key = columns.across().value_or(columns.find(Role::position).value_or(0));
            if (is_labelled_total(table, row)) kind = "a row of totals";
            if (table.cell(row, key) == columns.heading(key)) kind = "the header again";
        }
        if (kind != nullptr) draft.warn("line ", table.line(row), " is ", kind, ", and is skipped");
        return kind != nullptr;
    });
    return is_missing(unit) ? "" : unit;
}

/// Whether the last cell of a column is the sum of the others, and too large to be so by symmetry.
[[nodiscard]] inline bool adds_up(const Table& table, Column column, const DecimalMark& mark) {
    const auto value = [&](int row) { return mark.value(split_unit(table.cell(row, column)).number); };
    const auto last = value(table.size() - 1);
    if (!last) return false;
    double sum = 0;
    for (int row = 0; row + 1 < table.size(); ++row) {
        const double term = value(row).value_or(0);
        if (row < 100 && std::abs(term) >= std::abs(*last) && term * *last > 0 && table.size() > 3) return false;
        sum += term;
    }
    return sum != 0 && std::abs(sum - *last) <= 1e-4 * std::abs(sum);
}

/// Drops a last row that adds up the others. A name alone does not show it, as Total also sells fuel. Returns whether
/// the row had a position, so that the earlier reading may have taken it for a stop.
inline bool drop_sums(Table& table, const Columns& columns, const DecimalMark& mark, Draft& draft) {
    const int last = table.size() - 1;
    if (last < 2) return false;
    const bool labelled = is_labelled_total(table, last);
    const bool placed = !lacks_position(table, columns, last);
    const bool has_loads = columns.find(Role::demand).has_value();
    const bool loads = has_loads && adds_up(table, columns.find(Role::demand), mark);
    const bool places = adds_up(table, columns.across(), mark) && adds_up(table, columns.up(), mark);
    const bool by_places =
        places && (labelled || columns.is_geographic() || (last >= (loads ? 4 : 6) && loads == has_loads));
    const bool by_loads =
        loads && !placed && (labelled || columns.has_positions() || has_no_name(table, columns, last));
    if (by_places || by_loads) {
        draft.warn("line ", table.line(last), " is a row of totals, and is skipped");
        table.erase_rows([last](int row) { return row == last; });
        return placed;
    }
    if (labelled && loads) {
        refuse_at(table.line(last),
                  "the row adds up the loads of the others, but has a position of its own; remove "
                  "it if it is a total, or rename it if it is a stop");
    }
    return false;
}

}  // namespace kcvrp::detail
