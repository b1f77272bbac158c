#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <kcvrp/io/text/figures.hpp>

// Figures for people to read. Each is rounded so that it claims no more than was proved.

namespace kcvrp {

/// The integer in full if there is one, and otherwise at least two decimals and five digits.
[[nodiscard]] inline std::string format_cost(double cost, std::optional<std::int64_t> integer_cost = {}) {
    return detail::shown_cost(cost, integer_cost);
}

/// Rounded down.
[[nodiscard]] inline std::string format_bound(double bound, bool integer_costs) {
    return detail::shown_bound(bound, integer_costs);
}

/// How far the cost can be above the optimum, as a percentage rounded up. Nothing if the bound gives no ratio.
[[nodiscard]] inline std::optional<std::string> format_gap(double cost, double bound) {
    return detail::shown_gap(cost, bound);
}

/// Rounded up to four decimals.
[[nodiscard]] inline std::string format_ratio(double ratio) {
    // A ratio such as 3 can come out of its formula one bit too high, and must not print as 3.0001.
    return detail::rounded(ratio - 1e-14, 4, detail::Toward::up);
}

}  // namespace kcvrp
