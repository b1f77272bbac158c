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

inline void put_json_site(std::string& out, const Sites& sites, Vertex v) {
    put(out, "\"id\": ", sites.text_ids.empty() ? sites.id(v) : json_string(sites.id(v)));
    if (!sites.name(v).empty()) put(out, ", \"name\": ", json_string(sites.name(v)));
}

inline void put_json_members(std::string& out, const Problem& problem, const Result& result) {
    const auto member = [&](std::string_view key, std::string_view value) {
        put(out, "  \"", key, "\": ", value, ",\n");
    };
    member("name", json_string(problem.name()));
    member("distances", json_string(problem.convention()));
    member("cost", exact_cost(result.cost, result.integer_cost));
    member("lower_bound", json_number(result.lower_bound));
    member("certified_ratio", json_number(result.certified_ratio));
    member("optimal", result.optimal ? "true" : "false");
    member("algorithm", json_string(result.algorithm));
    member("a_priori_ratio", json_number(result.a_priori_ratio));
    member("ratio_note", result.ratio_note.empty() ? "null" : json_string(result.ratio_note));
    out += "  \"bounds\": {";
    put_each(out, result.bounds,
             [&](const Bound& bound) { put(out, json_string(bound.name), ": ", json_number(bound.value)); });
    out += "},\n  \"warnings\": [";
    std::vector<std::string> warnings = problem.warnings();
    warnings.insert(warnings.end(), result.warnings.begin(), result.warnings.end());
    put_each(out, warnings, [&](const std::string& warning) { out += json_string(warning); });
    out += "],\n  \"routes\": [";
    const auto put_route = [&](const Route& route) {
        out += "\n    [";
        put_each(out, route, [&](const Stop& stop) {
            out += '{';
            put_json_site(out, problem.sites(), stop.customer);
            put(out, ", \"amount\": ", stop.amount, '}');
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

/// A line for each route and a point for the depot and each stop. The members of `to_json` come along as foreign
/// members, which maps ignore and `read_solution` reads.
[[nodiscard]] inline std::string to_geojson(const Problem& problem, const Result& result) {
    const Sites& sites = problem.sites();
    std::string out = "{\n  \"type\": \"FeatureCollection\",\n";
    put_json_members(out, problem, result);
    const auto position = [&](Vertex v) { return text('[', sites.points[v].x, ", ", sites.points[v].y, ']'); };
    const auto open_feature = [&](std::string_view type) {
        put(out, "\n    ", R"({"type": "Feature", "geometry": {"type": ")", type, R"(", "coordinates": )");
    };
    const auto open_point = [&](Vertex v) {
        open_feature("Point");
        put(out, position(v), R"(}, "properties": {)");
        put_json_site(out, sites, v);
    };
    out += ",\n  \"features\": [";
    open_point(depot);
    out += R"(, "depot": true}})";
    std::size_t number = 0;
    for (const Route& route : result.solution.routes) {
        ++number;
        if (route.empty()) continue;
        out += ',';
        open_feature("LineString");
        put(out, '[', position(depot), ", ");
        Load load = 0;
        put_each(out, route, [&](const Stop& stop) {
            out += position(stop.customer);
            load += stop.amount;
        });
        put(out, ", ", position(depot), R"(]}, "properties": {"route": )", number, ", \"load\": ", load, "}}");
        std::size_t place = 0;
        for (const auto& [v, amount] : route) {
            out += ',';
            open_point(v);
            put(out, ", \"route\": ", number, ", \"stop\": ", ++place, ", \"amount\": ", amount, "}}");
        }
    }
    return out += "\n  ]\n}\n";
}

}  // namespace kcvrp::detail
