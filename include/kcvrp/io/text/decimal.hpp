#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <kcvrp/io/text/scan.hpp>

namespace kcvrp::detail {

/// The number `digits` / 10^`places`, held exactly so that loads add up as they do on paper.
struct Decimal {
    std::int64_t digits = 0;
    int places = 0;

    /// The number times 10^`wanted`, if that is whole and within the limit on sums.
    [[nodiscard]] std::optional<std::int64_t> scaled(int wanted) const {
        if (wanted < places) return {};
        std::int64_t value = digits;
        for (int place = places; place < wanted && value != 0; ++place) {
            if (value > limits::sum / 10 || value < -limits::sum / 10) return {};
            value *= 10;
        }
        return value;
    }
};

/// To the 15 digits that spreadsheets keep, so that 0.30000000000000004 is 0.3. Nothing for 10^15 and above.
[[nodiscard]] inline std::optional<Decimal> to_decimal(double value) {
    if (!(value > -1e15 && value < 1e15)) return {};
    std::array<char, 32> buffer{};
    char* const first = buffer.data();
    std::string written(first,
                        std::to_chars(first, first + buffer.size(), value, std::chars_format::scientific, 14).ptr);
    std::erase(written, '.');
    const std::size_t mark = written.find('e');
    Decimal number{parse_all<std::int64_t>(std::string_view(written).substr(0, mark)).value_or(0),
                   14 - parse_all<int>(std::string_view(written).substr(mark + 1)).value_or(0)};
    if (number.places < 0) return {};
    for (; number.places > 0 && number.digits % 10 == 0; --number.places) number.digits /= 10;
    return number;
}

[[nodiscard]] inline Decimal decimal_at(LineNumber line, std::string_view what, std::string_view word) {
    if (const std::size_t point = word.find('.'); point != std::string_view::npos && word.size() <= 15) {
        // So few digits need no rounding.
        const std::string_view decimals = word.substr(point + 1, word.find_last_not_of('0') - point);
        const auto digits = parse_all<std::int64_t>(std::string(word.substr(0, point)).append(decimals));
        if (digits && std::all_of(decimals.begin(), decimals.end(), is_digit))
            return {*digits, static_cast<int>(decimals.size())};
    }
    if (const auto whole = to_whole(word)) return {*whole};
    const auto number = to_decimal(real_at(line, what, word));
    if (!number) refuse_at(line, what, ' ', in_quotes(word), " is too large");
    return *number;
}

/// With a decimal point, and without zeros at the end.
[[nodiscard]] inline std::string to_text(Decimal number) {
    for (; number.places > 0 && number.digits % 10 == 0; --number.places) number.digits /= 10;
    std::string written = text(number.digits);
    if (number.places == 0) return written;
    const std::size_t sign = number.digits < 0 ? 1 : 0;
    const auto places = static_cast<std::size_t>(number.places);
    if (written.size() - sign <= places) written.insert(sign, places + 1 + sign - written.size(), '0');
    written.insert(written.size() - places, 1, '.');
    return written;
}

}  // namespace kcvrp::detail
