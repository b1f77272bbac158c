#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/draft/finish.hpp>
#include <kcvrp/io/json/vroom.hpp>
#include <kcvrp/io/matrices/table.hpp>
#include <kcvrp/io/tables/dimacs.hpp>
#include <kcvrp/io/tables/header.hpp>
#include <kcvrp/io/tables/textbook.hpp>
#include <kcvrp/io/text/file.hpp>
#include <kcvrp/io/tsplib/read.hpp>

// Tells the formats of instances apart by their content.

namespace kcvrp::detail {

/// `NAME` and `TYPE` are no sign of TSPLIB, because they head columns of spreadsheets too.
[[nodiscard]] inline bool looks_like_tsplib(std::string_view content) {
    Lines lines(content);
    for (int seen = 0; seen < 100 && !lines.done(); ++seen, lines.advance()) {
        std::string_view line = lines.line();
        const std::string key = take_keyword(line);
        if (is_one_of(key, tsplib_sections) || is_one_of(key, "EDGE_WEIGHT_TYPE TOUR_SECTION")) return true;
        if (key == "DIMENSION" && to_real(line)) return true;
    }
    return false;
}

[[nodiscard]] inline bool looks_like_dimacs(std::string_view first_line) {
    return to_whole(take_word(first_line)) && (first_line.empty() || to_whole(take_word(first_line)));
}

/// The first character inside the outermost bracket, or 0 if the text is not JSON. A title may be in brackets too.
[[nodiscard]] inline char json_opening(std::string_view content) {
    skip_blanks_and_comments(content);
    const bool is_object = take(content, '{');
    if (!is_object && !take(content, '[')) return '\0';
    skip_blanks_and_comments(content);
    const bool fits = content.find_first_of(is_object ? "\"}" : "{[]") == 0;
    return fits ? content.front() : '\0';
}

[[nodiscard]] inline MatrixFile read_matrix_file(std::string bytes, const ReadOptions& options, std::size_t stops) {
    std::vector<std::string> warnings;
    const std::string content = decode(std::move(bytes), warnings);
    const char opening = json_opening(content);
    if (opening == '\0') return MatrixTable(content, options.decimal_mark, stops).read();
    JsonCursor json(content);
    MatrixFile matrix = opening == '[' ? read_json_rows(json) : read_table_reply(JsonObject(json));
    json.expect_end();
    return matrix;
}

inline void read_json_object(const JsonObject& object, const ReadOptions& options, Draft& draft) {
    Table table;
    JsonRows rows(table, draft);
    if (auto features = object.find("features")) {
        features->items([&] { rows.read_feature(JsonObject(*features)); });
    } else if (object.find("jobs") || object.find("shipments")) {
        VroomReader(object, options, draft).read();
        return;
    } else if (!stops_key(object).empty()) {
        read_stops_object(object, rows, draft);
    } else if (is_table_reply(object)) {
        for (const auto& [key, value] : object.members()) {
            if (is_one_of(key, "demands vehicle_capacities time_windows pickups_deliveries")) {
                draft.cannot_model(value.line(), "the member ", in_quotes(key), " beside a matrix");
            }
        }
        read_matrix_alone(read_table_reply(object), options, draft);
        return;
    } else {
        refuse(object.find("routes") ? "this is a plan, not an instance"
                                     : "the JSON is no list of stops, GeoJSON, VROOM input or OSRM table reply");
    }
    if (table.size() == 0) refuse("the list of stops is empty");
    StopListReader(table, options, draft).read(!options.matrix.empty());
}

inline void read_json(std::string_view content, const ReadOptions& options, Draft& draft) {
    JsonCursor json(content);
    if (json.peek() == '{') {
        const JsonObject object(json);
        json.expect_end();
        read_json_object(object, options, draft);
    } else if (json_opening(content) == '[') {
        MatrixFile matrix = read_json_rows(json);
        json.expect_end();
        read_matrix_alone(std::move(matrix), options, draft);
    } else {
        Table table;
        JsonRows rows(table, draft);
        json.items([&] { rows.read_stop(json); });
        json.expect_end();
        if (table.size() == 0) refuse("the list of stops is empty");
        StopListReader(table, options, draft).read(!options.matrix.empty());
    }
}

/// For text that has no header with positions.
inline void read_bare_text(std::string_view content, bool is_sheet, const ReadOptions& options, Draft& draft) {
    const Lines first(content);
    const bool may_be_dimacs = !is_sheet && looks_like_dimacs(first.line());
    if (const auto layout = textbook_layout(content); layout && draft.reading == Reading::current) {
        read_textbook(content, *layout, options, draft);
        if (may_be_dimacs) return;
        draft.description.reading.reset();
        draft.description.was_taken_for_dimacs = false;
        return;
    }
    // A matrix starts with the 0 of its diagonal, which only a DIMACS file without customers does.
    std::string_view line = first.line();
    if (!may_be_dimacs || (to_whole(take_word(line)) == 0 && !to_whole(trimmed(line)))) {
        if (MatrixTable matrix(content, options.decimal_mark, {}); matrix.is_plainly_a_matrix()) {
            read_matrix_alone(std::move(matrix).read(), options, draft);
            return;
        }
    }
    if (may_be_dimacs) {
        read_dimacs(content, draft);
    } else if (auto header = find_plain_header(content)) {
        read_stops(content, std::move(*header), options, draft);
    } else {
        refuse_at(first.number(), in_quotes(first.line()),
                  is_sheet ? " starts no square matrix, and is" : " starts no known kind of instance, and is",
                  " no header with columns x and y, or latitude and longitude; for a list of stops, add one or name "
                  "the columns as in --columns name,x,y,demand");
    }
}

/// The decoded text of an instance.
struct InstanceText {
    InstanceText(std::string bytes, std::filesystem::path from)
        : path(std::move(from)), content(decode(std::move(bytes), warnings)) {}

