#pragma once

#include <filesystem>
#include <string_view>

#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/solution_file.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// Reads a CVRPLIB or DIMACS solution, a TSPLIB tour, routes as OR-Tools prints them, or the JSON, GeoJSON or CSV that
/// `write_result` writes. The content decides which. Throws `InputError` if the file is malformed or names a place that
/// the problem lacks.
[[nodiscard]] SolutionFile read_solution(const std::filesystem::path& path, const Problem& problem);

/// The same for the bytes of a file.
[[nodiscard]] SolutionFile parse_solution(std::string_view bytes, const Problem& problem);

/// A stored solution, and the problem that it solves.
struct Plan {
    Problem problem;
    SolutionFile file;
};

/// Reads an instance and a solution together. A plan from before the file's depot was recognised starts from another
/// row. It then gets the problem with that depot, and a warning, and so keeps its stops and its cost.
[[nodiscard]] Plan read_plan(const std::filesystem::path& instance, const std::filesystem::path& solution,
                             const ReadOptions& options = {});

}  // namespace kcvrp

#if KCVRP_DEFINITIONS
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include <kcvrp/io/instances/formats.hpp>
#include <kcvrp/io/solutions/read.hpp>

namespace kcvrp {

KCVRP_INLINE SolutionFile read_solution(const std::filesystem::path& path, const Problem& problem) {
    return detail::about_file(path, [&] { return parse_solution(detail::load(path), problem); });
}

KCVRP_INLINE SolutionFile parse_solution(std::string_view bytes, const Problem& problem) {
    using namespace detail;
    return accepted(in_current_terms(resolve(read_written_plan(std::string(bytes)), problem), problem));
}

KCVRP_INLINE Plan read_plan(const std::filesystem::path& instance, const std::filesystem::path& solution,
                            const ReadOptions& options) {
    using namespace detail;
    const auto file =
        about_file(instance, [&] { return std::make_shared<const InstanceText>(load(instance), instance); });
    const WrittenPlan written = about_file(solution, [&] { return read_written_plan(load(solution)); });
    std::optional<Problem> problem;
    try {
        problem = about_file(instance, [&] { return read_current(file, options); });
    } catch (const InputError& refusal) {
        // What is now seen to be wrong with a list of stops must not lock the user out of an earlier plan.
        if (!follows_current_reading(written)) problem = read_earlier_list(*file, options);
        if (!problem) throw;
        Match match = Matcher(written, *problem).match();
        if (!is_whole_plan(match)) throw;
        match.file.warnings.push_back(earlier_reading_note(*problem));
        match.file.warnings.push_back(text("today's reading fails: ", refusal.what()));
        return {std::move(*problem), std::move(match.file)};
    }
    return about_file(solution, [&] {
        Resolution found = resolve(written, *problem);
        return Plan{std::move(found.earlier ? *found.earlier : *problem), accepted(std::move(found.match))};
    });
}

}  // namespace kcvrp
#endif
