#pragma once

#include <optional>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// One tour through the depot and all customers: a minimum spanning tree, a minimum perfect matching on its odd
/// vertices, an Euler tour, and shortcuts. On a metric it weighs at most MST + OPT/2 (Lemma 5).
struct Christofides {
    int threads = 1;

    [[nodiscard]] Cover operator()(const Instance& instance) const;

    [[nodiscard]] static std::optional<CoverPromise> promise(const Instance& /*instance*/) {
        return detail::christofides_promise;
    }
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/cover/detail/christofides.hpp>

namespace kcvrp {

KCVRP_INLINE Cover Christofides::operator()(const Instance& instance) const {
    return detail::christofides(detail::AddressTree(instance, threads), threads);
}

}  // namespace kcvrp

#endif
