#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <kcvrp/algorithm/detail/lp_result.hpp>
#include <kcvrp/algorithm/detail/matched_and_split.hpp>
#include <kcvrp/kcvrp.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/optimum.hpp"
#include "support/solving.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// Orders of which most lie just around k/3 and k/2, where the cases of the proofs meet.
void sweep_large_orders(const Shapes& shapes, int seeds, const InstanceCheck& check) {
    Random random(9);
    for (const Shape shape : shapes) {
        for (const Load k : {3, 6, 7, 12, 30, 101}) {
            for (int i = 0; i < seeds; i += seed_stride) {
                Orders orders{std::vector<Load>(random.between<std::size_t>(2, 8)), k};
                for (Load& d : orders.demands) {
                    const Load around = k / random.between<Load>(2, 3) + random.between<Load>(0, 1);
                    d = random.one_in(3) ? random.between<Load>(1, k) : around;
                }
                const Instance instance = random_instance(shape, orders, random.next());
                INFO(describe(instance));
                check(instance);
            }
        }
    }
}

/// The cheapest way to serve `open` alone or in pairs that fit, by trying all.
double cheapest_pairing(const Instance& instance, std::vector<Vertex> open) {
    if (open.empty()) return 0;
    const Vertex u = open.back();
    open.pop_back();
    double best = 2 * instance.distance(0, u) + cheapest_pairing(instance, open);
    for (const Vertex v : open) {
        if (instance.demand(u) + instance.demand(v) > instance.capacity()) continue;
        std::vector<Vertex> rest = open;
        std::erase(rest, v);
        const double route = instance.distance(0, u) + instance.distance(u, v) + instance.distance(v, 0);
        best = std::min(best, route + cheapest_pairing(instance, rest));
    }
    return best;
}

/// The terms of the proofs, from their definitions, and the costs of the solutions that the proofs are about.
struct Terms {
    explicit Terms(const Instance& instance) : work(instance), tour(kcvrp::weight(instance, work.tour())) {
        std::vector<Vertex> large;
        for (Vertex v = 1; v <= instance.customers(); ++v) {
            const double trip = 2 * instance.distance(0, v);
            const double part = per(instance.demand(v), instance.capacity());
            if (3 * instance.demand(v) <= instance.capacity()) {
                small_moment += trip * part;
                penalties += trip * 1.5 * part;
                continue;
            }
            large.push_back(v);
            large_moment += trip * part;
            large_trips += trip;
            penalties += trip * (part <= 0.5 ? 3 * part - 0.5 : 1);
        }
        matching = cheapest_pairing(instance, large);
        split = feasible_cost(instance, kcvrp::Split{}(instance, work.tour()));
        matched = feasible_cost(instance, kcvrp::detail::matched_and_split(instance, work).solution);
    }

    kcvrp::SharedWork work;
    double tour;
    double small_moment = 0;
    double large_moment = 0;
    double large_trips = 0;
    double penalties = 0;
    double matching = 0;
    double split = 0;
    double matched = 0;
};

}  // namespace

TEST_CASE("both solutions of matching-uitp keep their inequalities, and either can be the cheaper", "[algorithm]") {
    int split_wins = 0;
    int matching_wins = 0;
    sweep_large_orders(metric_shapes, 60, [&](const Instance& instance) {
        const Terms t(instance);
        REQUIRE(t.split <= with_slack(t.tour + 1.5 * t.small_moment + 3 * t.large_moment - t.large_trips / 2));
        REQUIRE(t.matched <= with_slack(t.tour + 1.5 * t.small_moment + t.matching));
        REQUIRE(kcvrp::check(instance, kcvrp::detail::pair_large_orders(instance, 1)).cost == about(t.matching));
        REQUIRE(feasible_cost(instance, kcvrp::MatchingUitp{}(instance).solution) <=
                with_slack(std::min(t.split, t.matched)));
        split_wins += t.split < 0.95 * t.matched ? 1 : 0;
        matching_wins += t.matched < 0.95 * t.split ? 1 : 0;
    });
    CHECK(split_wins > 0);
    CHECK(matching_wins > 0);
}

