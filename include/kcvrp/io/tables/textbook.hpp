#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kcvrp/io/draft/draft.hpp>

// Layouts of bare numbers, with a line of counts and then a row for each stop. The shape of the lines tells them apart.

namespace kcvrp::detail {

/// A cursor over lines of numbers. Commas separate them if they do so on the first line, and else mark decimals.
class NumberLines {
public:
    explicit NumberLines(std::string_view content) : lines_(content) {
        const std::string_view first = lines_.line();
        commas_separate_ =
            first.find(',') != std::string_view::npos &&
            (first.find(", ") != std::string_view::npos || first.find_first_of("; \t") == std::string_view::npos);
        split();
    }

    [[nodiscard]] bool done() const { return lines_.done(); }
    [[nodiscard]] LineNumber line() const { return lines_.number(); }

    /// Of the words on the line, but no more than eight.
    [[nodiscard]] std::size_t size() const { return words_.size(); }
    [[nodiscard]] bool has_only_numbers() const {
        return std::all_of(words_.begin(), words_.end(), [](const std::string& word) { return to_real(word); });
    }
    [[nodiscard]] const std::string& operator[](std::size_t i) const { return words_.at(i); }

    void advance() {
        lines_.advance();
        split();
    }

private:
    void split() {
        const auto separates = [&](char c) { return is_blank(c) || c == ';' || (c == ',' && commas_separate_); };
        words_.clear();
        for (std::string_view rest = lines_.line(); words_.size() < 8;) {
            take_while(rest, separates);
            if (rest.empty()) break;
            std::string& word = words_.emplace_back(take_while(rest, [&](char c) { return !separates(c); }));
            std::replace(word.begin(), word.end(), ',', '.');
        }
    }

    Lines lines_;
    bool commas_separate_ = false;
    std::vector<std::string> words_;
};

enum class Textbook : std::uint8_t {
    position_first,  ///< "customers capacity [limit [service]]", the depot's "x y", then "x y demand". OR-Library's.
    demand_first,    ///< "nodes vehicles capacity", then "demand x y" with the depot first.
};

[[nodiscard]] inline std::optional<Textbook> textbook_layout(std::string_view content) {
    NumberLines lines(content);
    const std::size_t counts = lines.size();
    if (counts < 2 || counts > 4 || !lines.has_only_numbers() || to_whole(lines[0]).value_or(0) < 1) return {};
    const std::int64_t stated = *to_whole(lines[0]);
    lines.advance();
    if (lines.size() < 2 || lines.size() > 3 || !lines.has_only_numbers()) return {};
    const bool demand_first = counts == 3 && lines.size() == 3 && to_real(lines[0]) == 0;
    if (lines.size() == 3 && !demand_first && to_real(lines[2]) != 0) return {};
    std::int64_t rows = 0;
    for (lines.advance(); !lines.done() && lines.size() == 3; lines.advance()) ++rows;
    // A DIMACS file may be wrapped three numbers to a line for a while, but not to its end after a line of two.
    if (!lines.done() && (counts == 2 || rows < std::min<std::int64_t>(stated, 2))) return {};
    if (rows == 0 && !demand_first) return {};
    return demand_first ? Textbook::demand_first : Textbook::position_first;
}

/// `x` is the place of the x coordinate on the line, which y follows.
inline void add_textbook_row(const NumberLines& lines, std::size_t x, std::optional<std::size_t> demand, Draft& draft) {
    const LineNumber line = lines.line();
    check_customer_limit(line, draft.sites.size());
    draft.sites.ids.push_back(draft.sites.size());
    draft.coordinates.push_back(
        {real_at(line, "the x coordinate", lines[x]), real_at(line, "the y coordinate", lines[x + 1]), 0});
    draft.demands.push_back(demand ? whole_at(line, "the demand", lines[*demand]) : 0);
    draft.demand_lines.push_back(line);
    draft.sites.noun = "customer";
    draft.convention = plane_convention;
}

inline void read_or_library_limits(const NumberLines& first, const ReadOptions& options, Draft& draft) {
    const LineNumber line = first.line();
    const double limit = first.size() > 2 ? amount_at(line, "the limit on a route's length", first[2]) : 0;
    const double service = first.size() > 3 ? amount_at(line, "the service time", first[3]) : 0;
    if (limit != 0 && limit != 999999 && keeps_rule(draft, options, line, "a limit on the length of a route")) {
        draft.fleet.max_length = limit;
    }
    if (service != 0 && keeps_rule(draft, options, line, "service times")) draft.fleet.service_time = service;
}

inline void read_textbook(std::string_view content, Textbook layout, const ReadOptions& options, Draft& draft) {
    NumberLines lines(content);
    const LineNumber first = lines.line();
    const bool demand_first = layout == Textbook::demand_first;
    const std::int64_t customers = whole_at(first, "the number of stops", lines[0]) - (demand_first ? 1 : 0);
    check_customer_limit(first, customers);
    draft.capacity = whole_at(first, "the capacity", lines[demand_first ? 2 : 1]);
    if (demand_first) draft.description.vehicles = whole_at(first, "the number of vehicles", lines[1]);
    if (!demand_first) read_or_library_limits(lines, options, draft);
    const std::size_t counts = lines.size();
    lines.advance();
    if (counts == 2 && lines.size() == 2) {
        draft.description.reading = Reading::current;
        draft.description.was_taken_for_dimacs = true;
    }
    add_textbook_row(lines, demand_first ? 1 : 0, {}, draft);
    for (lines.advance(); !lines.done(); lines.advance()) {
        if (lines.size() != 3) refuse_at(lines.line(), "a row should be ", demand_first ? "demand x y" : "x y demand");
        add_textbook_row(lines, demand_first ? 1 : 0, demand_first ? 0 : 2, draft);
    }
    if (draft.sites.size() - 1 != customers) {
        refuse_at(first, "the file announces ", customers, " customers and a depot, but has rows for ",
                  draft.sites.size() - 1);
    }
}

/// Solomon's files say VEHICLE, NUMBER CAPACITY and CUSTOMER above rows of seven numbers.
[[nodiscard]] inline bool looks_like_solomon(std::string_view content) {
    Lines lines(content);
    for (int seen = 0; seen < 5 && !lines.done(); ++seen, lines.advance()) {
        std::string_view line = lines.line();
        if (upper(take_word(line)) == "NUMBER" && upper(trimmed(line)) == "CAPACITY") return true;
    }
    return false;
}

inline void read_solomon(std::string_view content, const ReadOptions& options, Draft& draft) {
    if (!options.ignore_constraints) {
        refuse(
            "this is a Solomon file, and kcvrp does not model its time windows. Pass --ignore-constraints to go on "
            "without them");
    }
    for (NumberLines lines(content); !lines.done(); lines.advance()) {
        if (!lines.has_only_numbers() && draft.demands.empty()) continue;
        if (lines.size() == 2 && !draft.capacity) {
            draft.description.vehicles = whole_at(lines.line(), "the number of vehicles", lines[0]);
            draft.capacity = whole_at(lines.line(), "the capacity", lines[1]);
        } else if (lines.size() == 7) {
            if (draft.demands.empty())
                draft.cannot_model(lines.line(), "the time windows and service times of a Solomon file");
            add_textbook_row(lines, 1, 3, draft);
        } else if (draft.capacity) {
            refuse_at(lines.line(), "a row of a Solomon file has seven numbers");
        }
    }
    if (draft.demands.empty()) refuse("the Solomon file has no customers; is it cut short?");
}

}  // namespace kcvrp::detail
