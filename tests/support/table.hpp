#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <kcvrp/core/instance.hpp>

namespace test {

/// Distances for the oracles. The extra precision keeps their sums right to the last bit of a double.
class Table {
public:
    explicit Table(int size) : size_(size), entries_(static_cast<std::size_t>(size) * static_cast<std::size_t>(size)) {}

    explicit Table(const kcvrp::Instance& instance) : Table(instance.customers() + 1) {
        fill([&](int u, int v) { return instance.distance(u, v); });
    }

    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] long double operator()(int u, int v) const { return entries_[index(u, v)]; }

    /// Sets each entry off the diagonal to `entry(u, v)`, row by row.
    template <class Entry>
    void fill(Entry entry) {
        for (int u = 0; u < size_; ++u) {
            for (int v = 0; v < size_; ++v) {
                if (u != v) entries_[index(u, v)] = entry(u, v);
            }
        }
    }

    /// Asks only for u < v, and mirrors the answers.
    template <class Entry>
    void fill_symmetric(Entry entry) {
        fill([&](int u, int v) { return u < v ? static_cast<long double>(entry(u, v)) : (*this)(v, u); });
    }

    /// The lengths of shortest paths, by Floyd and Warshall.
    [[nodiscard]] Table closure() const {
        Table paths = *this;
        for (int via = 0; via < size_; ++via) {
            paths.fill([&](int u, int v) { return std::min(paths(u, v), paths(u, via) + paths(via, v)); });
        }
        return paths;
    }

    [[nodiscard]] std::vector<double> entries() const { return {entries_.begin(), entries_.end()}; }

private:
    [[nodiscard]] std::size_t index(int u, int v) const {
        return static_cast<std::size_t>(u) * static_cast<std::size_t>(size_) + static_cast<std::size_t>(v);
    }

    int size_;
    std::vector<long double> entries_;
};

}  // namespace test
