#include <algorithm>
#include <cmath>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include <kcvrp/bounds/ascents.hpp>
#include <kcvrp/search/ruin_and_recreate.hpp>
#include <kcvrp/search/search.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/planted.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

using kcvrp::detail::Guide;
using kcvrp::detail::LegUsage;
using kcvrp::detail::RouteArrays;
using kcvrp::detail::Search;
using kcvrp::detail::SearchGraph;
using kcvrp::detail::SharedPlan;

kcvrp::Solution solution_in(const SearchGraph& graph, const RouteArrays& routes) {
    kcvrp::Solution solution;
    for (int route = 0; route < routes.size(); ++route) {
        kcvrp::Route& stops = solution.routes.emplace_back();
        for (const int place : routes.places(route)) stops.push_back({place, graph.demand(place)});
    }
    return graph.to_vertices(std::move(solution));
}

/// The cost with its penalties, from the case's plain data.
double penalised(const LimitedCase& given, const kcvrp::Solution& solution, kcvrp::detail::Prices prices) {
    double value = 0;
    for (const kcvrp::Route& route : solution.routes) {
        if (route.empty()) continue;
        double driven = given.leg(route.back().customer, 0);
        double waited = 0;
        kcvrp::Load load = 0;
        int at = 0;
        for (const auto& [v, amount] : route) {
            driven += given.leg(std::exchange(at, v), v);
            waited += given.service(v);
            load += amount;
        }
        value += driven + given.fleet.vehicle_cost;
        value += prices.overload * static_cast<double>(std::max<kcvrp::Load>(0, load - given.capacity));
        value += prices.overlength * std::max(0.0, driven + waited - given.fleet.max_length.value_or(HUGE_VAL));
    }
    return value;
}

/// A planted case that splits no demand and bars no leg.
LimitedCase whole_case(int customers, std::uint64_t seed) {
    Planted planted(customers, seed);
    while (planted.given.variant == Demand::splittable) planted = Planted(customers, seed += 1000);
    LimitedCase given = planted.given;
    given.distances.fill([&](int u, int v) { return given.distances(u, v) >= 1e9L ? 9 : given.distances(u, v); });
    return given;
}

Guide misleading_guide(const SearchGraph& graph, kcvrp::detail::Random& random) {
    LegUsage usage(graph.home());
    usage.count_plan();
    for (int v = 1; v <= graph.home(); ++v) usage.add(v, random.below(v), 2 * random.fraction());
    return {graph, usage};
}

}  // namespace

TEST_CASE("each move changes the penalised cost by just what it was priced at", "[search][limits]") {
    std::set<kcvrp::detail::Move::Kind> kinds;
    for (int seed = 0; seed < 120; ++seed) {
        CAPTURE(seed);
        Random random(static_cast<std::uint64_t>(seed));
        // The largest have routes that are too long to scan.
        const int customers = seed % 20 == 0 ? 110 : 3 + seed % 20;
        const LimitedCase given = whole_case(customers, static_cast<std::uint64_t>(seed));
        const Instance instance = given.instance();
        const SearchGraph graph(instance, 1);
        kcvrp::detail::Array<kcvrp::detail::Array<int>> start(customers > 100 ? 2 : random.between(2, 6));
        for (int place = 0; place < customers; ++place) start[random.between(0, count(start) - 1)].push_back(place);
        RouteArrays routes(graph);
        routes.load(start);
        const kcvrp::Solution first = solution_in(graph, routes);
        const kcvrp::detail::LocalSearch search(graph, routes);
        for (int tries = 0; tries < 3 * customers; ++tries) {
            const kcvrp::detail::Prices prices{random.real(4), random.real(2)};
            const double before = penalised(given, solution_in(graph, routes), prices);
            kcvrp::detail::BestMove choice{-1e-6};
            search.find_move(prices, tries % customers, choice);
            if (!kinds.insert(choice.move.kind).second && choice.move.kind == kcvrp::detail::Move::Kind::none) continue;
            kcvrp::detail::Mover{routes}(choice.move);
            REQUIRE(penalised(given, solution_in(graph, routes), prices) - before ==
                    Approx(choice.change).margin(2e-6));
        }
        const double change = penalised(given, solution_in(graph, routes), {}) - penalised(given, first, {});
        REQUIRE(routes.cost_change() == Approx(change).margin(1e-9));
        routes.rollback();
        REQUIRE(solution_in(graph, routes) == first);
    }
    CHECK(kinds.size() == 6);
}

