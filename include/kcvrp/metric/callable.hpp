#pragma once

#include <concepts>
#include <cstddef>
#include <utility>

#include <kcvrp/metric/metric.hpp>

namespace kcvrp {

/// Distances from a function of two vertices. Nothing is stored, and solving calls it for every pair several times.
template <std::move_constructible F>
    requires requires(const F& f, Vertex v) {
        { f(v, v) } -> Distance;
    }
class Callable {
public:
    /// `size` counts the depot.
    Callable(std::size_t size, F function, Triangle triangle = Triangle::unknown)
        : size_(size), function_(std::move(function)), triangle_(triangle) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] Triangle triangle() const { return triangle_; }
    [[nodiscard]] auto operator()(Vertex u, Vertex v) const { return function_(u, v); }

private:
    std::size_t size_;
    F function_;
    Triangle triangle_;
};

}  // namespace kcvrp
