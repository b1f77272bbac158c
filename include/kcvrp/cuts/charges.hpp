#pragma once

#include <cstdint>
#include <span>

#include <kcvrp/support/array.hpp>

namespace kcvrp::detail {

/// Cuts as pricing sees them. A walk enters a set as often as it visits it, less its arcs inside. So a cut's multiplier
/// is a prize for each visit and a surcharge on each inside arc, and no arc gets cheaper than its distance.
struct CutCharges {
    struct Cut {
        std::span<const int> sites;
        std::int64_t needed;
        std::int64_t multiplier;
    };

    Array<Cut> cuts{};                 ///< Those with a positive multiplier.
    Array<std::int64_t> at_site{};     ///< The prize for a visit.
    Array<std::int64_t> on_edge{};     ///< The surcharge on a listed edge.
    Array<Array<int>> cuts_at_site{};  ///< Rising. Only for a pass over all arcs, as are the two functions below.

    [[nodiscard]] std::int64_t between(int u, int v) const {
        if (cuts.empty()) return 0;
        std::int64_t sum = 0;
        auto other = cuts_at_site[v].begin();
        for (const int cut : cuts_at_site[u]) {
            while (other != cuts_at_site[v].end() && *other < cut) ++other;
            if (other == cuts_at_site[v].end()) break;
            if (*other == cut) sum += cuts[cut].multiplier;
        }
        return sum;
    }

    /// Adds to each entry of `row` the surcharge between its site and u.
    void add_row(int u, Array<std::int64_t>& row) const {
        if (cuts.empty()) return;
        for (const int cut : cuts_at_site[u]) {
            for (const int v : cuts[cut].sites) row[v] += cuts[cut].multiplier;
        }
    }
};

}  // namespace kcvrp::detail
