#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/tables/depot.hpp>
#include <kcvrp/io/tables/guesses.hpp>
#include <kcvrp/io/tables/odd_rows.hpp>
#include <kcvrp/io/tables/places.hpp>
#include <kcvrp/io/tables/quantities.hpp>

namespace kcvrp::detail {

/// Turns a table with a row for each stop or order into a draft. The arguments must outlive it.
class StopListReader {
public:
    StopListReader(Table& table, const ReadOptions& options, Draft& draft)
        : table_(&table), options_(&options), draft_(&draft), columns_(table.headings), mark_(options.decimal_mark) {
        // The numbers of JSON have a point, but text that holds one may have a comma.
        const bool as_text = table.is_quoted(columns_.across()) || table.is_quoted(columns_.find(Role::demand));
        if (table.delimiter == '\0' && !as_text) mark_ = DecimalMark('.');
    }

    /// `has_matrix` says that the distances come from elsewhere, so that the stops need no positions.
    void read(bool has_matrix) {
        guess_position_column(*table_, columns_);
        columns_.review(table_->header_line, *draft_);
        if (!columns_.has_positions() && !has_matrix) {
            refuse_at(table_->header_line,
                      "the stops have no x and y, or latitude and longitude; add them, name the "
                      "columns with --columns, or pass the distances with --matrix");
        }
        guess_name_column(*table_, columns_, options_->columns.empty());
        std::string unit = drop_rows_without_stops(*table_, columns_, *draft_);
        if (table_->size() == 0) refuse("the file has a header but no rows; the first row should be the depot");
        settle_further_columns();
        settle_decimal_mark();
        bool differs = is_current() && drop_sums(*table_, columns_, mark_, *draft_);
        differs = settle_id_column() || differs;

        read_sites();
        read_quantities(std::move(unit));
        read_positions();
        merge_orders();
        const bool other_depot = DepotChooser(*draft_, marks_, columns_).choose(!options_->depot.empty());
        if (!options_->depot.empty()) draft_->sites.depot_row = row_of_depot(draft_->sites, options_->depot);
        check_missing_demands();
        differs = differs || (other_depot && options_->depot.empty());
        if (differs && columns_.has_usual_coordinates() && table_->delimiter != '\0' && !has_matrix) {
            draft_->description.reading = Reading::current;
        }
    }

private:
    [[nodiscard]] bool is_current() const { return draft_->reading == Reading::current; }
    [[nodiscard]] std::string_view cell(int row, Role role) const { return table_->cell(row, columns_.find(role)); }

    void settle_further_columns() {
        const Column service = columns_.find(Role::service);
        const bool has_times =
            service && (columns_.is_usual(service) || (is_current() && mostly(*table_, *service, is_quantity)));
        if (!has_times ||
            !keeps_rule(*draft_, *options_, table_->header_line, "service times (" + columns_.list({*service}) + ')')) {
            columns_.choose(Role::service, {});
        }
        if (columns_.find(Role::demand) || options_->variant == Demand::unit || !draft_->may_guess_loads) return;
        const auto whole = static_cast<double>(options_->capacity.value_or(draft_->capacity.value_or(0)));
        guess_load_column(*table_, columns_, options_->decimal_capacity.value_or(whole), *draft_);
    }

    void settle_decimal_mark() {
        using Kind = DecimalMark::Kind;
        const Kind kind = columns_.is_geographic() ? Kind::degrees : Kind::coordinate;
        for (int row = 0; row < table_->size() && !mark_.is_known(); ++row) {
            const LineNumber line = table_->line(row);
            mark_.observe(line, table_->cell(row, columns_.across()), kind);
            mark_.observe(line, table_->cell(row, columns_.up()), kind);
            mark_.observe(line, split_unit(cell(row, Role::demand)).number, Kind::amount);
            mark_.observe(line, split_unit(cell(row, Role::service)).number, Kind::coordinate);
        }
        mark_.settle(table_->delimiter, draft_->description.warnings);
    }

