#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include <kcvrp/support/array.hpp>

namespace kcvrp::detail {

struct Street {
    int to = 0;
    double length = 0;     ///< Integer lengths and their sums are exact up to 2^53.
    double back = length;  ///< The other way. A direction that may not be driven is infinite.
};

/// Each street is listed at both of its ends, a one-way street too.
using Streets = Array<std::vector<Street>>;

/// Dijkstra's algorithm. A search takes time for the vertices that it reaches, however large the graph is.
class PathSearch {
public:
    explicit PathSearch(const Streets& streets)
        : streets_(&streets), distance_(count(streets), HUGE_VAL), parent_(count(streets), -1) {}

    /// Calls `go_on(v)` for the vertices in order of distance, until it returns false. No path passes `avoided` or is
    /// longer than `radius`.
    template <class GoOn>
    void run(int source, const GoOn& go_on, int avoided = -1, double radius = HUGE_VAL) {
        for (const int v : reached_) distance_[v] = HUGE_VAL;
        reached_.clear();
        queue_.clear();
        reach(source, 0, -1);
        while (!queue_.empty()) {
            std::pop_heap(queue_.begin(), queue_.end(), farther);
            const auto [v, length] = queue_.back();
            queue_.pop_back();
            if (length > distance_[v]) continue;
            if (!go_on(v)) return;
            for (const Street& street : (*streets_)[v]) {
                const double further = length + street.length;
                if (further <= radius && further < distance_[street.to] && street.to != avoided)
                    reach(street.to, further, v);
            }
        }
    }

    /// The length of some path, or infinity. It is the least once `go_on` has seen the vertex.
    [[nodiscard]] double distance(int v) const { return distance_[v]; }
    [[nodiscard]] int parent(int v) const { return parent_[v]; }

private:
    struct Queued {
        int vertex = 0;
        double length = 0;
    };

    static constexpr auto farther = [](const Queued& a, const Queued& b) { return a.length > b.length; };

    void reach(int v, double length, int from) {
        if (distance_[v] == HUGE_VAL) reached_.push_back(v);
        distance_[v] = length;
        parent_[v] = from;
        queue_.push_back({v, length});
        std::push_heap(queue_.begin(), queue_.end(), farther);
    }

    const Streets* streets_;
    Array<double> distance_;
    Array<int> parent_;
    std::vector<int> reached_;
    std::vector<Queued> queue_;
};

}  // namespace kcvrp::detail
