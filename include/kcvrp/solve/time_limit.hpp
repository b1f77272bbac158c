#pragma once

#include <chrono>
#include <concepts>
#include <optional>

namespace kcvrp {

/// An optional number of seconds, which can also be set from a `std::chrono` duration.
class TimeLimit : public std::optional<double> {
public:
    TimeLimit() = default;

    // NOLINTBEGIN(google-explicit-constructor): it stands wherever an optional number did.
    template <std::convertible_to<std::optional<double>> Seconds>
    constexpr TimeLimit(const Seconds& seconds) : std::optional<double>(seconds) {}

    template <class Count, class Period>
    constexpr TimeLimit(std::chrono::duration<Count, Period> duration)
        : std::optional<double>(std::chrono::duration<double>(duration).count()) {}
    // NOLINTEND(google-explicit-constructor)

    /// For the library's own use. The standard's comparisons would take a derived class for a value.
    template <std::same_as<TimeLimit> Self>
    friend constexpr bool operator==(const Self& a, const std::optional<double>& b) {
        return static_cast<const std::optional<double>&>(a) == b;
    }
    template <std::same_as<TimeLimit> Self>
    friend constexpr bool operator==(const std::optional<double>& a, const Self& b) {
        return b == a;
    }
    template <std::same_as<TimeLimit> Self, std::convertible_to<std::optional<double>> Other>
        requires(!std::same_as<Other, std::optional<double>>)
    friend constexpr bool operator==(const Self& a, const Other& b) {
        return a == std::optional<double>(b);
    }
};

}  // namespace kcvrp
