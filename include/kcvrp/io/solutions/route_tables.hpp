#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include <kcvrp/io/json/matrix.hpp>
#include <kcvrp/io/solutions/written_plan.hpp>
#include <kcvrp/io/tables/numbers.hpp>
#include <kcvrp/io/tables/table.hpp>
#include <kcvrp/io/tables/vocabulary.hpp>

// Plans as JSON and as a sheet.

namespace kcvrp::detail {

/// A stop is an object with an id and perhaps more, or just the id.
[[nodiscard]] inline WrittenStop read_json_stop(JsonCursor& json) {
    const bool is_object = json.peek() == '{';
    WrittenStop stop{json.line()};
    if (!is_object) {
        stop.id = json.scalar();
        return stop;
    }
    std::optional<double> x;
    std::optional<double> y;
    json.members([&](const std::string& written) {
        const std::string key = lower(written);
        if (key == "id" || key == "name") {
            (key == "id" ? stop.id : stop.name) = json.scalar();
        } else if (key == "amount") {
            const std::string word = json.scalar();
            stop.amount = decimal_at(json.line(), "the amount", word);
        } else if (key == "x" || key == "longitude" || key == "y" || key == "latitude") {
            (key == "x" || key == "longitude" ? x : y) = json.real("the coordinate");
        } else {
            json.skip_value();
        }
    });
    if (x && y) stop.place = {*x, *y};
    if (stop.id.empty() && stop.name.empty() && !stop.place) refuse_at(json.line(), "a stop has no \"id\"");
    return stop;
}

/// GeoJSON has the stops' positions among its features.
inline void place_stops(JsonCursor features, WrittenPlan& plan) {
    std::unordered_map<std::string, Point> places;
    features.items([&] {
        const JsonObject feature(features);
        auto geometry = feature.find("geometry");
        auto properties = feature.find("properties");
        if (!geometry || !properties) return;
        const JsonObject shape(*geometry);
        auto coordinates = shape.find("coordinates");
        if (!coordinates || upper(shape.scalar("type")) != "POINT") return;
        const Point place = read_json_point(*coordinates);
        places.emplace(read_json_stop(*properties).id, place);
    });
    for (std::vector<WrittenStop>& route : plan.routes) {
        for (WrittenStop& stop : route) {
            if (const auto found = places.find(stop.id); found != places.end() && !stop.place)
                stop.place = found->second;
        }
    }
}

[[nodiscard]] inline WrittenPlan read_json_routes(std::string_view content) {
    JsonCursor json(content);
    const JsonObject object(json);
    json.expect_end();
    auto routes = object.find("routes");
    if (!routes) refuse("the JSON has no \"routes\"");
    WrittenPlan plan{.cost = to_real(object.scalar("cost")), .reading = to_whole(object.scalar("reading"))};
    routes->items([&] {
        plan.routes.emplace_back();
        routes->items([&] { plan.routes.back().push_back(read_json_stop(*routes)); });
    });
    if (const auto features = object.find("features")) place_stops(*features, plan);
    return plan;
}

/// The column under the first of the keys that the header has.
[[nodiscard]] inline Column column_named(const CsvRecords& header, std::string_view keys) {
    while (!keys.empty()) {
        const std::string_view key = take_word(keys);
        for (std::size_t column = 0; column < header.cells().size(); ++column) {
            if (heading_key(header.cells()[column]) == key) return column;
        }
    }
    return {};
}

[[nodiscard]] inline bool is_plan_header(const CsvRecords& row) {
    return column_named(row, "ROUTE") && column_named(row, row.delimiter() == ' ' ? "ID" : "ID NAME X LATITUDE LAT");
}

/// The columns `route` and `stop` give the order, so the sheet may have been sorted in another way.
[[nodiscard]] inline WrittenPlan read_csv_routes(CsvRecords records) {
    const Column route = column_named(records, "ROUTE");
    const Column stop = column_named(records, "STOP");
    const Column id = column_named(records, "ID");
    const Column name = column_named(records, "NAME");
    const Column amount = column_named(records, "AMOUNT");
    const Column reading = column_named(records, "READING");
    const Column across = column_named(records, "LONGITUDE X LON LNG");
    const Column up = column_named(records, "LATITUDE Y LAT");
    const std::size_t width = records.cells().size();
    records.next();
    Table table;
    table.add_rows(records);
    table.erase_rows([&](int row) {
        const bool has_units = row == 0 && is_missing(table.cell(row, route)) && is_missing(table.cell(row, name)) &&
                               is_missing(table.cell(row, id));
        return has_units || says_total(table.cell(row, route));
    });

    WrittenPlan plan;
    DecimalMark mark({});
    std::vector<std::pair<std::pair<std::int64_t, std::int64_t>, int>> order;
    for (int row = 0; row < table.size(); ++row) {
        const LineNumber line = table.line(row);
        if (table.width(row) > width) refuse_at(line, "the row has more cells than the header");
        for (const Column column : {across, up, amount})
            mark.observe(line, table.cell(row, column), DecimalMark::Kind::coordinate);
        for (const Column column : {route, stop, amount}) {
            // 1.000 may be a thousand.
            if (table.cell(row, column).ends_with(".000"))
                refuse_at(line, in_quotes(table.cell(row, column)), " must be written in plain digits");
        }
        order.push_back({{whole_at(line, "the route", table.cell(row, route)),
                          stop ? whole_at(line, "the stop", table.cell(row, stop)) : line},
                         row});
    }
    mark.settle(table.delimiter, plan.warnings);
    std::sort(order.begin(), order.end());
    for (std::size_t i = 0; i < order.size(); ++i) {
        const auto [place, row] = order[i];
        const LineNumber line = table.line(row);
        if (i > 0 && order[i - 1].first == place) {
            refuse_at(line, "route ", place.first, " already has a stop ", place.second, " on line ",
                      table.line(order[i - 1].second));
        }
        if (i == 0 || order[i - 1].first.first != place.first) plan.routes.emplace_back();
        WrittenStop written{
            .line = line, .id = std::string(table.cell(row, id)), .name = std::string(table.cell(row, name))};
        if (amount)
            written.amount = decimal_at(line, "the amount", mark.plain(line, "the amount", table.cell(row, amount)));
        const auto x = mark.value(table.cell(row, across));
        const auto y = mark.value(table.cell(row, up));
        if (x && y) written.place = {*x, *y};
        plan.routes.back().push_back(std::move(written));
        plan.reading = to_whole(table.cell(row, reading));
    }
    return plan;
}

}  // namespace kcvrp::detail
