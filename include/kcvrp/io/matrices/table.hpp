#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/draft/draft.hpp>
#include <kcvrp/io/matrices/matrix_file.hpp>
#include <kcvrp/io/tables/numbers.hpp>
#include <kcvrp/io/tables/records.hpp>
#include <kcvrp/io/tables/vocabulary.hpp>

namespace kcvrp::detail {

[[nodiscard]] inline bool is_matrix_entry(std::string_view cell) {
    return is_spreadsheet_number(cell) || is_one_of(upper(cell), "INF INFINITY NULL \xE2\x88\x9E");
}

/// Reads a matrix from delimited text, with labels above it, beside it, both or neither.
class MatrixTable {
public:
    /// The text must outlive this. `stops` is the number of stops that the matrix is for, if that is known.
    MatrixTable(std::string_view content, std::optional<char> decimal_mark, std::optional<std::size_t> stops)
        : mark_(decimal_mark) {
        find_rows(content);
        if (first_) measure(stops);
    }

    /// Whether the text is a matrix even though nobody said so: it is square, and has nothing on its diagonal.
    [[nodiscard]] bool is_plainly_a_matrix() const {
        if (!first_ || size_ < 2 || size_ != width_) return false;
        std::optional<std::string> filler;
        bool plain = true;
        for_each_row([&](const CsvRecords& row, std::size_t i) {
            const std::string_view cell = row.cell(own_column(row.cell(0), i) + (has_side_labels_ ? 1 : 0));
            if (is_missing(cell) || cell.find_first_not_of("0.,") == std::string_view::npos || to_real(cell) == 0)
                return;
            plain = plain && is_matrix_entry(cell) && cell.size() > 2 && cell == filler.value_or(std::string(cell));
            filler = cell;
        });
        return plain;
    }

