#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/draft/draft.hpp>
#include <kcvrp/io/text/scan.hpp>

namespace kcvrp::detail {

/// The rows `id value` of a section.
template <class Value>
struct NodeRows {
    Array<std::int64_t> ids{};
    Array<Value> values{};
    Array<LineNumber> lines{};

    void reserve(std::size_t rows) {
        ids.reserve(rows);
        values.reserve(rows);
        lines.reserve(rows);
    }

    void add(LineNumber line, std::int64_t id, const Value& value) {
        check_customer_limit(line, count(ids));
        ids.push_back(id);
        values.push_back(value);
        lines.push_back(line);
    }
};

struct CoordinateRows : NodeRows<Position> {
    Array<std::string> names{};              ///< Up to the last row that has one.
    std::array<LineNumber, 2> first_with{};  ///< The first line with two coordinates, and with three.
};

struct Setting {
    std::string_view value;
    LineNumber line = 0;
};

/// The keywords and sections of a TSPLIB file, not yet compared with each other. They may come in any order.
struct TsplibFile {
    std::map<std::string, Setting, std::less<>> settings{};  ///< Also has an entry for each section.
    CoordinateRows coordinates{};
    CoordinateRows display{};
    NodeRows<Load> demands{};
    NodeRows<double> service_times{};
    std::vector<double> weights{};
    Array<std::int64_t> depots{};

    [[nodiscard]] const Setting* find(std::string_view key) const {
        const auto found = settings.find(key);
        return found == settings.end() ? nullptr : &found->second;
    }

    /// The first word of a value, in capitals. A remark may follow it.
    [[nodiscard]] std::string word(std::string_view key) const {
        std::string_view value = find(key) != nullptr ? find(key)->value : "";
        return upper(take_word(value));
    }
};

inline constexpr std::string_view tsplib_settings =
    "NAME TYPE DIMENSION CAPACITY EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT VEHICLES SALESMEN";
inline constexpr std::string_view tsplib_sections =
    "NODE_COORD_SECTION DISPLAY_DATA_SECTION DEMAND_SECTION DEPOT_SECTION EDGE_WEIGHT_SECTION";
inline constexpr std::string_view tsplib_length_limits = "DISTANCE VEHICLES_MAX_DURATION VEHICLES_MAX_DISTANCE";
inline constexpr std::string_view tsplib_remarks =
    "COMMENT NODE_COORD_TYPE DISPLAY_DATA_TYPE BEST_KNOWN EDGE_WEIGHT_UNIT_OF_MEASUREMENT";

/// What a keyword that constrains the routes stands for, or nothing.
[[nodiscard]] inline std::string_view foreign_meaning(std::string_view key) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 11> meanings{{
        {tsplib_length_limits, "a limit on the length of a route"},
        {"SERVICE_TIME SERVICE_TIME_SECTION", "service times"},
        {"TIME_WINDOW_SECTION", "time windows"},
        {"RELEASE_TIME_SECTION", "release times"},
        {"CAPACITY_SECTION", "vehicles that differ"},
        {"BACKHAUL_SECTION PICKUP_AND_DELIVERY_SECTION PICKUP_SECTION", "pickups"},
        {"PRIZE_SECTION MUTUALLY_EXCLUSIVE_GROUP_SECTION", "optional customers"},
        {"FIXED_EDGES_SECTION FIXED_EDGES", "forced edges"},
        {"EDGE_DATA_SECTION EDGE_DATA_FORMAT", "an incomplete graph"},
        {"SCALE", "a multiplier on distances"},
        {"DEPOTS", "several depots"},
    }};
    for (const auto& [keys, meaning] : meanings) {
        if (is_one_of(key, keys)) return meaning;
    }
    return key.starts_with("VEHICLES_") ? "vehicles that differ" : "";
}

inline void check_matrix_limit(const Setting& dimension) {
    const std::int64_t rows = whole_at(dimension.line, "DIMENSION", dimension.value);
    if (rows > limits::matrix_size) {
        refuse_at(dimension.line, "DIMENSION ", rows, " is past the limit of ", limits::matrix_size,
                  " rows for a matrix");
    }
}

