#pragma once

#include <algorithm>
#include <concepts>
#include <optional>
#include <utility>
#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/solution.hpp>

namespace kcvrp {

/// Vertices in cyclic order. A cycle of two drives its edge twice, and a cycle of one weighs nothing.
using Cycle = std::vector<Vertex>;

/// Each customer lies on exactly one cycle, and the depot on at most one. A tour is a cover with one cycle.
struct Cover {
    std::vector<Cycle> cycles{};
};

/// What a cover policy promises on a metric: its cover weighs at most
/// `optimum` * OPT + `tree` * MST + `inner` * min(1, 2 - 2 chi) * OPT,
/// where chi is the share of an optimal solution's weight on edges at the depot.
struct CoverPromise {
    double optimum = 0;
    double tree = 0;
    double inner = 0;
};

/// Turns an instance into cycles. A model may add `std::optional<CoverPromise> promise(const Instance&) const`.
template <class P>
concept CoverPolicy = requires(const P& policy, const Instance& instance) {
    { policy(instance) } -> std::convertible_to<Cover>;
};

/// Turns cycles into routes. A model may add `std::optional<double> cut_rate(const Instance&, const Cover&) const`.
/// A rate g promises, on a metric, a cost of at most 2 g Delta + (1 - g) W, where W is the cover's weight and Delta
/// the sum of each customer's demand times its distance from the depot.
template <class P>
concept PartitionPolicy = requires(const P& policy, const Instance& instance, const Cover& cover) {
    { policy(instance, cover) } -> std::convertible_to<Solution>;
};

namespace detail {

inline constexpr CoverPromise christofides_promise{.optimum = 0.5, .tree = 1};
inline constexpr CoverPromise minimum_cover_promise{.inner = 1};

/// The mod-k cover weighs at most w(T) + min(w(T), OPT/2), and either term of the minimum gives a promise.
inline constexpr CoverPromise modk_promise{.optimum = 0.5, .inner = 1};

/// Refined UITP cuts a cycle every m = floor(k/2) + 1 units.
[[nodiscard]] constexpr Load uitp_spacing(Load capacity) {
    return capacity / 2 + 1;
}

/// HR-ITP cuts a cycle of `load` units this many times for each unit.
[[nodiscard]] inline double rotation_rate(Load load, Load capacity) {
    const Load cuts = truckloads(load, capacity);
    return load > 0 ? static_cast<double>(cuts) / static_cast<double>(load) : 1;
}

[[nodiscard]] inline double cycle_weight(const Distances& w, const Cycle& cycle) {
    if (cycle.empty()) return 0;
    double sum = 0;
    Vertex previous = cycle.back();
    for (const Vertex v : cycle) sum += w(std::exchange(previous, v), v);
    return sum;
}

[[nodiscard]] inline Load cycle_load(const Instance& instance, const Cycle& cycle) {
    Load load = 0;
    for (const Vertex v : cycle) load += instance.demand(v);
    return load;
}

[[nodiscard]] inline bool holds_depot(const Cycle& cycle) {
    return std::find(cycle.begin(), cycle.end(), depot) != cycle.end();
}

inline void require_cover(const Instance& instance, const Cover& cover) {
    Array<char> seen(instance.customers() + 1, 0);
    for (const Cycle& cycle : cover.cycles) {
        for (const Vertex v : cycle) {
            if (v < 0 || v > instance.customers()) refuse("the cover lists ", v, ", which is no vertex");
            if (std::exchange(seen[v], 1) != 0) refuse("the cover lists ", instance.name(v), " twice");
        }
    }
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        if (seen[v] == 0) refuse("the cover leaves out ", instance.name(v));
    }
}

}  // namespace detail

/// The sum of the cycles' edges. With asymmetric distances an edge weighs the mean of its two directions.
[[nodiscard]] inline double weight(const Instance& instance, const Cover& cover) {
    detail::require_cover(instance, cover);
    double sum = 0;
    for (const Cycle& cycle : cover.cycles) sum += detail::cycle_weight(detail::distances(instance), cycle);
    return sum;
}

}  // namespace kcvrp
