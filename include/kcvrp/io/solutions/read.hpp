#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include <kcvrp/io/solutions/match.hpp>
#include <kcvrp/io/solutions/route_lists.hpp>
#include <kcvrp/io/solutions/route_tables.hpp>

// Reads a plan in any format, and finds the reading of the instance that it follows.

namespace kcvrp::detail {

[[nodiscard]] inline WrittenPlan read_written_plan(std::string bytes) {
    std::vector<std::string> warnings;
    const std::string content = decode(std::move(bytes), warnings);
    if (trimmed(content).empty()) refuse("the file is empty");
    const auto has_arrow = [](std::string_view line) { return line.find("->") != std::string_view::npos; };
    WrittenPlan plan;
    if (JsonCursor(content).peek() == '{') {
        plan = read_json_routes(content);
    } else if (auto header = find_record(content, is_plan_header)) {
        plan = read_csv_routes(std::move(*header));
    } else if (has_line_with(content, opens_tour)) {
        plan = read_tour(content);
    } else {
        plan = has_line_with(content, has_arrow) ? read_printed_routes(content) : read_route_lines(content);
    }
    plan.warnings.insert(plan.warnings.begin(), warnings.begin(), warnings.end());
    return plan;
}

[[nodiscard]] inline bool follows_current_reading(const WrittenPlan& plan) {
    return plan.reading == static_cast<int>(Reading::current);
}

[[nodiscard]] inline bool is_whole_plan(const Match& match) {
    return match.fault.empty() && match.visits_all;
}

[[nodiscard]] inline bool costs_as_stated(const Match& match, const Problem& problem) {
    const std::optional<double> stated = match.file.stated_cost;
    return stated && std::abs(*stated - check(problem.instance(), match.file.solution).cost) <= 1e-9 * *stated;
}

[[nodiscard]] inline std::string earlier_reading_note(const Problem& earlier) {
    return text("the plan follows the earlier reading of this file, with ", earlier.sites().describe(depot),
                " as the depot", earlier.sites().ids_are_rows ? " and row numbers as ids" : "",
                ", and is read that way; solve again, or use --replan, for today's reading");
}

/// A match, and the earlier reading of the problem if the match is to that.
struct Resolution {
    Match match;
    std::optional<Problem> earlier{};
};

/// A plan that does not say which reading it follows is taken the earlier way, unless it fits only the current one.
[[nodiscard]] inline Resolution resolve(const WrittenPlan& plan, const Problem& problem) {
    Match current = Matcher(plan, problem).match();
    const Description& description = problem.description();
    if (!description.read_earlier || follows_current_reading(plan)) return {std::move(current)};
    std::optional<Problem> earlier;
    try {
        earlier = description.read_earlier();
    } catch (const InputError&) {
        return {std::move(current)};
    }
    Match old = Matcher(plan, *earlier).match();
    const bool fits_now = is_whole_plan(current);
    const bool cost_fitted = costs_as_stated(old, *earlier);
    if (!is_whole_plan(old) || (fits_now && !cost_fitted && costs_as_stated(current, problem)))
        return {std::move(current)};
    if (description.was_taken_for_dimacs) {
        const auto is_feasible = [](const Problem& reading, const Match& match) {
            return check(reading.instance(), match.file.solution).feasible;
        };
        if (!is_feasible(*earlier, old) || (fits_now && !cost_fitted && is_feasible(problem, current)))
            return {std::move(current)};
        refuse(
            "the plan was made when the instance was misread as a DIMACS file, with its coordinates taken for "
            "demands, so the routes are of no use; solve again");
    }
    old.file.warnings.push_back(earlier_reading_note(*earlier));
    return {std::move(old), std::move(earlier)};
}

/// The match in the vertices of the current reading. A row that is no customer there is left out.
[[nodiscard]] inline Match in_current_terms(Resolution resolution, const Problem& problem) {
    Match& match = resolution.match;
    if (!resolution.earlier) return std::move(match);
    std::unordered_map<LineNumber, Vertex> on_line;
    for (Vertex v = 1; v < problem.sites().size(); ++v) on_line.emplace(problem.sites().lines[v], v);
    const Sites& sites = resolution.earlier->sites();
    for (Route& route : match.file.solution.routes) {
        Route kept;
        for (const auto& [v, amount] : route) {
            const auto found = on_line.find(sites.lines[v]);
            if (found == on_line.end()) {
                match.strangers.push_back(sites.describe(v));
                continue;
            }
            const bool is_all = amount == resolution.earlier->instance().demand(v);
            kept.push_back({found->second, is_all ? problem.instance().demand(found->second) : amount});
        }
        route = std::move(kept);
    }
    return std::move(match);
}

[[nodiscard]] inline SolutionFile accepted(Match match) {
    if (!match.fault.empty()) refuse(match.fault);
    if (!match.strangers.empty()) {
        match.file.warnings.push_back(
            text("today ", match.strangers.front(), " is no customer, and is left out of the plan"));
    }
    return std::move(match.file);
}

}  // namespace kcvrp::detail
