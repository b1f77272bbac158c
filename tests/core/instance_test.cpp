#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <list>
#include <string>
#include <vector>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/core/instance.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace test {

TEST_CASE("an instance refuses bad demands and names the customer", "[core]") {
    CHECK_THROWS_WITH(on_a_line({1, 2}, {{5, 120}, 100}), "customer 2: demand 120 exceeds capacity 100");
    CHECK_THROWS_WITH(on_a_line({1, 2}, {{-1, 1}, 100}), contains("customer 1") && contains("negative"));
    CHECK_THROWS_WITH(on_a_line({1, 2}, {{1, 2}, 3, Demand::unit}), contains("customer 2"));
    CHECK_THROWS_WITH(on_a_line({1, 2}, {{1}, 3}), contains("3 vertices"));
    CHECK_THROWS_WITH(on_a_line({1}, {{0}, 0}), contains("capacity 0"));
    CHECK_THROWS_WITH(Instance(kcvrp::Euclidean({{0, 0}, {1, 1}}), {1, 1}, 3), contains("depot"));
    CHECK_THROWS_AS(Instance(kcvrp::Euclidean(std::vector<Point>{}), 3), kcvrp::InputError);
    CHECK(on_a_line({1, 2}, {{5, 120}, 100, Demand::splittable}).total_demand() == 125);
}

TEST_CASE("demands may be any range of integers, and a capacity any whole number", "[core]") {
    const kcvrp::Euclidean points({{0, 0}, {1, 1}, {2, 2}});
    CHECK(Instance(points, std::vector<int>{0, 2, 3}, 7.0).capacity() == 7);
    CHECK(Instance(points, std::list<std::uint8_t>{0, 2, 200}, 200U).total_demand() == 202);
    CHECK(Instance(points, std::array<std::size_t, 3>{0, 9, 1}, 2, Demand::splittable).demand(1) == 9);
    CHECK_THROWS_WITH(Instance(points, {0, 2, 3}, 7.9), "capacity 7.9 is not a whole number");
    CHECK_THROWS_WITH(Instance(points, 1.5F), "capacity 1.5 is not a whole number");
    CHECK_THROWS_WITH(Instance(points, GENERATE(std::nan(""), HUGE_VAL, -1e30)), contains("capacity"));
    CHECK_THROWS_WITH(Instance(points, UINT64_MAX), contains("18446744073709551615"));
    CHECK_THROWS_WITH(Instance(points, std::vector<std::uint64_t>{0, 1, UINT64_MAX}, 3), contains("vertex 2"));
}

TEST_CASE("messages use the caller's names", "[core]") {
    const auto name = [](Vertex v) { return "shop " + std::to_string(10 * v); };
    CHECK_THROWS_WITH(Instance(kcvrp::Euclidean({{0, 0}, {1, 1}}), {0, 4}, 3, Demand::unsplittable, name),
                      contains("shop 10"));
}

TEST_CASE("sums that could overflow 64 bits are refused up front", "[core]") {
    constexpr Load most = kcvrp::limits::sum;
    CHECK(on_a_line({1}, {{most}, most}).total_demand() == most);
    CHECK_THROWS_WITH(on_a_line({1, 2, 3}, {{most, most, most}, most}), contains("overflow"));
    CHECK_THROWS_WITH(on_a_line({1}, {{1}, INT64_MAX}), contains("capacity"));
    CHECK_THROWS_WITH(on_a_line({1e15}, {{1'000'000}, 1, Demand::splittable}), contains("overflow"));
    CHECK_THROWS_WITH(on_a_line(std::vector<double>(5000, 1e15), unit_orders(5000, 1)), contains("overflow"));
}

TEST_CASE("too many customers or routes are refused before any work", "[core]") {
    const auto never_called = [](Vertex, Vertex) {
        FAIL("a distance was asked for");
        return 0;
    };
    const auto too_many = static_cast<std::size_t>(kcvrp::limits::customers) + 2;
    CHECK_THROWS_WITH(Instance(kcvrp::Callable(too_many, never_called), 3), contains("limit"));
    CHECK_THROWS_WITH(Instance(kcvrp::Callable(SIZE_MAX, never_called), 3), contains("limit"));
    CHECK_NOTHROW(on_a_line({1}, {{2 * kcvrp::limits::routes}, 2, Demand::splittable}));
    CHECK_THROWS_WITH(on_a_line({1}, {{2 * kcvrp::limits::routes + 1}, 2, Demand::splittable}), contains("routes"));
    STATIC_REQUIRE(kcvrp::limits::customers >= 2'000'000);
}

TEST_CASE("a cover weighs its cycles, and must hold each customer once", "[core]") {
    const Instance instance = on_a_line({1, 4, 6}, unit_orders(3, 3));
    CHECK(kcvrp::weight(instance, {{{0, 1, 2, 3}}}) == 12);
    CHECK(kcvrp::weight(instance, {{{1}, {2, 3}}}) == 4);
    CHECK_THROWS_WITH(kcvrp::weight(instance, {{{1, 2}}}), contains("leaves out customer 3"));
    CHECK_THROWS_WITH(kcvrp::weight(instance, {{{0, 1}, {0, 2, 3}}}), contains("twice"));
    CHECK_THROWS_WITH(kcvrp::weight(instance, {{{1, 2, 3, 4}}}), contains("no vertex"));
}

}  // namespace test
