#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include <kcvrp/core/result.hpp>
#include <kcvrp/io/json/write.hpp>
#include <kcvrp/io/pictures/plot.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/solutions/write.hpp>
#include <kcvrp/io/text/file.hpp>

namespace kcvrp {

enum class Format : std::uint8_t {
    sol,      ///< CVRPLIB's, or for splittable demand that of DIMACS.
    json,     ///< The routes and all that is proved about them.
    csv,      ///< The stops in driving order.
    geojson,  ///< Needs latitudes and longitudes.
    svg,      ///< A picture. Needs coordinates.
};

namespace detail {

[[nodiscard]] inline Format format_of(const std::filesystem::path& path) {
    const std::string extension = upper(path.extension().string());
    if (extension.empty() || is_one_of(extension, ".SOL .TXT .OUT")) return Format::sol;
    if (extension == ".JSON") return Format::json;
    if (extension == ".CSV") return Format::csv;
    if (extension == ".GEOJSON") return Format::geojson;
    if (extension == ".SVG") return Format::svg;
    refuse("the extension names no format; use .sol, .json, .csv, .geojson or .svg");
}

inline void check_format_fits(const Problem& problem, Format format) {
    if (format == Format::geojson && !problem.sites().geographic) {
        refuse("GeoJSON needs latitude and longitude, and the instance has none");
    }
    if (format == Format::svg && problem.sites().points.empty()) {
        refuse("a plot needs coordinates, and the instance has only a matrix");
    }
}

}  // namespace detail

/// The text of a file for a result of this problem. Throws `InputError` if the problem lacks what the format needs.
[[nodiscard]] inline std::string format_result(const Problem& problem, const Result& result, Format format) {
    detail::check_format_fits(problem, format);
    for (const Route& route : result.solution.routes) {
        for (const Stop& stop : route) {
            if (stop.customer >= 1 && stop.customer <= problem.instance().customers()) continue;
            detail::refuse("the result is not for this problem, which has no customer ", stop.customer);
        }
    }
    if (format == Format::json) return detail::to_json(problem, result);
    if (format == Format::csv) return detail::to_csv(problem, result);
    if (format == Format::geojson) return detail::to_geojson(problem, result);
    return format == Format::svg ? detail::Plot(problem, result).draw() : detail::to_sol(problem, result);
}

/// Writes a file, by default in the format of its extension. If that fails it throws `InputError`, and an existing
/// file is left whole.
inline void write_result(const std::filesystem::path& path, const Problem& problem, const Result& result,
                         std::optional<Format> format = {}) {
    detail::about_file(path, [&] {
        const std::string content = format_result(problem, result, format ? *format : detail::format_of(path));
        detail::Replacement(path).commit(content);
    });
}

/// Throws now what `write_result` would throw after a long solve, as far as that can be foreseen. Changes no file.
inline void check_writable(const std::filesystem::path& path, const Problem& problem,
                           std::optional<Format> format = {}) {
    detail::about_file(path, [&] {
        detail::check_format_fits(problem, format ? *format : detail::format_of(path));
        const detail::Replacement trial(path);
    });
}

}  // namespace kcvrp
