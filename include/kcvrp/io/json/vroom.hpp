#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/json/stops.hpp>
#include <kcvrp/io/matrices/attach.hpp>

namespace kcvrp::detail {

/// Reads the input of VROOM, where all vehicles are alike. The arguments must outlive it.
class VroomReader {
public:
    VroomReader(const JsonObject& input, const ReadOptions& options, Draft& draft)
        : input_(&input), options_(&options), draft_(&draft), rows_(table_, draft) {}

    void read() {
        note_unknown(*input_, "vehicles jobs matrices matrix options");
        const JsonObject vehicle = read_vehicles();
        const bool limits_travel = read_rules(vehicle);
        std::set<std::string> ids;
        if (auto list = input_->find("jobs")) {
            list->items([&] {
                const JsonObject job(*list);
                if (!ids.insert(job.scalar("id")).second)
                    refuse_at(job.line(), "the job id ", in_quotes(job.scalar("id")), " is used a second time");
                check_customer_limit(job.line(), count(ids));
            });
        }
        std::int64_t depot_id = 0;
        while (ids.contains(text(depot_id))) --depot_id;
        rows_.open_row(vehicle.line());
        rows_.set("id", text(depot_id));
        rows_.set("depot", "yes");
        rows_.set("demand", "0");
        read_place(vehicle, "start", "start_index");
        if (auto list = input_->find("jobs")) list->items([&] { read_job(JsonObject(*list), limits_travel); });
        settle_unmodelled(*draft_, *options_);

        std::optional<MatrixFile> matrix = options_->matrix.empty() ? find_matrix(vehicle) : std::nullopt;
        const bool has_matrix = matrix || !options_->matrix.empty();
        if (has_matrix && placed_ < table_.size()) forget_positions();
        StopListReader(table_, *options_, *draft_).read(has_matrix);
        if (matrix) take_indexed_rows(std::move(*matrix));
        if (has_matrix) return;
        if (limits_travel) refuse("max_travel_time needs travel times; add a matrix, or pass one with --matrix");
        draft_->warn("the file has no matrix, so distances are great-circle kilometres; --matrix takes travel times");
    }

private:
    /// A member without its blanks, for comparing. Empty if it is absent or asks for nothing.
    [[nodiscard]] static std::string setting(const JsonObject& object, std::string_view key) {
        auto value = object.find(key);
        std::string written(value ? value->raw_value() : "");
        std::erase_if(written, is_blank);
        const bool zero_counts =
            key.ends_with("_index") || is_one_of(key, "start end skills max_tasks time_window time_windows");
        return written.find_first_not_of(zero_counts ? "[]{}" : "[]{},0.") == std::string::npos ? "" : written;
    }

    void cannot_model(LineNumber line, const std::string& what) {
        if (noted_.insert(what).second) draft_->cannot_model(line, what);
    }

    void note_unknown(const JsonObject& object, std::string_view known) {
        for (const auto& [key, value] : object.members()) {
            if (is_one_of(key, known) || setting(object, key).empty()) continue;
            std::string meaning = key.starts_with("time_window") ? "time windows" : "the member";
            if (key == "pickup" || key == "shipments") meaning = "pickups";
            cannot_model(value.line(), text(meaning, " (", printable(key), ')'));
        }
    }

    [[nodiscard]] JsonObject read_vehicles() {
        std::optional<JsonObject> first;
        std::vector<std::string> first_settings;
        std::int64_t vehicles = 0;
        constexpr std::string_view shared = "start start_index end end_index capacity profile costs max_travel_time";
        if (auto list = input_->find("vehicles")) {
            list->items([&] {
                JsonObject vehicle(*list);
                note_unknown(vehicle, text(shared, " id description type speed_factor"));
                if (const std::string speed = vehicle.scalar("speed_factor"); !speed.empty() && to_real(speed) != 1) {
                    cannot_model(vehicle.line(), "the member (speed_factor)");
                }
                std::size_t i = 0;
                for (std::string_view keys = shared; !keys.empty(); ++i) {
                    const std::string_view key = take_word(keys);
                    if (!first) first_settings.push_back(setting(vehicle, key));
                    if (setting(vehicle, key) != first_settings[i])
                        cannot_model(vehicle.line(), text("vehicles that differ (", key, ')'));
                }
                if (!first) first = std::move(vehicle);
                ++vehicles;
            });
        }
        if (!first) refuse(R"(the VROOM input has no "vehicles")");
        draft_->description.vehicles = draft_->fleet.vehicles = vehicles;
        return std::move(*first);
    }

