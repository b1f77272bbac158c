#pragma once

#include <utility>

#include <kcvrp/algorithm/dispatch.hpp>
#include <kcvrp/algorithm/lp_uitp.hpp>
#include <kcvrp/algorithm/matching.hpp>
#include <kcvrp/algorithm/trade_off.hpp>
#include <kcvrp/bounds/detail/cover_bound.hpp>
#include <kcvrp/cover/detail/christofides.hpp>
#include <kcvrp/partition/itp.hpp>
#include <kcvrp/partition/uitp.hpp>
#include <kcvrp/support/stop.hpp>

namespace kcvrp::detail {

/// What the named algorithms work with, besides the instance.
struct Workshop {
    const AddressTree& address_tree;
    double lower_bound;
    int threads;
    const LpOptions& lp;
    StopToken stop;
};

/// EX-ITP or EX-UITP on a cover. Unit demand takes EX-ITP.
[[nodiscard]] inline Construction partition_cover(const Instance& instance, const BoundedCover& built) {
    const bool whole = instance.variant() == Demand::unsplittable;
    Construction done{.solution = whole ? ExUitp{}(instance, built.cover) : ExItp{}(instance, built.cover)};
    if (const auto bound = bound_from_cover(instance, built.inner)) done.bounds.push_back(*bound);
    return done;
}

/// Split can only be better than AG-ITP on unit demand, and often is on splittable demand.
[[nodiscard]] inline Solution partition_tour(const Instance& instance, const Cover& tour) {
    if (instance.variant() == Demand::unit) return Split{}(instance, tour);
    return cheaper(instance, AgItp{}(instance, tour), Split{}(instance, tour));
}

/// Each named algorithm but LP-UITP, which works out its own ratio.
[[nodiscard]] inline Construction build(const Instance& instance, Algorithm algorithm, const Workshop& shop) {
    const Addresses& addresses = shop.address_tree.addresses;
    const auto tour = [&] { return christofides(shop.address_tree, shop.threads); };
    switch (algorithm) {
        case Algorithm::exact_matching:
            return exact_matching(instance, addresses, shop.threads);
        case Algorithm::double_matching:
            return double_matching(instance, addresses, shop.threads);
        case Algorithm::cycle_cover:
            return partition_cover(instance, cycle_cover(instance, addresses, shop.threads));
        case Algorithm::mod2_cover:
            return partition_cover(instance, mod2_cover(instance, addresses, shop.threads));
        case Algorithm::modk_cover:
            return partition_cover(instance, modk_cover(instance, addresses, shop.threads));
        case Algorithm::trade_off:
            return cover_or_tour(instance, shop.address_tree, shop.threads);
        case Algorithm::ag_itp:
            return {partition_tour(instance, tour())};
        case Algorithm::hr_itp:
            return {HrItp{}(instance, tour())};
        default:
            return {ExUitp{}(instance, tour())};
    }
}

[[nodiscard]] inline Construction build_named(const Instance& instance, Algorithm algorithm, const Workshop& shop) {
    const auto [name, ratio] =
        dispatch(instance.capacity(), instance.variant(), algorithm, std::max<Load>(1, instance.total_demand()));
    if (algorithm == Algorithm::lp_uitp) {
        if (!shop.lp.solver)
            refuse("lp-uitp needs an LP solver, and none is built in; install coinor-libclp-dev and rebuild");
        return lp_uitp(instance, christofides(shop.address_tree, shop.threads), shop.lower_bound, shop.lp, shop.stop);
    }
    Construction built = build(instance, algorithm, shop);
    built.algorithm = name;
    built.ratio = ratio;
    return built;
}

/// Keeps the cheaper solution of two, which then has the better ratio of the two, and all their bounds.
[[nodiscard]] inline Construction combined(const Instance& instance, Construction first, Construction second) {
    if (second.ratio < first.ratio) std::swap(first, second);
    first.solution = cheaper(instance, std::move(first.solution), std::move(second.solution));
    for (Bound& bound : second.bounds) first.bounds.push_back(std::move(bound));
    if (first.note.empty()) first.note = std::move(second.note);
    return first;
}

/// Unsplittable demand with k >= 5. The LP is exponential in k and rarely needed: it runs only if no cheaper solution
/// is already within the dispatcher's ratio of a lower bound.
[[nodiscard]] inline Construction build_with_lp_if_needed(const Instance& instance, const Workshop& shop) {
    const Guarantee target = dispatch(instance.capacity(), instance.variant());
    const Cover tour = christofides(shop.address_tree, shop.threads);
    Construction built{ExUitp{}(instance, tour), to_string(Algorithm::uitp),
                       dispatch(instance.capacity(), instance.variant(), Algorithm::uitp).ratio};
    const auto meets_target = [&] {
        const double lower_bound = std::max(shop.lower_bound, best_bound(built.bounds));
        return !unmet_condition(instance).empty() ||
               planned_cost(instance, built.solution) <= target.ratio * lower_bound;
    };
    const bool five = instance.capacity() == 5;
    if (five && !meets_target())
        built = combined(instance, std::move(built), build_named(instance, Algorithm::modk_cover, shop));
    if (meets_target()) {
        built.note = text("the lower bound proves the ratio of ", target.algorithm, " without the LP");
    } else if (!shop.lp.solver) {
        built.note = text("no LP solver is built in, so the ratio of ", target.algorithm, " is not proved");
    } else {
        built = combined(instance, std::move(built), lp_uitp(instance, tour, shop.lower_bound, shop.lp, shop.stop));
        if (built.note.empty()) {
            built.algorithm = target.algorithm;
            built.ratio = target.ratio;
        }
    }
    return built;
}

[[nodiscard]] inline Construction build_best(const Instance& instance, const Workshop& shop) {
    if (instance.is_single_tour())
        return {Split{}(instance, christofides(shop.address_tree, shop.threads)), "christofides", 1.5};
    Algorithm algorithm = best_algorithm(instance.capacity(), instance.variant());
    if (customer_without_demand(instance) != depot) {  // No ratio holds, and a tour passes such customers most cheaply.
        algorithm = instance.variant() == Demand::splittable ? Algorithm::ag_itp : Algorithm::uitp;
    }
    return algorithm == Algorithm::lp_uitp ? build_with_lp_if_needed(instance, shop)
                                           : build_named(instance, algorithm, shop);
}

/// Runs `algorithm` on the normalised instance, or on the instance as given if it fits only that.
[[nodiscard]] inline Construction construct(const Instance& instance, Algorithm algorithm, const Workshop& shop) {
    Load unit = load_unit(instance);
    Instance scaled = InstanceAccess::in_units_of(instance, unit);
    if (!fits(algorithm, scaled.capacity(), scaled.variant())) {
        if (!fits(algorithm, instance.capacity(), instance.variant())) {
            refuse(to_string(algorithm), " does not fit ", variant_name(instance.variant()), " demand with capacity ",
                   instance.capacity(), "; these do: ", list_algorithms([&](Algorithm other) {
                       return fits(other, scaled.capacity(), scaled.variant()) ||
                              fits(other, instance.capacity(), instance.variant());
                   }));
        }
        scaled = instance;
        unit = 1;
    }
    Construction built =
        algorithm == Algorithm::automatic ? build_best(scaled, shop) : build_named(scaled, algorithm, shop);
    for (Route& route : built.solution.routes) {
        for (Stop& stop : route) stop.amount *= unit;
    }
    return built;
}

}  // namespace kcvrp::detail