TEST_CASE("the iterated search alone keeps every limit, and nearly always finds the optimum", "[search][limits]") {
    int solved = 0;
    int missed = 0;
    sweep_limits(seed_stride == 1 ? 500 : 100, 7, [&](const Instance& instance, double optimum) {
        if (instance.variant() == Demand::splittable) return;
        SearchGraph graph(instance, 1);
        kcvrp::detail::Random random(1);
        kcvrp::detail::Annealing annealing(graph, kcvrp::detail::Savings(graph).run(1), random);
        if (optimum < HUGE_VAL && !annealing.has_plan()) annealing.mend([] { return true; });
        if (!annealing.has_plan() || optimum == 0) return;
        kcvrp::Solution start = std::move(annealing).result();
        graph.lower_ceiling(2 * graph.cost_of(start));
        const Guide guide = solved % 2 == 0 ? Guide() : misleading_guide(graph, random);
        kcvrp::detail::IteratedSearch search(graph, guide, std::move(start), random);
        double least_reported = HUGE_VAL;
        search.run({}, one_thread, [&](double, double cost) {
            least_reported = std::min(least_reported, cost);
            return true;
        });
        const double cost = feasible_cost(instance, graph.to_vertices(std::move(search).result()));
        REQUIRE(least_reported >= cost);
        ++solved;
        missed += cost > optimum * (1 + 1e-12) ? 1 : 0;
    });
    CAPTURE(solved);
    CHECK(missed <= 1 + solved / 50);
}

TEST_CASE("of two steps on one route the later is lost, and steps on different routes both count", "[search]") {
    const Instance instance = on_a_line({1, 2, 3, 4, 5, 6}, unit_orders(6, 2));
    const SearchGraph graph(instance, 1);
    SharedPlan plan(graph, graph.to_places(direct_deliveries(instance)), 0);
    std::vector<RouteArrays> copies(3, RouteArrays(graph));
    std::vector<int> seen(3, 0);
    const std::vector<std::pair<int, int>> joined{{0, 1}, {1, 2}, {4, 5}};
    for (std::size_t i = 0; i < 3; ++i) {
        copies[i].load(plan.routes());
        kcvrp::detail::Mover{copies[i]}({kcvrp::detail::Move::Kind::relocate, {joined[i].first}, {joined[i].second}});
    }
    for (std::size_t i = 0; i < 3; ++i) plan.publish(copies[i], seen[i]);
    CHECK(plan.best_cost() == 42 - 2 - 10);
    CHECK(feasible_cost(instance, graph.to_vertices(plan.best())) == plan.best_cost());
    for (std::size_t i = 0; i < 3; ++i) {
        plan.update(copies[i], seen[i]);
        for (int route = 0; route < 6; ++route) CHECK(copies[i].places(route) == plan.routes()[route]);
    }
}

TEST_CASE("the best parts of two plans beat both, as far as the vehicles allow", "[search]") {
    const Instance instance = on_a_line({1, 2, 8, 9, -1, -2, -6, -7}, unit_orders(8, 2));
    const SearchGraph graph(instance, 1);
    const auto joined = [&](const kcvrp::Solution& one, const kcvrp::Solution& other, int vehicles) {
        const kcvrp::Solution parts = best_parts(graph, graph.to_places(one), graph.to_places(other), vehicles);
        return feasible_cost(instance, graph.to_vertices(parts));
    };
    const kcvrp::Solution good_east{{{{1, 1}, {2, 1}}, {{3, 1}, {4, 1}}, {{5, 1}, {7, 1}}, {{6, 1}, {8, 1}}}};
    const kcvrp::Solution good_west{{{{1, 1}, {3, 1}}, {{2, 1}, {4, 1}}, {{5, 1}}, {{6, 1}}, {{7, 1}, {8, 1}}}};
    CHECK(joined(good_east, good_west, 5) == 22 + 20);
    CHECK(joined(good_west, good_east, 5) == 22 + 20);
    CHECK(joined(good_east, good_west, 4) == 22 + 26);
}

