#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include <kcvrp/io/tables/columns.hpp>
#include <kcvrp/io/tables/numbers.hpp>

namespace kcvrp::detail {

/// Reads a column of loads or of times, and sees to it that its cells have one unit.
class QuantityReader {
public:
    /// `unit` is the one that stands above the column, if any.
    QuantityReader(std::string_view what, DecimalMark& mark, std::string unit, LineNumber unit_line)
        : what_(what), mark_(&mark), unit_(std::move(unit)), unit_line_(unit_line) {}

    [[nodiscard]] const std::string& unit() const { return unit_; }

    /// A missing value is 0.
    [[nodiscard]] Decimal read(LineNumber line, std::string_view cell) {
        if (const auto whole = parse_all<std::int64_t>(cell)) return {*whole};
        if (is_missing(cell)) return {};
        const auto [number, unit] = split_unit(cell);
        const Decimal value = decimal_at(line, what_, mark_->plain(line, what_, number));
        if (unit.empty() || unit == unit_ || value.digits == 0) return value;
        if (unit_.empty()) {
            unit_ = unit;
            unit_line_ = line;
        } else if (unit_key(unit) != unit_key(unit_)) {
            refuse_at(line, what_, ' ', in_quotes(cell), " has another unit than the ", in_quotes(unit_), " of line ",
                      unit_line_, "; give the whole column in one unit");
        }
        return value;
    }

private:
    std::string_view what_;
    DecimalMark* mark_;
    std::string unit_;
    LineNumber unit_line_;
};

/// The unit of mass that a heading such as "weight (kg)" ends with, or nothing.
[[nodiscard]] inline std::string unit_in_heading(std::string_view heading) {
    while (heading.ends_with(')') || heading.ends_with(']')) heading.remove_suffix(1);
    const std::string_view last = heading.substr(heading.find_last_of("([ _") + 1);
    return std::string(last.size() < heading.size() && is_one_of(unit_key(last), "KG T LB") ? last : "");
}

/// Scales the loads by the least power of ten that makes them all whole.
inline void read_loads(const Table& table, std::size_t column, QuantityReader reader, Draft& draft) {
    Array<Decimal> loads;
    loads.reserve(static_cast<std::size_t>(table.size()));
    int places = 0;
    for (int row = 0; row < table.size(); ++row) {
        loads.push_back(reader.read(table.line(row), table.cell(row, column)));
        places = std::max(places, loads.back().places);
    }
    for (int row = 0; row < table.size(); ++row) {
        const auto load = loads[row].scaled(places);
        if (!load) {
            refuse_at(table.line(row), "the demand ", to_text(loads[row]), " is too large beside one with ", places,
                      " decimals; round the loads");
        }
        draft.demands.push_back(*load);
    }
    draft.demand_lines = draft.sites.lines;
    draft.description.load_places = places;
    draft.description.load_unit = printable(reader.unit(), 20);
}

inline void read_service_times(const Table& table, std::size_t column, QuantityReader reader, Draft& draft) {
    for (int row = 0; row < table.size(); ++row) {
        const std::string time = to_text(reader.read(table.line(row), table.cell(row, column)));
        draft.fleet.service_times.push_back(amount_at(table.line(row), "the service time", time));
    }
}

}  // namespace kcvrp::detail
