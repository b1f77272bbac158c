#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/solutions/written_plan.hpp>
#include <kcvrp/io/text/scan.hpp>

// Plans as lines of numbers.

namespace kcvrp::detail {

/// Reads `8 5 3`, or `0 - 4 ( 35 ) - 2 ( 65 ) - 0`.
[[nodiscard]] inline std::vector<WrittenStop> list_route(LineNumber line, std::string_view rest) {
    const auto word_before = [&](std::string_view ends) {
        skip_blanks(rest);
        const std::string_view word =
            take_while(rest, [&](char c) { return !is_blank(c) && ends.find(c) == std::string_view::npos; });
        return word.empty() ? take_word(rest) : word;
    };
    std::vector<WrittenStop> route;
    // Only where the line starts at the depot is a dash a separator, and not a minus.
    const bool dashed = trimmed(rest).starts_with('0');
    for (skip_blanks(rest); !rest.empty(); skip_blanks(rest)) {
        route.push_back({line, text(whole_at(line, "the customer", word_before(dashed ? "-,(" : ",(")))});
        if (take(rest, '(')) {
            route.back().amount = decimal_at(line, "the amount", word_before(")"));
            if (!take(rest, ')')) refuse_at(line, "the amount has no closing bracket");
        }
        if (rest.starts_with(',') || trimmed(rest).starts_with("- ") || dashed) {
            if (!take(rest, '-')) take(rest, ',');
        }
    }
    return route;
}

/// Reads a CVRPLIB or a DIMACS solution: a line for each route, and then the cost.
[[nodiscard]] inline WrittenPlan read_route_lines(std::string_view content) {
    WrittenPlan plan{WrittenPlan::Naming::customers};
    std::optional<std::pair<LineNumber, std::string_view>> stray;
    for (Lines lines(content); !lines.done(); lines.advance()) {
        std::string_view rest = lines.line();
        const std::string key = upper(take_while(rest, is_letter));
        if (key == "ROUTE") {
            // What stands between two routes may be the rest of the first, and must not be dropped.
            if (stray) {
                refuse_at(stray->first, in_quotes(stray->second), " is not part of a route; is a line broken in two?");
            }
            const std::size_t colon = rest.find(':');
            if (colon == std::string_view::npos)
                refuse_at(lines.number(), "a route is written as in 'Route #1: 8 5 3'");
            plan.routes.push_back(list_route(lines.number(), rest.substr(colon + 1)));
        } else if (key == "COST" || key == "READING") {
            if (!take(rest, ':')) take(rest, '=');
            if (key == "COST") plan.cost = real_at(lines.number(), "the cost", take_word(rest));
            if (key == "READING") plan.reading = to_whole(take_word(rest));
        } else if (key.empty() && !plan.cost && (!plan.routes.empty() || trimmed(content) == rest)) {
            stray.emplace(lines.number(), rest);
            plan.cost = real_at(lines.number(), "the cost after the routes", rest);
        }
    }
    if (plan.routes.empty() && !plan.cost) refuse("no routes found; a solution is a .sol, .tour, JSON or CSV file");
    return plan;
}

/// The number that follows `key` in a line in capitals, as in "LENGTH = 413" or "OBJECTIVE: 443M".
[[nodiscard]] inline std::optional<double> number_after(std::string_view line, std::string_view key) {
    const std::size_t at = line.find(key);
    if (at == std::string_view::npos) return {};
    line.remove_prefix(at + key.size());
    take_while(line, [](char c) { return is_blank(c) || c == ':' || c == '='; });
    std::string number(take_while(line, [](char c) { return is_digit(c) || c == '.' || c == ',' || c == '_'; }));
    number.erase(number.find_last_not_of(".,") + 1);
    std::replace(number.begin(), number.end(), ',', '.');
    // LKH writes a penalty, an underscore and the cost.
    return to_real(std::string_view(number).substr(number.find('_') + 1));
}

inline void list_printed_stops(LineNumber line, std::string_view rest, std::vector<WrittenStop>& route) {
    rest.remove_prefix(rest.substr(0, rest.find("->")).find(':') + 1);
    while (!rest.empty()) {
        std::string_view stop = rest.substr(0, rest.find("->"));
        rest.remove_prefix(std::min(rest.size(), stop.size() + 2));
        if (trimmed(stop).empty()) continue;
        route.push_back({line, text(whole_at(line, "the node", take_word(stop)))});
    }
}

/// Reads what OR-Tools' examples print: "Route for vehicle 0:", and under it "0 Load(0) -> 4 Load(3) -> 0 Load(3)".
[[nodiscard]] inline WrittenPlan read_printed_routes(std::string_view content) {
    WrittenPlan plan{WrittenPlan::Naming::rows};
    std::optional<double> total;
    std::optional<double> summed;
    bool goes_on = false;
    for (Lines lines(content); !lines.done(); lines.advance()) {
        std::string_view rest = lines.line();
        if (rest.find("->") == std::string_view::npos && !goes_on) {
            const std::string line = upper(rest);
            if (line.starts_with("OBJECTIVE"))
                plan.cost = number_after(line, line.find(':') == std::string::npos ? "OBJECTIVE" : ":");
            if (line.starts_with("TOTAL DISTANCE")) total = number_after(line, ":");
            if (const auto part = number_after(line, "DISTANCE OF THE ROUTE")) summed = summed.value_or(0) + *part;
            continue;
        }
        if (!goes_on && !rest.starts_with("->")) plan.routes.emplace_back();
        if (plan.routes.empty()) refuse_at(lines.number(), "a route starts with an arrow");
        goes_on = rest.ends_with("->");
        list_printed_stops(lines.number(), rest, plan.routes.back());
    }
    if (plan.cost && total && *plan.cost != *total) {
        plan.warnings.push_back(text("the solution states the objective ", *plan.cost, " and the distance ", *total));
    }
    if (total || !plan.cost) plan.cost = total ? total : summed;
    return plan;
}

[[nodiscard]] inline bool has_line_with(std::string_view content, bool (*test)(std::string_view)) {
    Lines lines(content);
    for (int seen = 0; seen < 100 && !lines.done(); ++seen, lines.advance()) {
        if (test(lines.line())) return true;
    }
    return false;
}

[[nodiscard]] inline bool opens_tour(std::string_view line) {
    return take_keyword(line) == "TOUR_SECTION";
}

/// Precondition: a line opens the tour.
[[nodiscard]] inline WrittenPlan read_tour(std::string_view content) {
    WrittenPlan plan{WrittenPlan::Naming::tour};
    Lines lines(content);
    for (; !opens_tour(lines.line()); lines.advance()) {
        const std::string line = upper(lines.line());
        if (line.starts_with("NAME")) continue;
        for (const std::string_view key : {"LENGTH", "COST", "DISTANCE", "("}) {
            if (!plan.cost && (key != "(" || line.find("OPTIM") != std::string::npos))
                plan.cost = number_after(line, key);
        }
    }
    std::vector<WrittenStop>& tour = plan.routes.emplace_back();
    bool closed = false;
    for (const LineNumber opening = lines.number(); !lines.done(); lines.advance()) {
        std::string_view rest = lines.line();
        if (lines.number() == opening) take_keyword(rest);
        if (upper(rest.substr(0, 4)) == "EOF") break;
        while (!rest.empty()) {
            const std::string_view word = take_word(rest);
            const std::int64_t id = whole_at(lines.number(), "the node id", word);
            if (closed && id != -1) refuse_at(lines.number(), "a second tour follows the closing -1");
            closed = id == -1;
            if (!closed) tour.push_back({lines.number(), std::string(word)});
        }
    }
    return plan;
}

}  // namespace kcvrp::detail
