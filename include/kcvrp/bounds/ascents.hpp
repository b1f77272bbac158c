#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

#include <kcvrp/bounds/dual_ascent.hpp>
#include <kcvrp/bounds/load_tree.hpp>
#include <kcvrp/bounds/route_dual.hpp>
#include <kcvrp/bounds/tree_dual.hpp>
#include <kcvrp/core/normalise.hpp>
#include <kcvrp/graph/checkpoint.hpp>

namespace kcvrp::detail {

/// On the customers times the loads of a table, at 13 bytes each.
inline constexpr double most_walk_cells = 40e6;

/// How many stops a full route makes.
[[nodiscard]] inline double stops_per_route(const Instance& instance) {
    const double n = instance.customers();
    const double trucks = static_cast<double>(instance.total_demand()) / static_cast<double>(instance.capacity());
    return n / std::max(1.0, trucks);
}

/// The resolution at which scaling loses nothing: the capacity in the greatest unit that loads can be counted in.
/// Demands of 0 are raised to 1, and in this many loads all of them together take no room from another customer.
[[nodiscard]] inline double exact_resolution(const Instance& instance) {
    const bool splits = instance.variant() == Demand::splittable;
    Load unit = splits ? instance.capacity() : 0;
    double zeros = 0;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        unit = std::gcd(unit, instance.demand(v));
        zeros += instance.demand(v) == 0 ? 1 : 0;
    }
    const Load capacity = unit > 0 ? instance.capacity() / unit : 1;
    return static_cast<double>(capacity) * (splits || unit == 0 ? 1 : 1 + zeros);
}

