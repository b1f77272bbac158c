#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/draft/draft.hpp>
#include <kcvrp/io/tables/columns.hpp>
#include <kcvrp/io/tables/numbers.hpp>
#include <kcvrp/io/tables/records.hpp>

namespace kcvrp::detail {

class StopListReader {
public:
    StopListReader(CsvRecords records, Columns columns, const ReadOptions& options, Draft& draft)
        : records_(std::move(records)), columns_(std::move(columns)), mark_(options.decimal_mark), draft_(&draft) {}

    /// The cursor must be on the first row of data, or past the end.
    void read() {
        for (bool more = !records_.cells().empty(); more; more = records_.next()) {
            const bool comment = records_.cells().size() == 1 && records_.cells().front().starts_with('#');
            if (!comment) collect_row();
        }
        if (rows_.empty()) refuse("the file has a header but no rows; the first row should be the depot");
        mark_.settle(records_.delimiter(), draft_->description.warnings);
        draft_->sites.noun = "stop";
        draft_->convention = columns_.is_geographic() ? globe_convention : plane_convention;
        assign_ids();
        choose_depot();
        draft_->coordinates.reserve(rows_.size());
        for (int row = 0; row < count(rows_); ++row) convert_row(row);
        refuse_totals();
        if (demand_) draft_->demand_lines = draft_->sites.lines;
    }

    /// Rows without a demand, which only the depot may be.
    [[nodiscard]] const std::vector<int>& blank_demands() const { return blank_demands_; }

private:
    struct Numbers {
        std::string_view across;
        std::string_view up;
        std::string_view demand;
    };

    void collect_row() {
        const LineNumber line = records_.line();
        check_customer_limit(line, count(rows_));
        if (records_.cells().size() > columns_.size()) {
            refuse_at(line, "the row has ", records_.cells().size(), " cells, but there are ", columns_.size(),
                      " columns; a name or a number that holds the delimiter needs quotes");
        }
        const Numbers numbers{records_.cell(across_), records_.cell(up_), records_.cell(demand_)};
        const auto kind = columns_.is_geographic() ? DecimalMark::Kind::degrees : DecimalMark::Kind::coordinate;
        mark_.observe(line, numbers.across, kind);
        mark_.observe(line, numbers.up, kind);
        mark_.observe(line, numbers.demand, DecimalMark::Kind::amount);
        if (is_marked()) marked_.push_back(count(rows_));
        rows_.push_back(numbers);
        draft_->sites.lines.push_back(line);
        if (name_) draft_->sites.names.push_back(std::string(records_.cell(name_)));
        if (id_) ids_.push_back(records_.cell(id_));
    }

    [[nodiscard]] bool is_marked() {
        if (kind_) {
            const std::string kind = heading_key(records_.cell(kind_));
            if (is_one_of(kind, "DEPOT WAREHOUSE")) return true;
            if (kind == "PICKUP" && !std::exchange(has_pickups_, true))
                draft_->cannot_model(records_.line(), "pickups");
        }
        if (records_.cell(is_depot_).empty()) return false;
        const std::string flag = upper(records_.cell(is_depot_));
        if (is_one_of(flag, "1 1.0 1,0 X Y YES T TRUE DEPOT JA WAHR OUI VRAI")) return true;
        if (is_one_of(flag, "0 0.0 0,0 - N NO F FALSE NEIN FALSCH NON FAUX")) return false;
        refuse_at(records_.line(), "the depot column has ", in_quotes(records_.cell(is_depot_)), ", not yes or no");
    }

    /// Ids stay text unless each is an integer that prints as it was written and that any JSON reader holds exactly.
    void assign_ids() {
        Sites& sites = draft_->sites;
        bool integers = true;
        for (int row = 0; row < count(rows_); ++row) {
            if (id_ && ids_[row].empty()) refuse_at(sites.lines[row], "the id is missing");
            const std::int64_t id = id_ ? parse_all<std::int64_t>(ids_[row]).value_or(0) : row + 1;
            integers = integers && (!id_ || (ids_[row].size() <= 15 && text(id) == ids_[row]));
            sites.ids.push_back(id);
        }
        if (!integers) {
            sites.ids.clear();
            sites.text_ids.append(ids_);
        }
        if (const auto row = SiteIndex(sites).repeated_row()) {
            refuse_at(sites.lines[*row], "the id ", in_quotes(ids_[*row]), " is used a second time");
        }
    }

    void choose_depot() {
        Sites& sites = draft_->sites;
        draft_->depot_is_certain = !marked_.empty();
        const auto says_depot = [](std::string_view word) { return word.size() == 5 && upper(word) == "DEPOT"; };
        for (int row = 0; row < count(rows_) && !draft_->depot_is_certain; ++row) {
            if (says_depot(sites.name(row)) || (id_ && says_depot(ids_[row]))) marked_.push_back(row);
        }
        if (marked_.empty()) return;
        sites.depot_row = marked_.front();
        if (marked_.size() > 1) {
            draft_->cannot_model(sites.lines[marked_[1]], "several depots (one is used and the others become stops)");
        }
    }

