#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include <kcvrp/core/routes.hpp>
#include <kcvrp/search/tiny_routes.hpp>

namespace kcvrp::detail {

/// The optimum of a tiny instance under all its limits, by dynamic programming over sets of customers.
///
/// Split amounts need no states. Shifting amounts along a cycle of routes and shared customers, or along a path between
/// two routes with room, never costs more. So some optimum is a forest of routes and customers in which every route is
/// full except the root of a tree, and each amount follows from the demand below it:
/// - A *subtree* is a customer and all below it. The route above delivers the `last_load` of its set.
/// - A *branch* is a route with some subtrees. It fills up at the customer above, or is a root and hangs on the depot.
/// - A *fan* is the branches that hang on one vertex. The depot's is the plan.
///
/// Without splitting, a branch is just a route.
class TinyPlans {
public:
    [[nodiscard]] static bool can_solve(const Instance& instance) {
        return instance.customers() <= (instance.variant() == Demand::splittable ? 9 : 12);
    }

    explicit TinyPlans(const Instance& instance)
        : instance_(instance),
          routes_(instance),
          size_(instance.customers() + 1),
          sets_(set_of(size_)),
          splits_(instance.variant() == Demand::splittable),
          trucks_(sets_, 0),
          demands_(sets_, 0),
          subtrees_(splits_ ? size_ : 0, Choices(sets_)),
          groves_(splits_ ? sets_ : 0, Choices(sets_)),
          branches_(splits_ ? size_ : 1, Choices(sets_)),
          fans_(branches_.size(), Array<Choices>(sets_, Choices(size_))) {
        for (Array<Choices>& fans : fans_) fans[0][0].cost = 0;
        if (splits_) groves_[0][0].cost = 0;
        for (CustomerSet set = 1; set < sets_; ++set) {
            demands_[set] = demands_[set & (set - 1)] + instance.demand(first_of(set));
            trucks_[set] = routes_to_carry(demands_[set], instance.capacity());
            if (splits_) {
                fill_subtrees(set);
                fill_groves(set);
            } else if (trucks_[set] == 1) {
                branches_[depot][set].cost = routes_.cost(set);
            }
            for (Vertex above = 0; above < count(fans_); ++above) {
                if ((set & set_of(above)) == 0) fill_fans(above, set);
            }
        }
    }

    /// Nothing if no plan keeps the limits.
    [[nodiscard]] std::optional<Solution> optimum() const {
        const CustomerSet all = sets_ - 1;
        const Load spare = most_routes(instance_).value_or(limits::sum) - trucks_[all];
        Choice best;
        for (int extra = 0; extra < size_ && extra <= spare; ++extra) {
            best.offer(fans_[depot][all][extra].cost, static_cast<unsigned>(extra));
        }
        if (best.cost == HUGE_VAL) return std::nullopt;
        Solution plan;
        add_fan(plan, depot, all, best.how);
        return plan;
    }

private:
    struct Choice {
        double cost = HUGE_VAL;
        unsigned how = 0;

        void offer(double offered, unsigned way) {
            if (offered < cost) *this = {offered, way};
        }
    };
    using Choices = Array<Choice>;

    [[nodiscard]] static Vertex first_of(CustomerSet set) { return std::countr_zero(set) + 1; }

    /// What is left for one truck when the others are full.
    [[nodiscard]] Load last_load(CustomerSet set) const {
        return set == 0 ? 0 : demands_[set] - (trucks_[set] - 1) * instance_.capacity();
    }

    /// How many more trucks `part` and the rest of `set` need apart than together: 0 or 1.
    [[nodiscard]] unsigned trucks_lost(CustomerSet set, CustomerSet part) const {
        return static_cast<unsigned>(trucks_[part] + trucks_[set ^ part] - trucks_[set]);
    }

    /// The full trucks that serve only the top of a subtree, besides a fan with `extra` trucks.
    [[nodiscard]] Load direct_trucks(Vertex top, CustomerSet set, unsigned extra) const {
        return trucks_[set] - 1 - trucks_[set ^ set_of(top)] - extra;
    }

    void fill_subtrees(CustomerSet set) {
        for (CustomerSet tops = set; tops != 0; tops &= tops - 1) {
            const Vertex top = first_of(tops);
            for (unsigned extra = 0; std::cmp_less(extra, size_) && direct_trucks(top, set, extra) >= 0; ++extra) {
                const auto direct = static_cast<double>(direct_trucks(top, set, extra));
                const double trips = direct > 0 ? direct * routes_.cost(set_of(top)) : 0;
                subtrees_[top][set].offer(fans_[top][set ^ set_of(top)][extra].cost + trips, extra);
            }
        }
    }