    [[nodiscard]] MatrixFile read() && {
        if (!first_) refuse("no row of distances was found; a matrix is a table of numbers or an OSRM table reply");
        if (size_ != width_) {
            refuse_at(first_->line(), "the matrix has ", size_, " rows and ", width_, " columns, but must be square");
        }
        MatrixFile file{.size = size_};
        const std::size_t side = has_side_labels_ ? 1 : 0;
        for_each_row([&](const CsvRecords& row, std::size_t) {
            file.lines.push_back(row.line());
            if (has_side_labels_) file.labels.emplace_back(row.cell(0));
            for (std::size_t j = side; j < row.cells().size() && !mark_.is_known(); ++j) {
                mark_.observe(row.line(), row.cell(j), DecimalMark::Kind::coordinate);
            }
        });
        mark_.settle(first_->delimiter(), file.warnings);
        const std::vector<std::size_t> column_of = match_columns(file.labels);
        for_each_row([&](const CsvRecords& row, std::size_t i) {
            for (std::size_t j = 0; j < size_; ++j) {
                file.entries.push_back(i == j ? 0 : entry(row.line(), row.cell(side + column_of[j])));
            }
        });
        if (!has_side_labels_) file.labels = std::move(top_labels_);
        return file;
    }

private:
    /// The first row of numbers, under the delimiter that the row after it has too.
    void find_rows(std::string_view content) {
        const auto is_data = [](const CsvRecords& row) {
            const auto& cells = row.cells();
            const auto entries = static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), is_matrix_entry));
            return cells.size() >= 2 && 2 * entries + 1 >= cells.size() && entries + 3 >= cells.size() && entries > 0;
        };
        const auto starts = [&](const CsvRecords& row) {
            CsvRecords next = row.rest();
            if (row.cells().size() < 2 || !next.next() || !is_data(next)) return false;
            const std::size_t width = row.cells().size();
            return width + 1 >= next.cells().size() && width <= next.cells().size() + 1 &&
                   (width > 2 || !row.cell(1).empty());
        };
        first_ = find_record(content, starts);
    }

    void measure(std::optional<std::size_t> stops) {
        const auto& top = first_->cells();
        std::size_t rows = 1;
        std::size_t widest = 0;
        bool worded_side = false;
        std::vector<std::string> side;
        for (CsvRecords row = first_->rest(); row.next() && !is_total(row); ++rows) {
            check_matrix_size(row.line(), rows);
            widest = std::max(widest, row.cells().size());
            worded_side =
                worded_side || (!row.cell(0).empty() && !is_matrix_entry(row.cell(0)) && !is_missing(row.cell(0)));
            side.emplace_back(row.cell(0));
        }
        const std::size_t width = std::max(widest, top.size());
        const auto is_word = [](std::string_view cell) { return !is_matrix_entry(cell) && !is_missing(cell); };
        const auto words = static_cast<std::size_t>(std::count_if(top.begin() + 1, top.end(), is_word));
        const bool may_have_labels = stops == rows - 1 || (top[0].empty() && stops < rows);
        const bool has_corner =
            is_word(top[0]) || (top[0].empty() && worded_side) ||
            ((stops ? may_have_labels : top[0].empty() && !diagonal_is_blank()) && repeats_top(std::move(side)));
        has_top_labels_ = 2 * words >= top.size() - 1 || rows > width || (rows == width && has_corner);
        size_ = rows - (has_top_labels_ ? 1 : 0);
        has_side_labels_ = worded_side || width == size_ + 1;
        width_ = width - (has_side_labels_ ? 1 : 0);
        if (!has_top_labels_) return;
        // R writes no cell for the corner.
        top_labels_.assign(top.begin() + (has_side_labels_ && top.size() > size_ ? 1 : 0), top.end());
        top_index_.emplace(top_labels_);
        if (top_labels_.size() != size_) width_ = top_labels_.size();
    }

    /// Whether the numbers down the side may be labels: they are those of the top row, and all different.
    [[nodiscard]] bool repeats_top(std::vector<std::string> side) const {
        std::vector<std::string> top(first_->cells().begin() + 1, first_->cells().end());
        std::sort(top.begin(), top.end());
        std::sort(side.begin(), side.end());
        return top == side && std::adjacent_find(top.begin(), top.end()) == top.end();
    }

    /// Then an empty corner is part of it, and the first row and column of a symmetric matrix are no labels.
    [[nodiscard]] bool diagonal_is_blank() const {
        CsvRecords second = first_->rest();
        return second.next() && second.cell(1).empty();
    }

    [[nodiscard]] bool is_total(const CsvRecords& row) const {
        const auto& top = first_->cells();
        return says_total(row.cell(0)) && std::find(top.begin(), top.end(), row.cell(0)) == top.end() &&
               !row.rest().next();
    }

    [[nodiscard]] std::size_t own_column(std::string_view label, std::size_t row) const {
        return has_side_labels_ && top_index_ ? top_index_->find(std::string(label)).value_or(row) : row;
    }

    template <class Visit>
    void for_each_row(const Visit& visit) const {
        std::size_t i = 0;
        if (!has_top_labels_) visit(*first_, i++);
        for (CsvRecords row = first_->rest(); i < size_ && row.next(); ++i) {
            if (row.cells().size() > width_ + (has_side_labels_ ? 1 : 0))
                refuse_at(row.line(), "the row is wider than the matrix");
            visit(row, i);
        }
    }

    /// For each row, the column with its label. Columns whose labels no row has, such as V1 and V2, go by order.
    [[nodiscard]] std::vector<std::size_t> match_columns(const std::vector<std::string>& labels) const {
        std::vector<std::size_t> column_of(size_);
        for (std::size_t i = 0; i < size_; ++i) column_of[i] = i;
        if (!top_index_ || labels == top_labels_) return column_of;
        const auto is_above = [&](const std::string& label) { return top_index_->find(label).has_value(); };
        if (std::none_of(labels.begin(), labels.end(), is_above)) return column_of;
        std::vector<bool> taken(size_);
        for (std::size_t i = 0; i < size_; ++i) {
            const auto column = top_index_->find(labels[i]);
            if (!column || taken[*column]) {
                refuse_at(first_->line(), "the row ", in_quotes(labels[i]),
                          " has no column of its own with that label");
            }
            taken[*column] = true;
            column_of[i] = *column;
        }
        return column_of;
    }

    [[nodiscard]] double entry(LineNumber line, std::string_view cell) {
        if (cell.empty()) refuse_at(line, "a distance is missing; write inf for a leg that is not driven");
        if (const auto value = mark_.value(cell); value && *value >= 0 && *value <= largest_whole) return *value;
        const double distance = distance_at(
            line, "the distance", is_spreadsheet_number(cell) ? mark_.plain(line, "the distance", cell) : cell);
        if (distance < 0) refuse_at(line, "the distance ", in_quotes(cell), " is negative");
        return distance;
    }

    DecimalMark mark_;
    std::optional<CsvRecords> first_;
    std::vector<std::string> top_labels_;
    std::optional<LabelIndex> top_index_;
    bool has_top_labels_ = false;
    bool has_side_labels_ = false;
    std::size_t size_ = 0;
    std::size_t width_ = 0;
};

}  // namespace kcvrp::detail