class TsplibParser {
public:
    TsplibParser(std::string_view content, const ReadOptions& options, Draft& draft)
        : lines_(content), draft_(&draft), reads_rules_(!options.ignore_constraints) {}

    [[nodiscard]] TsplibFile parse() && {
        while (!lines_.done()) {
            const Setting whole{lines_.line(), lines_.number()};
            Setting setting = whole;
            const std::string key = take_keyword(setting.value);
            lines_.advance();
            if (key == "EOF") {
                if (!lines_.done()) draft_->warn("line ", lines_.number(), ": the text after EOF is ignored");
                break;
            }
            if (is_one_of(key, tsplib_settings) ||
                (reads_rules_ && (is_one_of(key, tsplib_length_limits) || key == "SERVICE_TIME"))) {
                record(key, setting);
            } else if (is_one_of(key, tsplib_sections) || (reads_rules_ && key == "SERVICE_TIME_SECTION")) {
                record(key, setting);
                read_section(key, setting);
            } else if (!is_one_of(key, tsplib_remarks)) {
                pass_over(key, setting, whole);
            }
        }
        return std::move(file_);
    }

private:
    void record(const std::string& key, const Setting& setting) {
        const auto [entry, fresh] = file_.settings.emplace(key, setting);
        if (!fresh && (key.ends_with("_SECTION") || entry->second.value != setting.value)) {
            refuse_at(setting.line, key, " was already given on line ", entry->second.line);
        }
        if (key == "DIMENSION") {
            const std::int64_t size = whole_at(setting.line, key, setting.value);
            if (size < 1) refuse_at(setting.line, "DIMENSION is ", size, ", but an instance needs a depot");
            if (size - 1 > limits::customers) {
                refuse_at(setting.line, "DIMENSION ", size, " is past the limit of ", limits::customers, " customers");
            }
        }
        if (key == "TYPE" && file_.word(key) == "TOUR") refuse_at(setting.line, "this is a tour, not an instance");
        // Before a matrix that is too large is read.
        if (const Setting* size = file_.find("DIMENSION"); size != nullptr && key == "EDGE_WEIGHT_SECTION") {
            check_matrix_limit(*size);
        }
    }

    /// A row of a section starts with a number. "inf" is a barred leg, and "nan" is to be refused as a number.
    [[nodiscard]] bool at_row() const {
        std::string_view line = lines_.line();
        if (line.empty()) return false;
        return !is_letter(line.front()) || is_one_of(upper(take_word(line)), "NAN INF INFINITY NULL NA");
    }

    template <class Read>
    void for_each_row(const Setting& opening, const Read& read) {
        if (!opening.value.empty()) read(opening.line, opening.value);
        for (; at_row(); lines_.advance()) read(lines_.number(), lines_.line());
    }

    /// `DIMENSION` is believed only as far as the file has bytes left.
    [[nodiscard]] std::size_t likely_rows() const {
        const Setting* size = file_.find("DIMENSION");
        return size == nullptr
                   ? 0
                   : std::min(static_cast<std::size_t>(to_whole(size->value).value_or(0)), lines_.bytes_left() / 8);
    }

    void read_section(const std::string& key, const Setting& opening) {
        if (key == "DEMAND_SECTION") {
            file_.demands.reserve(likely_rows());
            for_each_row(opening, [&](LineNumber line, std::string_view row) { read_demand(line, row); });
        } else if (key == "SERVICE_TIME_SECTION") {
            for_each_row(opening, [&](LineNumber line, std::string_view row) { read_service_time(line, row); });
        } else if (key == "EDGE_WEIGHT_SECTION") {
            for_each_row(opening, [&](LineNumber line, std::string_view row) { read_weights(line, row); });
        } else if (key == "DEPOT_SECTION") {
            for_each_row(opening, [&](LineNumber line, std::string_view row) { read_depot(line, row); });
            if (file_.depots.empty() && !depots_closed_)
                refuse_at(opening.line, "DEPOT_SECTION is empty; is the file cut short?");
        } else {
            CoordinateRows& rows = key == "NODE_COORD_SECTION" ? file_.coordinates : file_.display;
            rows.reserve(likely_rows());
            for_each_row(opening, [&](LineNumber line, std::string_view row) { read_coordinates(line, row, rows); });
        }
    }

