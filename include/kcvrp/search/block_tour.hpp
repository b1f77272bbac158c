#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include <kcvrp/support/array.hpp>

namespace kcvrp::detail {

/// A cycle on the cities 0 to n - 1 in which any stretch is reversed in O(sqrt n) amortised time. The cities stay in
/// one array. That is cut into blocks, and only the order and the direction of the blocks change.
class BlockTour {
public:
    explicit BlockTour(Array<int> order)
        : cities_(std::move(order)),
          seats_(cities_.size()),
          block_size_(2 * static_cast<int>(std::sqrt(count(cities_)))) {
        cut_evenly();
    }

    /// The city after this one, or before it.
    [[nodiscard]] int beside(int city, bool forward) const {
        const auto [index, id] = seats_[city];
        const Block& block = blocks_[id];
        const int moved = index + (forward != block.reversed ? 1 : -1);
        if (block.first <= moved && moved <= block.last) return cities_[moved];
        const Block& other = blocks_[order_[wrapped(block.rank + (forward ? 1 : -1))]];
        return cities_[forward != other.reversed ? other.first : other.last];
    }

    /// Grows along the cycle, from some city on.
    [[nodiscard]] std::int64_t rank(int city) const {
        const auto [index, id] = seats_[city];
        return (std::int64_t{blocks_[id].rank} << 32) + (blocks_[id].reversed ? -index : index);
    }

    /// Replaces the edges (a, b) and (c, d) by (a, c) and (b, d). Precondition: b lies beside a as d does beside c.
    void flip(int a, int b, int c, int d) {
        if (b == c || a == d) return;
        if (beside(a, true) != b) {
            std::swap(a, d);
            std::swap(b, c);
        }
        if (count(order_) > most_blocks_) {
            cities_ = order();
            cut_evenly();
        }
        start_block_at(b);
        start_block_at(d);
        int from = blocks_[seats_[b].block].rank;
        int length = wrapped(blocks_[seats_[d].block].rank - from);
        if (2 * length > count(order_)) {
            from = wrapped(from + length);
            length = count(order_) - length;
        }
        for (int low = from, high = wrapped(from + length - 1); length > 0; length -= 2) {
            const int one = order_[low];
            const int other = order_[high];
            const bool was_reversed = blocks_[other].reversed;
            put(one, high, !blocks_[one].reversed);
            put(other, low, !was_reversed);
            low = wrapped(low + 1);
            high = wrapped(high - 1);
        }
    }

    [[nodiscard]] Array<int> order() const {
        Array<int> cities;
        cities.reserve(cities_.size());
        for (const int id : order_) {
            const Block& block = blocks_[id];
            cities.insert(cities.end(), cities_.begin() + block.first, cities_.begin() + block.last + 1);
            if (block.reversed) std::reverse(cities.end() - (block.last + 1 - block.first), cities.end());
        }
        return cities;
    }

private:
    struct Seat {
        int index = 0;
        int block = 0;
    };

    struct Block {
        int first = 0;
        int last = 0;
        int rank = 0;
        bool reversed = false;
    };

    [[nodiscard]] int wrapped(int rank) const {
        if (rank < 0) return rank + count(order_);
        return rank < count(order_) ? rank : rank - count(order_);
    }

    void put(int id, int rank, bool reversed) {
        order_[rank] = id;
        blocks_[id].rank = rank;
        blocks_[id].reversed = reversed;
    }

    void cut_evenly() {
        blocks_.clear();
        for (int first = 0; first < count(cities_); first += block_size_) {
            const int last = std::min(first + block_size_, count(cities_)) - 1;
            for (int i = first; i <= last; ++i) seats_[cities_[i]] = {i, count(blocks_)};
            blocks_.push_back({first, last, count(blocks_)});
        }
        order_ = sequence(0, count(blocks_));
        most_blocks_ = count(blocks_) + block_size_;
    }

    /// Splits the city's block before it. The smaller part becomes a new block.
    void start_block_at(int city) {
        const auto [index, id] = seats_[city];
        Block kept = blocks_[id];
        const int cut = kept.reversed ? index + 1 : index;
        if (cut == kept.first || cut > kept.last) return;
        Block added = kept;
        const bool adds_low = cut - kept.first <= kept.last - cut;
        (adds_low ? added : kept).last = cut - 1;
        (adds_low ? kept : added).first = cut;
        for (int i = added.first; i <= added.last; ++i) seats_[cities_[i]].block = count(blocks_);
        order_.insert(order_.begin() + kept.rank + (adds_low == kept.reversed ? 1 : 0), count(blocks_));
        blocks_[id] = kept;
        blocks_.push_back(added);
        for (int rank = kept.rank; rank < count(order_); ++rank) blocks_[order_[rank]].rank = rank;
    }

    Array<int> cities_;
    Array<Seat> seats_;
    Array<Block> blocks_;
    Array<int> order_;
    int block_size_;
    int most_blocks_ = 0;
};

}  // namespace kcvrp::detail