    /// Returns whether the ids are from a column that the earlier reading does not know.
    bool settle_id_column() {
        const Column id = columns_.find(Role::id);
        if (!id || columns_.is_usual(id)) return false;
        if (is_current() && identifies_stops(*table_, columns_, *id)) return true;
        columns_.choose(Role::id, {});
        return false;
    }

    void read_sites() {
        Sites& sites = draft_->sites;
        sites.noun = "stop";
        draft_->is_stop_list = true;
        bool has_pickups = false;
        if (columns_.find(Role::name)) sites.names.reserve(static_cast<std::size_t>(table_->size()));
        for (int row = 0; row < table_->size(); ++row) {
            sites.lines.push_back(table_->line(row));
            if (columns_.find(Role::name)) sites.names.emplace_back(cell(row, Role::name));
            marks_.push_back(depot_mark(*table_, columns_, row));
            if (columns_.is_usual(columns_.find(Role::kind)) && heading_key(cell(row, Role::kind)) == "PICKUP" &&
                !std::exchange(has_pickups, true)) {
                draft_->cannot_model(table_->line(row), "pickups");
            }
        }
        assign_ids();
        carry_columns();
    }

    /// Ids stay text unless each is an integer that prints as it was written and that any JSON reader holds exactly.
    void assign_ids() {
        Sites& sites = draft_->sites;
        const Column column = columns_.find(Role::id);
        sites.ids_are_rows = !column;
        bool integers = !table_->is_quoted(column);
        for (int row = 0; row < table_->size(); ++row) {
            const std::string_view written = cell(row, Role::id);
            if (column && written.empty()) refuse_at(sites.lines[row], "the id is missing");
            const std::int64_t id = column ? parse_all<std::int64_t>(written).value_or(0) : row + 1;
            integers = integers && (!column || (written.size() <= 15 && text(id) == written));
            sites.ids.push_back(id);
        }
        if (!integers) {
            sites.ids.clear();
            for (int row = 0; row < table_->size(); ++row) sites.text_ids.emplace_back(cell(row, Role::id));
        }
        if (!SiteIndex(sites).repeated_row()) return;
        TextIndex ids(static_cast<std::size_t>(table_->size()));
        for (int row = 0; row < table_->size(); ++row) {
            first_order_.push_back(ids.add(cell(row, Role::id)));
        }
    }

    void carry_columns() {
        std::vector<std::size_t> unknown;
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const std::string& heading = columns_.heading(column);
            const Role role = columns_.heading_role(column);
            // An address that stands in for the name is still wanted under its own heading.
            const bool names =
                column == columns_.find(Role::name) && (role != Role::name || heading_key(heading) == "ADDRESS");
            const bool beside =
                role == Role::kind || role == Role::timing || role == Role::pickup || role == Role::service;
            if (heading.empty() || !(columns_.is_free(column) || names || beside)) continue;
            if (columns_.is_free(column) && role == Role::other) unknown.push_back(column);
            Array<std::string>& cells = draft_->sites.carried.emplace_back(CarriedColumn{heading}).cells;
            cells.reserve(static_cast<std::size_t>(table_->size()));
            for (int row = 0; row < table_->size(); ++row) cells.emplace_back(table_->cell(row, column));
        }
        if (unknown.empty()) return;
        draft_->warn("these columns are ignored in planning, and copied to the output: ", columns_.list(unknown),
                     columns_.find(Role::demand) ? "" : "; none is known as the demand, so every stop has demand 1");
    }

    void read_quantities(std::string unit) {
        if (const Column demand = columns_.find(Role::demand)) {
            if (unit.empty()) unit = unit_in_heading(columns_.heading(*demand));
            read_loads(*table_, *demand, {"the demand", mark_, std::move(unit), table_->header_line}, *draft_);
            for (int row = 0; row < table_->size(); ++row) {
                const bool missing = draft_->demands[row] == 0 && is_missing(cell(row, Role::demand));
                if (missing && marks_[row] != DepotMark::usual) missing_demands_.push_back(row);
            }
        }
        if (const Column service = columns_.find(Role::service)) {
            read_service_times(*table_, *service, {"the service time", mark_, "", 0}, *draft_);
        }
    }

