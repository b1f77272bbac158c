#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include <kcvrp/kcvrp.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/solving.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// Round trips are within k of the radial bound, and optimal for k = 1.
struct RoundTrips {
    [[nodiscard]] static std::string name() { return "round-trips"; }
    [[nodiscard]] static std::optional<double> ratio(const kcvrp::ProblemClass& problem) {
        return static_cast<double>(problem.capacity);
    }
    [[nodiscard]] kcvrp::Construction operator()(const Instance& instance) const {
        return {direct_deliveries(instance)};
    }
};

auto returning(const kcvrp::Construction& built) {
    return [built](const Instance&) { return built; };
}

kcvrp::AnyBound claiming(double value) {
    return [value](const Instance&) { return kcvrp::Bound{"mine", value}; };
}

}  // namespace

static_assert(kcvrp::NamedAlgorithm<kcvrp::LpUitp> && kcvrp::AlgorithmPolicy<kcvrp::Dispatcher>);
static_assert(kcvrp::BoundPolicy<kcvrp::TreeBound> && !kcvrp::BoundPolicy<kcvrp::LpUitp>);

TEST_CASE("a policy gives what its name gives, also when called by itself", "[algorithm]") {
    const Instance instance = random_instance(Shape::towns, {std::vector<Load>(30, 5), 22}, 1);
    const auto same = [&](const auto& policy) {
        const kcvrp::Result named = construct(instance, kcvrp::parse_algorithm(policy.name()));
        const kcvrp::Result result = kcvrp::solve(instance, policy, {.time_limit = 0});
        CHECK(result.algorithm == policy.name());
        CHECK(result.solution == named.solution);
        CHECK(result.a_priori_ratio == named.a_priori_ratio);
        CHECK(policy(instance).solution == named.solution);
    };
    same(kcvrp::DoubleMatching{});
    same(kcvrp::Mod2CoverItp{});
    same(kcvrp::MatchingUitp{});
    if (kcvrp::default_lp_solver()) same(kcvrp::LpUitp{});
    CHECK_THROWS_WITH(kcvrp::solve(instance, kcvrp::ExactMatching{}), contains("exact-matching does not fit"));
    CHECK(kcvrp::algorithm_names().back() == "matching-lp-uitp");
}

TEST_CASE("a dispatcher takes the best ratio from a list with the caller's own algorithm", "[algorithm]") {
    const kcvrp::Dispatcher dispatcher({kcvrp::CycleCoverItp{}, RoundTrips{}});
    const auto run = [&](Load k) {
        return kcvrp::solve(on_a_line({1, 2, 3}, {{2, 4, 2}, 2 * k}), dispatcher, {.time_limit = 0});
    };
    CHECK(run(3).algorithm == "cycle-cover");
    CHECK(run(2).algorithm == "round-trips");
    CHECK(run(2).a_priori_ratio == 2);
    CHECK(run(2).cost == 12);
    CHECK_THROWS_WITH(kcvrp::Dispatcher({kcvrp::CycleCoverItp{}}).best({7}), contains("does not fit"));
}

TEST_CASE("the tree and the tour are computed once for all who need them", "[algorithm]") {
    const Instance places = random_instance(Shape::uniform, unit_orders(50, 7), 1);
    int calls = 0;
    const auto counted = [&](Vertex u, Vertex v) {
        ++calls;
        return places.distance(u, v);
    };
    const Instance instance(kcvrp::Callable(51, counted), 7);
    kcvrp::SharedWork work(instance);
    const kcvrp::Cover tour = work.tour();
    CHECK(tour.cycles == kcvrp::Christofides{}(instance).cycles);
    calls = 0;
    CHECK(work.tour().cycles == tour.cycles);
    CHECK(calls == 0);
    CHECK(kcvrp::TreeBound{}(instance, work).has_value());
    CHECK(calls < 3 * 51);
}

TEST_CASE("whatever a policy returns is checked before it is used", "[algorithm]") {
    const Instance one_way(kcvrp::Matrix(std::vector<std::vector<int>>{{0, 1, 2}, {5, 0, 1}, {1, 7, 0}}), 2);
    const Instance instance = GENERATE(true, false) ? one_way : on_a_line({1, 2}, unit_orders(2, 2));
    const kcvrp::Solution stray{{{{1, 1}, {GENERATE(3, -1, 0, 1 << 30), 1}}}};
    CHECK_THROWS_WITH(kcvrp::solve(instance, returning({stray})), contains("no customer"));
    const auto stray_cuts = [&](const Instance&, const kcvrp::Cover&) { return kcvrp::Solution(stray); };
    CHECK_THROWS_WITH(kcvrp::compose(kcvrp::Christofides{}, stray_cuts)(instance), contains("no customer"));

    const kcvrp::Solution sound = direct_deliveries(instance);
    CHECK_THROWS_WITH(kcvrp::solve(instance, returning({.solution = sound, .ratio = std::nan("")})), contains("ratio"));
    CHECK_THROWS_WITH(kcvrp::solve(instance, returning({.solution = sound, .bounds = {{"mine", HUGE_VAL}}})),
                      contains("mine"));
    CHECK_THROWS_WITH(kcvrp::solve(instance, {.quick_bounds = std::vector{claiming(std::nan(""))}}), contains("mine"));
}

TEST_CASE("the caller chooses and adds lower bounds", "[algorithm]") {
    const Instance instance = on_a_line({1, 2, 3}, unit_orders(3, 7));
    const std::vector<kcvrp::AnyBound> bounds{kcvrp::TreeBound{}, claiming(6)};
    const kcvrp::Result result = kcvrp::solve(instance, {.time_limit = 0, .quick_bounds = bounds});
    REQUIRE(result.bounds.size() == 2);
    CHECK(result.bounds[0].value == about(3));
    CHECK(result.bounds[1].name == "mine");
    CHECK(result.optimal);
}

TEST_CASE("a bound above the cost is an error, and never optimal", "[algorithm]") {
    const Instance instance = on_a_line({1, 2, 3}, unit_orders(3, 7));
    const kcvrp::Solution best{{{{1, 1}, {2, 1}, {3, 1}}}};
    const std::vector bounds{claiming(6.5)};
    CHECK_THROWS_WITH(kcvrp::solve(instance, {.quick_bounds = bounds}), contains("mine bound is 6.5"));
    CHECK_THROWS_AS(kcvrp::lower_bounds(instance, {.start = best, .quick_bounds = bounds}), kcvrp::InputError);
    CHECK_THROWS_AS(kcvrp::solve(instance, returning({.solution = best, .bounds = {{"mine", 7}}})), kcvrp::InputError);

    // The heavy customer is far from the depot, but near by way of the light ones.
    const std::vector<std::vector<int>> rows{{0, 1, 90, 1}, {1, 0, 1, 2}, {90, 1, 0, 1}, {1, 2, 1, 0}};
    const Instance untrue(kcvrp::Matrix(rows, kcvrp::Triangle::holds), {0, 1, 9, 1}, 11);
    CHECK_THROWS_WITH(kcvrp::solve(untrue, {.start = kcvrp::Solution{{{{1, 1}, {2, 9}, {3, 1}}}}}),
                      contains("triangle inequality"));
}

}  // namespace test
