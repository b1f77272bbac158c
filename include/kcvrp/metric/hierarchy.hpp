#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <functional>
#include <iterator>
#include <queue>
#include <utility>
#include <vector>

#include <kcvrp/metric/path_search.hpp>
#include <kcvrp/support/array.hpp>
#include <kcvrp/support/parallel.hpp>

namespace kcvrp::detail {

/// A contraction hierarchy (Geisberger et al. 2008). Vertices are removed one by one, and shortcuts keep the distances
/// between the others. A removed vertex keeps its streets, which all lead up, to vertices that outlived it. A road
/// network shrinks to a small core. A graph without such structure stays much as it is, which is slower but as exact.
class Hierarchy {
public:
    /// Works harder the more `searches` it has to serve.
    Hierarchy(Streets streets, bool directed, int searches)
        : streets_(std::move(streets)), directed_(directed), search_(streets_), level_(count(streets_), 0) {
        if (directed) join_directions();
        const int largest_degree = std::min(48, searches / 20);
        using Entry = std::pair<int, int>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
        for (int v = 0; v < count(streets_); ++v) queue.emplace(-1, v);
        while (!queue.empty()) {
            const int v = queue.top().second;
            queue.pop();
            if (count(streets_[v]) > largest_degree || touches_hub(v)) {
                core_.push_back(v);
                continue;
            }
            find_shortcuts(v);
            // Few shortcuts keep the graph sparse, and low levels keep the climbs short.
            const int price = (directed ? 4 : 8) * count(shortcuts_) / std::max(1, count(streets_[v])) + level_[v];
            if (!queue.empty() && price > queue.top().first + 1) {
                queue.emplace(price, v);
            } else {
                remove(v);
            }
        }
    }
    Hierarchy(const Hierarchy&) = delete;
    Hierarchy& operator=(const Hierarchy&) = delete;
    ~Hierarchy() = default;

    [[nodiscard]] int core_size() const { return count(core_); }

    /// The core, and then what lies above some place, from the top down. Renumbers `places` to match.
    [[nodiscard]] Streets above(Array<int>& places) const {
        Array<char> needed(count(streets_), 0);
        for (const int v : places) needed[v] = 1;
        for (const int v : removed_) {
            if (needed[v] == 0) continue;
            for (const Street& street : streets_[v]) needed[street.to] = 1;
        }
        Array<int> kept = core_;
        for (int i = count(removed_) - 1; i >= 0; --i) {
            if (needed[removed_[i]] != 0) kept.push_back(removed_[i]);
        }
        Array<int> number(count(streets_), -1);
        for (int i = 0; i < count(kept); ++i) number[kept[i]] = i;
        Streets part;
        part.reserve(kept.size());
        for (const int v : kept) {
            part.push_back(streets_[v]);
            for (Street& street : part.back()) street.to = number[street.to];
        }
        for (int& v : places) v = number[v];
        return part;
    }

private:
    /// Makes one street of the arcs between each two vertices.
    void join_directions() {
        for (std::vector<Street>& around : streets_) {
            std::sort(around.begin(), around.end(), [](const Street& a, const Street& b) { return a.to < b.to; });
            for (const Street& arc : std::exchange(around, {})) {
                if (around.empty() || around.back().to != arc.to) around.push_back(arc);
                take_shorter(around.back(), arc);
            }
        }
    }

    static void take_shorter(Street& street, const Street& other) {
        street.length = std::min(street.length, other.length);
        street.back = std::min(street.back, other.back);
    }

    /// A search through a vertex with very many streets would make each removal next to it slow.
    [[nodiscard]] bool touches_hub(int v) const {
        return std::any_of(streets_[v].begin(), streets_[v].end(),
                           [&](const Street& street) { return count(streets_[street.to]) > 200; });
    }

    /// The pairs of neighbours whose shortest path may need v.
    void find_shortcuts(int v) {
        const std::vector<Street>& around = streets_[v];
        shortcuts_.clear();
        for (auto first = around.begin(); first != around.end(); ++first) {
            auto open = directed_ ? around.begin() : first + 1;
            if (open == around.end() || first->back == HUGE_VAL) continue;
            // Giving up the search for detours early can only add a shortcut that is not needed.
            int effort = 120 * count(around);
            const auto has_detour = [&](const Street& second) {
                return search_.distance(second.to) <= first->back + second.length;
            };
            double farthest = 0;
            for (auto second = open; second != around.end(); ++second) {
                if (second->length < HUGE_VAL) farthest = std::max(farthest, second->length);
            }
            const auto go_on = [&](int u) {
                open = std::find_if_not(open, around.end(), has_detour);
                effort -= count(streets_[u]);
                return open != around.end() && effort >= 0;
            };
            search_.run(first->to, go_on, v, first->back + farthest);
            for (; open != around.end(); ++open) {
                if (has_detour(*open)) continue;
                const double length = first->back + open->length;
                shortcuts_.push_back({first->to, {open->to, length, directed_ ? HUGE_VAL : length}});
            }
        }
    }

    void remove(int v) {
        removed_.push_back(v);
        for (const Street& street : streets_[v]) {
            level_[street.to] = std::max(level_[street.to], level_[v] + 1);
            std::erase_if(streets_[street.to], [v](const Street& back) { return back.to == v; });
        }
        for (const auto& [from, street] : shortcuts_) {
            shorten(from, street);
            shorten(street.to, {from, street.back, street.length});
        }
    }

    void shorten(int from, const Street& shortcut) {
        for (Street& street : streets_[from]) {
            if (street.to != shortcut.to) continue;
            take_shorter(street, shortcut);
            return;
        }
        streets_[from].push_back(shortcut);
    }

    Streets streets_;
    bool directed_;
    PathSearch search_;
    Array<int> level_;
    Array<int> core_;
    Array<int> removed_;
    std::vector<std::pair<int, Street>> shortcuts_;
};

/// The distances between `places`, row after row. A shortest path climbs to the core or a summit and then descends, so
/// a row takes one small search and one sweep from the top down. Without one-way streets each pair is taken from one
/// row only, so that real lengths come out symmetric. Where there is no path the distance is infinite.
[[nodiscard]] inline Array<double> distance_table(const Streets& streets, bool directed, Array<int> places,
                                                  int threads) {
    const Hierarchy hierarchy(streets, directed, count(places));
    const Streets part = hierarchy.above(places);
    const std::ptrdiff_t n = count(places);
    Array<double> table(n * n, 0.0);
    std::atomic<int> next{directed ? 0 : 1};
    run_together(std::min(threads, count(places)), [&](int) {
        PathSearch search(part);
        Array<double> distance(count(part));
        for (int u = next++; u < n; u = next++) {
            search.run(places[u], [](int) { return true; });
            for (int v = 0; v < count(part); ++v) {
                double least = search.distance(v);
                if (v >= hierarchy.core_size()) {
                    for (const Street& street : part[v]) least = std::min(least, distance[street.to] + street.back);
                }
                distance[v] = least;
            }
            for (int v = 0; v < (directed ? n : u); ++v) {
                table[u * n + v] = distance[places[v]];
                if (!directed) table[v * n + u] = distance[places[v]];
            }
        }
    });
    return table;
}

}  // namespace kcvrp::detail
