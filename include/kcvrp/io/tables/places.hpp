#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <utility>

#include <kcvrp/io/tables/columns.hpp>
#include <kcvrp/io/tables/positions.hpp>

namespace kcvrp::detail {

/// Reads the position in a row of a stop list, from two columns or from one. The arguments must outlive it.
class PlaceReader {
public:
    PlaceReader(const Table& table, const Columns& columns, DecimalMark& mark)
        : table_(&table),
          mark_(&mark),
          across_(columns.across()),
          up_(columns.up()),
          cell_(columns.find(Role::position)),
          geographic_(columns.is_geographic()) {
        const std::string heading = folded_key(columns.heading(cell_ ? *cell_ : *across_));
        // O is east in German and Dutch, and west in French, Spanish and Italian.
        if (is_one_of(heading, "LANGE LAENGE LANGENGRAD LAENGENGRAD KOORDINATEN LENGTE LENGTEGRAAD")) letter_o_ = 'E';
        if (is_one_of(heading, "LONGITUD LONGITUDINE COORDONNEES COORDENADAS POSICION POSIZIONE")) letter_o_ = 'W';
        if (!cell_) return;
        across_first_ = heading == "XY" || std::min(heading.find("LON"), heading.find("LNG")) < heading.find("LAT");
        int balance = 0;
        for (int row = 0; row < std::min(table.size(), 1000); ++row) {
            const auto pair = parse_pair(table.cell(row, cell_));
            if (!pair) continue;
            const bool beyond = std::abs(pair->first.degrees) > 180 || std::abs(pair->second.degrees) > 180;
            balance += beyond ? -1 : 1;
        }
        geographic_ = balance >= 0 && heading != "XY";
    }

    [[nodiscard]] bool is_geographic() const { return geographic_; }

    /// The longitude or x first.
    [[nodiscard]] Position read(int row) {
        const LineNumber line = table_->line(row);
        if (!cell_) {
            const Angle across =
                coordinate(line, geographic_ ? "the longitude" : "the x coordinate", table_->cell(row, across_));
            return place(line, across,
                         coordinate(line, geographic_ ? "the latitude" : "the y coordinate", table_->cell(row, up_)));
        }
        const std::string_view cell = table_->cell(row, cell_);
        if (is_missing(cell)) refuse_at(line, "the position is missing");
        const auto pair = parse_pair(cell);
        if (!pair) refuse_at(line, "the position ", in_quotes(cell), " is not a latitude and a longitude, or a POINT");
        const bool across_first = across_first_ || pair->is_wkt || !geographic_;
        return across_first ? place(line, pair->first, pair->second) : place(line, pair->second, pair->first);
    }

private:
    [[nodiscard]] Angle coordinate(LineNumber line, std::string_view what, std::string_view cell) {
        if (const auto value = mark_->value(cell)) return {*value};
        if (geographic_ && !is_spreadsheet_number(cell)) {
            if (const auto angle = parse_angle(angle_text(cell))) return *angle;
        }
        return {real_at(line, what, mark_->plain(line, what, cell))};
    }

    /// Compass letters say which half is which, whatever the order.
    [[nodiscard]] Position place(LineNumber line, Angle across, Angle up) const {
        if (!geographic_) return {across.degrees, up.degrees, 0};
        const auto is_latitude = [](const Angle& angle) { return angle.letter == 'N' || angle.letter == 'S'; };
        const auto is_longitude = [&](const Angle& angle) { return angle.letter != '\0' && !is_latitude(angle); };
        if (is_latitude(across) || is_longitude(up)) std::swap(across, up);
        if (is_latitude(across) || is_longitude(up)) refuse_at(line, "both compass letters are of the same axis");
        if (across.letter == 'O') across.letter = letter_o_;
        if (across.letter == 'O') refuse_at(line, "the letter O could mean east (Ost) or west (ouest); write E or W");
        const double x = across.letter == 'W' ? -std::abs(across.degrees) : across.degrees;
        const double y = up.letter == 'S' ? -std::abs(up.degrees) : up.degrees;
        if (std::abs(y) > 90)
            refuse_at(line, "the latitude ", y, " is not between -90 and 90; are latitude and longitude swapped?");
        if (std::abs(x) > 180) refuse_at(line, "the longitude ", x, " is not between -180 and 180");
        return {x, y, 0};
    }

    const Table* table_;
    DecimalMark* mark_;
    Column across_;
    Column up_;
    Column cell_;
    bool geographic_;
    bool across_first_ = false;
    char letter_o_ = 'O';
};

}  // namespace kcvrp::detail
