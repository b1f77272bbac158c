#pragma once

// Which arcs and routes enter a node's linear program, and which may no longer be in it.

#include <algorithm>
#include <utility>

#include <kcvrp/exact/master.hpp>
#include <kcvrp/verify/evaluation.hpp>

namespace kcvrp::detail {

/// A reduced cost above this is within the simplex method's tolerance.
inline constexpr auto improving_cost = static_cast<proof::Int>(-4e-7 * BranchingContext::lp_unit);

/// For each vertex, the two cheapest arcs into it and out of it whose reduced cost is negative.
[[nodiscard]] inline Array<Array<Vertex>> improving_arcs(const proof::Model& model, const proof::ArcTable& arcs) {
    Array<Ranked> order;
    for (Vertex v = 0; v < model.vertices(); ++v) {
        for (Vertex u = 0; u < model.vertices(); ++u) {
            if (arcs(u, v) < improving_cost) order.push_back({static_cast<double>(arcs(u, v)), u, v});
        }
    }
    rank(order);
    model.work().spend(proof::Int{50} * count(order));
    Array<int> out_of(model.vertices(), 0);
    Array<int> into(model.vertices(), 0);
    Array<Array<Vertex>> found;
    for (const auto& [cost, u, v] : order) {
        if (out_of[u] >= 2 && into[v] >= 2) continue;
        ++out_of[u];
        ++into[v];
        found.emplace_back(2, u).back() = v;
    }
    return found;
}

/// For each customer, the cheapest walk that ends there, if its reduced cost is negative.
[[nodiscard]] inline Array<Array<Vertex>> improving_walks(const proof::Model& model,
                                                          const proof::Evaluation& evaluation) {
    const Array<proof::WalkEnd>& walks = evaluation.walks()->all();
    Array<std::pair<proof::Int, int>> best(model.vertices(), {improving_cost, -1});
    for (int i = 1; i < count(walks); ++i) {
        const Vertex v = walks[i].vertex;
        best[v] = std::min(best[v], {walks[i].cost + evaluation.arcs()(v, depot), i});
    }
    Array<Array<Vertex>> found;
    for (const auto& [cost, last] : best) {
        if (last < 0) continue;
        Array<Vertex>& path = found.emplace_back(1, depot);
        for (int at = last; at >= 0; at = walks[at].parent) path.push_back(walks[at].vertex);
        std::reverse(path.begin(), path.end());
    }
    return found;
}

[[nodiscard]] inline Array<Vertex> closed_path(const proof::ListedRoute& route) {
    Array<Vertex> path(1, depot);
    path.append(route.stops);
    path.push_back(depot);
    return path;
}

/// The `most` cheapest listed routes whose reduced cost is below `ceiling`.
[[nodiscard]] inline Array<Array<Vertex>> cheapest_listed(const proof::Node& node, const proof::Evaluation& evaluation,
                                                          proof::Int ceiling, int most) {
    Array<std::pair<proof::Int, int>> order;
    for (int i = 0; i < count(node.kept); ++i) {
        if (evaluation.route_costs()[i] < ceiling) order.emplace_back(evaluation.route_costs()[i], node.kept[i]);
    }
    const int taken = std::min(most, count(order));
    std::partial_sort(order.begin(), order.begin() + taken, order.end());
    Array<Array<Vertex>> found;
    for (int i = 0; i < taken; ++i) found.push_back(closed_path((*node.list)[order[i].second]));
    return found;
}

/// Calls `cycle(first, last)` for each two places at which a path has the same customer, and none between them does.
template <class Cycle>
void for_each_cycle(const Array<Vertex>& path, const Cycle& cycle) {
    for (int last = 2; last + 1 < count(path); ++last) {
        for (int first = last - 1; first > 0; --first) {
            if (path[first] != path[last]) continue;
            cycle(first, last);
            break;
        }
    }
}

[[nodiscard]] inline bool remembers(const proof::Node& node, Vertex v, Vertex customer) {
    return !node.memories.empty() && std::binary_search(node.memories[v].begin(), node.memories[v].end(), customer);
}

/// Whether a path takes a dropped arc, or has a cycle that the memories forbid.
[[nodiscard]] inline bool is_ruled_out(const proof::Model& model, const proof::Node& node, const Array<Vertex>& path) {
    for (int i = 1; i < count(path) && !node.dropped.empty(); ++i) {
        if (node.dropped[path[i - 1] * model.vertices() + path[i]]) return true;
    }
    bool forbidden = false;
    for_each_cycle(path, [&](int first, int last) {
        const auto keeps = [&](Vertex v) { return remembers(node, v, path[first]); };
        forbidden = forbidden || std::all_of(path.begin() + first + 1, path.begin() + last, keeps);
    });
    return forbidden;
}

/// Forbids the cycles of the walks in a solution, the shortest and heaviest first, as far as the memories have room.
/// Returns the vertices whose memory grew.
[[nodiscard]] inline Array<Vertex> forbid_cycles(const proof::Model& model, const Array<WeightedPath>& support,
                                                 proof::Node& node) {
    constexpr int longest = 8;
    Array<Ranked> order;
    Array<const Vertex*> starts;
    for (const WeightedPath& walk : support) {
        for_each_cycle(walk.path, [&](int first, int last) {
            if (last - first > longest) return;
            order.push_back({(last - first) / walk.weight, count(starts), last - first});
            starts.push_back(walk.path.data() + first);
        });
    }
    rank(order);
    node.memories.resize(model.vertices());
    Array<Vertex> grown;
    for (const auto& [key, cycle, length] : order) {
        const Vertex* const at = starts[cycle];
        const auto is_full = [&](Vertex v) {
            return !remembers(node, v, *at) && count(node.memories[v]) >= proof::most_remembered;
        };
        if (std::any_of(at + 1, at + length, is_full)) continue;
        for (int i = 1; i < length; ++i) {
            if (remembers(node, at[i], *at)) continue;
            proof::Set& memory = node.memories[at[i]];
            memory.insert(std::lower_bound(memory.begin(), memory.end(), *at), *at);
            if (std::find(grown.begin(), grown.end(), at[i]) == grown.end()) grown.push_back(at[i]);
        }
    }
    return grown;
}

}  // namespace kcvrp::detail
