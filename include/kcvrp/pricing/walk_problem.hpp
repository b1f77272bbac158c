#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/graph/site_tree.hpp>

namespace kcvrp::detail {

/// floor(amount * numerator / denominator), by long division, as the product can pass 64 bits.
[[nodiscard]] inline Load scale_down(Load amount, int numerator, Load denominator) {
    const auto divisor = static_cast<std::uint64_t>(denominator);
    const auto rest = static_cast<std::uint64_t>(amount % denominator);
    std::uint64_t quotient = 0;
    std::uint64_t remainder = 0;
    for (int bit = 30; bit >= 0; --bit) {
        remainder = 2 * remainder + (((numerator >> bit) & 1) != 0 ? rest : 0);
        quotient = 2 * quotient + remainder / divisor;
        remainder %= divisor;
    }
    return amount / denominator * numerator + static_cast<Load>(quotient);
}

/// Small loads under which every feasible solution stays feasible.
struct ScaledLoads {
    Array<Vertex> customers{};
    Array<Load> demands{};  ///< At least 1 each.
    Load capacity = 0;
};

/// Scales the capacity to `resolution` and rounds the demands down.
///
/// A splittable customer that falls to 0 is dropped, which is valid on a metric. Any other is raised to 1, and the
/// capacity grows by as much as that can add to one route: the fractional knapsack that takes such customers first.
[[nodiscard]] inline ScaledLoads scale_loads(const Instance& instance, int resolution) {
    const Load k = instance.capacity();
    ScaledLoads loads{.capacity = resolution};
    Array<Load> raised;
    Load total = 0;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        const Load demand = resolution == k ? instance.demand(v) : scale_down(instance.demand(v), resolution, k);
        if (demand == 0 && instance.variant() == Demand::splittable) continue;
        if (demand == 0) raised.push_back(instance.demand(v));
        loads.customers.push_back(v);
        loads.demands.push_back(std::max<Load>(1, demand));
        total += loads.demands.back();
    }
    std::sort(raised.begin(), raised.end());
    Load room = k;
    for (int taken = 0; taken < count(raised) && raised[taken] <= room; ++taken) {
        room -= raised[taken];
        loads.capacity = std::max(loads.capacity, taken + 1 + scale_down(room, resolution, k));
    }
    loads.capacity = std::min(loads.capacity, total);
    return loads;
}

/// The instance as pricing sees it: customers as sites, small loads, and costs as integers that are rounded down.
class WalkProblem {
public:
    /// No cost and no prize is above this, and the farthest customer is under half of it from the depot.
    static constexpr int largest_cost = 1 << 22;

    /// Customers beyond `largest_radius` count as nearer than they are.
    /// Precondition: there is a customer, and the capacity fits an `int`.
    WalkProblem(const Distances& distances, const ScaledLoads& loads, bool splits, double largest_radius = HUGE_VAL)
        : sites_(distances.subset(loads.customers)), capacity_(static_cast<int>(loads.capacity)), splits_(splits) {
        for (const int i : sites_.origins()) {
            vertices_.push_back(loads.customers[i]);
            demands_.push_back(loads.demands[i]);
            radii_.push_back(distances(depot, loads.customers[i]));
        }
        const double farthest = std::min(largest_radius, *std::max_element(radii_.begin(), radii_.end()));
        factor_ = std::ldexp(1.0, farthest > 0 ? std::min(1000, 20 - std::ilogb(farthest)) : 0);
    }

    [[nodiscard]] const SiteTree& sites() const { return sites_; }
    [[nodiscard]] int size() const { return sites_.size(); }
    [[nodiscard]] int capacity() const { return capacity_; }
    [[nodiscard]] bool splits() const { return splits_; }
    [[nodiscard]] Vertex vertex(int site) const { return vertices_[site]; }
    [[nodiscard]] Load demand(int site) const { return demands_[site]; }
    [[nodiscard]] double radius(int site) const { return radii_[site]; }

    /// The most that one visit delivers.
    [[nodiscard]] int weight(int site) const { return static_cast<int>(std::min<Load>(demands_[site], capacity_)); }

    /// How many units of cost make one of distance: a power of two.
    [[nodiscard]] double factor() const { return factor_; }
    [[nodiscard]] int cost(double distance) const {
        return static_cast<int>(std::min<double>(distance * factor_, largest_cost));
    }
    [[nodiscard]] int cost(int u, int v) const { return cost(sites_.distances()(u, v)); }

private:
    SiteTree sites_;
    int capacity_;
    bool splits_;
    Array<Vertex> vertices_;
    Array<Load> demands_;
    Array<double> radii_;
    double factor_ = 1;
};

}  // namespace kcvrp::detail
