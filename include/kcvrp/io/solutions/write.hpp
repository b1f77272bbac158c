#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <kcvrp/core/result.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/text/figures.hpp>

namespace kcvrp::detail {

template <class... Parts>
void put(std::string& out, const Parts&... parts) {
    (append(out, parts), ...);
}

/// CVRPLIB's form, or for splittable demand that of DIMACS, which has room for the amounts.
[[nodiscard]] inline std::string to_sol(const Problem& problem, const Result& result) {
    const bool split = problem.instance().variant() == Demand::splittable;
    std::string out;
    std::size_t number = 0;
    for (const Route& route : result.solution.routes) {
        put(out, split ? "Route " : "Route #", ++number, split ? ": 0" : ":");
        for (const auto& [v, amount] : route) {
            put(out, split ? " - " : " ", v);
            if (split) put(out, " ( ", amount, " )");
        }
        out += split ? " - 0\n" : "\n";
    }
    put(out, split ? "" : "Cost ", exact_cost(result.cost, result.integer_cost), '\n');
    return out;
}

/// A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe in front keeps it text.
[[nodiscard]] inline std::string csv_text(std::string_view raw) {
    std::string cell = raw.find_first_of("=+-@'\t\r") == 0 ? "'" : "";
    for (const char c : raw) cell.append(c == '"' ? 2 : 1, c);
    return cell.find_first_of(",;\"\t\r\n") == std::string::npos ? cell : text('"', cell, '"');
}

/// One row for each stop, in driving order.
[[nodiscard]] inline std::string to_csv(const Problem& problem, const Result& result) {
    const Sites& sites = problem.sites();
    std::string out = sites.names.empty() ? "route,stop,id" : "route,stop,id,name";
    if (!sites.points.empty()) out += sites.geographic ? ",latitude,longitude" : ",x,y";
    out += ",amount\n";
    std::size_t number = 0;
    for (const Route& route : result.solution.routes) {
        ++number;
        std::size_t stop = 0;
        for (const auto& [v, amount] : route) {
            put(out, number, ',', ++stop, ',', sites.text_ids.empty() ? sites.id(v) : csv_text(sites.id(v)));
            if (!sites.names.empty()) put(out, ',', csv_text(sites.name(v)));
            if (!sites.points.empty()) {
                const auto [x, y] = sites.points[v];
                put(out, ',', exact(sites.geographic ? y : x), ',', exact(sites.geographic ? x : y));
            }
            put(out, ',', amount, '\n');
        }
    }
    return out;
}

}  // namespace kcvrp::detail
