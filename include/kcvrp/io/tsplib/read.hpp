#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/draft/draft.hpp>
#include <kcvrp/io/tsplib/syntax.hpp>
#include <kcvrp/io/tsplib/weights.hpp>

namespace kcvrp::detail {

inline void check_geo_range(const CoordinateRows& rows) {
    for (int row = 0; row < count(rows.values); ++row) {
        const auto [latitude, longitude, height] = rows.values[row];
        if (std::abs(latitude) <= 90 && std::abs(longitude) <= 180) continue;
        refuse_at(rows.lines[row], "node ", rows.ids[row], " is at ", latitude, ' ', longitude,
                  ", but GEO needs a latitude between -90 and 90 and then a longitude between -180 and 180");
    }
}

[[nodiscard]] inline Convention tsplib_convention(const TsplibFile& file) {
    const Setting* type = file.find("EDGE_WEIGHT_TYPE");
    if (type == nullptr) refuse("EDGE_WEIGHT_TYPE is missing; EUC_2D is the usual one");
    const std::string word = file.word("EDGE_WEIGHT_TYPE");
    std::string known;
    for (const Convention& convention : tsplib_conventions) {
        known += text(convention.keyword, ", ");
        if (convention.keyword != word) continue;
        if (const Setting* weights = file.find("EDGE_WEIGHT_SECTION")) {
            refuse_at(weights->line, "EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE EXPLICIT, not ", word);
        }
        if (file.coordinates.ids.empty()) refuse("NODE_COORD_SECTION is missing or empty; is the file cut short?");
        if (const LineNumber line = file.coordinates.first_with.at(convention.axes == 2 ? 1 : 0); line != 0) {
            refuse_at(line, word, " needs ", convention.axes, " coordinates for a node, not ", 5 - convention.axes);
        }
        if (convention.surface == Surface::tsplib_globe) check_geo_range(file.coordinates);
        return convention;
    }
    refuse_at(type->line, "EDGE_WEIGHT_TYPE ", in_quotes(word), " is not supported; these are: ", known, "EXPLICIT");
}

/// The ids in the order of the vertices: 1 to n if those are the ids, and otherwise the order of the rows.
template <class Value>
[[nodiscard]] Array<std::int64_t> node_ids(const NodeRows<Value>& rows) {
    Array<std::int64_t> ids = rows.ids;
    const auto standard = [n = count(ids)](std::int64_t id) { return id >= 1 && id <= n; };
    if (std::all_of(ids.begin(), ids.end(), standard)) {
        std::iota(ids.begin(), ids.end(), 1);
    } else if (const auto row = IdIndex(ids).repeated_row()) {
        refuse_at(rows.lines[*row], "node ", ids[*row], " is listed a second time");
    }
    return ids;
}

/// For each node, its row in a section, or -1.
template <class Value>
[[nodiscard]] Array<int> match_rows(const NodeRows<Value>& rows, const IdIndex& index, int size) {
    Array<int> row_of(size, -1);
    for (int row = 0; row < count(rows.ids); ++row) {
        const auto node = index.find(rows.ids[row]);
        if (!node) refuse_at(rows.lines[row], "there is no node ", rows.ids[row]);
        if (row_of[*node] >= 0) refuse_at(rows.lines[row], "node ", rows.ids[row], " is listed a second time");
        row_of[*node] = row;
    }
    return row_of;
}

/// The number of nodes. Nothing of that size is allocated until the file has shown as many.
[[nodiscard]] inline int tsplib_size(const TsplibFile& file, bool has_matrix, Draft& draft) {
    const Setting* dimension = file.find("DIMENSION");
    const int rows = count(file.coordinates.ids);
    if (dimension == nullptr) {
        if (has_matrix) refuse("DIMENSION is missing");
        draft.warn("DIMENSION is missing, so a file that was cut short would go unnoticed");
        return rows;
    }
    if (has_matrix) check_matrix_limit(*dimension);
    const auto size = static_cast<int>(whole_at(dimension->line, "DIMENSION", dimension->value));
    if (rows != 0 && rows != size) {
        refuse_at(file.coordinates.lines.back(), "NODE_COORD_SECTION ends after ", rows, " nodes, but DIMENSION is ",
                  size, rows < size ? "; is the file cut short?" : ", which counts the depot");
    }
    return size;
}

inline void read_tsplib_settings(const TsplibFile& file, const ReadOptions& options, Draft& draft) {
    const auto number = [&](std::string_view key) {
        const Setting* setting = file.find(key);
        return setting != nullptr ? std::optional(whole_at(setting->line, key, setting->value)) : std::nullopt;
    };
    draft.capacity = number("CAPACITY");
    draft.description.vehicles = number("VEHICLES");
    if (const auto salesmen = number("SALESMEN")) {
        if (!draft.capacity && *salesmen != 1)
            draft.cannot_model(file.find("SALESMEN")->line, "a fixed number of tours (SALESMEN)");
        if (!draft.description.vehicles) draft.description.vehicles = salesmen;
    }
    if (const Setting* name = file.find("NAME"); name != nullptr && !name->value.empty()) {
        draft.description.name = printable(name->value);
    }
    const std::string type = file.word("TYPE");
    const bool has_loads = draft.capacity || file.find("DEMAND_SECTION") != nullptr;
    const bool says_loads = is_one_of(type, "CVRP ACVRP DCVRP");
    draft.is_tour = !has_loads && !says_loads;
    if (is_one_of(type, "TSP ATSP")) {
        if (has_loads) draft.warn("TYPE is ", type, ", but the file has a capacity or demands and is read as CVRP");
    } else if (type == "OVRP") {
        draft.fleet.open_routes = keeps_rule(draft, options, file.find("TYPE")->line, "open routes (TYPE OVRP)");
    } else if (!type.empty() && !says_loads) {
        draft.cannot_model(file.find("TYPE")->line, "another kind of problem (TYPE ", printable(type), ')');
    }
}

inline void read_tsplib_depot(const TsplibFile& file, const IdIndex& index, Draft& draft) {
    for (const std::int64_t id : file.depots) {
        const LineNumber line = file.find("DEPOT_SECTION")->line;
        const auto row = index.find(id);
        if (!row) refuse_at(line, "DEPOT_SECTION names node ", id, ", but there is no such node");
        if (id == file.depots.front()) {
            draft.sites.depot_row = *row;
            continue;
        }
        draft.cannot_model(line, "several depots (one is used and the others become stops) in DEPOT_SECTION");
        break;
    }
}

inline void read_tsplib_demands(const TsplibFile& file, const IdIndex& index, Draft& draft) {
    const Setting* section = file.find("DEMAND_SECTION");
    if (section == nullptr) {
        if (!draft.is_tour) refuse("DEMAND_SECTION is missing; is the file cut short?");
        return;
    }
    const int size = draft.sites.size();
    const Array<int> row_of = match_rows(file.demands, index, size);
    draft.demands = Array<Load>(size, 0);
    draft.demand_lines = Array<LineNumber>(size, section->line);
    for (int node = 0; node < size; ++node) {
        if (row_of[node] >= 0) {
            draft.demands[node] = file.demands.values[row_of[node]];
            draft.demand_lines[node] = file.demands.lines[row_of[node]];
        } else if (node != draft.sites.depot_row) {
            refuse_at(section->line, "DEMAND_SECTION has no row for node ", draft.sites.ids[node],
                      "; is the file cut short?");
        }
    }
}

inline void read_tsplib_service_times(const TsplibFile& file, const IdIndex& index, Draft& draft) {
    const Setting* each = file.find("SERVICE_TIME");
    const Setting* section = file.find("SERVICE_TIME_SECTION");
    if (each != nullptr) draft.fleet.service_time = amount_at(each->line, "SERVICE_TIME", each->value);
    if (section == nullptr) return;
    if (draft.fleet.service_time != 0) refuse_at(section->line, "SERVICE_TIME was already given on line ", each->line);
    const Array<int> row_of = match_rows(file.service_times, index, draft.sites.size());
    for (int node = 0; node < count(row_of); ++node) {
        if (row_of[node] < 0 && node != draft.sites.depot_row) {
            refuse_at(section->line, "SERVICE_TIME_SECTION has no row for node ", draft.sites.ids[node]);
        }
        draft.fleet.service_times.push_back(row_of[node] < 0 ? 0 : file.service_times.values[row_of[node]]);
    }
}

inline void read_tsplib_length_limit(const TsplibFile& file, Draft& draft) {
    Fleet& fleet = draft.fleet;
    for (std::string_view keys = tsplib_length_limits; !keys.empty();) {
        const std::string_view key = take_word(keys);
        const Setting* setting = file.find(key);
        if (setting == nullptr) continue;
        const double limit = amount_at(setting->line, key, setting->value);
        if (key == "VEHICLES_MAX_DISTANCE" && (fleet.service_time != 0 || !fleet.service_times.empty())) {
            draft.cannot_model(setting->line, "a limit on distance apart from service times (", key, ')');
        } else if (limit == 0) {
            draft.warn("line ", setting->line, ": ", key, " is 0, which is taken for no limit");
        } else {
            fleet.max_length = std::min(limit, fleet.max_length.value_or(limit));
        }
    }
}

inline void read_tsplib_positions(CoordinateRows& rows, const IdIndex& index, Draft& draft) {
    const int size = draft.sites.size();
    if (count(rows.ids) != size) return;
    if (!rows.names.empty()) rows.names.resize(rows.ids.size());
    if (!std::equal(rows.ids.begin(), rows.ids.end(), draft.sites.ids.begin(), draft.sites.ids.end())) {
        const Array<int> row_of = match_rows(rows, index, size);
        const auto reorder = [&](auto& items) {
            auto old = items;
            for (int node = 0; node < count(items); ++node) items[node] = std::move(old[row_of[node]]);
        };
        reorder(rows.values);
        reorder(rows.names);
        if (!draft.convention)
            draft.warn("the nodes are listed out of order; row i of the matrix is taken to be node i");
    }
    draft.sites.names = std::move(rows.names);
    if (draft.convention) {
        draft.coordinates = std::move(rows.values);
    } else {
        for (const Position& p : rows.values) draft.sites.points.push_back({p[0], p[1]});
    }
}

inline void read_tsplib(std::string_view content, const ReadOptions& options, Draft& draft) {
    TsplibFile file = TsplibParser(content, options, draft).parse();
    read_tsplib_settings(file, options, draft);
    // A file of another problem may lack much else, and its kind is the more useful message.
    settle_unmodelled(draft, options);

    const std::string type = file.word("EDGE_WEIGHT_TYPE");
    const bool has_matrix = type == "EXPLICIT" || (type.empty() && !file.weights.empty());
    if (!has_matrix) draft.convention = tsplib_convention(file);
    const int size = tsplib_size(file, has_matrix, draft);
    if (has_matrix) draft.matrix = full_matrix(file, static_cast<std::size_t>(size));

    CoordinateRows& positions = file.coordinates.ids.empty() ? file.display : file.coordinates;
    if (count(positions.ids) == size) {
        draft.sites.ids = node_ids(positions);
    } else if (count(file.demands.ids) == size) {
        draft.sites.ids = node_ids(file.demands);
    } else {
        draft.sites.ids = Array<std::int64_t>(size);
        std::iota(draft.sites.ids.begin(), draft.sites.ids.end(), 1);
    }
    const IdIndex index(draft.sites.ids);
    read_tsplib_positions(positions, index, draft);
    read_tsplib_depot(file, index, draft);
    read_tsplib_demands(file, index, draft);
    read_tsplib_service_times(file, index, draft);
    read_tsplib_length_limit(file, draft);
}

}  // namespace kcvrp::detail
