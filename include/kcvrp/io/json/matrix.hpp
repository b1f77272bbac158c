#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <kcvrp/io/draft/draft.hpp>
#include <kcvrp/io/json/cursor.hpp>
#include <kcvrp/io/matrices/matrix_file.hpp>

namespace kcvrp::detail {

/// Reads an array of rows.
[[nodiscard]] inline MatrixFile read_json_rows(JsonCursor& json) {
    MatrixFile matrix;
    json.items([&] {
        const std::size_t before = matrix.entries.size();
        json.items([&] {
            const std::string word = json.scalar();
            matrix.entries.push_back(distance_at(json.line(), "the distance", word));
            check_matrix_size(json.line(), matrix.entries.size() - before);
        });
        if (matrix.lines.empty()) matrix.size = matrix.entries.size();
        matrix.lines.push_back(json.line());
        check_matrix_size(json.line(), matrix.lines.size());
        if (matrix.entries.size() - before == matrix.size) return;
        refuse_at(json.line(), "row ", matrix.lines.size(), " of the matrix has ", matrix.entries.size() - before,
                  " entries, but the first has ", matrix.size);
    });
    if (matrix.lines.size() != matrix.size || matrix.size == 0) {
        refuse_at(json.line(), "the matrix has ", matrix.lines.size(), " rows and ", matrix.size,
                  " columns, but must be square");
    }
    return matrix;
}

/// Reads [longitude, latitude]. A height may follow.
[[nodiscard]] inline Point read_json_point(JsonCursor& json) {
    std::vector<double> numbers;
    json.items([&] { numbers.push_back(json.real("the coordinate")); });
    if (numbers.size() < 2 || numbers.size() > 4) refuse_at(json.line(), "a position is [longitude, latitude]");
    return {numbers[0], numbers[1]};
}

[[nodiscard]] inline std::vector<Point> read_waypoints(const JsonObject& reply, std::string_view key) {
    std::vector<Point> places;
    auto list = reply.find(key);
    if (!list || list->peek() != '[') return places;
    list->items([&] {
        if (list->peek() != '{') {
            list->skip_value();
        } else if (auto location = JsonObject(*list).find("location")) {
            const Point place = read_json_point(*location);
            if (std::abs(place.x) <= 180 && std::abs(place.y) <= 90) places.push_back(place);
        }
    });
    return places;
}

/// The member of an object that holds a matrix, or nothing.
[[nodiscard]] inline std::string_view matrix_key(const JsonObject& object) {
    for (std::string_view keys = "durations distances matrix distance_matrix time_matrix"; !keys.empty();) {
        if (const std::string_view key = take_word(keys); object.find(key)) return key;
    }
    return {};
}

[[nodiscard]] inline bool is_table_reply(const JsonObject& object) {
    return !matrix_key(object).empty() || (object.find("code") && object.find("message"));
}

/// Reads what OSRM's table service returns.
[[nodiscard]] inline MatrixFile read_table_reply(const JsonObject& reply) {
    if (const std::string code = reply.scalar("code"); !code.empty() && folded(code) != "OK") {
        refuse("the routing server replied ", in_quotes(code),
               ", with no matrix: ", printable(reply.scalar("message"), 200));
    }
    const std::string_view key = matrix_key(reply);
    if (key.empty()) refuse(R"(the JSON has no "durations" or "distances")");
    JsonCursor rows = *reply.find(key);
    MatrixFile matrix = read_json_rows(rows);
    if (key == "durations" || key == "distances") matrix.words = text("the matrix's ", key, ", as listed");
    if (key == "durations" && reply.find("distances")) {
        matrix.warnings.emplace_back("the reply has durations and distances, and the durations are used");
    }
    const std::vector<Point> sources = read_waypoints(reply, "sources");
    const std::vector<Point> destinations = read_waypoints(reply, "destinations");
    if (sources.size() != matrix.size) return matrix;
    for (std::size_t i = 0; i < sources.size() && destinations.size() == sources.size(); ++i) {
        if (std::abs(sources[i].x - destinations[i].x) + std::abs(sources[i].y - destinations[i].y) < 0.01) continue;
        refuse("source ", i, " of the reply is not its destination ", i, "; ask for the same places in both");
    }
    matrix.places = sources;
    return matrix;
}

}  // namespace kcvrp::detail
