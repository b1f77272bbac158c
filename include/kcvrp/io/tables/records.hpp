#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/text/scan.hpp>

namespace kcvrp::detail {

/// A cursor over the records of delimited text. Cells are trimmed and unquoted, and live as long as the cursor.
class CsvRecords {
public:
    /// A blank as the delimiter stands for any run of blanks.
    CsvRecords(std::string_view content, char delimiter, LineNumber first_line = 1)
        : rest_(content), delimiter_(delimiter), next_line_(first_line) {}

    [[nodiscard]] char delimiter() const { return delimiter_; }
    [[nodiscard]] LineNumber line() const { return line_; }

    /// Without the empty cells at the end.
    [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }

    /// Empty for a column that is absent, or past the end of the record.
    [[nodiscard]] std::string_view cell(std::optional<std::size_t> column) const {
        return column && *column < cells_.size() ? cells_[*column] : std::string_view();
    }

    /// A cursor before the next record.
    [[nodiscard]] CsvRecords rest() const { return {rest_, delimiter_, next_line_}; }

    /// Moves to the next record that is not empty. Returns whether there is one.
    bool next() {
        cells_.clear();
        while (cells_.empty() && !rest_.empty()) {
            line_ = next_line_++;
            const std::size_t before = rest_.size();
            while (read_cell()) {
                if (cells_.size() > most_cells) refuse_at(line_, "the row is past the limit of ", most_cells, " cells");
            }
            if (std::cmp_greater(before - rest_.size(), limits::line_length + 1)) {
                refuse("line ", line_, " is longer than the limit of ", limits::line_length, " bytes");
            }
            while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
        }
        return !cells_.empty();
    }

private:
    static constexpr std::size_t most_cells = 1U << 15U;

    void skip_padding() {
        take_while(rest_, [&](char c) { return c == ' ' || (c == '\t' && delimiter_ != '\t'); });
    }

    /// Returns whether the record goes on.
    bool read_cell() {
        skip_padding();
        if (rest_.starts_with('"')) {
            cells_.push_back(trimmed(read_quoted()));
            if (delimiter_ != ' ') skip_padding();
        } else {
            cells_.push_back(trimmed(take_while(rest_, [&](char c) { return c != delimiter_ && c != '\n'; })));
        }
        if (rest_.empty()) return false;
        const char end = rest_.front();
        if (end != delimiter_ && end != '\n')
            refuse_at(line_, "text follows a closing quote; a quote inside quotes is written twice");
        rest_.remove_prefix(1);
        return end != '\n';
    }

    std::string_view read_quoted() {
        std::size_t end = rest_.find('"', 1);
        while (end != std::string_view::npos && rest_.substr(end).starts_with("\"\"")) end = rest_.find('"', end + 2);
        if (end == std::string_view::npos) refuse_at(line_, "a quote is never closed");
        const std::string_view inside = rest_.substr(1, end - 1);
        rest_.remove_prefix(end + 1);
        next_line_ += std::count(inside.begin(), inside.end(), '\n');
        if (inside.find('"') == std::string_view::npos) return inside;
        std::string& plain = unescaped_.emplace_back();
        for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2U : 1U) plain += inside[i];
        return plain;
    }

    std::string_view rest_;
    char delimiter_;
    LineNumber next_line_;
    LineNumber line_ = 0;
    std::vector<std::string_view> cells_;
    std::deque<std::string> unescaped_;
};

/// The records from the first one that `wanted` accepts, under any delimiter. A title may stand above it.
template <class Wanted>
[[nodiscard]] std::optional<CsvRecords> find_record(std::string_view content, const Wanted& wanted) {
    constexpr LineNumber deepest = 100;
    const std::size_t least_left = content.size() - std::min<std::size_t>(content.size(), 1U << 20U);
    for (LineNumber line = 1; line <= deepest && content.size() > least_left; ++line) {
        const std::string_view first = content.substr(0, content.find('\n'));
        // A single column has no delimiter, which a line end stands for.
        for (const char delimiter : std::string_view("\t;,| \n")) {
            if (delimiter != '\n' && first.find(delimiter) == std::string_view::npos) continue;
            try {
                CsvRecords records(content, delimiter, line);
                if (records.next() && records.line() == line && wanted(records)) return records;
            } catch (const InputError&) {
                continue;  // Quotes make sense only under the right delimiter.
            }
        }
        content.remove_prefix(std::min(content.size(), first.size() + 1));
    }
    return {};
}

}  // namespace kcvrp::detail
