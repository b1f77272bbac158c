#pragma once

#include <utility>
#include <vector>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/graph/edge.hpp>

namespace kcvrp::detail {

/// Hierholzer's closed walks: one through every edge of each component. All degrees must be even. The walk's return to
/// its start is left out, and a vertex without edges is a walk of its own.
[[nodiscard]] inline std::vector<Cycle> euler_tours(int vertices, const Array<Edge>& edges) {
    const Groups<int> arcs = outgoing_arcs(vertices, edges);
    Array<int> next(vertices);
    for (Vertex v = 0; v < vertices; ++v) next[v] = arcs.start(v);
    Array<char> used(count(edges), 0);
    std::vector<Cycle> tours;
    Array<Vertex> path;
    for (Vertex start = 0; start < vertices; ++start) {
        if (next[start] > arcs.start(start)) continue;
        Cycle& tour = tours.emplace_back();
        for (path.push_back(start); !path.empty();) {
            const Vertex v = path.back();
            if (next[v] == arcs.start(v + 1)) {
                tour.push_back(v);
                path.pop_back();
            } else if (const int arc = arcs.items()[next[v]++]; used[arc / 2] == 0) {
                used[arc / 2] = 1;
                path.push_back(head(edges, arc));
            }
        }
        if (tour.size() > 1) tour.pop_back();
    }
    return tours;
}

/// Turns each component of a graph with even degrees into one cycle, which on a metric weighs no more. Of the visits to
/// a vertex it keeps the one with the shortest detour; keeping the first gives tours that are a few percent longer.
[[nodiscard]] inline std::vector<Cycle> shortcut(const Distances& w, const Array<Edge>& edges) {
    std::vector<Cycle> cycles = euler_tours(w.size(), edges);
    Array<Vertex> at;
    Array<int> before;
    Array<int> after;
    for (const Cycle& walk : cycles) {
        const int first = count(at);
        for (int i = 0; i < count(walk); ++i) {
            before.push_back(first + (i + count(walk) - 1) % count(walk));
            after.push_back(first + (i + 1) % count(walk));
        }
        at.append(walk);
    }
    const auto detour = [&](int i) {
        return w(at[before[i]], at[i]) + w(at[i], at[after[i]]) - w(at[before[i]], at[after[i]]);
    };
    Array<int> kept(w.size(), -1);
    for (int visit = 0; visit < count(at); ++visit) {
        int& best = kept[at[visit]];
        if (best < 0) {
            best = visit;
            continue;
        }
        const int dropped = detour(visit) < detour(best) ? std::exchange(best, visit) : visit;
        after[before[dropped]] = after[dropped];
        before[after[dropped]] = before[dropped];
    }
    int visit = 0;
    for (Cycle& cycle : cycles) {
        Cycle simple;
        for (const Vertex v : cycle) {
            if (kept[v] == visit++) simple.push_back(v);
        }
        cycle = std::move(simple);
    }
    return cycles;
}

}  // namespace kcvrp::detail
