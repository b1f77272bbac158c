#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/route_builder.hpp>
#include <kcvrp/io/text/scan.hpp>

namespace kcvrp::detail {

struct ListedStop {
    std::int64_t number = 0;
    std::optional<Load> amount{};
};

struct ListedRoute {
    LineNumber line = 0;
    std::vector<ListedStop> stops{};
};

/// Reads `8 5 3`, or `0 - 4 ( 35 ) - 2 ( 65 ) - 0`.
[[nodiscard]] inline ListedRoute list_route(LineNumber line, std::string_view rest) {
    const auto number = [&](std::string_view what, std::string_view ends) {
        skip_blanks(rest);
        const std::string_view word =
            take_while(rest, [&](char c) { return !is_blank(c) && ends.find(c) == std::string_view::npos; });
        return whole_at(line, what, word.empty() ? take_word(rest) : word);
    };
    ListedRoute route{line};
    // Only where the line starts at the depot is a dash a separator, and not a minus.
    const bool dashed = trimmed(rest).starts_with('0');
    for (skip_blanks(rest); !rest.empty(); skip_blanks(rest)) {
        ListedStop& stop = route.stops.emplace_back(ListedStop{number("the customer", dashed ? "-,(" : ",(")});
        if (take(rest, '(')) {
            stop.amount = number("the amount", ")");
            if (!take(rest, ')')) refuse_at(line, "the amount has no closing bracket");
        }
        if (rest.starts_with(',') || trimmed(rest).starts_with("- ") || dashed) {
            if (!take(rest, '-')) take(rest, ',');
        }
    }
    return route;
}

/// Whether the numbers are rows of the instance counted from 0, with the depot's left out. That differs from counting
/// the customers from 1 only when the depot is not the first row, and a complete solution shows which it does.
[[nodiscard]] inline bool counts_rows(const std::vector<ListedRoute>& routes, int depot_row) {
    const auto uses = [&](std::int64_t number) {
        return std::any_of(routes.begin(), routes.end(), [&](const ListedRoute& route) {
            return std::any_of(route.stops.begin(), route.stops.end(),
                               [&](const ListedStop& s) { return s.number == number; });
        });
    };
    return uses(0) && !uses(depot_row);
}

inline void build_listed_routes(const std::vector<ListedRoute>& routes, RouteBuilder& builder) {
    const int depot_row = builder.sites().depot_row;
    const bool by_row = counts_rows(routes, depot_row);
    const Vertex n = builder.instance().customers();
    if (depot_row != 0) {
        builder.warn(
            text("the depot is not the instance's first row, and this format has no agreed numbering then; ",
                 by_row ? "numbers are taken for rows, from 0" : "numbers are taken to count the customers, from 1"));
    }
    for (const ListedRoute& route : routes) {
        builder.open_route();
        for (const auto& [number, amount] : route.stops) {
            if (number < 0 || number > n) {
                refuse_at(route.line, "there is no customer ", number, "; this format numbers the customers 1 to ", n,
                          ", whatever their ids");
            }
            builder.visit(route.line, static_cast<Vertex>(by_row && number < depot_row ? number + 1 : number), amount);
        }
    }
}

/// Reads a CVRPLIB or a DIMACS solution: a line for each route, and then the cost.
inline void read_route_lines(std::string_view content, RouteBuilder& builder) {
    std::vector<ListedRoute> routes;
    std::optional<double> cost;
    std::optional<std::pair<LineNumber, std::string_view>> stray;
    for (Lines lines(content); !lines.done(); lines.advance()) {
        std::string_view rest = lines.line();
        const std::string key = upper(take_while(rest, is_letter));
        if (key == "ROUTE") {
            // What stands between two routes may be the rest of the first, and must not be dropped.
            if (stray)
                refuse_at(stray->first, in_quotes(stray->second), " is not part of a route; is a line broken in two?");
            const std::size_t colon = rest.find(':');
            if (colon == std::string_view::npos)
                refuse_at(lines.number(), "a route is written as in 'Route #1: 8 5 3'");
            routes.push_back(list_route(lines.number(), rest.substr(colon + 1)));
        } else if (key == "COST") {
            take(rest, ':');
            cost = real_at(lines.number(), "the cost", take_word(rest));
        } else if (key.empty() && !cost && (!routes.empty() || builder.instance().customers() == 0)) {
            stray.emplace(lines.number(), rest);
            cost = real_at(lines.number(), "the cost after the routes", rest);
        }
    }
    if (routes.empty() && !cost) refuse("no routes found; a solution is a .sol, .tour, JSON or CSV file");
    builder.state_cost(cost);
    build_listed_routes(routes, builder);
}

/// Reads a TSPLIB tour. It may start anywhere, and an id above the instance's is a further visit to the depot.
inline void read_tour(Lines lines, RouteBuilder& builder) {
    const LineNumber opening = lines.number();
    const Array<std::int64_t>& ids = builder.sites().ids;
    const std::int64_t size = builder.sites().size();
    const bool copies = !builder.instance().is_single_tour() && !ids.empty() &&
                        std::all_of(ids.begin(), ids.end(), [&](std::int64_t id) { return id >= 1 && id <= size; });
    std::vector<std::pair<LineNumber, Vertex>> tour;
    bool closed = false;
    for (; !lines.done(); lines.advance()) {
        std::string_view rest = lines.line();
        if (lines.number() == opening) take_keyword(rest);
        if (upper(rest.substr(0, 4)) == "EOF") break;
        while (!rest.empty()) {
            const std::string_view word = take_word(rest);
            const std::int64_t id = whole_at(lines.number(), "the node id", word);
            if (closed && id != -1) refuse_at(lines.number(), "a second tour follows the closing -1");
            closed = id == -1;
            if (!closed)
                tour.emplace_back(lines.number(), copies && id > size ? depot : builder.vertex(lines.number(), word));
        }
    }
    const auto home = std::find_if(tour.begin(), tour.end(), [](const auto& stop) { return stop.second == depot; });
    if (home == tour.end()) refuse_at(opening, "the tour never visits ", builder.instance().name(depot));
    std::rotate(tour.begin(), home, tour.end());
    builder.open_route();
    for (const auto& [line, v] : tour) builder.visit(line, v);
}

}  // namespace kcvrp::detail
