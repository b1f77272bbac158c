#pragma once

#include <optional>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// A minimum matching of the units of demand, and a second one that shares no edge with it. Each cycle without the
/// depot carries an even load of at least 4. On a metric with k = 4 it weighs at most min(1, 2 - 2 chi) OPT (Lemma 13).
struct Mod2Cover {
    int threads = 1;

    [[nodiscard]] Cover operator()(const Instance& instance) const;

    [[nodiscard]] static std::optional<CoverPromise> promise(const Instance& instance) {
        if (instance.capacity() != 4) return std::nullopt;
        return detail::minimum_cover_promise;
    }
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/cover/detail/mod2_cover.hpp>

namespace kcvrp {

KCVRP_INLINE Cover Mod2Cover::operator()(const Instance& instance) const {
    return detail::mod2_cover(instance, detail::Addresses(instance), threads).cover;
}

}  // namespace kcvrp

#endif
