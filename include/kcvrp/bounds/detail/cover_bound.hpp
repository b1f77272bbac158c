#pragma once

#include <algorithm>
#include <optional>

#include <kcvrp/bounds/proven.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/cover/detail/cycle_cover.hpp>
#include <kcvrp/cover/detail/mod2_cover.hpp>
#include <kcvrp/cover/detail/modk_cover.hpp>

namespace kcvrp::detail {

/// From W <= min(1, 2 - 2 chi) OPT and 2 Delta <= (k - 2 + 2 chi) OPT (Lemmas 3 and 7), OPT is at least W and at least
/// (2 Delta + W) / k.
[[nodiscard]] inline std::optional<Bound> bound_from_cover(const Instance& instance, double inner) {
    if (instance.capacity() < 2 || !unmet_condition(instance).empty()) return std::nullopt;
    const auto k = static_cast<double>(instance.capacity());
    return Bound{"cover", proven(instance, std::max(inner, (2 * moment(instance) + inner) / k))};
}

/// Builds covers for their bound alone. The exact ones are slow on large input, where the mod-k forest must do.
[[nodiscard]] inline std::optional<Bound> cover_bound(const Instance& instance, const Addresses& addresses,
                                                      int threads) {
    if (!bound_from_cover(instance, 0)) return std::nullopt;
    double inner = 2 * modk_forest(instance, addresses, threads).dual;
    constexpr int most_for_exact_covers = 20'000;
    if (addresses.size() <= most_for_exact_covers) {
        if (instance.capacity() == 3) inner = std::max(inner, cycle_cover(instance, addresses, threads).inner);
        if (instance.capacity() == 4) inner = std::max(inner, mod2_cover(instance, addresses, threads).inner);
    }
    return bound_from_cover(instance, inner);
}

}  // namespace kcvrp::detail