    /// Also the branches that they make.
    void fill_groves(CustomerSet set) {
        for (CustomerSet tops = set; tops != 0; tops = (tops - 1) & set) {
            const Vertex top = first_of(tops);
            Choice& grove = groves_[set][tops];
            for (CustomerSet below = set ^ tops;; below = (below - 1) & (set ^ tops)) {
                const CustomerSet part = below | set_of(top);
                if (last_load(part) <= instance_.capacity() - last_load(set ^ part)) {
                    grove.offer(subtrees_[top][part].cost + groves_[set ^ part][tops ^ set_of(top)].cost, part);
                }
                if (below == 0) break;
            }
            for (Vertex above = 0; above < size_; ++above) {
                branches_[above][set].offer(grove.cost + routes_.cost(tops | set_of(above)), tops);
            }
        }
    }

    void fill_fans(Vertex above, CustomerSet set) {
        const CustomerSet others = set & (set - 1);
        for (CustomerSet rest = others;; rest = (rest - 1) & others) {
            if (const double cost = branches_[above][set ^ rest].cost; cost < HUGE_VAL) {
                const auto lost = static_cast<int>(trucks_lost(set, rest));
                for (int extra = 0; extra <= std::popcount(rest); ++extra) {
                    fans_[above][set][extra + lost].offer(cost + fans_[above][rest][extra].cost, set ^ rest);
                }
            }
            if (rest == 0) break;
        }
    }

    void add_fan(Solution& plan, Vertex above, CustomerSet set, unsigned extra) const {
        while (set != 0) {
            const CustomerSet part = fans_[above][set][extra].how;
            add_branch(plan, above, part);
            extra -= trucks_lost(set, part);
            set ^= part;
        }
    }

    void add_branch(Solution& plan, Vertex above, CustomerSet set) const {
        Array<Load> amounts(size_, 0);
        amounts[above] = instance_.capacity() - last_load(set);
        const CustomerSet served = splits_ ? branches_[above][set].how : set;
        for (CustomerSet tops = served; tops != 0; tops &= tops - 1) {
            const Vertex top = first_of(tops);
            const CustomerSet part = splits_ ? groves_[set][tops].how : set_of(top);
            amounts[top] = last_load(part);
            if (splits_) add_subtree(plan, top, part);
            set ^= part;
        }
        plan.routes.push_back(route_for(served | set_of(above), std::move(amounts)));
    }

    void add_subtree(Solution& plan, Vertex top, CustomerSet set) const {
        const unsigned extra = subtrees_[top][set].how;
        add_fan(plan, top, set ^ set_of(top), extra);
        if (const Load direct = direct_trucks(top, set, extra); direct > 0) {
            Array<Load> amounts(size_, 0);
            amounts[top] = instance_.capacity();
            plan.routes.insert(plan.routes.end(), static_cast<std::size_t>(direct), route_for(set_of(top), amounts));
        }
    }

    /// A customer with demand is passed through only where that is shorter.
    [[nodiscard]] Route route_for(CustomerSet set, Array<Load> amounts) const {
        Array<Vertex> stops = routes_.stops_backwards(set);
        Route route;
        for (Vertex at = depot; !stops.empty();) {
            const Vertex v = stops.back();
            stops.pop_back();
            const Vertex next = stops.empty() ? depot : stops.back();
            const bool is_idle = amounts[v] == 0 && instance_.demand(v) > 0;
            if (is_idle && leg(instance_, at, next) <= leg(instance_, at, v) + leg(instance_, v, next)) continue;
            route.push_back({v, std::exchange(amounts[v], 0)});
            at = v;
        }
        return route;
    }

    const Instance& instance_;
    TinyRoutes routes_;
    int size_;
    CustomerSet sets_;
    bool splits_;
    Array<Load> trucks_;  ///< The fewest that can serve a set.
    Array<Load> demands_;
    Array<Choices> subtrees_;  ///< By top and set. Each holds the extra trucks of its fan.
    Array<Choices> groves_;    ///< Subtrees that one route can finish, by set and tops. Each holds its first.
    Array<Choices> branches_;  ///< By the vertex above and set. Each holds its tops.
    Array<Array<Choices>>
        fans_;  ///< By the vertex above, set, and trucks past the fewest. Each holds its first branch.
};

}  // namespace kcvrp::detail