/// The exact resolution if that is at most `wanted`, or else one near `wanted` that loses little demand to rounding.
[[nodiscard]] inline int choose_resolution(const Instance& instance, double wanted, bool omits) {
    if (const double exact = exact_resolution(instance); exact <= wanted) {
        // Raised splittable demands take room, so there a fine resolution pays.
        const bool is_raised = instance.variant() == Demand::splittable && !omits;
        return static_cast<int>(is_raised ? exact * std::floor(wanted / exact) : exact);
    }
    const int top = static_cast<int>(wanted);
    const int tries = std::min(200, 1 + 50'000 / instance.customers());
    int best = top;
    double most_trucks = 0;
    for (int resolution = top; resolution > std::max(top / 2, top - tries); --resolution) {
        const proof::Loads loads = proof::scale_loads(instance, resolution, omits);
        double trucks = 0;
        for (const Load demand : loads.demands)
            trucks += static_cast<double>(demand) / static_cast<double>(loads.capacity);
        if (trucks > most_trucks) best = resolution;
        most_trucks = std::max(most_trucks, trucks);
    }
    return best;
}

/// The finest resolution that `seconds` can afford, or nothing if even the coarsest useful table is too large.
[[nodiscard]] inline std::optional<double> affordable_resolution(const Instance& instance, double seconds) {
    const double n = instance.customers();
    const double stops = stops_per_route(instance);
    const double finest = instance.variant() == Demand::splittable ? 200 : std::min(4000.0, 200 * n);
    const double affordable_cells = 700'000 * std::pow(seconds, 0.8);
    const double most_cells = std::clamp(1e5 * seconds, 7e6, most_walk_cells);
    const double fine = std::min({finest, affordable_cells / n, 6e6 / n});
    const double wanted = std::min(std::max(fine, 4 * stops), most_cells / n - 16);
    if (wanted < std::max(1.0, std::min(static_cast<double>(instance.capacity()), stops))) return std::nullopt;
    return wanted;
}

/// The best proof by walks within the budget, or nothing. `monitor` hears each improvement. With `omits`, splittable
/// customers whose demand is scaled to 0 are left out. `usage`, if given, gets the legs of the walks. Precondition:
/// there is a customer.
[[nodiscard]] inline std::optional<proof::Proof> ascend_on_walks(const Instance& instance, bool omits,
                                                                 const Budget& budget, double fixed_work,
                                                                 const Monitor& monitor, LegUsage* usage) {
    const double seconds = budget.fixed_work ? fixed_work / ascent_work_per_second : budget.seconds.value_or(0);
    const auto wanted = affordable_resolution(instance, seconds);
    if (!wanted) return std::nullopt;
    const proof::Scaling scaling{.resolution = choose_resolution(instance, *wanted, omits), .omits = omits};
    const ScaledLoads loads = proof::scale_loads(instance, scaling.resolution, omits);
    const Array<Vertex> customers = customers_with_load(loads);
    const double n = instance.customers();
    if (customers.empty() || n * static_cast<double>(loads.capacity) > most_walk_cells) return std::nullopt;

    const bool splits = instance.variant() == Demand::splittable;
    const bool needs_paths = splits && !instance.is_metric();
    constexpr double path_steps_per_second = 4e9;
    if (needs_paths && n > 2000 && (n > 10'000 || n * n * n > path_steps_per_second * seconds)) return std::nullopt;
    WalkProblem problem(Legs(instance, customers), loads, splits);
    if (needs_paths) {
        Array<Vertex> omitted = sequence(1, instance.customers() + 1);
        std::erase_if(omitted, [&](Vertex v) { return loads.demands[v] > 0; });
        const auto go_on = [&] { return budget.used(0) < 1 && monitor(0, 0); };
        if (!problem.take_shortest_paths(instance, omitted, go_on)) return std::nullopt;
    }
    RouteDual dual(instance, problem, loads, scaling, usage);
    return DualAscent(instance, dual, budget, fixed_work, monitor).run();
}

/// The same by trees. Precondition: there is a customer, and no demand is split.
[[nodiscard]] inline std::optional<proof::Proof> ascend_on_trees(const Instance& instance, const Budget& budget,
                                                                 double fixed_work, const Monitor& monitor) {
    TreeDual dual(instance);
    return DualAscent(instance, dual, budget, fixed_work, monitor).run();
}

/// One ascent of those that an instance gets, with its share of the budget.
struct PlannedAscent {
    proof::Rule rule = proof::Rule::walks;
    double share = 1;
    bool omits = false;
};

/// Trees suit few, long routes. Walks suit the rest, and splittable demand, where a customer without demand may be left
/// out or given a unit, and either can be the better.
[[nodiscard]] inline Array<PlannedAscent> plan_ascents(const Instance& instance, double seconds) {
    Array<PlannedAscent> plan;
    if (instance.variant() == Demand::splittable) {
        const bool has_zeros = customer_without_demand(instance) != depot;
        plan.push_back({proof::Rule::walks, has_zeros ? 0.5 : 1, true});
        if (has_zeros) plan.push_back({proof::Rule::walks, 0.5, false});
        return plan;
    }
    const double stops = stops_per_route(instance);
    const double routes = instance.customers() / stops;
    double for_trees = 0;
    if (stops >= 24 && routes <= stops / 2.5) for_trees = stops >= 70 && routes <= stops / 5 ? 1 : 0.5;
    if (instance.is_single_tour()) for_trees = 1;
    if (!affordable_resolution(instance, seconds)) for_trees = routes <= stops ? 1 : 0;
    if (instance.customers() > 50'000 * seconds + 10'000) for_trees = 0;
    if (for_trees > 0) plan.push_back({proof::Rule::tree, for_trees});
    if (for_trees < 1) plan.push_back({proof::Rule::walks, 1 - for_trees});
    return plan;
}

/// Setting up takes seconds on a large instance, so that can be stopped too.
inline void within_budget(const Budget& budget, const Monitor& monitor, const std::function<void()>& task) {
    const Checkpoints checkpoints([&] {
        if (budget.used(0) >= 1 || !monitor(0, 0)) throw Interrupted{};
    });
    try {
        task();
    } catch (const Interrupted&) {
        return;
    }
}

[[nodiscard]] inline std::optional<proof::Proof> ascend(const Instance& instance, const PlannedAscent& planned,
                                                        const Budget& budget, double fixed_work, const Monitor& monitor,
                                                        LegUsage* usage = nullptr) {
    std::optional<proof::Proof> proof;
    within_budget(budget, monitor, [&] {
        proof = planned.rule == proof::Rule::tree
                    ? ascend_on_trees(instance, budget, fixed_work, monitor)
                    : ascend_on_walks(instance, planned.omits, budget, fixed_work, monitor, usage);
    });
    return proof;
}

/// On a large instance an ascent may not get far, or not fit at all. This takes ten microseconds for each customer.
inline void climb_load_tree(const Instance& instance, const Budget& budget, const Monitor& monitor) {
    const int n = instance.customers();
    if (n < 5000 || !LoadTree::fits(instance) || !distances(instance).has_geometry() || instance.is_single_tour())
        return;
    if (budget.seconds.value_or(HUGE_VAL) < 2e-6 * n) return;
    within_budget(budget, monitor, [&] {
        LoadTree(instance, 6).climb([&](double value) { return monitor(0, value) && budget.used(0) < 0.5; });
    });
}

/// The best proof of each ascent. `monitor` hears a bound's name, the share of the budget that is used and the bound's
/// best value, every few milliseconds, and says whether to go on.
[[nodiscard]] inline Array<proof::Proof> ascend_at_root(const Instance& instance, const Budget& budget,
                                                        const std::function<bool(const char*, double, double)>& monitor,
                                                        LegUsage* usage = nullptr) {
    Array<proof::Proof> proofs;
    if (instance.customers() == 0) return proofs;
    const double work = fixed_ascent_work(instance.customers());
    double done = 0;
    bool goes_on = true;
    climb_load_tree(instance, budget, [&](double, double value) { return goes_on = monitor("load-tree", 0, value); });
    for (const PlannedAscent& planned :
         plan_ascents(instance, budget.fixed_work ? work / ascent_work_per_second : budget.seconds.value_or(0))) {
        if (!goes_on || budget.used(0) >= 1) break;
        Budget part{budget.seconds, budget.fixed_work};
        if (part.seconds) *part.seconds = (*part.seconds - budget.watch.seconds()) * planned.share / (1 - done);
        const bool by_trees = planned.rule == proof::Rule::tree;
        const Monitor hear = [&](double used, double value) {
            return goes_on = monitor(by_trees ? "held-karp" : "route", done + planned.share * used, value);
        };
        auto proof = ascend(instance, planned, part, planned.share * work, hear, usage);
        if (proof) {
            hear(1, claimed_bound(instance, *proof));
            proofs.push_back(std::move(*proof));
        }
        done += planned.share;
    }
    return proofs;
}

}  // namespace kcvrp::detail
