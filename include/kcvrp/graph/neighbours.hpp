#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>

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

/// Finds the nearest sites of one site after another. With geometry the last leaf's radius is a good guess for the
/// next. The sites of a leaf then share the candidates within it, and sorting those by buckets is faster than keeping a
/// list in order.
class NearestSites {
public:
    NearestSites(const SiteTree& sites, int wanted)
        : sites_(sites),
          wanted_(wanted),
          margin_(1 + 1.2 / std::sqrt(wanted)),
          nearest_(wanted),
          starts_(2 * wanted + 2) {}

    void find(int u, Vertex* list) {
        if (sites_.leaf_of(u) != leaf_) gather_candidates(u);
        if (!choose_candidates(u, list)) search(u, list);
        if (!sites_.distances().has_geometry()) return;
        radii_ += sites_.distances().length(u, list[wanted_ - 1]);
        ++found_in_leaf_;
    }

private:
    struct Candidate {
        Position at{};
        int site = 0;
    };

    struct Found {
        double length = 0;
        int site = 0;
        int bucket = 0;
    };

    void search(int u, Vertex* list) {
        nearest_.reset(HUGE_VAL);
        const auto nearby = [&](int, double length) { return length < nearest_.ceiling(); };
        sites_.search(
            u, [&](int node, double gap) { return !nearby(node, gap); }, nearby,
            [&](int v, double length) {
                if (v != u) nearest_.offer(length, v);
            });
        std::copy(nearest_.items().begin(), nearest_.items().end(), list);
    }

    /// Takes the sites within the guessed radius of u's leaf, or none if they are too many.
    void gather_candidates(int u) {
        leaf_ = sites_.leaf_of(u);
        radius_ = margin_ * std::exchange(radii_, 0) / std::max(1, std::exchange(found_in_leaf_, 0));
        candidates_ = 0;
        const auto is_beyond = [&](int, double gap) { return gap >= radius_; };
        const auto any = [](int, double) { return true; };
        if (radius_ < 1e-150 || !sites_.list_leaves(u, is_beyond, any, 24 + wanted_, leaves_)) return;
        const Formula formula = sites_.distances().formula();
        const Box box = sites_.box(leaf_);
        for (const int leaf : leaves_) {
            const auto [first, last] = sites_.range(leaf);
            if (count(around_) < candidates_ + last - first) around_.resize(candidates_ + last - first);
            for (int v = first; v < last; ++v) {
                const Position& at = sites_.distances().position(v);
                around_[candidates_] = {at, v};
                candidates_ += static_cast<int>(gap(formula, box, at) < radius_);
            }
        }
        found_.resize(around_.size());
        sorted_.resize(around_.size());
    }

    /// Fails if too few candidates or too many lie within the radius.
    bool choose_candidates(int u, Vertex* list) {
        if (candidates_ <= wanted_) return false;
        const Formula formula = sites_.distances().formula();
        const Position from = sites_.distances().position(u);
        const double radius = radius_;
        Found* const found = found_.data();
        int size = 0;
        for (const auto& [at, v] : std::span(around_.data(), static_cast<std::size_t>(candidates_))) {
            const double length = formula.length(from, at);
            found[size] = {length, v};
            size += static_cast<int>(length < radius) & static_cast<int>(v != u);
        }
        if (size < wanted_ || size > 6 * wanted_) return false;

        std::fill(starts_.begin(), starts_.end(), 0);
        const double scale = std::sqrt(2 * wanted_) / radius;
        for (int i = 0; i < size; ++i) {
            found[i].bucket = static_cast<int>(square(found[i].length * scale));
            ++starts_[found[i].bucket + 1];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (int i = 0; i < size; ++i) sorted_[starts_[found[i].bucket]++] = found[i];
        const int enough = starts_[sorted_[wanted_ - 1].bucket];
        insertion_sort(sorted_.data(), sorted_.data() + enough,
                       [](const Found& a, const Found& b) { return a.length < b.length; });
        for (int i = 0; i < wanted_; ++i) list[i] = sorted_[i].site;
        return true;
    }

    const SiteTree& sites_;
    int wanted_;
    double margin_;  ///< On the last leaf's mean radius, which varies less the more neighbours it holds.
    Shortlist<double> nearest_;
    int leaf_ = 0;
    double radii_ = 0;  ///< The sum over the sites of this leaf so far.
    int found_in_leaf_ = 0;
    double radius_ = 0;
    Array<int> leaves_;
    Array<Candidate> around_;
    int candidates_ = 0;  ///< How many entries of `around_` count.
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
