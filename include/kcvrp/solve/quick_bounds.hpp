#pragma once

#include <optional>
#include <utility>

#include <kcvrp/bounds/detail/cover_bound.hpp>
#include <kcvrp/bounds/detail/quick.hpp>
#include <kcvrp/bounds/fleet_bound.hpp>
#include <kcvrp/solve/state.hpp>

namespace kcvrp::detail {

/// A cover is built for its bound alone only on small instances, unless `always_cover`.
inline void add_quick_bounds(SolveState& state, const AddressTree& planned, bool always_cover) {
    const Instance relaxed = relaxation(without_fleet(state.instance));
    const int threads = state.options.threads;
    std::optional<AddressTree> lesser;
    if (has_one_way_or_barred_legs(state.instance)) lesser.emplace(relaxed, threads);
    const AddressTree& address_tree = lesser ? *lesser : planned;
    std::vector<Bound> bounds = quick_bounds(relaxed, address_tree);
    constexpr int most_for_cover = 1000;
    if (always_cover || relaxed.customers() <= most_for_cover) {
        if (auto bound = cover_bound(relaxed, address_tree.addresses, threads)) bounds.push_back(std::move(*bound));
    }
    state.record.add(under_fleet(state.instance, std::move(bounds)));
}

}  // namespace kcvrp::detail