TEST_CASE("the large orders' matching and the peak of moment and tree are within the optimum", "[algorithm]") {
    sweep_large_orders(metric_shapes, 40, [](const Instance& instance) {
        const Terms t(instance);
        const double best = optimum(instance);
        REQUIRE(t.matching <= with_slack(best));
        const auto k = static_cast<double>(instance.capacity());
        for (const double c : {0.1, 0.9, 1.5}) {
            const double sum = c * (t.small_moment + t.large_moment) + minimum_tree_weight(instance);
            REQUIRE(sum <= with_slack(kcvrp::detail::home_edge_maximum(k, c / k, 1) * best));
        }
    });
}

TEST_CASE("the matching algorithms are within their ratios, and claim nothing false off a metric", "[algorithm]") {
    sweep_large_orders(all_shapes, 28, [](const Instance& instance) {
        const double best = optimum(instance);
        for (const Algorithm algorithm : {Algorithm::matching_uitp, Algorithm::matching_lp_uitp}) {
            if (algorithm == Algorithm::matching_lp_uitp && !kcvrp::default_lp_solver()) continue;
            const kcvrp::Result result = construct(instance, algorithm);
            require_true(instance, result, best);
            if (!instance.is_metric()) continue;
            const double theorem = kcvrp::dispatch(instance.capacity(), instance.variant(), algorithm).ratio;
            REQUIRE(result.a_priori_ratio.value_or(HUGE_VAL) <= with_slack(theorem));
        }
    });
}

TEST_CASE("the matching of large orders is exact where most near neighbours do not fit together", "[algorithm]") {
    // Each 40 can ride with a 60 or a 40, and no 60 with another. The oracle bars such pairs by their distance.
    const Shape shape = GENERATE(Shape::uniform, Shape::towns, Shape::grid);
    Random random(3);
    Orders orders{std::vector<Load>(150), 100};
    for (Load& d : orders.demands) d = random.one_in(6) ? random.between<Load>(34, 49) : random.between<Load>(51, 66);
    const Instance instance = random_instance(shape, orders, 5);
    Table barred(instance.customers() + 1);
    barred.fill([&](int u, int v) {
        const bool fits = instance.demand(u) + instance.demand(v) <= 100 || u == v;
        return fits ? instance.distance(u, v) : instance.distance(0, u) + instance.distance(0, v);
    });
    const Instance unit(matrix(barred), 2);
    CHECK(feasible_cost(instance, kcvrp::detail::pair_large_orders(instance, 1)) ==
          about(2 * moment(unit) - maximum_savings(unit)));
}

#ifdef KCVRP_WITH_CLP

TEST_CASE("the rounded solution of matching-lp-uitp keeps its inequality, and either can be the cheaper",
          "[algorithm]") {
    int rounding_wins = 0;
    int matching_wins = 0;
    sweep_large_orders(metric_shapes, 40, [&](const Instance& instance) {
        Terms t(instance);
        REQUIRE(t.penalties <= with_slack(1.5 * t.small_moment + 2 * t.large_moment));
        kcvrp::Solution unrounded;
        kcvrp::detail::serve_the_rest(instance, t.work.tour(), instance.capacity() / 2, unrounded);
        REQUIRE(feasible_cost(instance, unrounded) <= with_slack(t.tour + t.penalties));

        const auto start = kcvrp::detail::matched_and_split(instance, t.work).solution;
        const auto lp = kcvrp::detail::solve_route_lp(instance, {}, start);
        const auto rounding = kcvrp::detail::round_lp(instance, lp, kcvrp::detail::reserve_share);
        kcvrp::Solution solution = rounding.solution;
        kcvrp::detail::serve_the_rest(instance, t.work.tour(), instance.capacity() / 2, solution);
        const double rounded = feasible_cost(instance, solution);
        for (const double gamma : {0.0, 0.2, 0.4, 1.0}) {
            REQUIRE(rounded <= with_slack(t.tour + gamma * lp.value + std::exp(-gamma) * t.penalties));
        }
        REQUIRE(feasible_cost(instance, kcvrp::MatchingLpUitp::build(instance, t.work).solution) ==
                about(std::min(rounded, t.matched)));
        rounding_wins += rounded < 0.95 * t.matched ? 1 : 0;
        matching_wins += t.matched < 0.95 * rounded ? 1 : 0;
    });
    CHECK(rounding_wins > 0);
    if (seed_stride == 1) CHECK(matching_wins > 0);
}

#endif

}  // namespace test
