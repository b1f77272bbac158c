#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include <kcvrp/support/error.hpp>

namespace kcvrp::detail {

/// Without an exponent, with these decimals or else as many as it takes to read back the same number.
template <class... Decimals>
[[nodiscard]] std::string fixed(double value, Decimals... decimals) {
    std::array<char, 700> digits;  // Any double fits.
    char* const first = digits.data();
    return {first, std::to_chars(first, first + digits.size(), value, std::chars_format::fixed, decimals...).ptr};
}

/// The shortest text that reads back as the same number. Whole numbers of up to 64 bits are written out.
[[nodiscard]] inline std::string exact(double value) {
    return value == std::trunc(value) && std::abs(value) < 0x1p64 ? fixed(value) : text(value);
}

enum class Toward : std::uint8_t { down, up };

/// Rounds a number that is not negative in one direction, so that what is printed claims no more than was proved.
/// It works on the digits, because multiplying by a power of ten would round too.
[[nodiscard]] inline std::string rounded(double value, int decimals, Toward direction) {
    if (!std::isfinite(value)) return text(value);
    std::string digits = fixed(std::max(0.0, value));
    if (digits.find('.') == std::string::npos) digits += '.';
    const std::size_t length = digits.find('.') + 1 + static_cast<std::size_t>(decimals);
    bool carry = direction == Toward::up && digits.size() > length;
    digits.resize(length, '0');
    for (auto digit = digits.rbegin(); carry && digit != digits.rend(); ++digit) {
        if (*digit == '.') continue;
        carry = *digit == '9';
        *digit = carry ? '0' : static_cast<char>(*digit + 1);
    }
    if (digits.back() == '.') digits.pop_back();
    return carry ? '1' + digits : digits;
}

/// Two decimals, and more for a number so small that it would have under five digits.
[[nodiscard]] inline int decimals_for(double value) {
    return value > 0 ? std::clamp(4 - static_cast<int>(std::floor(std::log10(value))), 2, 30) : 2;
}

/// For a program to read.
[[nodiscard]] inline std::string exact_cost(double cost, std::optional<std::int64_t> integer_cost) {
    return integer_cost ? text(*integer_cost) : exact(cost);
}

/// For a person to read.
[[nodiscard]] inline std::string shown_cost(double cost, std::optional<std::int64_t> integer_cost) {
    return integer_cost ? text(*integer_cost) : fixed(cost, decimals_for(cost));
}

/// A route's cost or length, without decimals if it has none.
[[nodiscard]] inline std::string shown_total(double total) {
    return total == std::trunc(total) ? exact(total) : shown_cost(total, {});
}

[[nodiscard]] inline std::string shown_bound(double bound, bool integer_distances) {
    return rounded(bound, integer_distances ? 0 : decimals_for(bound), Toward::down);
}

/// How far the cost can be above the optimum, as a percentage rounded up. Nothing if the bound gives no ratio.
[[nodiscard]] inline std::optional<std::string> shown_gap(double cost, double bound) {
    if (cost <= bound) return "0.00%";
    const double percent = bound > 0 ? 100 * (cost - bound) / bound : HUGE_VAL;
    if (!std::isfinite(percent)) return {};
    return rounded(percent, 2, Toward::up) + '%';
}

/// "1 route", "2 routes".
template <class Count>
[[nodiscard]] std::string counted(Count number, const char* noun) {
    return text(number, ' ', noun, number == 1 ? "" : "s");
}

}  // namespace kcvrp::detail
