#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kcvrp/core/solution.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// An earlier plan, made to fit today's stops.
struct MendedPlan {
    /// Feasible, and ready for `Options::start`. Absent if the plan could not be mended within the limits.
    std::optional<Solution> start{};

    /// They name the stops that were dropped and added.
    std::vector<std::string> warnings{};
};

/// Reads a plan in any format of `read_solution`, drops the stops that are gone, inserts the new ones, and relieves the
/// routes that break a limit. Throws `InputError` if the file is malformed.
[[nodiscard]] MendedPlan read_and_mend(const std::filesystem::path& path, const Problem& problem);

/// The same for the bytes of a file.
[[nodiscard]] MendedPlan parse_and_mend(std::string_view bytes, const Problem& problem);

}  // namespace kcvrp

#if KCVRP_DEFINITIONS
#include <algorithm>
#include <cstddef>
#include <utility>

#include <kcvrp/io/solutions/mend.hpp>
#include <kcvrp/io/solutions/read.hpp>
#include <kcvrp/io/text/file.hpp>

namespace kcvrp {

KCVRP_INLINE MendedPlan read_and_mend(const std::filesystem::path& path, const Problem& problem) {
    return detail::about_file(path, [&] { return parse_and_mend(detail::load(path), problem); });
}

KCVRP_INLINE MendedPlan parse_and_mend(std::string_view bytes, const Problem& problem) {
    using namespace detail;
    const WrittenPlan written = read_written_plan(std::string(bytes));
    Match match = in_current_terms(resolve(written, problem), problem);
    MendedPlan mended{Mender(problem.instance()).mend(match.file.solution), std::move(match.file.warnings)};
    const auto report = [&](std::string_view what, const std::vector<std::string>& stops) {
        constexpr std::size_t most = 50;
        std::string list;
        for (std::size_t i = 0; i < std::min(most, stops.size()); ++i) list += text(i == 0 ? "" : "; ", stops[i]);
        if (stops.size() > most) list += text("; and ", stops.size() - most, " more");
        if (!stops.empty()) mended.warnings.push_back(text(what, list));
    };
    Array<char> visited(problem.sites().size(), 0);
    for (const Route& route : match.file.solution.routes) {
        for (const Stop& stop : route) visited[stop.customer] = 1;
    }
    std::vector<std::string> added;
    for (Vertex v = 1; v < count(visited); ++v) {
        if (visited[v] == 0) added.push_back(problem.sites().describe(v));
    }
    report("dropped from the plan: ", match.strangers);
    report("added to the plan: ", added);
    if (written.naming != WrittenPlan::Naming::ids && !is_whole_plan(match)) {
        mended.warnings.emplace_back(
            "this format only numbers the stops, so it cannot follow rows that moved; JSON and CSV plans can");
    }
    if (!mended.start)
        mended.warnings.emplace_back("the plan could not be mended within the limits, so the search starts afresh");
    return mended;
}

}  // namespace kcvrp
#endif
