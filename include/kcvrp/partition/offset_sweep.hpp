#pragma once

// Lay a chain's units of demand in a row, and call the gap before unit p position p. Cutting there costs the cut
// between two customers, or 2 r(v) inside customer v. Position p lies in block p / k at offset p mod k. As the offset
// grows, the cost in a block changes only at a customer's ends, so a sweep finds the best offset for any k.

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include <kcvrp/partition/chain.hpp>
#include <kcvrp/support/sum.hpp>

namespace kcvrp::detail {

/// From `offset` on, a cut in `block` costs `cost`.
struct CutChange {
    Load offset = 0;
    int block = 0;
    double cost = 0;
};

/// The changes in the first `blocks` blocks, by offset. A ring repeats, and past the end of a path a cut is free.
[[nodiscard]] inline Array<CutChange> cut_changes(const Distances& w, const Chain& chain, Load k, int blocks) {
    Array<CutChange> changes;
    Load offset = 0;
    int block = 0;
    const auto add_run = [&](Load length, double cost) {
        while (length > 0 && block < blocks) {
            changes.push_back({offset, block, cost});
            const Load step = std::min(length, k - offset);
            length -= step;
            offset = (offset + step) % k;
            if (offset == 0) ++block;
        }
    };
    while (block < blocks) {
        for (int i = 0; i < chain.size(); ++i) {
            const auto& [v, amount] = chain.stops[i];
            if (amount > 0) add_run(1, chain.cut_cost(w, i));
            if (amount > 1) add_run(amount - 1, 2 * w(depot, v));
        }
        if (!chain.is_ring) add_run(k, 0);
    }
    std::sort(changes.begin(), changes.end(), [](const CutChange& a, const CutChange& b) {
        return a.offset != b.offset ? a.offset < b.offset : a.block < b.block;
    });
    return changes;
}

/// The least sum of a proper prefix of an array that changes.
class LeastPrefix {
public:
    explicit LeastPrefix(int size)
        : leaves_(static_cast<int>(std::bit_ceil(static_cast<unsigned>(size)))), nodes_(2 * leaves_) {
        for (int i = 0; i < size; ++i) nodes_[leaves_ + i] = {0, 0, i};
        for (int node = leaves_ - 1; node >= 1; --node) refresh(node);
    }

    void set(int i, double value) {
        nodes_[leaves_ + i].sum = value;
        for (int node = (leaves_ + i) / 2; node >= 1; node /= 2) refresh(node);
    }

    [[nodiscard]] double sum() const { return nodes_[1].least; }
    [[nodiscard]] int length() const { return nodes_[1].length; }

private:
    struct Node {
        double sum = 0;
        double least = HUGE_VAL;
        int length = 0;
    };

    void refresh(int node) {
        const Node& left = nodes_[2 * node];
        const Node& right = nodes_[2 * node + 1];
        const double across = left.sum + right.least;
        nodes_[node] = {left.sum + right.sum, std::min(left.least, across),
                        across < left.least ? right.length : left.length};
    }

    int leaves_;
    Array<Node> nodes_;
};

/// The position from which `cuts` cuts, k apart, cost least. On a path it is below k. On a ring the first cut may lie
/// in any of `cuts` blocks, and moving it one block on trades block j for block j + `cuts`: a prefix sum.
/// Precondition: the chain's load is more than (`cuts` - 1) k and at most `cuts` * k.
[[nodiscard]] inline Load cheapest_first_cut(const Distances& w, const Chain& chain, Load k, int cuts) {
    const Array<CutChange> changes = cut_changes(w, chain, k, chain.is_ring ? 2 * cuts : cuts);
    Array<double> costs(2 * cuts, 0.0);
    LeastPrefix trades(chain.is_ring ? cuts : 1);
    Sum first_blocks;
    double least = HUGE_VAL;
    Load best = 0;
    for (int i = 0; i < count(changes); ++i) {
        const auto& [offset, block, cost] = changes[i];
        const double change = cost - std::exchange(costs[block], cost);
        if (block < cuts) first_blocks += change;
        if (chain.is_ring) trades.set(block % cuts, costs[block % cuts + cuts] - costs[block % cuts]);
        if (i + 1 < count(changes) && changes[i + 1].offset == offset) continue;
        if (const double total = first_blocks.value() + trades.sum(); total < least) {
            least = total;
            best = offset + trades.length() * k;
        }
    }
    return best;
}

}  // namespace kcvrp::detail