    /// The one number of a capacity or a delivery.
    [[nodiscard]] std::optional<Load> read_load(const JsonObject& object, std::string_view key) {
        std::optional<Load> load;
        auto list = object.find(key);
        if (!list) return load;
        const auto read = [&] {
            const std::string word = list->scalar();
            if (load) cannot_model(object.line(), "several kinds of load (capacity, delivery)");
            if (!load) load = whole_at(list->line(), key, word);
        };
        list->peek() == '[' ? list->items(read) : read();
        return load;
    }

    /// Returns whether the time on the road is limited.
    bool read_rules(const JsonObject& vehicle) {
        const LineNumber line = vehicle.line();
        draft_->capacity = read_load(vehicle, "capacity").value_or(1);
        const auto differs = [&](std::string_view start, std::string_view end) {
            return vehicle.find(start) && vehicle.find(end) && setting(vehicle, start) != setting(vehicle, end);
        };
        if (!vehicle.find("start") && !vehicle.find("start_index"))
            refuse_at(line, "kcvrp does not model vehicles without a start");
        if (differs("start", "end") || differs("start_index", "end_index")) {
            cannot_model(line, "several depots (an end that is not the start)");
        }
        const bool is_open = !vehicle.find("end") && !vehicle.find("end_index");
        draft_->fleet.open_routes = is_open && keeps_rule(*draft_, *options_, line, "open routes (no end)");
        if (auto member = vehicle.find("costs")) {
            const JsonObject costs(*member);
            note_unknown(costs, to_real(costs.scalar("per_hour")) == 3600 ? "fixed per_hour" : "fixed");
            if (costs.find("fixed"))
                draft_->fleet.vehicle_cost = amount_at(line, "the fixed cost", costs.scalar("fixed"));
        }
        if (!vehicle.find("max_travel_time") || !keeps_rule(*draft_, *options_, line, "max_travel_time")) return false;
        draft_->fleet.max_length = amount_at(line, "max_travel_time", vehicle.scalar("max_travel_time"));
        return true;
    }

    void read_job(const JsonObject& job, bool limits_travel) {
        note_unknown(job, "id description location location_index delivery amount service");
        rows_.open_row(job.line());
        rows_.set("id", job.scalar("id"));
        if (job.find("description")) rows_.set("name", job.scalar("description"), true);
        rows_.set("demand", text(read_load(job, job.find("delivery") ? "delivery" : "amount").value_or(0)));
        // VROOM does not count service towards max_travel_time.
        if (!setting(job, "service").empty() && !limits_travel) rows_.set("service time", job.scalar("service"));
        read_place(job, "location", "location_index");
    }

    /// Closes the row.
    void read_place(const JsonObject& object, std::string_view point_key, std::string_view index_key) {
        if (auto point = object.find(point_key)) {
            rows_.set_point("position", read_json_point(*point));
            ++placed_;
        }
        indices_.push_back(object.find(index_key) ? whole_at(object.line(), index_key, object.scalar(index_key)) : -1);
        rows_.close_row();
    }

    void forget_positions() {
        if (table_.geometry) table_.blank_column(*table_.geometry);
        table_.geometry.reset();
    }

    [[nodiscard]] std::optional<MatrixFile> find_matrix(const JsonObject& vehicle) {
        auto rows = input_->find("matrix");
        if (auto matrices = input_->find("matrices")) {
            const std::string profile = vehicle.find("profile") ? vehicle.scalar("profile") : "car";
            auto member = JsonObject(*matrices).find(lower(profile));
            if (!member) refuse_at(input_->line(), R"("matrices" has no profile )", in_quotes(profile));
            const JsonObject tables(*member);
            if (tables.find("costs") && draft_->fleet.max_length)
                cannot_model(tables.line(), "max_travel_time beside a matrix of costs");
            rows = tables.find(tables.find("costs") ? "costs" : "durations");
            if (!rows) refuse_at(tables.line(), "the profile ", in_quotes(profile), R"( has no "durations")");
        }
        return rows ? std::optional(read_json_rows(*rows)) : std::nullopt;
    }

    void take_indexed_rows(MatrixFile matrix) {
        MatrixRows rows;
        for (int stop = 0; stop < count(indices_); ++stop) {
            if (indices_[stop] < 0 || std::cmp_greater_equal(indices_[stop], matrix.size)) {
                refuse(draft_->sites.describe(stop), " needs a location_index below ", matrix.size,
                       ", the size of the matrix");
            }
            rows.push_back(static_cast<std::size_t>(indices_[stop]));
        }
        take_rows(std::move(matrix), rows, *draft_);
    }

    const JsonObject* input_;
    const ReadOptions* options_;
    Draft* draft_;
    Table table_;
    JsonRows rows_;
    Array<std::int64_t> indices_;
    int placed_ = 0;
    std::set<std::string> noted_;
};

}  // namespace kcvrp::detail