TEST_CASE("threads that share one plan keep every limit", "[search][limits][threads]") {
    const std::uint64_t seed = GENERATE(range(0U, 6U));
    CAPTURE(seed);
    const Instance instance = whole_case(50, seed).instance();
    Search search(instance, {}, seed, 1);
    search.run({0.0}, one_thread, never_stop);
    REQUIRE(search.has_plan());
    SearchGraph graph(instance, 1);
    graph.lower_ceiling(2 * search.best_cost());
    kcvrp::detail::Random random(seed);
    const Guide guide = misleading_guide(graph, random);
    kcvrp::detail::IteratedSearch threads(graph, guide, graph.to_places(search.best()), random);
    int reports = 0;
    double least_reported = HUGE_VAL;
    threads.run(
        {1e6}, [&] { return reports < 20 ? 3 : 2; },
        [&](double, double cost) {
            least_reported = std::min(least_reported, cost);
            return ++reports < 40;
        });
    const double cost = feasible_cost(instance, graph.to_vertices(std::move(threads).result()));
    CHECK(cost <= least_reported);
}

TEST_CASE("the route bound guides the search to the legs of a plain optimum, and to no others", "[search]") {
    // Six arcs lie far apart around the depot, and each fills one truck.
    constexpr int stops = 5;
    std::vector<Point> points{{0, 0}};
    for (int truck = 0; truck < 6; ++truck) {
        for (int stop = 0; stop < stops; ++stop) {
            const double angle = truck + 0.05 * stop;
            points.push_back({1000 * std::cos(angle), 1000 * std::sin(angle)});
        }
    }
    const Instance instance = make_instance(kcvrp::Euclidean(points), unit_orders(6 * stops, stops));
    LegUsage usage(instance.customers());
    const auto go_on = [](const char*, double, double) { return true; };
    REQUIRE_FALSE(kcvrp::detail::ascend_at_root(instance, {}, go_on, &usage).empty());
    const SearchGraph graph(instance, 1);
    const Guide guide(graph, usage);
    REQUIRE_FALSE(guide.empty());
    const auto places = graph.places();
    for (int v = 1; v <= instance.customers(); ++v) {
        for (int u = 0; u < v; ++u) {
            CAPTURE(u, v);
            const bool is_driven = u == 0 ? v % stops <= 1 : v == u + 1 && u % stops != 0;
            CHECK(guide.chance(places[u], places[v]) == Approx(is_driven ? 1 : 0).margin(0.3));
            CHECK(guide.chance(places[v], places[u]) == Approx(is_driven ? 1 : 0).margin(0.3));
        }
    }
}

TEST_CASE("the search closes a route where only an exact packing allows that", "[search]") {
    // Six trucks are filled exactly by five orders each, in a town far from the depot.
    Random random(3);
    std::vector<Point> points{{-1e4, 0}};
    std::vector<int> demands{0};
    for (int truck = 0; truck < 6; ++truck) {
        int room = 200;
        for (int order = 0; order < 5; ++order) {
            points.push_back({random.real(100), random.real(100)});
            demands.push_back(order < 4 ? random.between(30, 48) : room);
            room -= demands.back();
        }
    }
    const Instance instance(kcvrp::Euclidean(points), demands, 200);
    CHECK(kcvrp::RuinAndRecreate{}(instance, direct_deliveries(instance)).routes.size() == 6);
}

}  // namespace test
