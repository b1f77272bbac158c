#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/metric/callable.hpp>
#include <kcvrp/metric/matrix.hpp>
#include <kcvrp/metric/plane.hpp>

#include "support/random.hpp"
#include "support/table.hpp"

namespace test {

using kcvrp::Demand;
using kcvrp::Instance;
using kcvrp::Load;
using kcvrp::Point;
using kcvrp::Vertex;

enum class Shape {
    uniform,    ///< Euclidean, without ties.
    towns,      ///< Euclidean, in clusters of very different sizes, without ties.
    grid,       ///< Manhattan on a grid so small that points coincide.
    line,       ///< Euclidean at whole positions on a line, where every triangle is flat.
    tree,       ///< Paths in a tree, some of whose edges weigh 0.
    one_two,    ///< Every distance is 1 or 2.
    star,       ///< Rays from the depot, with groups of customers at their ends.
    paths,      ///< Shortest paths in a random complete graph.
    rounded,    ///< Euclidean, at a scale where rounding often breaks the triangle inequality.
    wild,       ///< Symmetric integers without any structure.
    wild_real,  ///< Symmetric reals over several orders of magnitude.
    barred,     ///< Symmetric, with some pairs barred by a huge distance.
    asymmetric,
};

using Shapes = std::vector<Shape>;

inline const Shapes metric_shapes{Shape::uniform, Shape::towns,   Shape::grid, Shape::line,
                                  Shape::tree,    Shape::one_two, Shape::star, Shape::paths};

[[nodiscard]] inline Shapes operator+(Shapes shapes, const Shapes& more) {
    shapes.insert(shapes.end(), more.begin(), more.end());
    return shapes;
}

inline const Shapes symmetric_shapes = metric_shapes + Shapes{Shape::rounded, Shape::wild, Shape::wild_real};
inline const Shapes all_shapes = symmetric_shapes + Shapes{Shape::barred, Shape::asymmetric};

[[nodiscard]] inline std::vector<Point> random_points(Shape shape, int size, Random& random) {
    int side = 2;
    while (side * side < size) ++side;
    const auto whole = [&](int most) { return static_cast<double>(random.between(0, most)); };
    std::vector<Point> centres(static_cast<std::size_t>(2 + side / 2));
    for (Point& centre : centres) centre = {random.real(1000), random.real(1000)};

    std::vector<Point> points(static_cast<std::size_t>(size));
    for (Point& point : points) {
        if (shape == Shape::towns) {
            const auto town = random.between<std::size_t>(0, centres.size() - 1);
            const double width = town % 2 == 0 ? 0.5 : 30;
            point = {centres[town].x + random.real(width), centres[town].y + random.real(width)};
        } else if (shape == Shape::grid) {
            point = {whole(side), whole(side)};
        } else if (shape == Shape::line) {
            point = {whole(2 * size), 0};
        } else {
            const double width = shape == Shape::rounded ? 1.5 * side : 1000;
            point = {random.real(width), random.real(width)};
        }
    }
    return points;
}

/// Each vertex hangs below an earlier one. In a star it hangs below the depot, or sits on an earlier customer.
[[nodiscard]] inline Table random_tree(int size, bool star, Random& random) {
    std::vector<std::pair<int, int>> parent_and_length{{0, 0}};
    for (int v = 1; v < size; ++v) {
        const int parent = star && !random.one_in(3) ? 0 : random.between(0, v - 1);
        parent_and_length.emplace_back(parent, star && parent != 0 ? 0 : random.between(0, 6));
    }
    Table table(size);
    table.fill_symmetric([&](int u, int v) {
        int sum = 0;
        while (u != v) {
            int& later = u > v ? u : v;
            const auto [parent, length] = parent_and_length[static_cast<std::size_t>(later)];
            sum += length;
            later = parent;
        }
        return sum;
    });
    return table;
}

[[nodiscard]] inline Table random_table(Shape shape, int size, Random& random) {
    if (shape == Shape::tree || shape == Shape::star) return random_tree(size, shape == Shape::star, random);
    Table table(size);
    const auto wild = [&](int, int) { return random.between(0, random.one_in(3) ? size : 10 * size); };
    if (shape == Shape::one_two) {
        table.fill_symmetric([&](int, int) { return random.one_in(size / 3 + 1) ? 1 : 2; });
    } else if (shape == Shape::wild_real) {
        table.fill_symmetric([&](int, int) { return random.real(random.one_in(3) ? 0.01 : 10); });
    } else if (shape == Shape::barred) {
        const double huge = random.one_in(2) ? 1e14 : 1e30;
        table.fill_symmetric([&](int u, int v) { return random.one_in(4) ? huge : wild(u, v); });
    } else if (shape == Shape::asymmetric) {
        table.fill(wild);
    } else {
        table.fill_symmetric(wild);
    }
    return shape == Shape::paths ? table.closure() : table;
}

/// The customers' demands are listed without the depot's.
struct Orders {
    std::vector<Load> demands{};
    Load capacity = 1;
    Demand variant = Demand::unsplittable;
};

[[nodiscard]] inline Orders unit_orders(int customers, Load capacity) {
    return {std::vector<Load>(static_cast<std::size_t>(customers), 1), capacity, Demand::unit};
}

[[nodiscard]] inline Orders orders_of(const Instance& instance) {
    Orders orders{{}, instance.capacity(), instance.variant()};
    for (Vertex v = 1; v <= instance.customers(); ++v) orders.demands.push_back(instance.demand(v));
    return orders;
}

template <class Metric>
[[nodiscard]] Instance make_instance(Metric metric, Orders orders) {
    orders.demands.insert(orders.demands.begin(), 0);
    return {std::move(metric), std::move(orders.demands), orders.capacity, orders.variant};
}

[[nodiscard]] inline kcvrp::Matrix<double> matrix(const Table& table) {
    return {static_cast<std::size_t>(table.size()), table.entries()};
}

[[nodiscard]] inline Instance random_instance(Shape shape, const Orders& orders, std::uint64_t seed) {
    Random random(seed);
    const int size = static_cast<int>(orders.demands.size()) + 1;
    switch (shape) {
        case Shape::uniform:
        case Shape::towns:
        case Shape::line:
            return make_instance(kcvrp::Euclidean(random_points(shape, size, random)), orders);
        case Shape::grid:
            return make_instance(kcvrp::Manhattan(random_points(shape, size, random)), orders);
        case Shape::rounded:
            return make_instance(kcvrp::RoundedEuclidean(random_points(shape, size, random)), orders);
        default:
            return make_instance(matrix(random_table(shape, size, random)), orders);
    }
}

/// The same instance behind a callable, so that the library scans pairs where it would search a k-d tree.
[[nodiscard]] inline Instance without_coordinates(const Instance& instance) {
    const auto distance = [instance](Vertex u, Vertex v) { return instance.distance(u, v); };
    const auto triangle = instance.is_metric() ? kcvrp::Triangle::holds : kcvrp::Triangle::unknown;
    return make_instance(kcvrp::Callable(static_cast<std::size_t>(instance.customers()) + 1, distance, triangle),
                         orders_of(instance));
}

/// One customer for each unit of demand.
[[nodiscard]] inline Instance unit_copies(const Instance& instance) {
    std::vector<Vertex> owner{kcvrp::depot};
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        owner.insert(owner.end(), static_cast<std::size_t>(instance.demand(v)), v);
    }
    Table table(static_cast<int>(owner.size()));
    table.fill([&](int u, int v) {
        return instance.distance(owner[static_cast<std::size_t>(u)], owner[static_cast<std::size_t>(v)]);
    });
    return {matrix(table), instance.capacity()};
}

/// Customers on the x-axis, with the depot at 0.
[[nodiscard]] inline Instance on_a_line(const std::vector<double>& positions, const Orders& orders) {
    std::vector<Point> points(1);
    for (const double x : positions) points.push_back({x, 0});
    return make_instance(kcvrp::Manhattan(points), orders);
}

/// Each customer sits at distance 1 from the depot on the given ray, and ray 0 is the depot itself.
[[nodiscard]] inline Instance on_rays(std::vector<int> rays, const Orders& orders) {
    rays.insert(rays.begin(), 0);
    Table table(static_cast<int>(rays.size()));
    table.fill([&](int u, int v) {
        const int a = rays[static_cast<std::size_t>(u)];
        const int b = rays[static_cast<std::size_t>(v)];
        return a == b ? 0 : std::min(a, 1) + std::min(b, 1);
    });
    return make_instance(matrix(table), orders);
}

}  // namespace test
