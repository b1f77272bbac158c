#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include <kcvrp/core/result.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

enum class Format : std::uint8_t {
    sol,      ///< CVRPLIB's, or for splittable demand that of DIMACS.
    json,     ///< The routes and all that is proved about them.
    csv,      ///< The stops in driving order.
    geojson,  ///< Needs latitudes and longitudes.
    svg,      ///< A picture. Needs coordinates.
};

/// The text of a file for a result of this problem. Throws `InputError` if the problem lacks what the format needs.
[[nodiscard]] std::string format_result(const Problem& problem, const Result& result, Format format);

/// Writes a file, by default in the format of its extension. If that fails it throws `InputError`, and an existing
/// file is left whole. Links, devices and pipes are written through, and "-" is standard output.
void write_result(const std::filesystem::path& path, const Problem& problem, const Result& result,
                  std::optional<Format> format = {});

/// Throws now what `write_result` would throw after a long solve, as far as that can be foreseen. Changes no file.
void check_writable(const std::filesystem::path& path, const Problem& problem, std::optional<Format> format = {});

/// Writes any text, such as a certificate, with the same care as `write_result`.
void write_text(const std::filesystem::path& path, std::string_view content);

}  // namespace kcvrp

#if KCVRP_DEFINITIONS
#include <kcvrp/io/json/write.hpp>
#include <kcvrp/io/json/write_geojson.hpp>
#include <kcvrp/io/pictures/plot.hpp>
#include <kcvrp/io/solutions/write.hpp>
#include <kcvrp/io/text/output.hpp>

namespace kcvrp {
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

KCVRP_INLINE std::string format_result(const Problem& problem, const Result& result, Format format) {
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

KCVRP_INLINE void write_result(const std::filesystem::path& path, const Problem& problem, const Result& result,
                               std::optional<Format> format) {
    write_text(path, detail::about_file(path, [&] {
                   return format_result(problem, result, format ? *format : detail::format_of(path));
               }));
}

KCVRP_INLINE void check_writable(const std::filesystem::path& path, const Problem& problem,
                                 std::optional<Format> format) {
    detail::about_file(path, [&] {
        detail::check_format_fits(problem, format ? *format : detail::format_of(path));
        const detail::Output trial(path);
    });
}

KCVRP_INLINE void write_text(const std::filesystem::path& path, std::string_view content) {
    detail::about_file(path, [&] { detail::Output(path).commit(content); });
}

}  // namespace kcvrp
#endif
