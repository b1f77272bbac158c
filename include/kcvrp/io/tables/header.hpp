#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include <kcvrp/io/tables/stops.hpp>

// Finds where a list of stops begins in delimited text.

namespace kcvrp::detail {

[[nodiscard]] inline bool is_known_heading(std::string_view cell) {
    return meaning_of(cell).role != Role::other;
}

/// A title such as "Stops by x and y" is no header, so between blanks every word must be a known heading.
[[nodiscard]] inline bool may_be_header(const CsvRecords& row) {
    if (std::all_of(row.cells().begin(), row.cells().end(), to_real)) return false;
    return row.delimiter() != ' ' || std::all_of(row.cells().begin(), row.cells().end(), is_known_heading);
}

/// Whether a position in one cell follows the row, at once or after a row of units.
[[nodiscard]] inline bool heads_position_cells(const CsvRecords& header) {
    const auto& headings = header.cells();
    const auto is_data = [](std::string_view cell) { return is_spreadsheet_number(cell) || parse_pair(cell); };
    if (!may_be_header(header) || std::any_of(headings.begin(), headings.end(), is_data)) return false;
    const Column headed = Columns(headings).find(Role::position);
    if (header.delimiter() == '\n' && !headed) return false;
    CsvRecords rows = header.rest();
    for (int ahead = 0; ahead < 2 && rows.next(); ++ahead) {
        const auto& cells = rows.cells();
        if (parse_pair(rows.cell(headed))) return true;
        if (cells.size() > headings.size()) return false;
        if (std::any_of(cells.begin(), cells.end(), is_plainly_a_position)) return true;
        if (std::count_if(cells.begin(), cells.end(), is_known_heading) > 0) return false;
    }
    return false;
}

[[nodiscard]] inline std::optional<CsvRecords> find_stop_header(std::string_view content) {
    auto header = find_record(content, [](const CsvRecords& row) {
        return row.cells().size() > 1 && may_be_header(row) && Columns(row.cells()).has_usual_coordinates();
    });
    if (!header)
        header = find_record(content, [](const CsvRecords& row) {
            return row.cells().size() > 1 && may_be_header(row) && Columns(row.cells()).has_two_coordinates();
        });
    return header ? std::move(header) : find_record(content, heads_position_cells);
}

/// For stops that have no positions.
[[nodiscard]] inline std::optional<CsvRecords> find_plain_header(std::string_view content) {
    return find_record(content, [](const CsvRecords& row) {
        const Columns columns(row.cells());
        const auto names_load = [](std::string_view cell) { return is_one_of(heading_key(cell), load_words); };
        const bool known = columns.find(Role::id) || columns.find(Role::name) || columns.find(Role::demand) ||
                           std::any_of(row.cells().begin(), row.cells().end(), names_load);
        CsvRecords next = row.rest();
        return known && may_be_header(row) && (!next.next() || next.cells().size() <= row.cells().size() + 1) &&
               (row.delimiter() != '\n' || row.cells().front().find_first_of(",;\t") == std::string_view::npos);
    });
}

[[nodiscard]] inline std::optional<CsvRecords> find_first_stop(std::string_view content, const Columns& columns) {
    return find_record(content, [&](const CsvRecords& row) {
        const auto is_coordinate = [&](Column column) {
            return is_spreadsheet_number(row.cell(column)) ||
                   (columns.is_geographic() && parse_angle(angle_text(row.cell(column))));
        };
        if (columns.has_two_coordinates()) return is_coordinate(columns.across()) && is_coordinate(columns.up());
        if (columns.has_positions()) return parse_pair(row.cell(columns.find(Role::position))).has_value();
        if (columns.find(Role::demand)) return is_quantity(row.cell(columns.find(Role::demand)));
        return row.cells().size() == columns.size() && !is_known_heading(row.cell(0));
    });
}

/// `records` is on the first row of data, or past the end.
inline void read_stop_rows(Table table, CsvRecords& records, const ReadOptions& options, Draft& draft) {
    table.add_rows(records);
    settle_widths(table);
    StopListReader(table, options, draft).read(!options.matrix.empty());
}

/// Reads the rows under `header`.
inline void read_stops(std::string_view content, CsvRecords header, const ReadOptions& options, Draft& draft) {
    // Sorting a sheet can carry its header in among the rows, and those above it must not pass for a title.
    if (const Columns columns(header.cells()); columns.has_positions()) {
        const auto first = find_first_stop(content, columns);
        if (first && first->line() < header.line() && first->delimiter() == header.delimiter()) {
            refuse_at(first->line(), "this looks like a stop, but the header comes only on line ", header.line());
        }
    }
    Table table;
    table.headings.assign(header.cells().begin(), header.cells().end());
    table.header_line = header.line();
    header.next();
    read_stop_rows(std::move(table), header, options, draft);
}

/// Reads a list whose columns the user has named. It starts at the first row with numbers for coordinates.
inline void read_named_columns(std::string_view content, const ReadOptions& options, Draft& draft) {
    const Columns columns(options.columns);
    if (!columns.has_positions() && options.matrix.empty()) {
        refuse("--columns must name x and y, latitude and longitude, or a position");
    }
    auto records = find_first_stop(content, columns);
    if (!records)
        refuse("no row has numbers where --columns puts the ", columns.has_positions() ? "coordinates" : "demand");
    for (Lines above(content); !above.done() && above.number() < records->line(); above.advance()) {
        // A skipped line with a digit may be a damaged first row, and that row is the depot.
        if (std::none_of(above.line().begin(), above.line().end(), is_digit)) continue;
        draft.warn("line ", above.number(), ": ", in_quotes(above.line()), " is taken for a heading and skipped");
    }
    Table table;
    table.headings = options.columns;
    table.header_line = records->line();
    read_stop_rows(std::move(table), *records, options, draft);
}

}  // namespace kcvrp::detail
