#pragma once

#include <span>
#include <utility>

#include <kcvrp/support/array.hpp>

namespace kcvrp::detail {

/// Some indices of a growing array, each at most once. Every operation takes constant time for each index.
class IndexSet {
public:
    explicit IndexSet(int indices = 0) : holds_(indices, 0) {}

    /// Makes room for one more index.
    void grow() { holds_.push_back(0); }

    void add(int index) {
        if (std::exchange(holds_[index], 1) == 0) items_.push_back(index);
    }

    /// Removes and returns the index at a position. The last one takes its place.
    int take(int position) {
        const int index = std::exchange(items_[position], items_.back());
        items_.pop_back();
        holds_[index] = 0;
        return index;
    }
    int take_last() { return take(size() - 1); }

    void clear() {
        for (const int index : items_) holds_[index] = 0;
        items_.clear();
    }

    [[nodiscard]] bool holds(int index) const { return holds_[index] != 0; }
    [[nodiscard]] std::span<const int> items() const { return items_; }
    [[nodiscard]] int size() const { return count(items_); }
    [[nodiscard]] bool empty() const { return items_.empty(); }
    [[nodiscard]] int operator[](int position) const { return items_[position]; }

private:
    Array<int> items_;
    Array<char> holds_;
};

}  // namespace kcvrp::detail
