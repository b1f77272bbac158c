#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <kcvrp/solve.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/solving.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// Just past the size up to which a construction is left to finish.
Instance interruptible(Load capacity) {
    Random random(2);
    return random_instance(Shape::uniform, random_orders(1200, capacity, Demand::unsplittable, false, random), 2);
}

/// Distances that request a stop at a given call, which stands in for a clock.
struct Tripwire {
    kcvrp::StopSource source{};
    std::int64_t calls = 0;
    std::int64_t fuse = -1;

    [[nodiscard]] Instance wrap(const Instance& plane) {
        const auto distance = [this, plane](Vertex u, Vertex v) {
            if (++calls == fuse) source.request_stop();
            return plane.distance(u, v);
        };
        const auto size = static_cast<std::size_t>(plane.customers()) + 1;
        return make_instance(kcvrp::Callable(size, distance, kcvrp::Triangle::holds), orders_of(plane));
    }

    [[nodiscard]] kcvrp::StopToken stop_at(std::int64_t call) {
        *this = {.fuse = call};
        return source.get_token();
    }
};

}  // namespace

TEST_CASE("a stop in any phase ends the work, with feasible routes and true claims", "[solve]") {
    const auto [k, algorithm] = GENERATE(table<Load, Algorithm>({{2, Algorithm::automatic},
                                                                 {3, Algorithm::automatic},
                                                                 {4, Algorithm::mod2_cover},
                                                                 {5, Algorithm::modk_cover},
                                                                 {60, Algorithm::matching_uitp}}));
    Tripwire wire;
    const Instance plane = interruptible(k);
    const Instance instance = wire.wrap(plane);
    const kcvrp::Result whole =
        kcvrp::solve(instance, {.algorithm = algorithm, .time_limit = 0, .stop = wire.stop_at(-1)});
    const std::int64_t all_calls = wire.calls;
    constexpr int stops = 6;
    for (int i = 0; i < stops; ++i) {
        CAPTURE(k, i);
        const std::int64_t fuse = 1 + all_calls * i / stops;
        const std::optional<double> limit = i % 2 == 0 ? std::optional(1e6) : std::nullopt;
        const kcvrp::Result result = kcvrp::solve(instance, {.algorithm = algorithm,
                                                             .time_limit = limit,
                                                             .bound = kcvrp::BoundEffort::quick,
                                                             .stop = wire.stop_at(fuse)});
        CHECK(wire.calls - fuse < std::int64_t{2} * 1200 * 1200);  // Under two scans of all pairs.
        require_consistent(instance, result);
        CHECK(result.lower_bound <= whole.cost);
        if (result.a_priori_ratio && result.algorithm != whole.algorithm) {
            CHECK(result.certified_ratio <= *result.a_priori_ratio);
        }
    }
}

TEST_CASE("a stop under a tight fleet gives routes within it, or says that none were found", "[solve]") {
    const Instance places = interruptible(60);
    const Load spare = GENERATE(0, 200);
    const Instance instance = places.with_fleet({.vehicles = (places.total_demand() + 59) / 60 + spare});
    kcvrp::StopSource source;
    source.request_stop();
    try {
        require_consistent(instance, kcvrp::solve(instance, {.time_limit = 1e6, .stop = source.get_token()}));
    } catch (const kcvrp::NoPlan& none) {
        CHECK(spare == 0);
        CHECK_FALSE(none.none_exists());
    }
}

TEST_CASE("a stop ends the LP of a large instance", "[solve]") {
    if (!kcvrp::default_lp_solver()) return;
    kcvrp::StopSource source;
    const auto stopping = [&](int rows) {
        source.request_stop();
        return kcvrp::default_lp_solver()(rows);
    };
    const Instance instance = interruptible(12);
    const kcvrp::Result result =
        kcvrp::solve(instance, kcvrp::LpUitp{}, {.stop = source.get_token(), .lp = {.solver = stopping}});
    require_consistent(instance, result);
    CHECK_FALSE(result.a_priori_ratio);
    CHECK_THAT(result.ratio_note, contains("stopped"));
}

TEST_CASE("with a time limit, fast routes prove the dispatcher's ratio without its algorithm", "[solve]") {
    const Load k = GENERATE(3, 4, 5, 100);
    const Instance instance = interruptible(k);
    const kcvrp::Result result = kcvrp::solve(instance, {.time_limit = 1e6, .gap = 10});
    require_consistent(instance, result);
    CHECK(result.a_priori_ratio == kcvrp::dispatch(k, Demand::unsplittable).ratio);
    CHECK(result.certified_ratio <= result.a_priori_ratio.value_or(0));
    CHECK_THAT(result.ratio_note, contains("lower bound proves"));
    CHECK(result.warnings.empty());
    CHECK(result.construction_cost >= result.cost);
}

TEST_CASE("on a very large instance, the radial bound alone proves the ratio if time is short", "[solve][large]") {
    Random random(3);
    std::vector<Point> points(100'002);
    for (Point& point : points) point = {random.real(1e6), random.real(1e6)};
    const Instance instance(kcvrp::Euclidean(points), 20);
    const kcvrp::Result hurried = kcvrp::solve(instance, {.time_limit = std::chrono::nanoseconds(1)});
    require_consistent(instance, hurried);
    CHECK(hurried.a_priori_ratio == kcvrp::dispatch(20, Demand::unit).ratio);
    CHECK(hurried.certified_ratio <= 1.25);
    CHECK_FALSE(has_bound(hurried.bounds, "tree"));
    CHECK(hurried.warnings.empty());

    const double gap = 0.99 * (hurried.certified_ratio - 1);  // The savings close it.
    const kcvrp::Result unhurried = kcvrp::solve(instance, {.time_limit = 1e6, .gap = gap});
    require_consistent(instance, unhurried);
    CHECK(unhurried.algorithm == "savings");
    CHECK(has_bound(unhurried.bounds, "tree"));
}

TEST_CASE("a ratio that no bound proves makes the construction run past the limit, with a warning", "[solve]") {
    const Instance instance = interruptible(2);
    const kcvrp::Result result = kcvrp::solve(instance, {.time_limit = std::chrono::nanoseconds(1)});
    require_consistent(instance, result);
    CHECK(result.algorithm == "exact-matching");
    CHECK(result.a_priori_ratio == 1);
    CHECK(result.optimal);
    REQUIRE(result.warnings.size() == 1);
    CHECK_THAT(result.warnings.front(), contains("past the time limit"));
    CHECK(construct(instance).warnings.empty());
}

TEST_CASE("a time limit is a number, a duration or nothing", "[solve]") {
    kcvrp::Options options{.time_limit = std::chrono::milliseconds(1500)};
    CHECK(options.time_limit.value_or(0) == 1.5);
    std::optional<double>& seconds = options.time_limit;
    options.time_limit = 2;
    CHECK(seconds == 2);
    options.time_limit = {};
    CHECK_FALSE(seconds.has_value());
    CHECK((options.time_limit == kcvrp::Options{}.time_limit && options.time_limit == std::optional<double>{}));
    CHECK((options.time_limit == std::nullopt && options.time_limit != 2.0));
}

}  // namespace test