    void read_positions() {
        if (!columns_.has_positions()) return;
        PlaceReader places(*table_, columns_, mark_);
        draft_->convention = places.is_geographic() ? globe_convention : plane_convention;
        Array<Position>& coordinates = draft_->coordinates;
        coordinates.reserve(static_cast<std::size_t>(table_->size()));
        for (int row = 0; row < table_->size(); ++row) {
            const int first = first_order_.empty() ? row : first_order_[row];
            const bool inherits = first != row && lacks_position(*table_, columns_, row);
            try {
                coordinates.push_back(inherits ? Position(coordinates[first]) : places.read(row));
            } catch (const InputError& error) {
                const std::string_view name = draft_->sites.name(row);
                refuse(error.what(), name.empty() ? "" : " (" + in_quotes(name) + ')');
            }
            if (coordinates[row] == coordinates[first]) continue;
            refuse_at(table_->line(row), "the id ", in_quotes(cell(row, Role::id)),
                      " is used a second time, for another position than on line ", table_->line(first));
        }
    }

    /// Rows with one id are orders for one stop. Their loads add up, and the stop takes the longest service time.
    void merge_orders() {
        if (first_order_.empty()) return;
        int merged = 0;
        for (int row = 0; row < table_->size(); ++row) {
            if (first_order_[row] == row) continue;
            add_order(row, first_order_[row]);
            if (++merged > 1) continue;
            draft_->warn("rows with the same id are orders for one stop",
                         draft_->demands.empty() ? "" : ", and their loads are added", ", as on line ",
                         table_->line(row), " for ", draft_->sites.describe(first_order_[row]));
        }
        const auto keep_first_orders = [&](auto& array) {
            std::size_t kept = 0;
            for (int row = 0; row < table_->size(); ++row) {
                if (first_order_[row] == row) std::swap(array[kept++], array[static_cast<std::size_t>(row)]);
            }
            array.resize(kept);
        };
        draft_->for_each_array(keep_first_orders);
        keep_first_orders(marks_);
    }

    void add_order(int row, int first) {
        if (!draft_->demands.empty()) {
            Load& total = draft_->demands[first];
            const Load load = draft_->demands[row];
            if (std::min(total, load) >= 0 && load > limits::sum - total)
                refuse_at(table_->line(row), "the demand is too large");
            total = std::min(total, load) < 0 ? std::min(total, load) : total + load;
        }
        if (std::vector<double>& times = draft_->fleet.service_times; !times.empty()) {
            double& time = times[static_cast<std::size_t>(first)];
            time = std::max(time, times[static_cast<std::size_t>(row)]);
        }
        marks_[first] = std::max(marks_[first], marks_[row]);
        for (CarriedColumn& column : draft_->sites.carried) {
            std::string& all = column.cells[first];
            const std::string& more = column.cells[row];
            if (all != more && !more.empty()) all += all.empty() ? more : "; " + more;
        }
    }

    void check_missing_demands() const {
        if (!is_current() && draft_->description.loads_are_new) return;
        for (const int row : missing_demands_) {
            const bool is_depot = draft_->sites.ids_are_rows
                                      ? row == draft_->sites.depot_row
                                      : cell(row, Role::id) == draft_->sites.id(draft_->sites.depot_row);
            if (!is_depot) refuse_at(table_->line(row), "the demand is missing");
        }
    }

    Table* table_;
    const ReadOptions* options_;
    Draft* draft_;
    Columns columns_;
    DecimalMark mark_;
    Array<DepotMark> marks_;
    Array<int> first_order_;  ///< For each row, the first with its id. Empty if no id is repeated.
    std::vector<int> missing_demands_;
};

}  // namespace kcvrp::detail
