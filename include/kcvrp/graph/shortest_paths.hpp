#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/metric/distances.hpp>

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

}  // namespace kcvrp::detail
