#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/json/cursor.hpp>
#include <kcvrp/io/route_builder.hpp>
#include <kcvrp/io/solutions/route_lists.hpp>
#include <kcvrp/io/tables/records.hpp>
#include <kcvrp/io/text/encoding.hpp>
#include <kcvrp/io/text/file.hpp>

namespace kcvrp {
namespace detail {

/// A stop is an object with an id and perhaps an amount, or just the id.
inline void read_json_stop(JsonCursor& json, RouteBuilder& builder) {
    std::optional<std::string> id;
    std::optional<Load> amount;
    if (json.peek() != '{') {
        id = json.scalar();
    } else {
        json.members([&](const std::string& key) {
            if (key == "id") {
                id = json.scalar();
            } else if (key == "amount") {
                const std::string word = json.scalar();
                amount = whole_at(json.line(), "the amount", word);
            } else {
                json.skip_value();
            }
        });
    }
    if (!id) refuse_at(json.line(), "a stop has no \"id\"");
    builder.visit(json.line(), builder.vertex(json.line(), *id), amount);
}

inline void read_json_routes(std::string_view content, RouteBuilder& builder) {
    JsonCursor json(content);
    bool found = false;
    json.members([&](const std::string& key) {
        if (key == "routes") {
            if (std::exchange(found, true)) refuse_at(json.line(), "\"routes\" is given a second time");
            json.items([&] {
                builder.open_route();
                json.items([&] { read_json_stop(json, builder); });
            });
        } else if (key == "cost") {
            builder.state_cost(to_real(json.scalar()));
        } else {
            json.skip_value();
        }
    });
    json.expect_end();
    if (!found) refuse("the JSON has no \"routes\"");
}

[[nodiscard]] inline std::optional<std::size_t> column_named(const CsvRecords& header, std::string_view key) {
    for (std::size_t column = 0; column < header.cells().size(); ++column) {
        if (heading_key(header.cells()[column]) == key) return column;
    }
    return {};
}

/// The columns `route` and `stop` give the order, so the sheet may have been sorted in another way.
inline void read_csv_routes(CsvRecords records, RouteBuilder& builder) {
    const auto route = column_named(records, "ROUTE");
    const auto stop = column_named(records, "STOP");
    const auto id = column_named(records, "ID");
    const auto amount = column_named(records, "AMOUNT");
    const std::size_t width = records.cells().size();
    struct Row {
        std::pair<std::int64_t, std::int64_t> place;
        LineNumber line;
        Vertex vertex;
        std::optional<Load> amount;
    };
    std::vector<Row> rows;
    while (records.next()) {
        const LineNumber line = records.line();
        if (records.cells().size() > width) refuse_at(line, "the row has more cells than the header");
        const auto whole = [&](std::string_view what, std::optional<std::size_t> column) {
            const std::string_view cell = records.cell(column);
            // 1.000 may be a thousand.
            if (cell.ends_with(".000")) refuse_at(line, what, ' ', in_quotes(cell), " must be written in plain digits");
            return whole_at(line, what, cell);
        };
        std::string_view name = records.cell(id);
        // The writer puts an apostrophe before text that a spreadsheet would take for a formula.
        if (name.starts_with('\'') && builder.find(name.substr(1))) name.remove_prefix(1);
        rows.push_back({{whole("the route", route), stop ? whole("the stop", stop) : line},
                        line,
                        builder.vertex(line, name),
                        amount ? std::optional(whole("the amount", amount)) : std::nullopt});
    }
    std::sort(rows.begin(), rows.end(),
              [](const Row& a, const Row& b) { return std::pair(a.place, a.line) < std::pair(b.place, b.line); });
    const Row* previous = nullptr;
    for (const Row& row : rows) {
        if (previous != nullptr && previous->place == row.place) {
            refuse_at(row.line, "route ", row.place.first, " already has a stop ", row.place.second, " on line ",
                      previous->line);
        }
        if (previous == nullptr || previous->place.first != row.place.first) builder.open_route();
        builder.visit(row.line, row.vertex, row.amount);
        previous = &row;
    }
}

[[nodiscard]] inline std::optional<Lines> find_tour_section(std::string_view content) {
    Lines lines(content);
    for (int seen = 0; seen < 100 && !lines.done(); ++seen, lines.advance()) {
        if (std::string_view line = lines.line(); take_keyword(line) == "TOUR_SECTION") return lines;
    }
    return {};
}

[[nodiscard]] inline SolutionFile read_routes(std::string bytes, const Problem& problem) {
    SolutionFile file;
    const std::string content = decode(std::move(bytes), file.warnings);
    if (trimmed(content).empty()) refuse("the file is empty");
    RouteBuilder builder(problem, file);
    const auto is_header = [](const CsvRecords& row) { return column_named(row, "ROUTE") && column_named(row, "ID"); };
    if (trimmed(content).starts_with('{')) {
        read_json_routes(content, builder);
    } else if (const auto section = find_tour_section(content)) {
        read_tour(*section, builder);
    } else if (auto header = find_record(content, is_header)) {
        read_csv_routes(std::move(*header), builder);
    } else {
        read_route_lines(content, builder);
    }
    return file;
}

}  // namespace detail

/// Reads a CVRPLIB or DIMACS solution, a TSPLIB tour, or the JSON, GeoJSON or CSV that `write_result` writes. The
/// content decides which. Throws `InputError` if the file is malformed or names a place that the problem lacks.
[[nodiscard]] inline SolutionFile read_solution(const std::filesystem::path& path, const Problem& problem) {
    return detail::about_file(path, [&] { return detail::read_routes(detail::load(path), problem); });
}

/// The same for the bytes of a file.
[[nodiscard]] inline SolutionFile parse_solution(std::string_view bytes, const Problem& problem) {
    return detail::read_routes(std::string(bytes), problem);
}

}  // namespace kcvrp
