#ifdef KCVRP_WITH_CLP

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <ClpSimplex.hpp>

#include <kcvrp/lp/column_generation.hpp>
#include <kcvrp/lp/rounding.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/dense.hpp"
#include "support/optimum.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

/// The dual of the covering LP with every route listed: prices for the customers that no route undercuts.
class ListedLp {
public:
    explicit ListedLp(int customers) {
        model_.setLogLevel(0);
        model_.resize(0, customers);
        for (int column = 0; column < customers; ++column) model_.setObjectiveCoefficient(column, -1);
    }

    void add_route(std::vector<Vertex> customers, double cost) {
        for (Vertex& v : customers) --v;
        const std::vector<double> ones(customers.size(), 1);
        model_.addRow(static_cast<int>(customers.size()), customers.data(), ones.data(), -COIN_DBL_MAX, cost);
    }

    Approx value() {
        model_.primal();
        REQUIRE(model_.isProvenOptimal());
        return Approx(-model_.objectiveValue()).epsilon(1e-6).margin(1e-6);
    }

private:
    ClpSimplex model_;
};

Approx value_over_all_sets(const Instance& instance) {
    ListedLp lp(instance.customers());
    const SetCosts costs = route_costs(instance);
    for (Set set = 1; set < costs.size(); ++set) {
        std::vector<Vertex> members;
        for (Set rest = set; rest != 0; rest &= rest - 1) members.push_back(first_of(rest));
        if (costs[set] < unreachable) lp.add_route(members, static_cast<double>(costs[set]));
    }
    return lp.value();
}

double driving_cost(const Instance& instance, const std::vector<Vertex>& route) {
    double cost = instance.distance(kcvrp::depot, route.front()) + instance.distance(route.back(), kcvrp::depot);
    for (std::size_t i = 1; i < route.size(); ++i) cost += instance.distance(route[i - 1], route[i]);
    return cost;
}

void list_extensions(const Instance& instance, std::vector<Vertex>& route, Load room, ListedLp& lp) {
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        if (instance.demand(v) > room || std::count(route.begin(), route.end(), v) > 0) continue;
        route.push_back(v);
        if (route.front() <= v) lp.add_route(route, driving_cost(instance, route));
        list_extensions(instance, route, room - instance.demand(v), lp);
        route.pop_back();
    }
}

/// Solves the LP, and checks that its routes are feasible and cover each customer at the stated cost.
kcvrp::detail::RouteLp checked_lp(const Instance& instance) {
    auto lp = kcvrp::detail::solve_route_lp(instance, {}, direct_deliveries(instance));
    INFO(lp.shortfall);
    REQUIRE(lp.optimal);
    Array<double> covered(instance.customers() + 1, 0);
    double value = 0;
    for (std::size_t i = 0; i < lp.routes.size(); ++i) {
        const std::vector<Vertex>& route = lp.routes[i];
        REQUIRE(load_on(instance, route) <= instance.capacity());
        for (const Vertex v : route) {
            REQUIRE(std::count(route.begin(), route.end(), v) == 1);
            covered[v] += lp.weights[i];
        }
        value += lp.weights[i] * driving_cost(instance, route);
    }
    REQUIRE(*std::min_element(covered.begin() + 1, covered.end()) >= 1 - 1e-9);
    REQUIRE(lp.value == about(value));
    return lp;
}

}  // namespace

TEST_CASE("column generation reaches the value of the LP with every route listed", "[lp]") {
    const Family family{.shapes = symmetric_shapes,
                        .variants = {Demand::unit, Demand::unsplittable},
                        .capacities = {2, 5, 6, 10, 40},
                        .seeds = 5};
    sweep(family, [](const Instance& instance) {
        const auto lp = checked_lp(instance);
        const Approx listed = value_over_all_sets(instance);
        REQUIRE(lp.value == listed);
        REQUIRE(lp.lower_bound <= optimum(instance));
        REQUIRE(lp.lower_bound >= lp.value * (1 - 1e-5) - 1e-6);
    });
}

TEST_CASE("pricing is exact where there are more customers than neighbours", "[lp]") {
    const std::uint64_t seed = GENERATE(1U, 2U);
    const Shape shape = GENERATE(Shape::uniform, Shape::towns, Shape::paths);
    CAPTURE(seed, shape);
    Random random(seed);
    Orders orders{std::vector<Load>(45), 7};
    for (Load& demand : orders.demands) demand = random.between<Load>(2, 5);
    const Instance instance = random_instance(shape, orders, seed);
    ListedLp listed(instance.customers());
    std::vector<Vertex> route;
    list_extensions(instance, route, instance.capacity(), listed);
    CHECK(checked_lp(instance).value == listed.value());
}

TEST_CASE("derandomised rounding costs at most the expectation", "[lp]") {
    sweep({.variants = {Demand::unsplittable}, .capacities = {5, 6, 9}, .seeds = 8, .most = 20},
          [](const Instance& instance) {
              const auto lp = checked_lp(instance);
              const auto rounding = kcvrp::detail::round_lp(instance, lp);
              const Load m = instance.capacity() / 2 + 1;
              Array<double> penalty(instance.customers() + 1, 0);
              double penalties = 0;
              for (Vertex v = 1; v <= instance.customers(); ++v) {
                  penalty[v] = 2 * instance.distance(kcvrp::depot, v) * per(std::min(instance.demand(v), m), m);
                  penalties += penalty[v];
              }
              double paid = kcvrp::check(instance, rounding.solution).cost + penalties;
              for (const kcvrp::Route& route : rounding.solution.routes) {
                  for (const kcvrp::Stop& stop : route) paid -= std::exchange(penalty[stop.customer], 0);
              }
              const double gamma = penalties > lp.value ? std::log(penalties / lp.value) : 0;
              REQUIRE(paid <= gamma * lp.value + std::exp(-gamma) * penalties + 1e-6);
          });
}

}  // namespace test

#endif
