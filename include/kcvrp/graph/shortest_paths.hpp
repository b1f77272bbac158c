#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/metric/callable.hpp>
#include <kcvrp/metric/distances.hpp>
#include <kcvrp/support/simd.hpp>

namespace kcvrp::detail {

/// The shortest-path distance from the depot to each vertex, by Dijkstra's algorithm on all pairs. O(n^2).
[[nodiscard]] inline Array<double> shortest_radii(const Distances& w) {
    Array<double> radius(w.size(), HUGE_VAL);
    Array<double> row(w.size());
    Array<Vertex> open = sequence(0, w.size());
    radius[depot] = 0;
    for (int nearest = 0; !open.empty();) {
        const Vertex u = std::exchange(open[nearest], open.back());
        open.pop_back();
        checkpoint();
        if (!w.has_geometry()) w.row(u, 0, row);
        double least = HUGE_VAL;
        for (int i = 0; i < count(open); ++i) {
            const Vertex v = open[i];
            radius[v] = std::min(radius[v], radius[u] + (w.has_geometry() ? w(u, v) : row[v]));
            if (radius[v] < least) {
                least = radius[v];
                nearest = i;
            }
        }
    }
    return radius;
}

/// Shortest-path distances, by Floyd and Warshall's algorithm. A route with splittable demand may pass through a
/// customer, so its optimum is that of this metric. Returns nothing if `go_on` stopped it. O(n^3).
[[nodiscard]] inline std::optional<Distances> metric_closure(const Distances& distances,
                                                             const std::function<bool()>& go_on) {
    const std::ptrdiff_t n = distances.size();
    Array<double> table = tabulate(distances);
    Array<double> onward(n);
    for (std::ptrdiff_t via = 0; via < n; ++via) {
        if (!go_on()) return std::nullopt;
        std::copy_n(table.begin() + via * n, n, onward.begin());
        vectorised([&] {
            for (std::ptrdiff_t u = 0; u < n; ++u) {
                double* const row = table.data() + u * n;
                const double* const rest = onward.data();
                const double first_leg = row[via];
                const auto shorter = [&](int v) { return first_leg + rest[v] < row[v]; };
                const int last = distances.size();
                for (int v = scan_for(0, last, shorter); v < last; v = scan_for(v + 1, last, shorter)) {
                    row[v] = first_leg + rest[v];
                }
            }
        });
    }
    const auto size = static_cast<std::size_t>(n);
    return Distances::of(
        Callable(size, [closed = std::move(table), n](Vertex u, Vertex v) { return closed[u * n + v]; }));
}

}  // namespace kcvrp::detail