    static void read_coordinates(LineNumber line, std::string_view row, CoordinateRows& rows) {
        const std::int64_t id = whole_at(line, "the node id", take_word(row));
        Position position{};
        position[0] = real_at(line, "the x coordinate", take_word(row));
        position[1] = real_at(line, "the y coordinate", take_word(row));
        std::string_view after_z = row;
        const auto z = row.empty() ? std::nullopt : to_real(take_word(after_z));
        if (z) {
            position[2] = *z;
            row = after_z;
        }
        LineNumber& first = z ? rows.first_with[1] : rows.first_with[0];
        if (first == 0) first = line;
        rows.add(line, id, position);
        if (row.empty()) return;
        rows.names.resize(rows.ids.size());
        rows.names.back() = trimmed(row);
    }

    void read_demand(LineNumber line, std::string_view row) {
        const std::int64_t id = whole_at(line, "the node id", take_word(row));
        file_.demands.add(line, id, whole_at(line, "the demand", take_word(row)));
        if (row.empty() || trimmed(row).starts_with('#') || std::exchange(extra_demands_, true)) return;
        draft_->cannot_model(line, "several kinds of load (a further column in DEMAND_SECTION)");
    }

    void read_service_time(LineNumber line, std::string_view row) {
        const std::int64_t id = whole_at(line, "the node id", take_word(row));
        file_.service_times.add(line, id, amount_at(line, "the service time", take_word(row)));
        if (!row.empty() && !trimmed(row).starts_with('#')) refuse_at(line, "a node has just one service time");
    }

    void read_weights(LineNumber line, std::string_view row) {
        while (!row.empty())
            file_.weights.push_back(distance_at(line, "in EDGE_WEIGHT_SECTION, the distance", take_word(row)));
        if (std::cmp_greater(file_.weights.size(), limits::matrix_size * limits::matrix_size)) {
            refuse_at(line, "EDGE_WEIGHT_SECTION is past the limit of ", limits::matrix_size, " rows");
        }
    }

    void read_depot(LineNumber line, std::string_view row) {
        if (depots_closed_) refuse_at(line, "DEPOT_SECTION goes on after its closing -1");
        const std::string_view whole = row;
        const std::int64_t id = whole_at(line, "the depot's id", take_word(row));
        if (!row.empty() && (id == -1 || trimmed(row) != "-1")) {
            refuse_at(line, "DEPOT_SECTION has ", in_quotes(whole),
                      ", which may be coordinates or several depots; give one node id on each line");
        }
        depots_closed_ = id == -1 || !row.empty();
        if (id != -1) file_.depots.push_back(id);
    }

    /// Something that is not read is refused if it could constrain the routes, and otherwise reported.
    void pass_over(const std::string& key, const Setting& setting, const Setting& whole) {
        const std::string_view meaning = foreign_meaning(key);
        const bool is_title = file_.settings.empty() && !is_letter(whole.value.front());
        if (!is_letter(whole.value.front()) && !is_title) {
            refuse_at(whole.line, in_quotes(whole.value), " is outside any section");
        }
        if (key == "TOUR_SECTION") refuse_at(whole.line, "this is a tour, not an instance");
        const bool has_rows = key.ends_with("_SECTION") || (setting.value.empty() && at_row());
        if (!meaning.empty()) {
            draft_->cannot_model(whole.line, meaning, " (", printable(key), ')');
        } else if (has_rows || (!is_title && to_real(setting.value))) {
            draft_->cannot_model(whole.line, "the unknown ", has_rows ? "section " : "keyword ", printable(key));
        } else {
            draft_->warn("line ", whole.line, ": ", in_quotes(whole.value), " is not TSPLIB and is ignored");
        }
        while (has_rows && at_row()) lines_.advance();
    }

    Lines lines_;
    Draft* draft_;
    bool reads_rules_;
    TsplibFile file_;
    bool depots_closed_ = false;
    bool extra_demands_ = false;
};

}  // namespace kcvrp::detail