    std::filesystem::path path;
    std::vector<std::string> warnings;
    std::string content;
};

inline void read_draft(const InstanceText& file, const ReadOptions& options, Draft& draft) {
    const std::string_view content = file.content;
    draft.description.name = file.path == "-" ? "standard input" : printable(file.path.stem().string());
    draft.description.warnings = file.warnings;
    if (json_opening(content) != '\0') {
        read_json(content, options, draft);
    } else if (Lines(content).done()) {
        refuse("the file is empty");
    } else if (looks_like_tsplib(content)) {
        read_tsplib(content, options, draft);
    } else if (!options.columns.empty()) {
        read_named_columns(content, options, draft);
    } else if (auto header = find_stop_header(content); header && !looks_like_solomon(content)) {
        read_stops(content, std::move(*header), options, draft);
    } else if (looks_like_solomon(content)) {
        read_solomon(content, options, draft);
    } else {
        read_bare_text(content, is_one_of(upper(file.path.extension().string()), ".CSV .TSV"), options, draft);
    }
    if (options.matrix.empty()) return;
    about_file(options.matrix, [&] {
        const auto stops = static_cast<std::size_t>(draft.sites.size());
        attach_matrix(read_matrix_file(load(options.matrix), options, stops), draft);
    });
}

/// The instance as the first release read it, but with the loads that it overlooked if they can be read.
[[nodiscard]] inline Problem read_earlier(const InstanceText& file, const ReadOptions& options) {
    const auto read = [&](bool may_guess_loads) {
        Draft draft{.reading = Reading::earlier, .may_guess_loads = may_guess_loads};
        read_draft(file, options, draft);
        draft.description.reading = Reading::earlier;
        return finish(std::move(draft), options);
    };
    try {
        return read(true);
    } catch (const InputError&) {
        return read(false);
    }
}

/// The same for a list of stops, and nothing for any other file or one that could never be read.
[[nodiscard]] inline std::optional<Problem> read_earlier_list(const InstanceText& file, const ReadOptions& options) {
    try {
        Problem problem = read_earlier(file, options);
        if (!problem.sites().lines.empty() && json_opening(file.content) == '\0') return problem;
    } catch (const InputError&) {
        return {};
    }
    return {};
}

[[nodiscard]] inline Problem read_current(std::shared_ptr<const InstanceText> file, const ReadOptions& options) {
    Draft draft;
    read_draft(*file, options, draft);
    if (draft.description.reading)
        draft.description.read_earlier = [file, options] { return read_earlier(*file, options); };
    file.reset();  // Frees the text before the instance is built.
    return finish(std::move(draft), options);
}

}  // namespace kcvrp::detail
