#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <kcvrp/core/instance.hpp>

namespace kcvrp {

/// The algorithms that `Options::algorithm` can name. Each is also a policy.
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
    matching_uitp,
    matching_lp_uitp,
};

namespace detail {

inline constexpr std::array<std::string_view, 13> algorithm_spellings{
    "auto",   "exact-matching", "cycle-cover", "mod2-cover", "double-matching", "modk-cover",      "trade-off",
    "ag-itp", "hr-itp",         "uitp",        "lp-uitp",    "matching-uitp",   "matching-lp-uitp"};

/// The names of the algorithms for which `wanted` holds, for a message.
template <class Predicate>
[[nodiscard]] std::string list_algorithms(const Predicate& wanted) {
    std::string list;
    for (std::size_t i = 0; i < algorithm_spellings.size(); ++i) {
        if (wanted(static_cast<Algorithm>(i))) list += text(list.empty() ? "" : ", ", algorithm_spellings[i]);
    }
    return list;
}

}  // namespace detail

/// The name on the command line, such as "ag-itp".
[[nodiscard]] inline std::string to_string(Algorithm algorithm) {
    return std::string(detail::algorithm_spellings.at(static_cast<std::size_t>(algorithm)));
}

/// "unit", "splittable" or "unsplittable".
[[nodiscard]] inline std::string to_string(Demand variant) {
    if (variant == Demand::unit) return "unit";
    return variant == Demand::splittable ? "splittable" : "unsplittable";
}

/// Every name that `parse_algorithm` takes, starting with "auto".
[[nodiscard]] inline std::vector<std::string> algorithm_names() {
    return {detail::algorithm_spellings.begin(), detail::algorithm_spellings.end()};
}

/// Throws `InputError`, with the list of names, for an unknown one.
[[nodiscard]] inline Algorithm parse_algorithm(std::string_view name) {
    for (std::size_t i = 0; i < detail::algorithm_spellings.size(); ++i) {
        if (detail::algorithm_spellings[i] == name) return static_cast<Algorithm>(i);
    }
    detail::refuse("unknown algorithm '", name, "'; the names are ",
                   detail::list_algorithms([](Algorithm) { return true; }));
}

}  // namespace kcvrp
