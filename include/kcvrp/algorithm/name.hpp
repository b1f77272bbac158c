#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <kcvrp/support/error.hpp>

namespace kcvrp {

enum class Algorithm : std::uint8_t {
    automatic,  ///< The one with the best proven ratio.
    exact_matching,
    cycle_cover,
    mod2_cover,
    double_matching,
    modk_cover,
    trade_off,  ///< By name it runs on the Christofides tour. `trade_off` takes any other.
    ag_itp,
    hr_itp,
    uitp,
    lp_uitp,
};

namespace detail {

inline constexpr std::array<std::string_view, 11> algorithm_names{
    "auto",      "exact-matching", "cycle-cover", "mod2-cover", "double-matching", "modk-cover",
    "trade-off", "ag-itp",         "hr-itp",      "uitp",       "lp-uitp"};

/// The names of the algorithms for which `wanted` holds, for a message.
template <class Predicate>
[[nodiscard]] std::string list_algorithms(const Predicate& wanted) {
    std::string list;
    for (std::size_t i = 0; i < algorithm_names.size(); ++i) {
        if (wanted(static_cast<Algorithm>(i))) list += text(list.empty() ? "" : ", ", algorithm_names[i]);
    }
    return list;
}

}  // namespace detail

/// The name on the command line, such as "ag-itp".
[[nodiscard]] inline std::string to_string(Algorithm algorithm) {
    return std::string(detail::algorithm_names.at(static_cast<std::size_t>(algorithm)));
}

[[nodiscard]] inline Algorithm parse_algorithm(std::string_view name) {
    for (std::size_t i = 0; i < detail::algorithm_names.size(); ++i) {
        if (detail::algorithm_names[i] == name) return static_cast<Algorithm>(i);
    }
    detail::refuse("unknown algorithm '", name, "'; the names are ",
                   detail::list_algorithms([](Algorithm) { return true; }));
}

}  // namespace kcvrp
