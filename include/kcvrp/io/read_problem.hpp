#pragma once

#include <filesystem>
#include <string_view>

#include <kcvrp/io/problem.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// Reads a list of stops as CSV, JSON or GeoJSON, a matrix, VROOM's input, or a TSPLIB, DIMACS or textbook instance.
/// The content decides which. "-" is standard input. Throws `InputError` with the cause and the line.
[[nodiscard]] Problem read_problem(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same for the bytes of a file.
[[nodiscard]] Problem parse_problem(std::string_view bytes, const ReadOptions& options = {});

}  // namespace kcvrp

#if KCVRP_DEFINITIONS
#include <memory>
#include <string>

#include <kcvrp/io/instances/formats.hpp>

namespace kcvrp {

KCVRP_INLINE Problem read_problem(const std::filesystem::path& path, const ReadOptions& options) {
    return detail::about_file(path, [&] {
        return detail::read_current(std::make_shared<const detail::InstanceText>(detail::load(path), path), options);
    });
}

KCVRP_INLINE Problem parse_problem(std::string_view bytes, const ReadOptions& options) {
    return detail::read_current(std::make_shared<const detail::InstanceText>(std::string(bytes), ""), options);
}

}  // namespace kcvrp
#endif
