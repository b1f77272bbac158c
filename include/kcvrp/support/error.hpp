#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <stdexcept>
#include <string>

namespace kcvrp {

/// An instance, file, solution or option that cannot be used. The message names the cause and the place.
class InputError : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
};

namespace detail {

template <class Part>
void append(std::string& text, const Part& part) {
    if constexpr (std::integral<Part> && !std::same_as<Part, char>) {
        text += std::to_string(part);
    } else if constexpr (std::floating_point<Part>) {
        std::array<char, 64> digits{};
        text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), part).ptr);
    } else {
        text += part;
    }
}

/// Joins strings and numbers, in any locale.
template <class... Parts>
[[nodiscard, gnu::cold, gnu::noinline]] std::string text(const Parts&... parts) {
    std::string joined;
    (append(joined, parts), ...);
    return joined;
}

template <class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void refuse(const Parts&... parts) {
    throw InputError(text(parts...));
}

}  // namespace detail
}  // namespace kcvrp
