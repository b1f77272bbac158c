#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/json/cursor.hpp>
#include <kcvrp/io/json/matrix.hpp>
#include <kcvrp/io/tables/table.hpp>
#include <kcvrp/io/tables/vocabulary.hpp>

namespace kcvrp::detail {

/// Lays JSON objects out as the rows of a table, with a column for each key. Nested members get columns of their own.
class JsonRows {
public:
    JsonRows(Table& table, Draft& draft) : table_(&table), draft_(&draft) {}

    /// Returns the column.
    std::size_t set(const std::string& key, std::string value, bool quoted = false) {
        const std::size_t column = column_of(key);
        if (row_.size() <= column) row_.resize(column + 1);
        if (!row_[column].empty()) refuse_at(line_, "the stop has ", in_quotes(key), " twice");
        if (quoted) table_->quoted[column] = true;
        row_[column] = trimmed(table_->keep(std::move(value)));
        return column;
    }

    void set_point(const std::string& key, const Point& point) {
        table_->geometry = set(key, text("POINT(", point.x, ' ', point.y, ')'));
    }

    void open_row(LineNumber line) {
        line_ = line;
        row_.clear();
    }
    void close_row() { table_->add_row(line_, row_); }

    void read_members(JsonCursor& json, const std::string& parent = "", int depth = 0) {
        json.check_depth(depth);
        json.members([&](const std::string& key) {
            if (parent.size() + key.size() > longest_key)
                refuse_at(json.line(), "a key is past the limit of ", longest_key, " bytes");
            const bool stands_alone = parent.empty() || role_of(key) <= Role::position;
            const std::string heading = stands_alone ? key : text(parent, ' ', key);
            const char next = json.peek();
            if (next == '{') {
                read_members(json, heading, depth + 1);
            } else if (next == '[') {
                read_array(json, heading);
            } else if (std::string value = json.scalar(); next == '"' || upper(value) != "NULL") {
                set(heading, std::move(value), next == '"');
            }
        });
    }

    /// `is_depot` marks the stop as the depot.
    void read_stop(JsonCursor& json, bool is_depot = false) {
        if (json.peek() != '{')
            refuse_at(json.line(), R"(a stop should be an object, as in {"name": "Mill", "lat": 46.9, "lon": 7.4})");
        open_row(json.line());
        if (is_depot) set("is depot", "yes");
        read_members(json);
        close_row();
    }

    void read_feature(const JsonObject& feature) {
        open_row(feature.line());
        auto member = feature.find("geometry");
        if (!member) refuse_at(feature.line(), "feature ", table_->size() + 1, " has no geometry");
        const JsonObject geometry(*member);
        auto coordinates = geometry.find("coordinates");
        if (upper(geometry.scalar("type")) != "POINT" || !coordinates) {
            refuse_at(geometry.line(), "feature ", table_->size() + 1, " is a ", in_quotes(geometry.scalar("type")),
                      ", but a stop is a Point with coordinates");
        }
        set_point("feature geometry", read_json_point(*coordinates));
        if (auto properties = feature.find("properties")) read_members(*properties);
        if (auto id = feature.find("id")) {
            const bool quoted = id->peek() == '"';
            // Ranks below an id among the properties.
            set("node", id->scalar(), quoted);
        }
        close_row();
    }

private:
    static constexpr std::size_t most_keys = 1000;
    static constexpr std::size_t longest_key = 1000;

    Role role_of(const std::string& key) {
        const auto [entry, fresh] = roles_.try_emplace(key);
        if (fresh) entry->second = meaning_of(key).role;
        return entry->second;
    }

    std::size_t column_of(const std::string& key) {
        const auto [entry, fresh] = columns_.try_emplace(key, table_->headings.size());
        if (!fresh) return entry->second;
        if (columns_.size() > most_keys)
            refuse_at(line_, "the stops are past the limit of ", most_keys, " different keys");
        table_->headings.push_back(key);
        table_->quoted.push_back(false);
        return entry->second;
    }

    /// Two numbers may be a position, and one may be a load. Any other array is kept as its text.
    void read_array(JsonCursor& json, const std::string& heading) {
        const std::string_view raw = json.raw_value();
        const std::string_view inside = trimmed(raw.substr(1, raw.size() - 2));
        if (inside.empty()) return;
        const std::string key = heading_key(heading);
        const Role role = role_of(heading);
        const bool several = inside.find(',') != std::string_view::npos;
        if (role == Role::demand && several) {
            if (!std::exchange(has_several_loads_, true))
                draft_->cannot_model(line_, "several kinds of load (", in_quotes(heading), ')');
            set(heading, std::string(inside.substr(0, inside.find(','))));
        } else if (several && (role == Role::position || key == "LOCATION") && !key.starts_with("LAT") && key != "XY") {
            JsonCursor pair(raw, json.line());
            if (!table_->geometry) draft_->warn(in_quotes(heading), " is read as [longitude, latitude], as in GeoJSON");
            set_point(heading, read_json_point(pair));
        } else {
            set(heading, std::string(to_real(inside) ? inside : raw));
        }
    }

    Table* table_;
    Draft* draft_;
    std::map<std::string, std::size_t> columns_;
    std::map<std::string, Role> roles_;
    std::vector<std::string_view> row_;
    LineNumber line_ = 1;
    bool has_several_loads_ = false;
};

/// The member of an object that holds its list of stops, or nothing.
[[nodiscard]] inline std::string stops_key(const JsonObject& object) {
    for (auto [key, value] : object.members()) {
        if (value.peek() == '[' &&
            is_one_of(upper(key), "STOPS CUSTOMERS CLIENTS LOCATIONS NODES POINTS ORDERS DELIVERIES DATA"))
            return key;
    }
    return {};
}

/// Reads an object with a list of stops, and perhaps a depot, a capacity and a number of vehicles.
inline void read_stops_object(const JsonObject& object, JsonRows& rows, Draft& draft) {
    if (auto home = object.find("depot"); home && home->peek() == '{') rows.read_stop(*home, true);
    const std::string list = stops_key(object);
    for (auto [key, value] : object.members()) {
        const char first = value.peek();
        const LineNumber line = value.line();
        const bool is_scalar = first != '[' && first != '{';
        if (key == list) {
            JsonCursor stops = value;
            stops.items([&] { rows.read_stop(stops); });
        } else if (is_one_of(folded_key(key), "CAPACITY VEHICLECAPACITY") && is_scalar) {
            draft.capacity = whole_at(line, "the capacity", value.scalar());
        } else if (is_one_of(folded_key(key), "VEHICLES NUMVEHICLES") && is_scalar) {
            draft.description.vehicles = whole_at(line, "the number of vehicles", value.scalar());
        } else if (key == "name" && is_scalar) {
            draft.description.name = printable(value.scalar());
        } else if (key == "depot" ? first != '{' : first != '"' && first != 'n') {
            draft.cannot_model(line, "the unknown member ", in_quotes(key));
        }
    }
}

}  // namespace kcvrp::detail
