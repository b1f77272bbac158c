#pragma once

#include <concepts>
#include <cstddef>
#include <type_traits>

#include <kcvrp/support/types.hpp>

namespace kcvrp {

/// What a metric promises about the triangle inequality, which every a-priori ratio needs.
enum class Triangle {
    unknown,  ///< No promise. A small instance checks every triple, and a large one claims no ratio.
    holds,    ///< The author vouches for it. A false promise makes the ratios and bounds false.
};

/// A distance is an integer or a real number.
template <class T>
concept Distance = std::integral<std::remove_cvref_t<T>> || std::floating_point<std::remove_cvref_t<T>>;

/// Distances between `size()` vertices, of which vertex 0 is the depot. They must not be negative, and the call must be
/// safe from several threads. `d(u, v)` is the way from u to v; infinity or an integer above 2^51 bars that leg.
/// `d(v, v)` is never asked for. A model may add `Triangle triangle() const`.
template <class M>
concept Metric = std::move_constructible<M> && requires(const M& d, Vertex u, Vertex v) {
    { d.size() } -> std::convertible_to<std::size_t>;
    { d(u, v) } -> Distance;
};

}  // namespace kcvrp
