#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/text/scan.hpp>
#include <kcvrp/io/text/words.hpp>

namespace kcvrp::detail {

/// Rewrites a spreadsheet's number for `to_real`, given its decimal mark. Any other mark must separate thousands.
[[nodiscard]] inline std::optional<std::string> plain_number(std::string_view cell, char decimal_mark) {
    const std::string narrow = is_ascii(cell) ? "" : in_plain_width(cell);
    if (!narrow.empty()) cell = narrow;
    std::string plain(take_while(cell, [](char c) { return c == '-' || c == '+'; }));
    const std::string_view lead = take_while(cell, is_digit);
    plain += lead;
    const std::string_view separators = decimal_mark == '.' ? ", '" : ". '";
    while (!cell.empty() && separators.find(cell.front()) != std::string_view::npos) {
        cell.remove_prefix(1);
        const std::string_view group = take_while(cell, is_digit);
        if (lead.empty() || lead.size() > 3 || lead.front() == '0' || group.size() != 3) return {};
        plain += group;
    }
    for (const char c : cell) plain += c == decimal_mark ? '.' : c;
    if (!to_real(plain)) return {};
    return plain;
}

[[nodiscard]] inline bool is_spreadsheet_number(std::string_view cell) {
    return to_real(cell) || plain_number(cell, '.') || plain_number(cell, ',');
}

/// A cell such as "1 200,5 kg".
struct Quantity {
    std::string_view number;
    std::string_view unit;
};

/// The unit is what follows the number, if it is one word. Otherwise the whole cell is left to be read as a number.
[[nodiscard]] inline Quantity split_unit(std::string_view cell) {
    std::string_view rest = cell;
    take_while(rest, [](char c) { return is_digit(c) || c == '.' || c == ',' || c == ' '; });
    while (!rest.empty()) {
        std::string_view after = rest;
        const char32_t code = plain_width(take_character(after));
        const bool exponent = (code == U'e' || code == U'E') && after.find_first_of("+-0123456789") == 0;
        if (!exponent && std::u32string_view(U"0123456789.,' +-").find(code) == std::u32string_view::npos) break;
        rest = after;
    }
    const std::string_view number = trimmed(cell.substr(0, cell.size() - rest.size()));
    const bool is_word = rest.find_first_of(" /:-01456789") == std::string_view::npos && !folded(rest).empty();
    return is_word && !number.empty() ? Quantity{number, rest} : Quantity{cell, {}};
}

/// Works out whether a file writes 1.5 or 1,5. One number such as 1,234 does not tell, but the others usually do.
class DecimalMark {
public:
    enum class Kind : unsigned char { degrees, coordinate, amount };

    explicit DecimalMark(std::optional<char> stated) : mark_(stated) {
        if (stated && *stated != '.' && *stated != ',') refuse("the decimal mark must be a point or a comma");
    }

    [[nodiscard]] bool is_known() const { return mark_.has_value(); }

    void observe(LineNumber line, std::string_view cell, Kind kind) {
        if (mark_) return;
        const std::string narrow = is_ascii(cell) ? "" : in_plain_width(cell);
        if (!narrow.empty()) cell = narrow;
        if (std::none_of(cell.begin(), cell.end(), [](char c) { return c == '.' || c == ','; })) return;
        const bool as_point = plain_number(cell, '.').has_value();
        const bool as_comma = plain_number(cell, ',').has_value();
        const char written = cell[cell.find_first_of(".,")];
        if (as_point != as_comma) {
            mark_ = as_point ? '.' : ',';
        } else if (as_point && kind == Kind::degrees) {
            mark_ = written;  // No angle is in the thousands.
        } else if (as_point && !doubt_is_grave_) {
            // A demand is often whole, so 1.000 is as likely a thousand as one.
            doubt_is_grave_ = kind == Kind::amount || (!doubtful_.empty() && written != doubtful_mark_);
            doubtful_ = cell;
            doubtful_mark_ = written;
            mark_line_ = line;
        }
        if (mark_) mark_line_ = line;
    }

    /// After every number was observed. Where none tells, the mark that goes with the delimiter is taken.
    void settle(char delimiter, std::vector<std::string>& warnings) {
        if (mark_) return;
        mark_ = delimiter == ';' ? ',' : '.';
        if (doubtful_.empty()) return;
        const std::string doubt = text("line ", mark_line_, ": in ", in_quotes(doubtful_), " the ",
                                       doubtful_mark_ == '.' ? "point" : "comma", " could mark decimals or thousands");
        if (doubt_is_grave_ || mark_ != doubtful_mark_) refuse(doubt, "; pass --decimal point or --decimal comma");
        if (delimiter != ',') warnings.push_back(doubt + "; it is read as decimals, unless --decimal says otherwise");
    }

    /// The number in a cell, if it has one.
    [[nodiscard]] std::optional<double> value(std::string_view cell) const {
        const char mark = mark_.value_or('.');
        if (mark == '.' || cell.find('.') == std::string_view::npos) {
            std::string pointed(mark == '.' ? "" : cell);
            std::replace(pointed.begin(), pointed.end(), ',', '.');
            if (const auto direct = parse_real(mark == '.' ? cell : pointed)) return direct;
        }
        const auto rewritten = plain_number(cell, mark);
        return rewritten ? to_real(*rewritten) : std::nullopt;
    }

    /// The cell as `to_real` and `to_whole` take it. The view lasts until the next call.
    [[nodiscard]] std::string_view plain(LineNumber line, std::string_view what, std::string_view cell) {
        const char mark = mark_.value_or('.');
        const auto ordinary = [mark](char c) { return is_digit(c) || c == '-' || (c == '.' && mark == '.'); };
        if (std::all_of(cell.begin(), cell.end(), ordinary)) return cell;
        if (auto rewritten = plain_number(cell, mark)) return buffer_ = std::move(*rewritten);
        if (plain_number(cell, mark == '.' ? ',' : '.')) {
            refuse_at(line, what, ' ', in_quotes(cell), " does not fit the decimal ", mark == '.' ? "point" : "comma",
                      mark_line_ == 0 ? " that was asked for" : text(" of line ", mark_line_));
        }
        refuse_at(line, what, ' ', in_quotes(cell), " is not a finite number");
    }

private:
    std::optional<char> mark_;
    LineNumber mark_line_ = 0;
    std::string doubtful_;
    char doubtful_mark_ = '.';
    bool doubt_is_grave_ = false;
    std::string buffer_;
};

}  // namespace kcvrp::detail
