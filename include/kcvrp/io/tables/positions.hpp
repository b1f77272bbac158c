#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <kcvrp/io/tables/numbers.hpp>

namespace kcvrp::detail {

/// Decimal degrees, and the compass letter that came with them, if any. The letter has not set the sign yet.
struct Angle {
    double degrees = 0;
    char letter = '\0';
};

/// A cell in ASCII capitals, with '*' for each way to write a degree sign.
[[nodiscard]] inline std::string angle_text(std::string_view cell) {
    std::string plain;
    while (!cell.empty()) {
        const char32_t code = plain_width(take_character(cell));
        if (code == 0xB0 || code == 0xBA || code == 0x2DA) {
            plain += '*';
        } else if (code == 0xB4) {
            plain += '\'';
        } else {
            plain += code < 0x80 ? upper(static_cast<char>(code)) : '?';
        }
    }
    return plain;
}

[[nodiscard]] constexpr bool is_compass_letter(char c) {
    return c == 'N' || c == 'S' || c == 'E' || c == 'W' || c == 'O';
}

/// Removes and returns a compass letter at either end. The S of 46D58M47S stands for seconds.
inline char take_compass_letter(std::string_view& angle) {
    if (angle.size() < 2) return '\0';
    const char first = angle.front();
    const char last = angle.back();
    if (is_compass_letter(first)) {
        angle.remove_prefix(1);
        return first;
    }
    const bool seconds = last == 'S' && is_digit(angle[angle.size() - 2]) && angle.find('M') != std::string_view::npos;
    if (!is_compass_letter(last) || seconds) return '\0';
    angle.remove_suffix(1);
    return last;
}

/// Reads 46.98, 46,98* N, N46*58.8' or 46*58'47"N, as `angle_text` gives them.
[[nodiscard]] inline std::optional<Angle> parse_angle(std::string_view rest) {
    rest = trimmed(rest);
    if (const auto plain = parse_real(rest)) return Angle{*plain};
    Angle angle{.letter = take_compass_letter(rest)};
    const bool negative = take(rest, '-');
    if (!negative) take(rest, '+');
    if (negative && (angle.letter == 'N' || angle.letter == 'E')) return {};
    double unit = 1;
    for (const std::string_view marks : {"*D: ", "'M: ", "\"'S "}) {
        std::string number(take_while(rest, [](char c) { return is_digit(c) || c == '.' || c == ','; }));
        std::replace(number.begin(), number.end(), ',', '.');
        const auto part = parse_real(number);
        if (!part || (unit > 1 && *part > 60)) return {};
        angle.degrees += *part / unit;
        unit *= 60;
        take_while(rest, [&](char c) { return marks.find(c) != std::string_view::npos; });
        if (rest.empty()) return Angle{negative ? -angle.degrees : angle.degrees, angle.letter};
        if (number.find('.') != std::string::npos) return {};
    }
    return {};
}

/// The two halves of a position in one cell, in the order in which they were written.
struct AnglePair {
    Angle first{};
    Angle second{};
    bool is_wkt = false;
};

/// Where the second half may begin. A separator is passed over when the halves are read.
[[nodiscard]] inline std::size_t middle_of_pair(std::string_view pair) {
    constexpr std::size_t none = std::string_view::npos;
    if (const std::size_t at = pair.find_first_of(";/|"); at != none) return at;
    if (const std::size_t at = pair.find(", "); at != none) return at;
    if (is_compass_letter(pair.front())) return pair.find_first_of("NSEWO", 1);
    if (is_compass_letter(pair.back())) return pair.find_first_not_of("NSEWO ", pair.find_first_of("NSEWO"));
    const auto commas = std::count(pair.begin(), pair.end(), ',');
    if (commas == 1) return pair.find(',');
    if (commas == 3) return pair.find(',', pair.find(',') + 1);
    const std::size_t last_degrees = pair.rfind('*');
    return last_degrees == pair.find('*') ? pair.find(' ') : pair.rfind(' ', last_degrees);
}

/// Reads "46.98, 7.33" with any separator and either decimal mark, also in brackets, and WKT's POINT (7.33 46.98).
[[nodiscard]] inline std::optional<AnglePair> parse_pair(std::string_view cell) {
    if (cell.size() > 200) return {};
    const std::string plain = angle_text(cell);
    std::string_view pair = plain;
    if (pair.starts_with("SRID=") || pair.starts_with("GEO:")) pair.remove_prefix(pair.find_first_of(";:") + 1);
    const bool is_wkt = trimmed(pair).starts_with("POINT");
    if (const std::size_t open = pair.find_first_of("(["); open == 0 || (is_wkt && open != std::string_view::npos)) {
        if (pair.back() != ')' && pair.back() != ']') return {};
        pair = trimmed(pair.substr(open + 1, pair.size() - open - 2));
    }
    if (pair.empty()) return {};
    const std::size_t middle = is_wkt ? pair.find(' ') : middle_of_pair(pair);
    if (middle >= pair.size()) return {};
    std::string_view rest = pair.substr(middle);
    take_while(rest, [](char c) { return std::string_view(";/|, ").find(c) != std::string_view::npos; });
    const auto first = parse_angle(pair.substr(0, middle));
    const auto second = parse_angle(is_wkt ? take_word(rest) : rest);
    return first && second ? std::optional(AnglePair{*first, *second, is_wkt}) : std::nullopt;
}

/// Whether a cell is a position even without a heading that says so. "12 14" could be anything.
[[nodiscard]] inline bool is_plainly_a_position(std::string_view cell) {
    const auto pair = is_spreadsheet_number(cell) ? std::nullopt : parse_pair(cell);
    const auto plain = [](const Angle& angle) {
        return angle.letter != '\0' || angle.degrees != std::trunc(angle.degrees);
    };
    return pair && (pair->is_wkt || (plain(pair->first) && plain(pair->second)));
}

}  // namespace kcvrp::detail
