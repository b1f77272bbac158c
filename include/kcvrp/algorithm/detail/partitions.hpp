#pragma once

#include <algorithm>
#include <utility>

#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/bounds/detail/cover_bound.hpp>
#include <kcvrp/partition/itp.hpp>
#include <kcvrp/partition/uitp.hpp>

namespace kcvrp::detail {

/// EX-ITP or EX-UITP on a cover. Unit demand takes EX-ITP.
[[nodiscard]] inline Construction partition_cover(const Instance& instance, const BoundedCover& built) {
    const bool whole = instance.variant() == Demand::unsplittable;
    Construction done{.solution = whole ? ExUitp{}(instance, built.cover) : ExItp{}(instance, built.cover)};
    if (const auto bound = bound_from_cover(instance, built.inner)) done.bounds.push_back(*bound);
    return done;
}

/// Adds routes for the customers that `solution` does not serve yet. An order above `most_shared` rides alone, and
/// Split serves the others on the tour, shortcut to them.
inline void serve_the_rest(const Instance& instance, const Cover& tour, Load most_shared, Solution& solution) {
    Array<char> served(instance.customers() + 1, 0);
    for (const Route& route : solution.routes) {
        for (const Stop& stop : route) served[stop.customer] = 1;
    }
    append_routes(solution, cut_cycles(instance, tour, 1, [&](Chain chain, Solution& rest) {
                      std::erase_if(chain.stops, [&](const Stop& stop) { return served[stop.customer] != 0; });
                      split_up_to(instance, most_shared, std::move(chain), rest);
                  }));
}

}  // namespace kcvrp::detail
