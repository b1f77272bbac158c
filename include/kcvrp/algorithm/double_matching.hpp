#pragma once

#include <optional>
#include <string>

#include <kcvrp/algorithm/any_algorithm.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// Lemma 16, for splittable k = 4: one savings matching pairs the units, and a second one pairs those routes at their
/// best ends. The ratio is 3/2.
struct DoubleMatching : detail::Standalone<DoubleMatching> {
    [[nodiscard]] static std::string name() { return "double-matching"; }

    [[nodiscard]] static std::optional<double> ratio(const ProblemClass& problem) {
        if (!problem.is_splittable() || problem.capacity != 4) return std::nullopt;
        return 1.5;
    }

    [[nodiscard]] static Construction build(const Instance& instance, SharedWork& work);
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <algorithm>
#include <utility>

#include <kcvrp/bounds/detail/cover_bound.hpp>
#include <kcvrp/cover/detail/matched_units.hpp>

namespace kcvrp {

KCVRP_INLINE Construction DoubleMatching::build(const Instance& instance, SharedWork& work) {
    using namespace detail;
    MatchedUnits first(instance, work.planning_tree().addresses, true, work.threads());
    Array<int> route_of(count(first.places()));
    for (int unit = 0; unit < count(route_of); ++unit) route_of[unit] = std::min(unit, first.mate(unit));
    const Array<Edge> joins =
        match_groups(Units(distances(instance), first.places()), route_of, any_pair, work.threads());

    // A cover of 4-cycles splits into two perfect matchings, so twice the first matching gives a cover bound.
    Construction built;
    if (const auto bound = bound_from_cover(instance, 2 * first.weight())) built.bounds.push_back(*bound);
    built.solution = std::move(first).routes(joins);
    return built;
}

}  // namespace kcvrp

#endif
