#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

#include <kcvrp/pricing/legs.hpp>
#include <kcvrp/support/simd.hpp>
#include <kcvrp/verify/loads.hpp>

namespace kcvrp::detail {

using ScaledLoads = proof::Loads;

/// Small loads under which every feasible solution stays feasible. They leave out light splittable customers.
[[nodiscard]] inline ScaledLoads scale_loads(const Instance& instance, int resolution) {
    return proof::scale_loads(instance, resolution, instance.variant() == Demand::splittable);
}

[[nodiscard]] inline Array<Vertex> customers_with_load(const ScaledLoads& loads) {
    Array<Vertex> customers = sequence(1, count(loads.demands));
    std::erase_if(customers, [&](Vertex v) { return loads.demands[v] == 0; });
    return customers;
}

/// Walks from the depot, or on the reversed arcs, walks to it.
enum class Direction : std::uint8_t { outward, homeward };

/// The instance as pricing sees it: customers as sites, small loads, and costs as integers that are rounded down.
class WalkProblem {
public:
    /// No cost and no prize is above this, and the farthest customer is under a quarter of it from the depot.
    static constexpr int largest_cost = 1 << 22;

    /// Up to `most_dense` sites the costs are held in a matrix, and without a k-d tree up to three times as many.
    /// Precondition: there is a customer, and the capacity fits an `int`.
    WalkProblem(Legs legs, const ScaledLoads& loads, bool splits, int most_dense = 1300)
        : legs_(std::move(legs)),
          capacity_(static_cast<int>(loads.capacity)),
          splits_(splits),
          exponent_(legs_.exponent(20)),
          factor_(std::ldexp(1.0, exponent_)) {
        for (int v = 0; v < size(); ++v) {
            demands_.push_back(loads.demands[vertex(v)]);
            outward_.push_back(cost(legs_.outward(v)));
            homeward_.push_back(cost(legs_.homeward(v)));
        }
        if (size() <= most_dense * (sites().distances().has_geometry() ? 1 : 3)) tabulate_costs();
    }

    WalkProblem(const Distances& symmetric, const ScaledLoads& loads, bool splits)
        : WalkProblem(Legs(symmetric, customers_with_load(loads)), loads, splits) {}

    /// Replaces the costs by shortest paths, as a route with splittable demand may pass through any customer. `omitted`
    /// are those that are no site. Returns false if `go_on` stopped it. By Floyd and Warshall, in O(n^3).
    bool take_shortest_paths(const Instance& instance, const Array<Vertex>& omitted,
                             const std::function<bool()>& go_on) {
        Array<Vertex> vertices;
        for (int v = 0; v < size(); ++v) vertices.push_back(vertex(v));
        vertices.append(omitted);
        const int passable = count(vertices);
        vertices.push_back(depot);
        const std::ptrdiff_t stride = std::ptrdiff_t{passable / scan_width + 1} * scan_width;
        Array<int> paths(stride * count(vertices), 0);
        for (int u = 0; u <= passable; ++u) {
            for (int v = 0; v <= passable; ++v) paths[u * stride + v] = cost(leg(instance, vertices[u], vertices[v]));
        }
        // Each row takes several steps while it is in the cache, after the rows of those steps have taken them.
        constexpr int together = 16;
        for (int first = 0; first < passable; first += together) {
            if (!go_on()) return false;
            const int last = std::min(passable, first + together);
            vectorised([&] {
                for (int via = first; via < last; ++via) {
                    for (int u = first; u < last; ++u) shorten(paths, stride, u, via);
                }
                for (int u = 0; u <= passable; ++u) {
                    for (int via = first; via < last; ++via) shorten(paths, stride, u, via);
                }
            });
        }
        costs_.resize(std::ptrdiff_t{size()} * size());
        for (int u = 0; u < size(); ++u) {
            std::copy_n(paths.begin() + u * stride, size(), costs_.begin() + std::ptrdiff_t{u} * size());
            outward_[u] = paths[passable * stride + u];
            homeward_[u] = paths[u * stride + passable];
        }
        return true;
    }

    [[nodiscard]] const SiteTree& sites() const { return legs_.sites(); }
    [[nodiscard]] int size() const { return legs_.size(); }
    [[nodiscard]] int capacity() const { return capacity_; }
    [[nodiscard]] bool splits() const { return splits_; }
    [[nodiscard]] bool is_symmetric() const { return legs_.is_symmetric(); }
    [[nodiscard]] Vertex vertex(int site) const { return legs_.vertex(site); }
    [[nodiscard]] Load demand(int site) const { return demands_[site]; }
    [[nodiscard]] double radius(int site) const { return legs_.outward(site); }

    /// Whether it holds all costs in a matrix.
    [[nodiscard]] bool is_dense() const { return !costs_.empty(); }

    /// The most that one visit delivers.
    [[nodiscard]] int weight(int site) const { return static_cast<int>(std::min<Load>(demands_[site], capacity_)); }

    /// How many units of cost make one of distance: 2^exponent.
    [[nodiscard]] double factor() const { return factor_; }
    [[nodiscard]] int exponent() const { return exponent_; }

    [[nodiscard]] int cost(double distance) const {
        return static_cast<int>(std::min<double>(distance * factor_, largest_cost));
    }
    [[nodiscard]] int cost(int u, int v) const {
        return is_dense() ? costs_[std::ptrdiff_t{u} * size() + v] : cost(legs_.between(u, v));
    }
    [[nodiscard]] int cost(Direction direction, int u, int v, std::int64_t surcharge) const {
        return with_surcharge(direction == Direction::outward ? cost(u, v) : cost(v, u), surcharge);
    }
    [[nodiscard]] int depot_cost(Direction direction, int site) const {
        return direction == Direction::outward ? outward_[site] : homeward_[site];
    }
    [[nodiscard]] int round_trip(int site) const { return outward_[site] + homeward_[site]; }

    [[nodiscard]] static int with_surcharge(int cost, std::int64_t surcharge) {
        return static_cast<int>(std::min<std::int64_t>(cost + surcharge, largest_cost));
    }

private:
    void tabulate_costs() {
        Array<int> costs;
        costs.reserve(static_cast<std::size_t>(std::ptrdiff_t{size()} * size()));
        for (int u = 0; u < size(); ++u) {
            for (int v = 0; v < size(); ++v) costs.push_back(cost(u, v));
        }
        costs_ = std::move(costs);
    }

    /// Lets the paths from u go by way of `via`.
    static void shorten(Array<int>& paths, std::ptrdiff_t stride, int u, int via) {
        int* const row = paths.data() + u * stride;
        const int first_leg = row[via];
        for (std::ptrdiff_t first = 0; first < stride; first += scan_width) {
            std::array<int, scan_width> rest;  // A copy cannot overlap the row, so the loop below vectorises.
            std::copy_n(paths.data() + via * stride + first, scan_width, rest.begin());
            for (int i = 0; i < scan_width; ++i) {
                row[first + i] = std::min(row[first + i], first_leg + rest[static_cast<std::size_t>(i)]);
            }
        }
    }

    Legs legs_;
    int capacity_;
    bool splits_;
    int exponent_;
    double factor_;
    Array<Load> demands_;
    Array<int> outward_;
    Array<int> homeward_;
    Array<int> costs_;  ///< Row after row, if there are few enough.
};

}  // namespace kcvrp::detail
