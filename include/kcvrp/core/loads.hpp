#pragma once

#include <cmath>
#include <concepts>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

#include <kcvrp/support/error.hpp>
#include <kcvrp/support/types.hpp>

namespace kcvrp::detail {

/// Rounded up.
[[nodiscard]] constexpr Load truckloads(Load demand, Load capacity) {
    return demand > 0 ? (demand - 1) / capacity + 1 : 0;
}

/// The fewest routes that can serve some customers, which is one if they have no demand.
[[nodiscard]] constexpr Load routes_to_carry(Load demand, Load capacity) {
    return demand > 0 ? truckloads(demand, capacity) : 1;
}

/// A capacity of any numeric type. A plain `Load` parameter would turn 7.9 into 7 without a word.
class WholeCapacity {
public:
    template <std::convertible_to<Load> T>
    WholeCapacity(const T& given) : value_(checked(given)) {}  // NOLINT(*-explicit-*)

    [[nodiscard]] Load value() const { return value_; }

private:
    template <class T>
    static Load checked(const T& given) {
        if constexpr (std::floating_point<T>) {
            if (std::trunc(given) != given) refuse("capacity ", given, " is not a whole number");
            if (std::abs(given) > T{0x1p62}) refuse("capacity ", given, " is not between 1 and 2^62");
        } else if constexpr (std::unsigned_integral<T> && sizeof(T) >= sizeof(Load)) {
            if (!std::in_range<Load>(given)) refuse("capacity ", given, " is not between 1 and 2^62");
        }
        return static_cast<Load>(given);
    }

    Load value_;
};

template <class R>
concept IntegerRange = requires(R& range) {
    requires std::integral<std::iter_value_t<decltype(std::begin(range))>>;
    std::end(range);
};

template <IntegerRange R>
[[nodiscard]] std::vector<Load> to_loads(R& demands) {
    using Value = std::iter_value_t<decltype(std::begin(demands))>;
    std::vector<Load> loads;
    for (const Value demand : demands) {
        if constexpr (std::unsigned_integral<Value> && sizeof(Value) >= sizeof(Load)) {
            if (!std::in_range<Load>(demand)) refuse("vertex ", loads.size(), ": demand ", demand, " is past 2^62");
        }
        loads.push_back(static_cast<Load>(+demand));
    }
    return loads;
}

}  // namespace kcvrp::detail
