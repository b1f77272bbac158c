#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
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

/// Finds the nearest sites of one site after another. With geometry the last site's radius is a good guess for the
/// next, and sorting what lies within it by buckets is faster than keeping a list in order. Both give the same list.
class NearestSites {
public:
    NearestSites(const SiteTree& sites, int wanted)
        : sites_(sites), wanted_(wanted), nearest_(wanted), found_(4 * wanted), sorted_(4 * wanted) {}

    void find(int u, Vertex* list) {
        const bool guesses = sites_.distances().has_geometry() && wanted_ >= 8 && radius_ > 1e-150;
        if (guesses && (find_within(u, 1.2 * radius_, list) || find_within(u, 1.7 * radius_, list))) return;
        nearest_.reset(HUGE_VAL);
        const auto nearby = [&](int, double length) { return length < nearest_.ceiling(); };
        sites_.search(
            u, [&](int node, double gap) { return !nearby(node, gap); }, nearby,
            [&](int v, double length) {
                if (v != u) nearest_.offer(length, v);
            });
        std::copy(nearest_.items().begin(), nearest_.items().end(), list);
        radius_ = nearest_.ceiling();
    }

private:
    struct Found {
        double length = 0;
        int site = 0;
        int bucket = 0;
    };

    /// Fails if too few sites or too many lie within `radius`.
    bool find_within(int u, double radius, Vertex* list) {
        constexpr int buckets = 64;
        const Distances& w = sites_.distances();
        const Formula formula = w.formula();
        const Position from = w.position(u);
        int size = 0;
        bool full = false;
        sites_.sweep_outwards(
            u, [&](int, double gap) { return full || gap >= radius; },
            [&](int first, int last) {
                full = size + last - first > count(found_);
                for (int v = first; v < last && !full; ++v) {
                    found_[size] = {formula.length(from, w.position(v)), v};
                    size += static_cast<int>(found_[size].length < radius) & static_cast<int>(v != u);
                }
            });
        if (full || size < wanted_) return false;

        starts_.assign(buckets + 2, 0);
        for (int i = 0; i < size; ++i) {
            const double share = found_[i].length / radius;
            found_[i].bucket = static_cast<int>(share * share * buckets);
            ++starts_[found_[i].bucket + 1];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (int i = 0; i < size; ++i) sorted_[starts_[found_[i].bucket]++] = found_[i];
        const int enough = starts_[sorted_[wanted_ - 1].bucket];
        insertion_sort(sorted_.data(), sorted_.data() + enough,
                       [](const Found& a, const Found& b) { return a.length < b.length; });
        for (int i = 0; i < wanted_; ++i) list[i] = sorted_[i].site;
        radius_ = sorted_[wanted_ - 1].length;
        return true;
    }

    const SiteTree& sites_;
    int wanted_;
    double radius_ = 0;
    Shortlist<double> nearest_;
    Array<Found> found_;
    Array<Found> sorted_;
    Array<int> starts_;
};

/// Each site's nearest other sites, nearest first.
class Neighbours {
public:
    Neighbours(const SiteTree& sites, int wanted, int threads)
        : width_(std::clamp(sites.size() - 1, 0, wanted)), lists_(sites.size() * width_) {
        for_each_chunk_with_checkpoints(width_ > 0 ? sites.size() : 0, threads, [&](int first, int last) {
            NearestSites nearest(sites, static_cast<int>(width_));
            for (int u = first; u < last; ++u) nearest.find(u, lists_.data() + u * width_);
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
