#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <kcvrp/io/tables/columns.hpp>
#include <kcvrp/io/tables/positions.hpp>

// What the cells say about a column whose heading leaves its role open.

namespace kcvrp::detail {

/// Whether `test` holds for most cells of the first rows, missing ones aside.
template <class Test>
[[nodiscard]] bool mostly(const Table& table, std::size_t column, const Test& test) {
    int balance = 0;
    for (int row = 0; row < std::min(table.size(), 50); ++row) {
        const std::string_view cell = table.cell(row, column);
        if (!is_missing(cell)) balance += test(cell) ? 1 : -1;
    }
    return balance > 0;
}

[[nodiscard]] inline bool is_quantity(std::string_view cell) {
    return is_spreadsheet_number(split_unit(cell).number);
}

inline void guess_position_column(const Table& table, Columns& columns) {
    if (table.geometry) columns.choose_position_cell(*table.geometry);
    if (table.geometry || columns.has_two_coordinates()) return;
    const Column headed = columns.find(Role::position);
    const auto is_pair = [](std::string_view cell) { return parse_pair(cell).has_value(); };
    if (headed && mostly(table, *headed, is_pair)) return;
    columns.choose(Role::position, {});
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (mostly(table, column, is_plainly_a_position)) found.push_back(column);
    }
    if (found.size() > 1) columns.refuse_rivals(table.header_line, found, Role::position);
    if (!found.empty()) columns.choose_position_cell(found.front());
}

/// Without a known heading, the first column of text names the stops.
inline void guess_name_column(const Table& table, Columns& columns, bool even_without_heading) {
    const auto is_text = [](std::string_view cell) { return !is_quantity(cell); };
    const Column headed = columns.find(Role::name);
    if (headed && (columns.is_usual(headed) || mostly(table, *headed, is_text))) return;
    columns.choose(Role::name, {});
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (!columns.is_free(column) || (columns.heading(column).empty() && !even_without_heading)) continue;
        if (!mostly(table, column, is_text)) continue;
        columns.choose(Role::name, column);
        return;
    }
}

/// Whether every row has an id here, and rows that share one share their position.
[[nodiscard]] inline bool identifies_stops(const Table& table, const Columns& columns, std::size_t column) {
    TextIndex ids(static_cast<std::size_t>(table.size()));
    for (int row = 0; row < table.size(); ++row) {
        if (table.cell(row, column).empty()) return false;
        const int first = ids.add(table.cell(row, column));
        if (first == row) continue;
        for (const Column place : {columns.across(), columns.up(), columns.find(Role::position)}) {
            if (!table.cell(row, place).empty() && table.cell(row, place) != table.cell(first, place)) return false;
        }
    }
    return true;
}

/// "Number of parcels" counts them, and "parcel number" does not.
[[nodiscard]] inline bool may_head_a_load(std::string_view words) {
    const std::string_view last = words.substr(words.rfind(' ') + 1);
    return !words.empty() && !has_one_of(words, other_number_words) &&
           !is_one_of(last, "NO NR NUM NUMBER NUMMER NUMERO REF TYPE");
}

/// Whether a column holds amounts that fit a vehicle, and none at the depot. The last row may be a total.
[[nodiscard]] inline bool reads_as_load(const Table& table, const Columns& columns, std::size_t column,
                                        double capacity) {
    const DecimalMark points('.');
    const DecimalMark commas(',');
    int without = 0;
    int named_depots = 0;
    int loaded_depots = 0;
    bool counts_rows = true;
    for (int row = 0; row < table.size(); ++row) {
        const std::string_view cell = table.cell(row, column);
        const std::string_view number = is_missing(cell) ? "0" : split_unit(cell).number;
        const double value = std::min(points.value(number).value_or(barred), commas.value(number).value_or(barred));
        if (value < 0 || value == barred || (value > capacity && row + 1 < table.size())) return false;
        without += value == 0 ? 1 : 0;
        counts_rows = counts_rows && value == row;
        if (!says_depot(table.cell(row, columns.find(Role::name)))) continue;
        ++named_depots;
        loaded_depots += value == 0 ? 0 : 1;
    }
    const bool fits_depot = without > 0 && (named_depots == 0 || loaded_depots < named_depots);
    return fits_depot && !counts_rows && 2 * without <= table.size();
}

/// A heading with a word for a load wins. Failing that, the cells alone may show one.
inline void guess_load_column(const Table& table, Columns& columns, double capacity, Draft& draft) {
    std::vector<std::size_t> by_word;
    std::vector<std::size_t> by_cells;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        const std::string words = folded(columns.heading(column));
        if (!columns.is_free(column) || !may_head_a_load(words) || !mostly(table, column, is_quantity)) continue;
        if (has_one_of(words, load_words)) {
            by_word.push_back(column);
        } else if (columns.heading_role(column) == Role::other || words == "NOMBRE") {
            if (reads_as_load(table, columns, column, capacity)) by_cells.push_back(column);
        }
    }
    if (by_word.size() > 1) columns.refuse_rivals(table.header_line, by_word, Role::demand);
    const std::vector<std::size_t>& found = by_word.empty() ? by_cells : by_word;
    if (found.size() > 1) draft.warn("the columns ", columns.list(found), " could each be the demand; rename that one");
    if (found.size() != 1) return;
    columns.choose(Role::demand, found.front());
    draft.description.loads_are_new = true;
    draft.warn("the column ", columns.list(found),
               " is taken for the demand; if it is not, name the columns with --columns");
}

}  // namespace kcvrp::detail
