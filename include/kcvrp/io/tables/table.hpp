#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/draft/draft.hpp>
#include <kcvrp/io/tables/records.hpp>

namespace kcvrp::detail {

/// A column of a table, or none.
using Column = std::optional<std::size_t>;

/// Rows of text under headings, from delimited text or from JSON. The text that was read must outlive the table.
class Table {
public:
    std::vector<std::string> headings{};
    LineNumber header_line = 1;
    char delimiter = '\0';       ///< 0 if the table is not from delimited text.
    Column geometry{};           ///< Holds the positions, whatever the other headings say.
    std::vector<bool> quoted{};  ///< For each column, whether JSON has strings in it.

    Table() = default;
    Table(const Table&) = delete;
    Table(Table&&) = default;
    Table& operator=(const Table&) = delete;
    Table& operator=(Table&&) = default;
    ~Table() = default;

    [[nodiscard]] int size() const { return count(rows_); }
    [[nodiscard]] LineNumber line(int row) const { return rows_[row].line; }
    [[nodiscard]] std::size_t width(int row) const { return rows_[row].size; }

    [[nodiscard]] bool is_quoted(Column column) const { return column && *column < quoted.size() && quoted[*column]; }

    /// Empty for no column, and past the end of the row.
    [[nodiscard]] std::string_view cell(int row, Column column) const {
        return column && *column < rows_[row].size ? cells_[rows_[row].first + *column] : std::string_view();
    }

    /// A view of `cell` that lives as long as the table.
    [[nodiscard]] std::string_view keep(std::string cell) { return kept_.emplace_back(std::move(cell)); }

    void add_row(LineNumber line, std::span<const std::string_view> cells) {
        check_customer_limit(line, size());
        if (std::cmp_greater((rows_.size() + 1) * std::max(headings.size(), cells.size()), most_cells)) {
            refuse_at(line, "the table is past the limit of ", most_cells, " cells");
        }
        rows_.push_back({cells_.size(), cells.size(), line});
        cells_.insert(cells_.end(), cells.begin(), cells.end());
    }

    /// Takes the current record and all after it. The records must outlive the table.
    void add_rows(CsvRecords& records) {
        delimiter = records.delimiter();
        for (bool more = !records.cells().empty(); more; more = records.next()) {
            const bool comment = records.cells().size() == 1 && records.cells().front().starts_with('#');
            if (!comment) add_row(records.line(), records.cells());
        }
    }

    void blank_column(std::size_t column) {
        headings[column].clear();
        for (const Row& row : rows_) {
            if (column < row.size) cells_[row.first + column] = {};
        }
    }

    /// `unwanted(row)` may look at that row and at later ones.
    template <class Test>
    void erase_rows(const Test& unwanted) {
        int kept = 0;
        for (int row = 0; row < size(); ++row) {
            if (!unwanted(row)) rows_[kept++] = rows_[row];
        }
        rows_.resize(kept);
    }

private:
    static constexpr std::int64_t most_cells = std::int64_t{1} << 27;

    struct Row {
        std::size_t first = 0;
        std::size_t size = 0;
        LineNumber line = 0;
    };

    Array<Row> rows_;
    std::deque<std::string_view> cells_;
    std::deque<std::string> kept_;
};

}  // namespace kcvrp::detail
