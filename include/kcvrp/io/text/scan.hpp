#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <kcvrp/io/text/encoding.hpp>
#include <kcvrp/io/text/real.hpp>
#include <kcvrp/support/error.hpp>
#include <kcvrp/support/limits.hpp>

namespace kcvrp::detail {

// The tests of <cctype> depend on the locale.
[[nodiscard]] constexpr bool is_blank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}
[[nodiscard]] constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
[[nodiscard]] constexpr char upper(char c) {
    return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}
[[nodiscard]] constexpr bool is_letter(char c) {
    return upper(c) >= 'A' && upper(c) <= 'Z';
}

[[nodiscard]] inline std::string upper(std::string_view word) {
    std::string raised(word);
    for (char& c : raised) c = upper(c);
    return raised;
}

[[nodiscard]] inline std::string lower(std::string_view word) {
    std::string lowered(word);
    for (char& c : lowered) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lowered;
}

[[nodiscard]] constexpr std::string_view trimmed(std::string_view s) {
    while (!s.empty() && is_blank(s.front())) s.remove_prefix(1);
    while (!s.empty() && is_blank(s.back())) s.remove_suffix(1);
    return s;
}

/// Removes and returns the longest prefix whose characters pass `test`.
template <class Test>
constexpr std::string_view take_while(std::string_view& rest, const Test& test) {
    std::size_t length = 0;
    for (const char c : rest) {
        if (!test(c)) break;
        ++length;
    }
    const std::string_view prefix = rest.substr(0, length);
    rest.remove_prefix(length);
    return prefix;
}

constexpr void skip_blanks(std::string_view& rest) {
    take_while(rest, [](char c) { return is_blank(c); });
}

/// Removes and returns the next run of characters between blanks. It is empty at the end.
constexpr std::string_view take_word(std::string_view& rest) {
    skip_blanks(rest);
    return take_while(rest, [](char c) { return !is_blank(c); });
}

/// Removes `mark` and the blanks before it, if it comes next.
constexpr bool take(std::string_view& rest, char mark) {
    skip_blanks(rest);
    if (!rest.starts_with(mark)) return false;
    rest.remove_prefix(1);
    return true;
}

/// Whether `word` is among the blank-separated words of `list`.
[[nodiscard]] constexpr bool is_one_of(std::string_view word, std::string_view list) {
    while (!list.empty()) {
        if (take_word(list) == word) return true;
    }
    return false;
}

/// A user's text made fit for one line of a terminal or a picture: short, valid UTF-8, without control characters.
[[nodiscard]] inline std::string printable(std::string_view raw, std::size_t most = 60) {
    std::string shown;
    for (std::size_t characters = 0; !raw.empty(); ++characters) {
        if (characters == most) return shown + "...";
        const std::string_view one = raw.substr(0, std::max<std::size_t>(1, utf8_length(raw)));
        const bool control = one < " " || (one >= "\x7F" && one < "\xC2\xA0");
        const bool unusable = utf8_length(raw) == 0 || one == "\xEF\xBF\xBE" || one == "\xEF\xBF\xBF";
        if (control || unusable) {
            shown += is_blank(one.front()) ? ' ' : '?';
        } else {
            shown += one;
        }
        raw.remove_prefix(one.size());
    }
    return shown;
}

[[nodiscard]] inline std::string in_quotes(std::string_view raw) {
    return text('\'', printable(raw), '\'');
}

/// A finite number in any of C's decimal forms, also in full-width digits.
[[nodiscard]] inline std::optional<double> to_real(std::string_view word) {
    if (const auto value = parse_real(word)) return value;
    return is_ascii(word) ? std::nullopt : parse_real(in_plain_width(word));
}

/// A whole number, which may be written as 12.0 or 1.2e1 where a double holds it exactly.
[[nodiscard]] inline std::optional<std::int64_t> to_whole(std::string_view word) {
    if (const auto value = parse_all<std::int64_t>(word)) return value;
    const auto real = to_real(word);
    if (!real || std::abs(*real) >= 0x1p53 || *real != std::floor(*real)) return {};
    return static_cast<std::int64_t>(*real);
}

using LineNumber = std::int64_t;

template <class... Parts>
[[noreturn]] void refuse_at(LineNumber line, const Parts&... parts) {
    refuse("line ", line, ": ", parts...);
}

[[noreturn]] inline void refuse_number(LineNumber line, std::string_view what, std::string_view word) {
    if (word.empty()) refuse_at(line, what, " is missing");
    if (const auto real = to_real(word)) {
        refuse_at(line, what, ' ', in_quotes(word),
                  std::abs(*real) < 0x1p53 ? " is not a whole number" : " is too large");
    }
    refuse_at(line, what, ' ', in_quotes(word), " is not a finite number",
              word.find(',') == std::string_view::npos ? "" : "; write it with a decimal point and no commas");
}

[[nodiscard]] inline double real_at(LineNumber line, std::string_view what, std::string_view word) {
    if (const auto value = to_real(word)) return *value;
    refuse_number(line, what, word);
}

[[nodiscard]] inline std::int64_t whole_at(LineNumber line, std::string_view what, std::string_view word) {
    if (const auto value = to_whole(word)) return *value;
    refuse_number(line, what, word);
}

/// A cursor over the lines of decoded text, trimmed. It passes over empty lines and those that start with '#'.
class Lines {
public:
    explicit Lines(std::string_view content) : rest_(content) { advance(); }

    [[nodiscard]] bool done() const { return line_.empty(); }
    [[nodiscard]] std::string_view line() const { return line_; }
    [[nodiscard]] LineNumber number() const { return number_; }

    [[nodiscard]] std::size_t bytes_left() const { return line_.size() + rest_.size(); }

    void advance() {
        line_ = {};
        while (line_.empty() && !rest_.empty()) {
            const std::size_t end = std::min(rest_.find('\n'), rest_.size());
            ++number_;
            if (std::cmp_greater(end, limits::line_length)) {
                refuse("line ", number_, " is longer than the limit of ", limits::line_length, " bytes");
            }
            line_ = trimmed(rest_.substr(0, end));
            if (line_.starts_with('#')) line_ = {};
            rest_.remove_prefix(std::min(end + 1, rest_.size()));
        }
    }

private:
    std::string_view rest_;
    std::string_view line_;
    LineNumber number_ = 0;
};

/// Removes and returns, in capitals, the name that a line such as `KEY : value` starts with. The colon goes too.
inline std::string take_keyword(std::string_view& line) {
    const std::string_view key = take_while(line, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
    if (!take(line, ':')) take(line, '=');
    line = trimmed(line);
    return upper(key);
}

}  // namespace kcvrp::detail
