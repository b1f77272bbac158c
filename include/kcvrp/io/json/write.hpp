#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kcvrp/core/result.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/solutions/write.hpp>
#include <kcvrp/io/text/figures.hpp>

namespace kcvrp::detail {

[[nodiscard]] inline std::string json_string(std::string_view raw) {
    constexpr std::string_view hex = "0123456789abcdef";
    std::string out = "\"";
    while (!raw.empty()) {
        const auto byte = static_cast<unsigned char>(raw.front());
        const std::size_t length = utf8_length(raw);
        if (length == 0) {
            out += "\\ufffd";
        } else if (byte < 0x20) {
            put(out, "\\u00", hex[byte / 16U], hex[byte % 16U]);
        } else {
            put(out, byte == '"' || byte == '\\' ? "\\" : "", raw.substr(0, length));
        }
        raw.remove_prefix(length == 0 ? 1 : length);
    }
    return out + '"';
}

/// JSON has no infinity.
[[nodiscard]] inline std::string json_number(std::optional<double> value) {
    return value && std::isfinite(*value) ? exact(*value) : "null";
}

/// Calls `write` for each item, with commas between. Lines are broken now and then, to stay within the readers' limit.
template <class Items, class Write>
void put_each(std::string& out, const Items& items, const Write& write, std::string_view comma = ", ") {
    std::size_t written = 0;
    for (const auto& item : items) {
        if (written > 0) out += written % 1000 == 0 ? ",\n    " : comma;
        write(item);
        ++written;
    }
}

[[nodiscard]] inline std::string json_id(const Sites& sites, Vertex v) {
    return sites.text_ids.empty() ? sites.id(v) : json_string(sites.id(v));
}

/// `headings` are those of `carried_headings`. Row numbers do not outlast a change to the list, so positions go with
/// them.
inline void put_json_site(std::string& out, const Sites& sites, const std::vector<std::string>& headings, Vertex v) {
    put(out, "\"id\": ", json_id(sites, v));
    if (!sites.name(v).empty()) put(out, ", \"name\": ", json_string(sites.name(v)));
    if (!sites.lines.empty() && !sites.points.empty()) {
        const auto [x, y] = sites.points[v];
        put(out, sites.geographic ? ", \"latitude\": " : ", \"x\": ", exact(sites.geographic ? y : x),
            sites.geographic ? ", \"longitude\": " : ", \"y\": ", exact(sites.geographic ? x : y));
    }
    for (std::size_t i = 0; i < headings.size(); ++i) {
        put(out, ", ", json_string(headings[i]), ": ", json_string(sites.carried[i].cells[v]));
    }
}

inline void put_json_totals(std::string& out, const Problem& problem, const Route& route) {
    const RouteTotals totals = route_totals(problem.instance(), route);
    put(out, "\"load\": ", problem.load_text(totals.load), ", \"cost\": ", json_number(totals.cost),
        ", \"length\": ", json_number(totals.length));
}

inline void put_json_members(std::string& out, const Problem& problem, const Result& result) {
    const auto member = [&](std::string_view key, std::string_view value) {
        put(out, "  \"", key, "\": ", value, ",\n");
    };
    member("name", json_string(problem.name()));
    member("distances", json_string(problem.convention()));
    member("depot", json_id(problem.sites(), depot));
    if (const auto reading = problem.description().reading) member("reading", text(static_cast<int>(*reading)));
    if (!problem.load_unit().empty()) member("load_unit", json_string(problem.load_unit()));
    member("cost", exact_cost(result.cost, result.integer_cost));
    member("construction_cost", json_number(result.construction_cost));
    member("lower_bound", json_number(result.lower_bound));
    member("certified_ratio", json_number(result.certified_ratio));
    member("optimal", result.optimal ? "true" : "false");
    member("algorithm", json_string(result.algorithm));
    member("a_priori_ratio", json_number(result.a_priori_ratio));
    member("ratio_note", result.ratio_note.empty() ? "null" : json_string(result.ratio_note));
    if (const auto& certificate = result.certificate) {
        member("certificate", text("{\"lower_bound\": ", json_number(certificate->lower_bound), ", \"note\": ",
                                   certificate->note.empty() ? "null" : json_string(certificate->note), '}'));
    }
    out += "  \"bounds\": {";
    put_each(out, result.bounds,
             [&](const Bound& bound) { put(out, json_string(bound.name), ": ", json_number(bound.value)); });
    out += "},\n  \"warnings\": [";
    std::vector<std::string> warnings = problem.warnings();
    warnings.insert(warnings.end(), result.warnings.begin(), result.warnings.end());
    put_each(out, warnings, [&](const std::string& warning) { out += json_string(warning); });
    out += "],\n  \"route_totals\": [";
    const auto put_totals = [&](const Route& route) {
        out += "\n    {";
        put_json_totals(out, problem, route);
        out += '}';
    };
    put_each(out, result.solution.routes, put_totals, ",");
    out += "\n  ],\n  \"routes\": [";
    const std::vector<std::string> headings = carried_headings(problem.sites());
    const auto put_route = [&](const Route& route) {
        out += "\n    [";
        put_each(out, route, [&](const Stop& stop) {
            out += '{';
            put_json_site(out, problem.sites(), headings, stop.customer);
            put(out, ", \"amount\": ", problem.load_text(stop.amount), '}');
        });
        out += ']';
    };
    put_each(out, result.solution.routes, put_route, ",");
    out += "\n  ]";
}

[[nodiscard]] inline std::string to_json(const Problem& problem, const Result& result) {
    std::string out = "{\n";
    put_json_members(out, problem, result);
    return out += "\n}\n";
}

}  // namespace kcvrp::detail
