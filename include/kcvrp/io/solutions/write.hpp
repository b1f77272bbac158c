#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <kcvrp/core/result.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/tables/vocabulary.hpp>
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
            if (split) put(out, " ( ", problem.load_text(amount), " )");
        }
        out += split ? " - 0\n" : "\n";
    }
    put(out, split ? "" : "Cost ", exact_cost(result.cost, result.integer_cost), '\n');
    if (const auto reading = problem.description().reading) {
        put(out, "Reading ", static_cast<int>(*reading), " (the depot is ", problem.sites().describe(depot), ")\n");
    }
    return out;
}

/// A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe in front keeps it text.
[[nodiscard]] inline std::string csv_text(std::string_view raw) {
    std::string cell = raw.find_first_of("=+-@'\t\r") == 0 ? "'" : "";
    for (const char c : raw) cell.append(c == '"' ? 2 : 1, c);
    return cell.find_first_of(",;\"\t\r\n") == std::string::npos ? cell : text('"', cell, '"');
}

/// Headings for the user's own columns that no output has a member or a column of, and that differ from each other.
[[nodiscard]] inline std::vector<std::string> carried_headings(const Sites& sites) {
    std::vector<std::string> headings;
    std::unordered_map<std::string, int> uses;
    for (const CarriedColumn& column : sites.carried) {
        const bool taken =
            is_one_of(heading_key(column.heading), "ROUTE STOP ID NAME X Y LATITUDE LONGITUDE AMOUNT READING DEPOT");
        headings.push_back(taken ? "input " + column.heading : column.heading);
        if (const int use = ++uses[headings.back()]; use > 1) put(headings.back(), ' ', use);
    }
    return headings;
}

/// The cells that follow a stop's id.
inline void put_csv_cells(std::string& out, const Problem& problem, Vertex v, Load amount) {
    const Sites& sites = problem.sites();
    if (!sites.names.empty()) put(out, ',', csv_text(sites.name(v)));
    if (!sites.points.empty()) {
        const auto [x, y] = sites.points[v];
        put(out, ',', exact(sites.geographic ? y : x), ',', exact(sites.geographic ? x : y));
    }
    put(out, ',', problem.load_text(amount));
    for (const CarriedColumn& column : sites.carried) {
        const std::string& cell = column.cells[v];
        put(out, ',', cell.starts_with('-') && parse_real(cell) ? cell : csv_text(cell));
    }
}

/// One row for each stop, in driving order.
[[nodiscard]] inline std::string to_csv(const Problem& problem, const Result& result) {
    const Sites& sites = problem.sites();
    std::string out = sites.names.empty() ? "route,stop,id" : "route,stop,id,name";
    if (!sites.points.empty()) out += sites.geographic ? ",latitude,longitude" : ",x,y";
    out += ",amount";
    for (const std::string& heading : carried_headings(sites)) put(out, ',', csv_text(heading));
    const auto reading = problem.description().reading;
    out += reading ? ",reading\n" : "\n";
    std::size_t number = 0;
    for (const Route& route : result.solution.routes) {
        ++number;
        std::size_t stop = 0;
        for (const auto& [v, amount] : route) {
            put(out, number, ',', ++stop, ',', sites.text_ids.empty() ? sites.id(v) : csv_text(sites.id(v)));
            put_csv_cells(out, problem, v, amount);
            out += reading ? text(',', static_cast<int>(*reading), '\n') : "\n";
        }
    }
    return out;
}

}  // namespace kcvrp::detail
