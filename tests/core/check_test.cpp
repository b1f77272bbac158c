#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/core/check.hpp>
#include <kcvrp/core/result.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace test {
namespace {

std::string violation_of(Demand variant, std::vector<kcvrp::Route> routes) {
    const kcvrp::Verdict verdict = kcvrp::check(on_a_line({1, 2, 3}, {{2, 3, 0}, 4, variant}), {std::move(routes)});
    CHECK(verdict.feasible == verdict.violation.empty());
    return verdict.violation;
}

}  // namespace

TEST_CASE("the checker names each kind of violation", "[core]") {
    const Demand variant = GENERATE(Demand::splittable, Demand::unsplittable);
    CHECK(violation_of(variant, {{{1, 2}}, {}, {{2, 3}, {3, 0}}}).empty());
    CHECK_THAT(violation_of(variant, {{{1, 2}}, {{2, 3}}}), contains("customer 3 is not visited"));
    CHECK_THAT(violation_of(variant, {{{1, 2}, {2, 3}, {3, 0}}}), contains("exceeds capacity 4"));
    CHECK_THAT(violation_of(variant, {{{1, 1}}, {{2, 3}, {3, 0}}}), contains("customer 1 gets 1"));
    CHECK_THAT(violation_of(variant, {{{1, 3}}, {{2, 3}, {3, 0}}}), contains("more than its demand"));
    CHECK_THAT(violation_of(variant, {{{3, -1}, {1, 2}, {2, 3}}}), contains("negative"));
    CHECK_THAT(violation_of(variant, {{{1, INT64_MAX}, {2, INT64_MAX}}}), contains("more than its demand"));
    for (const Vertex stranger : {-1, 0, 4}) {
        CHECK_THAT(violation_of(variant, {{{stranger, 0}}}), contains("no customer"));
    }
}

TEST_CASE("only splittable demand may be shared or passed through", "[core]") {
    const std::vector<kcvrp::Route> shared{{{1, 2}, {2, 2}}, {{1, 0}, {2, 1}, {3, 0}}};
    CHECK(violation_of(Demand::splittable, shared).empty());
    CHECK_THAT(violation_of(Demand::unsplittable, shared), contains("second time"));
}

TEST_CASE("a single tour may not be driven as two routes", "[core]") {
    const Instance instance = Instance::single_tour(kcvrp::Euclidean({{0, 0}, {1, 0}, {-1, 0}}));
    CHECK(kcvrp::check(instance, {{{{1, 1}, {2, 1}}}}).feasible);
    CHECK_THAT(kcvrp::check(instance, {{{{1, 1}}, {{2, 1}}}}).violation, contains("single tour"));
}

TEST_CASE("the checker charges the direction driven, and keeps integers exact past 2^53", "[core]") {
    const Instance one_way(kcvrp::Matrix<int>(3, {0, 1, 10, 10, 0, 1, 1, 10, 0}), 2);
    CHECK(kcvrp::check(one_way, {{{{1, 1}, {2, 1}}}}).cost == 3);
    CHECK(kcvrp::check(one_way, {{{{2, 1}, {1, 1}}}}).cost == 30);

    constexpr std::int64_t far = (std::int64_t{1} << 50) + 1;
    const Instance remote(kcvrp::Matrix<std::int64_t>(2, {0, far, far + 1, 0}), {0, 9}, 1, Demand::splittable);
    const kcvrp::Solution trips{std::vector<kcvrp::Route>(9, kcvrp::Route{{1, 1}})};
    CHECK(kcvrp::check(remote, trips).integer_cost == 9 * (2 * far + 1));
}

TEST_CASE("the certified ratio is 1 for nothing over nothing, and never finite without a bound", "[core]") {
    CHECK(kcvrp::certified_ratio(6, 4) == 1.5);
    CHECK(kcvrp::certified_ratio(0, 0) == 1);
    CHECK(kcvrp::certified_ratio(1, 0) > 1e308);
}

}  // namespace test
