#pragma once

#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace kcvrp::detail {

template <class Number>
[[nodiscard]] std::optional<Number> parse_all(std::string_view word) {
    if (word.size() > 1 && word[0] == '+' && word[1] != '-') word.remove_prefix(1);
    Number value{};
    const char* const first = word.data();
    const char* const last = first + word.size();
    const auto [stop, error] = std::from_chars(first, last, value);
    if (error != std::errc{} || stop != last) return {};
    return value;
}

/// A decimal number, correctly rounded, for libraries whose `from_chars` reads only integers. The decimal mark is all
/// that `strtod` takes from the locale, so the number is handed to it as an integer times a power of ten.
[[nodiscard]] inline std::optional<double> parse_real_portably(std::string_view word) {
    std::string plain = word.starts_with('-') ? "-" : "";
    if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
    const auto take_digits = [&word] {
        const std::string_view digits = word.substr(0, word.find_first_not_of("0123456789"));
        word.remove_prefix(digits.size());
        return digits;
    };
    plain += take_digits();
    std::int64_t exponent = 0;
    if (word.starts_with('.')) {
        word.remove_prefix(1);
        const std::string_view decimals = take_digits();
        plain += decimals;
        exponent = -static_cast<std::int64_t>(decimals.size());
    }
    if (plain.empty() || plain == "-") return {};
    if (!word.empty()) {
        const auto stated = parse_all<std::int32_t>(word.substr(1));
        if ((word.front() != 'e' && word.front() != 'E') || !stated) return {};
        exponent += *stated;
    }
    const bool is_zero = plain.find_first_not_of("-0") == std::string::npos;
    plain += 'e' + std::to_string(exponent);
    const double value = std::strtod(plain.c_str(), nullptr);
    return std::isfinite(value) && (value != 0 || is_zero) ? std::optional(value) : std::nullopt;
}

/// A finite number in any of C's decimal forms, in any locale.
[[nodiscard]] inline std::optional<double> parse_real(std::string_view word) {
#ifdef __cpp_lib_to_chars
    const auto value = parse_all<double>(word);
    return value && std::isfinite(*value) ? value : std::nullopt;
#else
    return parse_real_portably(word);
#endif
}

}  // namespace kcvrp::detail
