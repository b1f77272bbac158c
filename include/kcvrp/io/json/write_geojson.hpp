#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <kcvrp/io/json/write.hpp>

namespace kcvrp::detail {

/// The line of a route, in pieces that do not cross the date line, as RFC 7946 asks in 3.1.9.
[[nodiscard]] inline std::vector<std::vector<Point>> route_line(const Problem& problem, const Route& route) {
    const Array<Point>& points = problem.sites().points;
    std::vector<std::vector<Point>> pieces{{points[depot]}};
    for_each_leg(problem.instance(), route, [&](Vertex, Vertex v) {
        const Point from = pieces.back().back();
        const Point to = points[v];
        if (std::abs(to.x - from.x) > 180) {
            const double edge = from.x > 0 ? 180 : -180;
            const double across = to.x + 2 * edge - from.x;
            const double latitude = across == 0 ? from.y : from.y + (to.y - from.y) * (edge - from.x) / across;
            pieces.back().push_back({edge, latitude});
            pieces.push_back({{-edge, latitude}});
        }
        pieces.back().push_back(to);
    });
    return pieces;
}

/// A line for each route and a point for the depot and each stop. The members of `to_json` come along as foreign
/// members, which maps ignore and `read_solution` reads.
[[nodiscard]] inline std::string to_geojson(const Problem& problem, const Result& result) {
    const Sites& sites = problem.sites();
    const std::vector<std::string> headings = carried_headings(sites);
    std::string out = "{\n  \"type\": \"FeatureCollection\",\n";
    put_json_members(out, problem, result);
    const auto put_position = [&](const Point& point) { put(out, '[', point.x, ", ", point.y, ']'); };
    const auto open_feature = [&](std::string_view type) {
        put(out, "\n    ", R"({"type": "Feature", "geometry": {"type": ")", type, R"(", "coordinates": )");
    };
    const auto open_point = [&](Vertex v) {
        open_feature("Point");
        put_position(sites.points[v]);
        out += R"(}, "properties": {)";
        put_json_site(out, sites, headings, v);
    };
    out += ",\n  \"features\": [";
    open_point(depot);
    out += R"(, "depot": true}})";
    std::size_t number = 0;
    for (const Route& route : result.solution.routes) {
        ++number;
        if (route.empty()) continue;
        out += ',';
        const auto pieces = route_line(problem, route);
        open_feature(pieces.size() > 1 ? "MultiLineString" : "LineString");
        if (pieces.size() > 1) out += '[';
        put_each(out, pieces, [&](const std::vector<Point>& piece) {
            out += '[';
            put_each(out, piece, put_position);
            out += ']';
        });
        put(out, pieces.size() > 1 ? "]" : "", R"(}, "properties": {"route": )", number, ", ");
        put_json_totals(out, problem, route);
        out += "}}";
        std::size_t place = 0;
        for (const auto& [v, amount] : route) {
            out += ',';
            open_point(v);
            put(out, ", \"route\": ", number, ", \"stop\": ", ++place, ", \"amount\": ", problem.load_text(amount),
                "}}");
        }
    }
    return out += "\n  ]\n}\n";
}

}  // namespace kcvrp::detail
