#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numbers>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/matrices/matrix_file.hpp>
#include <kcvrp/io/tables/stops.hpp>

// Joins a matrix to the stops that it is for.

namespace kcvrp::detail {

/// For each stop, its row in the matrix.
using MatrixRows = std::vector<std::size_t>;

/// Matches the labels with the names, the ids, or else any other column. Nothing if they only count the rows.
[[nodiscard]] inline std::optional<MatrixRows> rows_by_label(const MatrixFile& matrix, const Sites& sites) {
    const LabelIndex index(matrix.labels);
    MatrixRows best;
    const auto attempt = [&](const auto& label_of) {
        MatrixRows rows;
        std::vector<bool> taken(matrix.size);
        int matched = 0;
        for (int stop = 0; stop < sites.size(); ++stop) {
            const auto row = index.find(label_of(stop));
            const bool fresh = row && !taken[*row];
            if (fresh) taken[*row] = true;
            rows.push_back(fresh ? *row : matrix.size);
            matched += fresh ? 1 : 0;
        }
        if (matched > count(best) - std::count(best.begin(), best.end(), matrix.size)) best = std::move(rows);
    };
    if (!sites.ids_are_rows) attempt([&](int stop) { return sites.id(stop); });
    if (!sites.names.empty()) attempt([&](int stop) { return sites.names[stop]; });
    for (const CarriedColumn& column : sites.carried) attempt([&](int stop) { return column.cells[stop]; });
    const auto lacking = std::find(best.begin(), best.end(), matrix.size);
    if (!best.empty() && lacking == best.end()) return best;

    const auto counts_from = [&](std::size_t first) {
        return std::all_of(matrix.labels.begin(), matrix.labels.end(), [&](std::string_view label) {
            if (label.starts_with('V') || label.starts_with('X')) label.remove_prefix(1);
            return label == text(first++);
        });
    };
    if (counts_from(0) || counts_from(1)) return {};
    if (sites.ids_are_rows && best.empty()) attempt([&](int stop) { return sites.id(stop); });
    const auto stop = static_cast<int>(std::find(best.begin(), best.end(), matrix.size) - best.begin());
    if (stop == sites.size()) return best;
    refuse("the matrix has no row of its own for ", sites.describe(stop), "; its labels, such as ",
           in_quotes(matrix.labels.front()), ", must be the stops' ids or names, each once");
}

/// A routing server moves each place to a road and says where. That shows a reply for the stops in another order.
inline void match_places(const MatrixFile& matrix, Draft& draft, MatrixRows& rows) {
    const auto kilometres = [&](std::size_t stop, std::size_t row) {
        const auto [x, y, z] = draft.coordinates[stop];
        const double across = std::remainder(x - matrix.places[row].x, 360.0) * std::cos(y * std::numbers::pi / 180);
        return 111.2 * std::hypot(across, y - matrix.places[row].y);
    };
    constexpr double snapped = 0.5;
    std::vector<std::size_t> astray;
    for (std::size_t stop = 0; stop < rows.size(); ++stop) {
        if (kilometres(stop, stop) > snapped) astray.push_back(stop);
    }
    if (astray.empty()) return;
    MatrixRows nearest = rows;
    for (std::size_t stop = 0; stop < rows.size(); ++stop) {
        double least = kilometres(stop, stop);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            if (std::abs(draft.coordinates[stop][1] - matrix.places[row].y) * 111.2 >= least) continue;
            if (kilometres(stop, row) >= least) continue;
            least = kilometres(stop, row);
            nearest[stop] = row;
        }
    }
    MatrixRows sorted = nearest;
    std::sort(sorted.begin(), sorted.end());
    if (nearest != rows && sorted == rows) {
        draft.warn("the matrix has the stops in another order, and is matched to them by position");
        rows = std::move(nearest);
    } else {
        draft.warn("row ", astray.front() + 1, " of the matrix is for a place over 500 m from ",
                   draft.sites.describe(static_cast<int>(astray.front())), "; is it the matrix of these stops?");
    }
}

/// Takes the distances between the given rows.
inline void take_rows(MatrixFile matrix, const MatrixRows& rows, Draft& draft) {
    check_matrix_size(1, rows.size());
    draft.matrix_words = std::move(matrix.words);
    for (const std::string& warning : matrix.warnings) draft.warn(warning);
    if (rows.size() == matrix.size &&
        std::adjacent_find(rows.begin(), rows.end(), std::greater_equal()) == rows.end()) {
        draft.matrix = std::move(matrix.entries);
        return;
    }
    draft.matrix.clear();
    draft.matrix.reserve(rows.size() * rows.size());
    for (const std::size_t from : rows) {
        for (const std::size_t to : rows)
            draft.matrix.push_back(from == to ? 0 : matrix.entries[from * matrix.size + to]);
    }
}

/// A labelled matrix may have more places than the stops. One without labels has the stops in their order.
inline void attach_matrix(MatrixFile matrix, Draft& draft) {
    std::optional<MatrixRows> rows = matrix.labels.empty() ? std::nullopt : rows_by_label(matrix, draft.sites);
    if (!rows) {
        if (std::cmp_not_equal(matrix.size, draft.sites.size())) {
            refuse("the matrix has ", matrix.size, " rows, but there are ", draft.sites.size(),
                   " stops, counting the depot");
        }
        rows.emplace(matrix.size);
        std::iota(rows->begin(), rows->end(), 0);
        const bool geographic = draft.convention && draft.convention->surface == Surface::globe;
        if (geographic && !matrix.places.empty()) match_places(matrix, draft, *rows);
    }
    take_rows(std::move(matrix), *rows, draft);
}

/// A matrix alone is a list of stops that has only their labels.
inline void read_matrix_alone(MatrixFile matrix, const ReadOptions& options, Draft& draft) {
    if (!options.matrix.empty()) refuse("this is a matrix, but --matrix needs a list of stops beside it");
    const auto is_id = [](const std::string& label) { return parse_all<std::int64_t>(label).has_value(); };
    const bool has_ids = !matrix.labels.empty() && std::all_of(matrix.labels.begin(), matrix.labels.end(), is_id);
    Table table;
    if (!matrix.labels.empty()) table.headings = {has_ids ? "id" : "name"};
    for (std::size_t row = 0; row < matrix.size; ++row) {
        const std::array cells{matrix.labels.empty() ? std::string_view() : matrix.labels[row]};
        table.add_row(matrix.lines[row], cells);
    }
    StopListReader(table, options, draft).read(true);
    if (std::cmp_not_equal(matrix.size, draft.sites.size())) refuse("two rows of the matrix have the same label");
    for (const Point& place : matrix.places) draft.coordinates.push_back({place.x, place.y, 0});
    if (!matrix.places.empty()) draft.convention = globe_convention;
    MatrixRows rows(matrix.size);
    std::iota(rows.begin(), rows.end(), 0);
    take_rows(std::move(matrix), rows, draft);
}

}  // namespace kcvrp::detail
