#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kcvrp/io/draft/draft.hpp>
#include <kcvrp/io/tables/records.hpp>

namespace kcvrp::detail {

/// What a column of a stop list holds.
enum class Role : std::uint8_t { x, y, latitude, longitude, demand, id, name, is_depot, kind, timing, pickup, other };

/// The usual headings, as `heading_key` gives them, in the order of the roles. For ids and names the earliest wins.
inline constexpr std::array<std::string_view, 11> usual_headings{
    "X XCOORD XCOORDINATE COORDX XPOS POSX EASTING",
    "Y YCOORD YCOORDINATE COORDY YPOS POSY NORTHING",
    "LATITUDE LAT LATDEG STOPLAT GPSLAT BREITENGRAD LATITUD",
    "LONGITUDE LON LNG LONG LONDEG STOPLON GPSLON LNGENGRAD LONGITUD",
    "DEMAND DEMANDS DEMANDKG QUANTITY QTY LOAD AMOUNT WEIGHT WEIGHTKG KG VOLUME UNITS PALLETS PARCELS PACKAGES BOXES "
    "DELIVERY MENGE BEDARF DEMANDE DEMANDA",
    "ID STOPID CUSTOMERID NODEID LOCATIONID CUSTNO NODE",
    "NAME STOPNAME CUSTOMERNAME LOCATIONNAME LABEL CUSTOMER CLIENT STOP LOCATION PLACE SITE STORE ADDRESS CITY TOWN",
    "DEPOT ISDEPOT",
    "TYPE KIND ROLE STOPTYPE NODETYPE LOCATIONTYPE",
    "READYTIME DUEDATE DUETIME DEADLINE EARLIEST LATEST OPEN OPENS CLOSE CLOSES OPENTIME CLOSETIME STARTTIME ENDTIME "
    "TWSTART TWEND TWEARLY TWLATE TWOPEN TWCLOSE SERVICETIME SERVICEDURATION RELEASETIME",
    "PICKUP PICKUPS BACKHAUL",
};

[[nodiscard]] inline Role role_of(std::string_view heading) {
    const std::string key = heading_key(heading);
    for (std::size_t role = 0; role < usual_headings.size(); ++role) {
        if (is_one_of(key, usual_headings.at(role))) return static_cast<Role>(role);
    }
    return key.find("WINDOW") == std::string::npos ? Role::other : Role::timing;
}

/// The columns of a stop list, by role.
class Columns {
public:
    explicit Columns(const std::vector<std::string_view>& headings) : headings_(headings.begin(), headings.end()) {
        for (std::size_t column = 0; column < headings.size(); ++column) {
            by_role_.at(static_cast<std::size_t>(role_of(headings[column]))).push_back(column);
        }
    }

    [[nodiscard]] std::size_t size() const { return headings_.size(); }
    [[nodiscard]] bool is_geographic() const { return has(Role::latitude) && has(Role::longitude); }
    [[nodiscard]] bool has_positions() const { return is_geographic() || (has(Role::x) && has(Role::y)); }
    [[nodiscard]] std::optional<std::size_t> across() const {
        return find(is_geographic() ? Role::longitude : Role::x);
    }
    [[nodiscard]] std::optional<std::size_t> up() const { return find(is_geographic() ? Role::latitude : Role::y); }

    [[nodiscard]] std::optional<std::size_t> find(Role role) const {
        if (!has(role)) return {};
        for (std::string_view usual = usual_headings.at(static_cast<std::size_t>(role)); !usual.empty();) {
            const std::string_view key = take_word(usual);
            for (const std::size_t column : all(role)) {
                if (heading_key(headings_[column]) == key) return column;
            }
        }
        return {};
    }

    /// Refuses a header that can be read in two ways, and reports what it leaves unread.
    void review(LineNumber line, Draft& draft) const {
        for (const Role role : {Role::x, Role::y, Role::latitude, Role::longitude, Role::demand, Role::is_depot}) {
            if (all(role).size() < 2) continue;
            refuse_at(line, "the columns ", list(role), " could each be the ",
                      role == Role::demand ? "demand" : "one meant",
                      "; rename one, or name the columns with --columns");
        }
        if (has(Role::timing)) draft.cannot_model(line, "time windows or service times (", list(Role::timing), ')');
        if (has(Role::pickup)) draft.cannot_model(line, "pickups (", list(Role::pickup), ')');
        if (is_geographic() && has(Role::x)) draft.warn("latitude and longitude are used, and x and y are ignored");
        if (const std::string ignored = list(Role::other); !ignored.empty()) {
            draft.warn("these columns are ignored: ", ignored,
                       has(Role::demand) ? "" : "; none is known as the demand, so every stop has demand 1");
        }
    }

private:
    [[nodiscard]] const std::vector<std::size_t>& all(Role role) const {
        return by_role_.at(static_cast<std::size_t>(role));
    }
    [[nodiscard]] bool has(Role role) const { return !all(role).empty(); }

    [[nodiscard]] std::string list(Role role) const {
        std::string names;
        for (const std::size_t column : all(role)) {
            if (names.size() > 200) return names + ", ...";
            if (!headings_[column].empty()) names += text(names.empty() ? "" : ", ", in_quotes(headings_[column]));
        }
        return names;
    }

    std::vector<std::string> headings_;
    std::array<std::vector<std::size_t>, usual_headings.size() + 1> by_role_;
};

}  // namespace kcvrp::detail
