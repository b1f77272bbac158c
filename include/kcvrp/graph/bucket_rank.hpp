#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>
#include <utility>

#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/support/ranking.hpp>

namespace kcvrp::detail {

/// The order of `rank`, for millions of entries: about twice as fast, in place, and with checkpoints. Entries are dealt
/// into buckets of equal width. Keys that this keeps failing to spread are left to comparisons.
inline void rank_in_buckets(std::span<Ranked> entries, int deals_left = 5) {
    const auto before = [](const Ranked& a, const Ranked& b) {
        return std::tie(a.key, a.item, a.other) < std::tie(b.key, b.item, b.other);
    };
    const int buckets = std::min(1024, count(entries) / 4);
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (const Ranked& entry : entries) {
        low = std::min(low, entry.key);
        high = std::max(high, entry.key);
    }
    if (buckets < 8 || deals_left == 0 || !(high - low > 1e-300 && high - low < HUGE_VAL)) {
        std::sort(entries.begin(), entries.end(), before);
        return;
    }
    const double scale = (buckets - 0.5) / (high - low);
    const auto bucket_of = [&](const Ranked& entry) { return static_cast<int>((entry.key - low) * scale); };
    Array<int> starts(buckets + 1, 0);
    for (const Ranked& entry : entries) ++starts[bucket_of(entry) + 1];
    for (int b = 0; b < buckets; ++b) starts[b + 1] += starts[b];

    // Each sweep sends the entries that it meets home. Unlike following cycles, its swaps do not wait for each other.
    Ranked* const at = entries.data();
    Array<int> next = starts;
    for (bool moved = true; std::exchange(moved, false);) {
        if (buckets == 1024) checkpoint();
        for (int b = 0; b < buckets; ++b) {
            for (int i = next[b]; i < starts[b + 1]; ++i, moved = true) std::swap(at[i], at[next[bucket_of(at[i])]++]);
        }
    }
    for (int b = 0; b < buckets; ++b) rank_in_buckets({at + starts[b], at + starts[b + 1]}, deals_left - 1);
}

}  // namespace kcvrp::detail
