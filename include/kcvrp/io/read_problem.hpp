#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/tables/dimacs.hpp>
#include <kcvrp/io/tables/stops.hpp>
#include <kcvrp/io/text/encoding.hpp>
#include <kcvrp/io/text/file.hpp>
#include <kcvrp/io/tsplib/read.hpp>

namespace kcvrp {
namespace detail {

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

[[nodiscard]] inline Draft read_draft(std::string bytes, const ReadOptions& options,
                                      const std::filesystem::path& path) {
    Draft draft;
    draft.description.name = printable(path.stem().string());
    const std::string content = decode(std::move(bytes), draft.description.warnings);
    const Lines first(content);
    if (first.done()) refuse("the file is empty");
    const bool is_sheet = is_one_of(upper(path.extension().string()), ".CSV .TSV");
    if (looks_like_tsplib(content)) {
        read_tsplib(content, options, draft);
    } else if (!options.columns.empty()) {
        read_named_columns(content, options, draft);
    } else if (auto header = find_stop_header(content)) {
        read_stops(content, std::move(*header), options, draft);
    } else if (!is_sheet && looks_like_dimacs(first.line())) {
        read_dimacs(content, draft);
    } else {
        refuse_at(first.number(), in_quotes(first.line()),
                  is_sheet ? " is" : " starts no TSPLIB or DIMACS instance, and is",
                  " no header with columns x and y, or latitude and longitude; for a list of stops, add one or name "
                  "the columns as in --columns name,x,y,demand");
    }
    return draft;
}

}  // namespace detail

/// Reads a TSPLIB or CVRPLIB instance, a DIMACS split-delivery instance, or a CSV list of stops. The content decides
/// which. Throws `InputError` with the cause and the line.
[[nodiscard]] inline Problem read_problem(const std::filesystem::path& path, const ReadOptions& options = {}) {
    return detail::about_file(path, [&] {
        // In two statements, so that the text is freed before the instance is built.
        detail::Draft draft = detail::read_draft(detail::load(path), options, path);
        return detail::finish(std::move(draft), options);
    });
}

/// The same for the bytes of a file.
[[nodiscard]] inline Problem parse_problem(std::string_view bytes, const ReadOptions& options = {}) {
    return detail::finish(detail::read_draft(std::string(bytes), options, {}), options);
}

}  // namespace kcvrp
