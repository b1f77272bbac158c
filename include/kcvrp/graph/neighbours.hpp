#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

#include <kcvrp/graph/edge.hpp>
#include <kcvrp/graph/site_tree.hpp>
#include <kcvrp/support/parallel.hpp>

namespace kcvrp::detail {

/// The few items with the least keys, in order. Among equal keys the earlier offer wins.
template <class Key>
class Shortlist {
public:
    explicit Shortlist(int size) : keys_(size), items_(size) {}

    /// Empties the list. Only keys below `ceiling` will enter.
    void reset(Key ceiling) {
        filled_ = 0;
        ceiling_ = ceiling;
    }

    /// What a key must be below to enter.
    [[nodiscard]] Key ceiling() const { return ceiling_; }

    /// Precondition: `key` is below the ceiling.
    void offer(Key key, int item) {
        if (filled_ < count(keys_)) ++filled_;
        int at = filled_ - 1;
        for (; at > 0 && key < keys_[at - 1]; --at) {
            keys_[at] = keys_[at - 1];
            items_[at] = items_[at - 1];
        }
        keys_[at] = key;
        items_[at] = item;
        if (filled_ == count(keys_)) ceiling_ = keys_.back();
    }

    [[nodiscard]] std::span<const Key> keys() const { return {keys_.data(), static_cast<std::size_t>(filled_)}; }
    [[nodiscard]] std::span<const int> items() const { return {items_.data(), static_cast<std::size_t>(filled_)}; }

private:
    Array<Key> keys_;
    Array<int> items_;
    int filled_ = 0;
    Key ceiling_{};
};

/// Each site's nearest other sites, nearest first.
class Neighbours {
public:
    Neighbours(const SiteTree& sites, int wanted, int threads)
        : width_(std::clamp(sites.size() - 1, 0, wanted)), lists_(sites.size() * width_) {
        for_each_chunk_with_checkpoints(width_ > 0 ? sites.size() : 0, threads, [&](int first, int last) {
            Shortlist<double> nearest(static_cast<int>(width_));
            for (int u = first; u < last; ++u) {
                nearest.reset(HUGE_VAL);
                const auto nearby = [&](int, double length) { return length < nearest.ceiling(); };
                sites.search(
                    u, [&](int node, double gap) { return !nearby(node, gap); }, nearby,
                    [&](int v, double length) {
                        if (v != u) nearest.offer(length, v);
                    });
                std::copy(nearest.items().begin(), nearest.items().end(), lists_.begin() + u * width_);
            }
        });
    }

    [[nodiscard]] std::span<const Vertex> operator[](int u) const {
        return {lists_.data() + u * width_, static_cast<std::size_t>(width_)};
    }

private:
    std::ptrdiff_t width_;
    Array<Vertex> lists_;
};

}  // namespace kcvrp::detail
