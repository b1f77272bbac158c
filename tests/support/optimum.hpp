#pragma once

// Exact optima of small instances, by dynamic programming over sets of customers. Bit i stands for customer i + 1.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <functional>
#include <limits>
#include <vector>

#include <kcvrp/core/instance.hpp>

#include "support/instances.hpp"
#include "support/table.hpp"

namespace test {

using Set = std::size_t;
using SetCosts = std::vector<long double>;

inline constexpr long double unreachable = std::numeric_limits<long double>::infinity();

[[nodiscard]] inline Set only(Vertex customer) {
    return Set{1} << static_cast<unsigned>(customer - 1);
}

[[nodiscard]] inline Vertex first_of(Set set) {
    return std::countr_zero(set) + 1;
}

[[nodiscard]] inline Load load_of(const Instance& instance, Set set) {
    Load load = 0;
    for (; set != 0; set &= set - 1) load += instance.demand(first_of(set));
    return load;
}

/// For each set, the shortest cycle through its customers, and through the depot if asked. By Held and Karp.
[[nodiscard]] inline SetCosts shortest_cycles(const Table& w, bool with_depot) {
    const Set sets = only(w.size());
    SetCosts cycles(sets, unreachable);
    cycles[0] = 0;
    std::vector<SetCosts> ending_at(static_cast<std::size_t>(w.size()), cycles);
    const auto path = [&](Set set, Vertex last) -> long double& {
        return ending_at[static_cast<std::size_t>(last)][set];
    };
    for (Set set = 1; set < sets; ++set) {
        const Vertex start = with_depot ? kcvrp::depot : first_of(set);
        for (Set lasts = set; lasts != 0; lasts &= lasts - 1) {
            const Vertex last = first_of(lasts);
            const Set before = set ^ only(last);
            if (before == 0) path(set, last) = w(start, last);
            for (Set rest = last == start ? 0 : before; rest != 0; rest &= rest - 1) {
                path(set, last) = std::min(path(set, last), path(before, first_of(rest)) + w(first_of(rest), last));
            }
            cycles[set] = std::min(cycles[set], path(set, last) + w(last, start));
        }
    }
    return cycles;
}

/// The cheapest way to divide all the customers into sets.
[[nodiscard]] inline double cheapest_division(const SetCosts& costs) {
    SetCosts best(costs.size(), unreachable);
    best[0] = 0;
    for (Set set = 1; set < costs.size(); ++set) {
        for (Set part = set; part != 0; part = (part - 1) & set) {
            if (first_of(part) == first_of(set)) best[set] = std::min(best[set], costs[part] + best[set ^ part]);
        }
    }
    return static_cast<double>(best.back());
}

/// The cost of each set as one route. It is infinite if the set does not fit.
[[nodiscard]] inline SetCosts route_costs(const Instance& instance) {
    SetCosts routes = shortest_cycles(Table(instance), true);
    for (Set set = 0; set < routes.size(); ++set) {
        if (load_of(instance, set) > instance.capacity()) routes[set] = unreachable;
    }
    return routes;
}

/// The splittable optimum. By Hall's theorem, routes can deliver the demand exactly when each set of customers is
/// touched by as many routes as its load fills, and by at least one. So only the routes' sets are searched for, and
/// the size of the demands does not matter. A route may pass through any vertex, hence the closure.
class SplitOptimum {
public:
    explicit SplitOptimum(const Instance& instance)
        : costs_(shortest_cycles(Table(instance).closure(), true)), lacking_(costs_.size()), tried_(costs_.size()) {
        for (Set set = 1; set < costs_.size(); ++set) {
            lacking_[set] = std::max<Load>(1, (load_of(instance, set) + instance.capacity() - 1) / instance.capacity());
        }
        branch(0);
    }

    [[nodiscard]] double value() const { return static_cast<double>(best_); }

private:
    /// Adds, in every possible way, a route that touches the set that is dearest to satisfy.
    void branch(long double spent) {
        Set needy = 0;
        long double to_come = 0;
        for (Set set = 1; set < costs_.size(); ++set) {
            if (lacking_[set] <= 0) continue;
            long double cheapest = unreachable;
            for (Set route = 1; route < costs_.size(); ++route) {
                if (may_serve(route, set)) cheapest = std::min(cheapest, costs_[route]);
            }
            const long double least_cost = cheapest * static_cast<long double>(lacking_[set]);
            if (needy == 0 || least_cost > to_come) {
                needy = set;
                to_come = least_cost;
            }
        }
        if (spent + to_come >= best_) return;
        if (needy == 0) best_ = spent;
        const std::vector<char> tried_before = tried_;
        for (Set route = 1; route < costs_.size(); ++route) {
            if (!may_serve(route, needy)) continue;
            add(route, 1);
            branch(spent + costs_[route]);
            add(route, -1);
            tried_[route] = 1;
        }
        tried_ = tried_before;
    }

    [[nodiscard]] bool may_serve(Set route, Set set) const { return (route & set) != 0 && tried_[route] == 0; }

    void add(Set route, Load copies) {
        for (Set set = 1; set < costs_.size(); ++set) {
            if ((set & route) != 0) lacking_[set] -= copies;
        }
    }

    SetCosts costs_;
    std::vector<Load> lacking_;  ///< How many more routes must touch each set.
    std::vector<char> tried_;    ///< Routes whose further use an earlier branch has explored.
    long double best_ = unreachable;
};

[[nodiscard]] inline double optimum(const Instance& instance) {
    if (instance.variant() == Demand::splittable) return SplitOptimum(instance).value();
    return cheapest_division(route_costs(instance));
}

[[nodiscard]] inline double shortest_tour(const Instance& instance) {
    return static_cast<double>(shortest_cycles(Table(instance), true).back());
}

/// The lightest cover in which any number of cycles pass through the depot, and the others have a load that `closes`.
/// This is the paper's cover of an instance that is padded with customers at the depot.
[[nodiscard]] inline double lightest_cover(const Instance& instance, const std::function<bool(Load)>& closes,
                                           Load most_through_depot = std::numeric_limits<Load>::max()) {
    const Table w(instance);
    SetCosts costs = shortest_cycles(w, true);
    const SetCosts closed = shortest_cycles(w, false);
    for (Set set = 1; set < costs.size(); ++set) {
        if (load_of(instance, set) > most_through_depot) costs[set] = unreachable;
        if (closes(load_of(instance, set))) costs[set] = std::min(costs[set], closed[set]);
    }
    return cheapest_division(costs);
}

/// The paper's C_k*, which by Lemma 7 weighs at most min(1, 2 - 2 chi) OPT.
[[nodiscard]] inline double lightest_k_cycle_cover(const Instance& instance) {
    const Load k = instance.capacity();
    return lightest_cover(instance, [k](Load load) { return load == k; }, k - 1);
}

}  // namespace test
