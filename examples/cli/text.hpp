#pragma once

#include <cstdint>
#include <iomanip>
#include <sstream>
#include <string>

namespace cli {

template <class... Parts>
[[nodiscard]] std::string text(const Parts&... parts) {
    std::ostringstream out;
    out.precision(15);
    (out << ... << parts);
    return out.str();
}

[[nodiscard]] inline std::string fixed(double value, int decimals) {
    return text(std::fixed, std::setprecision(decimals), value);
}

/// "1 route", "2 routes".
[[nodiscard]] inline std::string counted(std::int64_t number, const char* noun) {
    return text(number, ' ', noun, number == 1 ? "" : "s");
}

/// A user's text, without what a terminal would act on.
[[nodiscard]] inline std::string in_quotes(std::string raw) {
    for (char& c : raw) {
        if (static_cast<unsigned char>(c) < ' ' || c == '\x7F') c = ' ';
    }
    return '\'' + raw + '\'';
}

}  // namespace cli
