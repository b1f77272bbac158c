#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <kcvrp/pricing/best_walks.hpp>
#include <kcvrp/support/ranking.hpp>

namespace kcvrp::detail {

/// Finds out where walks go round in short cycles, so that memory is spent only there.
class CycleWatch {
public:
    explicit CycleWatch(int sites) : last_seen_(sites, -longest - 1), cycles_(sites) {}

    /// Each site keeps one cycle, by a weighted majority vote.
    void watch(const Array<WalkStop>& stops, double share) {
        for (int i = 0; i < count(stops); ++i) {
            ++clock_;
            const std::int64_t length = clock_ - std::exchange(last_seen_[stops[i].site], clock_) - 1;
            if (length < 2 || length > longest) continue;
            Cycle found{.size = static_cast<std::size_t>(length)};
            for (int j = 0; j < length; ++j) found.detour[static_cast<std::size_t>(j)] = stops[i - 1 - j].site;
            insertion_sort(found.detour.data(), found.detour.data() + length, [](int a, int b) { return a < b; });
            Cycle& kept = cycles_[stops[i].site];
            kept.votes += kept.detour == found.detour ? share : -share;
            if (kept.votes < 0) kept = {found.detour, found.size, -kept.votes, kept.total};
            kept.total += share;
        }
        clock_ += longest + 1;
    }

    void forbid_commonest(WalkGraph& graph, int most) {
        Array<Ranked> order;
        for (int v = 0; v < count(cycles_); ++v) {
            if (cycles_[v].size > 0) order.push_back({-cycles_[v].total / static_cast<double>(cycles_[v].size), v});
        }
        rank(order);
        for (const Ranked& entry : order) {
            const int v = entry.item;
            if (most > 0 && graph.forbid(v, {cycles_[v].detour.data(), cycles_[v].size})) --most;
        }
        std::fill(cycles_.begin(), cycles_.end(), Cycle{});
    }

private:
    static constexpr int longest = 5;

    struct Cycle {
        std::array<int, longest> detour{};  ///< The other sites on it, sorted.
        std::size_t size = 0;
        double votes = 0;
        double total = 0;  ///< Of all cycles through the site.
    };

    std::int64_t clock_ = 0;
    Array<std::int64_t> last_seen_;
    Array<Cycle> cycles_;
};

}  // namespace kcvrp::detail
