#pragma once

// The cuts that a solution of a node's linear program violates.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <kcvrp/exact/fractional.hpp>

namespace kcvrp::detail {

/// Up to `most` sets that are entered by fewer routes than their demand needs.
[[nodiscard]] inline Array<proof::Set> violated_capacity_cuts(const BranchingContext& context,
                                                              const Fractional& solution, int most) {
    const Instance& instance = context.model().instance();
    const int n = instance.customers();
    CutDemands demands{.capacity = proof::usable_capacity(instance)};
    for (Vertex v = 1; v <= n; ++v) demands.demands.push_back(instance.demand(v));
    SetGrower grower(solution.graph(), solution.flow(), demands);
    Array<ViolatedSet> found;
    for (const double credit : {0.0, 1.0, 0.3}) {
        for (int seed = 0; seed < n; ++seed) {
            if (ViolatedSet set = grower.grow(seed, credit, n); set.violation > 0.01) found.push_back(std::move(set));
        }
    }
    context.spend(8 * grower.work());
    sort_by_violation(found);
    Array<proof::Set> sets;
    for (ViolatedSet& set : found) {
        for (int& site : set.sites) ++site;
        if (count(sets) < most && std::find(sets.begin(), sets.end(), set.sites) == sets.end())
            sets.push_back(set.sites);
    }
    return sets;
}

/// For splittable demand and few customers: up to `most` sets that too few routes touch, from all sets. By Hall's
/// theorem, routes can deliver the demand exactly if there is none.
[[nodiscard]] inline Array<proof::Set> violated_hall_cuts(const Instance& instance, const Fractional& solution,
                                                          int most) {
    const Array<double> touching = solution.touching();
    Array<Load> demand(touching.size(), 0);
    Array<Ranked> order;
    for (int set = 1; set < count(touching); ++set) {
        demand[set] = demand[set & (set - 1)] + instance.demand(1 + std::countr_zero(static_cast<unsigned>(set)));
        const auto needed = static_cast<double>(routes_to_carry(demand[set], instance.capacity()));
        if (touching[set] < needed - 1e-4) order.push_back({touching[set] - needed, set});
    }
    rank(order);
    Array<proof::Set> sets;
    for (int i = 0; i < std::min(most, count(order)); ++i) sets.push_back(Fractional::set_of(order[i].item));
    return sets;
}

/// Jepsen, Petersen, Spoorendonk and Pisinger's subset-row cuts: of three customers, only one route can serve two or
/// more, and of five, only two.
class PairCuts {
public:
    PairCuts(const BranchingContext& context, const Fractional& solution)
        : context_(context), size_(context.model().vertices()), routes_at_(size_), together_(size_ * size_, 0.0) {
        for (const auto& [path, weight] : solution.paths()) {
            if (weight > 1 - Fractional::tolerance) continue;
            for (int i = 1; i + 1 < count(path); ++i) {
                routes_at_[path[i]].push_back(count(weights_));
                for (int j = 1; j + 1 < count(path); ++j) together_[path[i] * size_ + path[j]] += weight;
            }
            weights_.push_back(weight);
        }
        inside_.assign(weights_.size(), 0);
    }

    /// Up to `most`, and few with any one customer.
    [[nodiscard]] Array<proof::Set> violated(int most) {
        Array<ViolatedSet> found;
        Array<ViolatedSet> nearly;
        for (Vertex a = 1; a < size_; ++a) {
            for (Vertex b = a + 1; b < size_; ++b) try_triples(a, b, found, nearly);
        }
        sort_by_violation(nearly);
        for (int i = 0; i < std::min(count(nearly), 300) && count(found) < 2 * most; ++i)
            grow_to_five(nearly[i].sites, found);
        sort_by_violation(found);
        Array<proof::Set> sets;
        Array<int> uses(size_, 0);
        for (const ViolatedSet& set : found) {
            const bool is_crowded =
                std::any_of(set.sites.begin(), set.sites.end(), [&](Vertex v) { return uses[v] >= 4; });
            if (count(sets) >= most || is_crowded || (!sets.empty() && sets.back() == set.sites)) continue;
            for (const Vertex v : set.sites) ++uses[v];
            sets.push_back(set.sites);
        }
        return sets;
    }

private:
    static constexpr double least_violation = 0.03;

    [[nodiscard]] double together(Vertex u, Vertex v) const { return together_[u * size_ + v]; }

    /// What v adds to the count of the customers that `inside_` has.
    [[nodiscard]] double gain(Vertex v) const {
        double sum = 0;
        for (const int route : routes_at_[v]) sum += inside_[route] % 2 * weights_[route];
        context_.spend(2 + count(routes_at_[v]));
        return sum;
    }

    double include(Vertex v, int sign = 1) {
        const double added = gain(v);
        for (const int route : routes_at_[v]) inside_[route] += sign;
        return added;
    }

    void try_triples(Vertex a, Vertex b, Array<ViolatedSet>& found, Array<ViolatedSet>& nearly) {
        include(a);
        include(b);
        context_.spend(size_ - b);
        for (Vertex c = b + 1; c < size_; ++c) {
            if (together(a, b) + together(a, c) + together(b, c) < 0.99) continue;
            if (std::min({together(a, b), together(a, c), together(b, c)}) == 0) continue;
            ViolatedSet set{Array<int>(3, a), together(a, b) + gain(c) - 1};
            set.sites[1] = b;
            set.sites[2] = c;
            if (set.violation > -0.2) (set.violation > least_violation ? found : nearly).push_back(std::move(set));
        }
        include(a, -1);
        include(b, -1);
    }

    void grow_to_five(Array<int> set, Array<ViolatedSet>& found) {
        double value = 0;
        for (const Vertex v : set) value += include(v);
        while (count(set) < 5) {
            std::pair<double, Vertex> best{-1, depot};
            for (Vertex v = 1; v < size_; ++v) {
                if (std::find(set.begin(), set.end(), v) == set.end()) best = std::max(best, {gain(v), v});
            }
            if (best.second == depot) break;
            value += include(set.emplace_back(best.second));
        }
        std::fill(inside_.begin(), inside_.end(), 0);
        std::sort(set.begin(), set.end());
        if (count(set) == 5 && value > 2 + least_violation) found.push_back({std::move(set), value - 2});
    }

    const BranchingContext& context_;
    int size_;
    Array<double> weights_;  ///< Of the fractional routes.
    Array<Array<int>> routes_at_;
    Array<double> together_;
    Array<int> inside_;  ///< For each route, how many customers of the set at hand it has.
};

}  // namespace kcvrp::detail
