#pragma once

// The quantities in the paper's inequalities, and checks that many tests share.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include <kcvrp/core/check.hpp>
#include <kcvrp/core/cover.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/verify.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace test {

/// `value` plus the floating-point error that a sum of distances can have.
[[nodiscard]] inline double with_slack(double value) {
    return value + 1e-10 * std::abs(value);
}

/// Equality up to the resolution at which the matchings and their oracles round real distances.
[[nodiscard]] inline Approx about(double value) {
    return Approx(value).epsilon(1e-9).margin(1e-6);
}

[[nodiscard]] inline double feasible_cost(const Instance& instance, const kcvrp::Solution& solution) {
    const kcvrp::Verdict verdict = kcvrp::check(instance, solution);
    if (!verdict.feasible) FAIL("infeasible: " << verdict.violation);
    return verdict.cost;
}

/// Delta: the sum of each demand times its distance from the depot.
[[nodiscard]] inline double moment(const Instance& instance) {
    double sum = 0;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        sum += static_cast<double>(instance.demand(v)) * instance.distance(kcvrp::depot, v);
    }
    return sum;
}

/// 2 g Delta + (1 - g) W, which bounds a partition that cuts g times for each unit of demand.
[[nodiscard]] inline double cut_bound(const Instance& instance, const kcvrp::Cover& cover, double g) {
    return with_slack(2 * g * moment(instance) + (1 - g) * kcvrp::weight(instance, cover));
}

[[nodiscard]] inline double per(Load part, Load whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
}

[[nodiscard]] inline bool passes_depot(const kcvrp::Cycle& cycle) {
    return std::count(cycle.begin(), cycle.end(), kcvrp::depot) > 0;
}

[[nodiscard]] inline Load load_on(const Instance& instance, const kcvrp::Cycle& cycle) {
    Load load = 0;
    for (const Vertex v : cycle) load += instance.demand(v);
    return load;
}

/// The loads of the cycles that do not pass through the depot.
[[nodiscard]] inline std::vector<Load> closed_loads(const Instance& instance, const kcvrp::Cover& cover) {
    std::vector<Load> loads;
    for (const kcvrp::Cycle& cycle : cover.cycles) {
        if (!passes_depot(cycle)) loads.push_back(load_on(instance, cycle));
    }
    return loads;
}

/// One cycle through the vertices from `first` on, in the order of their numbers.
[[nodiscard]] inline kcvrp::Cover cycle_from(Vertex first, const Instance& instance) {
    kcvrp::Cycle cycle(static_cast<std::size_t>(instance.customers() + 1 - first));
    std::iota(cycle.begin(), cycle.end(), first);
    return {{cycle}};
}

/// Cycles of random lengths. The depot is anywhere on one of them, or on none.
[[nodiscard]] inline kcvrp::Cover random_cover(const Instance& instance, Random& random) {
    kcvrp::Cycle order = cycle_from(random.between(0, 1), instance).cycles.front();
    random.shuffle(order);
    kcvrp::Cover cover;
    for (const Vertex v : order) {
        if (cover.cycles.empty() || random.one_in(6)) cover.cycles.emplace_back();
        cover.cycles.back().push_back(v);
    }
    return cover;
}

/// Every customer by itself, in as many trucks as it needs.
[[nodiscard]] inline kcvrp::Solution direct_deliveries(const Instance& instance) {
    kcvrp::Solution solution;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        Load left = instance.demand(v);
        for (; left > instance.capacity(); left -= instance.capacity()) {
            solution.routes.push_back({{v, instance.capacity()}});
        }
        solution.routes.push_back({{v, left}});
    }
    return solution;
}

/// Returns the bound that the verifier proves.
inline double require_verified(const Instance& instance, const kcvrp::Certificate& certificate) {
    const kcvrp::Verification verified = kcvrp::verify(instance, certificate.text);
    CAPTURE(verified.reason, certificate.text);
    REQUIRE(verified.valid);
    REQUIRE(verified.lower_bound >= certificate.lower_bound);
    return verified.lower_bound;
}

/// Checks all that a result claims and that can be checked without the optimum.
inline void require_consistent(const Instance& instance, const kcvrp::Result& result) {
    REQUIRE(result.cost == feasible_cost(instance, result.solution));
    REQUIRE(result.lower_bound >= 0);
    REQUIRE(result.lower_bound <= result.cost);
    for (const kcvrp::Bound& bound : result.bounds) REQUIRE(bound.value <= result.lower_bound);
    if (result.lower_bound > 0) REQUIRE(result.certified_ratio == about(result.cost / result.lower_bound));
    if (result.optimal) REQUIRE(result.cost <= result.lower_bound * (1 + 1e-8));
    if (result.certificate) REQUIRE(require_verified(instance, *result.certificate) <= result.cost);
    if (result.a_priori_ratio) {
        REQUIRE(instance.is_metric());
    } else {
        REQUIRE_FALSE(result.ratio_note.empty());
    }
}

/// Checks all that a result claims.
inline void require_true(const Instance& instance, const kcvrp::Result& result, double best) {
    CAPTURE(result.algorithm, best);
    require_consistent(instance, result);
    REQUIRE(with_slack(result.cost) >= best);
    for (const kcvrp::Bound& bound : result.bounds) {
        CAPTURE(bound.name);
        REQUIRE(bound.value <= best);
    }
    REQUIRE(result.lower_bound <= best);
    if (result.certificate) REQUIRE(require_verified(instance, *result.certificate) <= best);
    if (result.a_priori_ratio) REQUIRE(result.cost <= with_slack(*result.a_priori_ratio * best));
}

}  // namespace test
