#pragma once

#include <optional>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// The minimum cycle cover of the units of demand, in which the depot may take any number of edges. Each cycle without
/// the depot carries at least 3 units. On a metric with k >= 3 it weighs at most min(1, 2 - 2 chi) OPT (Lemma 7).
struct CycleCover {
    int threads = 1;

    [[nodiscard]] Cover operator()(const Instance& instance) const;

    [[nodiscard]] static std::optional<CoverPromise> promise(const Instance& instance) {
        if (instance.capacity() < 3) return std::nullopt;
        return detail::minimum_cover_promise;
    }
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/cover/detail/cycle_cover.hpp>

namespace kcvrp {

KCVRP_INLINE Cover CycleCover::operator()(const Instance& instance) const {
    return detail::cycle_cover(instance, detail::Addresses(instance), threads).cover;
}

}  // namespace kcvrp

#endif
