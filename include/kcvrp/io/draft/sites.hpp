#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/text/scan.hpp>
#include <kcvrp/io/text/text_index.hpp>
#include <kcvrp/metric/plane.hpp>
#include <kcvrp/support/array.hpp>

namespace kcvrp::detail {

/// A column of the user's that is only carried to the output, such as addresses or phone numbers.
struct CarriedColumn {
    std::string heading{};
    Array<std::string> cells{};
};

/// What a file says about each vertex, besides distances and demands. An array that does not apply is empty.
struct Sites {
    Array<std::int64_t> ids{};
    Array<std::string> text_ids{};  ///< In place of `ids` when not every id is an integer.
    Array<std::string> names{};
    Array<LineNumber> lines{};  ///< Kept where ids alone would not lead a user to the row.
    Array<Point> points{};      ///< For drawing.
    bool geographic = false;    ///< Whether x is a longitude and y a latitude, in decimal degrees.
    const char* noun = "node";
    int depot_row = 0;          ///< Where the depot stood before it became vertex 0.
    bool ids_are_rows = false;  ///< The file has no ids, so the rows were counted.
    std::vector<CarriedColumn> carried{};

    /// Calls `visit` with each array that has an entry for every row.
    template <class Visit>
    void for_each_array(const Visit& visit) {
        const auto each = [&](auto&... arrays) { ((arrays.empty() ? void() : visit(arrays)), ...); };
        each(ids, text_ids, names, lines, points);
        for (CarriedColumn& column : carried) visit(column.cells);
    }

    [[nodiscard]] int size() const { return std::max(count(ids), count(text_ids)); }
    [[nodiscard]] std::string id(int v) const { return text_ids.empty() ? text(ids[v]) : text_ids[v]; }
    [[nodiscard]] std::string_view name(int v) const { return names.empty() ? std::string_view() : names[v]; }

    /// How messages refer to a vertex.
    [[nodiscard]] std::string describe(int v) const {
        std::string words = text(noun, ' ', printable(id(v)));
        if (lines.empty()) return words;
        return text(words, " (", name(v).empty() ? "" : in_quotes(name(v)) + ", ", "line ", lines[v], ')');
    }
};

/// Finds the row of an integer id. Ids that count up by one, as nearly all do, need no table.
class IdIndex {
public:
    explicit IdIndex(const Array<std::int64_t>& ids) : size_(count(ids)), first_(ids.empty() ? 0 : ids.front()) {
        const auto breaks = [](std::int64_t a, std::int64_t b) { return b <= a || b - 1 != a; };
        if (std::adjacent_find(ids.begin(), ids.end(), breaks) == ids.end()) return;
        sorted_.reserve(ids.size());
        for (int row = 0; row < size_; ++row) sorted_.emplace_back(ids[row], row);
        std::sort(sorted_.begin(), sorted_.end());
    }

    [[nodiscard]] bool is_consecutive() const { return sorted_.empty(); }

    [[nodiscard]] std::optional<int> find(std::int64_t id) const {
        if (is_consecutive()) {
            const std::uint64_t row = static_cast<std::uint64_t>(id) - static_cast<std::uint64_t>(first_);
            return std::cmp_less(row, size_) ? std::optional(static_cast<int>(row)) : std::nullopt;
        }
        const auto found = std::lower_bound(sorted_.begin(), sorted_.end(), std::pair(id, 0));
        return found != sorted_.end() && found->first == id ? std::optional(found->second) : std::nullopt;
    }

    /// A row whose id an earlier row has.
    [[nodiscard]] std::optional<int> repeated_row() const {
        const auto same = [](const auto& a, const auto& b) { return a.first == b.first; };
        const auto found = std::adjacent_find(sorted_.begin(), sorted_.end(), same);
        return found == sorted_.end() ? std::nullopt : std::optional((found + 1)->second);
    }

private:
    int size_;
    std::int64_t first_;
    std::vector<std::pair<std::int64_t, int>> sorted_;
};

/// Finds a site by its id as a user wrote it. The sites must outlive the index.
class SiteIndex {
public:
    explicit SiteIndex(const Sites& sites)
        : numbers_(sites.ids), repeated_(numbers_.repeated_row()), words_(sites.text_ids.size()) {
        for (int row = 0; row < count(sites.text_ids); ++row) {
            if (words_.add(sites.text_ids[row]) != row && !repeated_) repeated_ = row;
        }
    }

    [[nodiscard]] std::optional<int> find(std::string_view id) const {
        if (words_.empty()) {
            const auto number = to_whole(id);
            return number ? numbers_.find(*number) : std::nullopt;
        }
        return words_.find(id);
    }

    [[nodiscard]] std::optional<int> repeated_row() const { return repeated_; }

private:
    IdIndex numbers_;
    std::optional<int> repeated_;
    TextIndex words_;
};

}  // namespace kcvrp::detail