    void convert_row(int row) {
        const LineNumber line = draft_->sites.lines[row];
        const auto real = [&](std::string_view what, std::string_view cell) {
            return real_at(line, what, mark_.plain(line, what, cell));
        };
        const bool geographic = columns_.is_geographic();
        const double x = real(geographic ? "the longitude" : "the x coordinate", rows_[row].across);
        const double y = real(geographic ? "the latitude" : "the y coordinate", rows_[row].up);
        if (geographic && std::abs(y) > 90)
            refuse_at(line, "the latitude ", y, " is not between -90 and 90; are the columns swapped?");
        if (geographic && std::abs(x) > 180) refuse_at(line, "the longitude ", x, " is not between -180 and 180");
        draft_->coordinates.push_back({x, y, 0});
        if (!demand_) return;
        const std::string_view demand = rows_[row].demand;
        if (demand.empty() && !std::binary_search(marked_.begin(), marked_.end(), row)) blank_demands_.push_back(row);
        draft_->demands.push_back(
            demand.empty() ? 0 : whole_at(line, "the demand", mark_.plain(line, "the demand", demand)));
    }

    /// A spreadsheet's last row may add up the others. The name alone does not show it, as Total also sells fuel.
    void refuse_totals() const {
        const int last = count(rows_) - 1;
        const auto says_total = [](std::string_view cell) {
            return is_one_of(heading_key(cell), "TOTAL TOTALS GRANDTOTAL SUM SUMME GESAMT");
        };
        if (last < 2 || !(says_total(draft_->sites.name(last)) || says_total(draft_->sites.id(last)))) return;
        const auto value = [&](int row) {
            return demand_ ? static_cast<double>(draft_->demands[row]) : draft_->coordinates[row][0];
        };
        double sum = 0;
        for (int row = 0; row < last; ++row) sum += value(row);
        if (std::abs(sum - value(last)) <= 1e-4 * std::abs(sum)) {
            refuse_at(draft_->sites.lines[last], "the row adds up the others; remove it, or rename it if it is a stop");
        }
    }

    CsvRecords records_;
    Columns columns_;
    DecimalMark mark_;
    Draft* draft_;
    std::optional<std::size_t> across_ = columns_.across();
    std::optional<std::size_t> up_ = columns_.up();
    std::optional<std::size_t> demand_ = columns_.find(Role::demand);
    std::optional<std::size_t> id_ = columns_.find(Role::id);
    std::optional<std::size_t> name_ = columns_.find(Role::name);
    std::optional<std::size_t> is_depot_ = columns_.find(Role::is_depot);
    std::optional<std::size_t> kind_ = columns_.find(Role::kind);
    Array<Numbers> rows_;
    Array<std::string_view> ids_;
    std::vector<int> marked_;
    std::vector<int> blank_demands_;
    bool has_pickups_ = false;
};

[[nodiscard]] inline bool is_spreadsheet_number(std::string_view cell) {
    return plain_number(cell, '.') || plain_number(cell, ',');
}

[[nodiscard]] inline std::optional<CsvRecords> find_stop_header(std::string_view content) {
    return find_record(content, [](const CsvRecords& records) {
        // A title such as "Stops by x and y" is no header, so between blanks every word must be a known heading.
        const auto known = [](std::string_view cell) { return role_of(cell) != Role::other; };
        const auto& cells = records.cells();
        return (records.delimiter() != ' ' || std::all_of(cells.begin(), cells.end(), known)) &&
               Columns(cells).has_positions();
    });
}

[[nodiscard]] inline std::optional<CsvRecords> find_first_stop(std::string_view content, const Columns& columns) {
    return find_record(content, [across = columns.across(), up = columns.up()](const CsvRecords& row) {
        return is_spreadsheet_number(row.cell(across)) && is_spreadsheet_number(row.cell(up));
    });
}

inline void read_stop_rows(CsvRecords records, Columns columns, const ReadOptions& options, Draft& draft) {
    StopListReader reader(std::move(records), std::move(columns), options, draft);
    reader.read();
    const int depot_row = options.depot.empty() ? draft.sites.depot_row : row_of_depot(draft.sites, options.depot);
    for (const int row : reader.blank_demands()) {
        if (row != depot_row) refuse_at(draft.sites.lines[row], "the demand is missing");
    }
    if (!options.capacity) refuse("a list of stops gives no capacity; pass the vehicle capacity with --capacity");
}

/// Reads the rows under `header`, as `find_stop_header` gives it.
inline void read_stops(std::string_view content, CsvRecords header, const ReadOptions& options, Draft& draft) {
    Columns columns(header.cells());
    // Sorting a sheet can carry its header in among the rows, and those above it must not pass for a title.
    const auto first = find_first_stop(content, columns);
    if (first && first->line() < header.line() && first->delimiter() == header.delimiter()) {
        refuse_at(first->line(), "this looks like a stop, but the header comes only on line ", header.line());
    }
    columns.review(header.line(), draft);
    header.next();
    read_stop_rows(std::move(header), std::move(columns), options, draft);
}

/// Reads a list whose columns the user has named. It starts at the first row with numbers for coordinates.
inline void read_named_columns(std::string_view content, const ReadOptions& options, Draft& draft) {
    Columns columns({options.columns.begin(), options.columns.end()});
    if (!columns.has_positions()) refuse("--columns must name x and y, or latitude and longitude");
    auto records = find_first_stop(content, columns);
    if (!records) refuse("no row has numbers where --columns puts the coordinates");
    columns.review(records->line(), draft);
    for (Lines above(content); !above.done() && above.number() < records->line(); above.advance()) {
        // A skipped line with a digit may be a damaged first row, and that row is the depot.
        if (std::none_of(above.line().begin(), above.line().end(), is_digit)) continue;
        draft.warn("line ", above.number(), ": ", in_quotes(above.line()), " is taken for a heading and skipped");
    }
    read_stop_rows(std::move(*records), std::move(columns), options, draft);
}

}  // namespace kcvrp::detail
