#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <kcvrp/search/ruin_and_recreate.hpp>
#include <kcvrp/search/strategy.hpp>
#include <kcvrp/search/tour_search.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/planted.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

kcvrp::Solution shuffled_tour(int customers, Random& random) {
    kcvrp::Route route;
    for (int v = 1; v <= customers; ++v) route.insert(route.begin() + random.between(0, v - 1), {v, 1});
    return {{route}};
}

}  // namespace

TEST_CASE("a tour in blocks reverses stretches as a plain array does", "[search]") {
    const int size = GENERATE(4, 5, 17, 150);
    Random random(1);
    kcvrp::detail::Array<int> plain = kcvrp::detail::sequence(0, size);
    kcvrp::detail::BlockTour tour(plain);
    for (int flips = 0; flips < 300; ++flips) {
        const int first = random.between(1, size - 1);
        const int last = random.between(first, size - 1);
        tour.flip(plain[first - 1], plain[first], plain[last], plain[(last + 1) % size]);
        std::reverse(plain.begin() + first, plain.begin() + last + 1);
        std::rotate(plain.begin(), plain.begin() + random.between(0, size - 1), plain.end());
        const bool forward = tour.beside(plain[0], true) == plain[1];
        int wrong = 0;
        int turns = 0;
        for (int i = 0; i < size; ++i) {
            const int next = plain[(i + 1) % size];
            wrong += tour.beside(plain[i], forward) == next && tour.beside(next, !forward) == plain[i] ? 0 : 1;
            turns += (tour.rank(plain[i]) < tour.rank(next)) == forward ? 0 : 1;
        }
        REQUIRE(wrong == 0);
        REQUIRE(turns == 1);
    }
}

TEST_CASE("Lin-Kernighan gains just what it says, and finds the shortest tour of a few stops", "[search]") {
    for (int seed = 0; seed < 200; seed += seed_stride) {
        CAPTURE(seed);
        Random random(static_cast<std::uint64_t>(seed));
        const int customers = 2 + seed % 6;
        LimitedCase given{limited::random_distances(customers + 1, random)};
        given.distances.fill([&](int u, int v) { return std::min<long double>(given.distances(u, v), 50); });
        given.demands.resize(static_cast<std::size_t>(customers) + 1, 1);
        given.capacity = customers;
        given.fleet.vehicles = 1;
        given.fleet.open_routes = random.one_in(3);
        const Instance instance = given.instance();
        const kcvrp::detail::SearchGraph graph(instance, 1);
        const kcvrp::detail::TourGraph cities(graph, graph.to_places(shuffled_tour(customers, random)).routes[0], 1);
        kcvrp::detail::LinKernighan search(cities, cities.first_tour(), 1e-9);
        const auto length = [&] {
            return feasible_cost(instance, graph.to_vertices({{cities.route_of(search.order())}}));
        };
        kcvrp::detail::Random kicks(1);
        double shortest = length();
        for (int kick = 0; kick < 40; ++kick) {
            const double before = length();
            search.wake(kick % cities.size());
            double gain = search.kick(kick % cities.size(), kicks);
            gain += search.descend();
            REQUIRE(before - length() == Approx(gain).margin(1e-9));
            shortest = std::min(shortest, length());
            if (kick % 3 == 0) {
                search.rollback();
                REQUIRE(length() == Approx(before));
            }
            search.commit();
        }
        REQUIRE(shortest == Approx(limited_optimum(given)));
    }
}

TEST_CASE("a tour is left to Lin-Kernighan unless it drives a huge leg", "[search]") {
    // Twelve stops share each address on a ring, and the legs that skip an address are huge.
    constexpr int customers = 119;
    const auto distance = [](int u, int v) {
        const int apart = std::abs(u / 12 - v / 12);
        return apart <= 1 || apart == 9 ? std::min(apart, 1) : 1e12;
    };
    const Instance instance = Instance::single_tour(kcvrp::Callable(customers + 1, distance));
    const kcvrp::detail::SearchGraph graph(instance, 1);
    const kcvrp::detail::Strategy strategy(graph, 1e6);
    kcvrp::Solution tour{{kcvrp::Route{}}};
    for (int v = 1; v <= customers; ++v) tour.routes[0].push_back({v, 1});
    CHECK(strategy.for_tours(tour) == 1);
    std::swap(tour.routes[0][5], tour.routes[0][60]);
    CHECK(strategy.for_tours(tour) == 0);
}

TEST_CASE("a long tour through a grid gets its optimum, and repeats on any number of threads", "[search][threads]") {
    constexpr int side = 12;
    const int threads = GENERATE(1, 2);
    const bool one_way = GENERATE(false, true);
    // Going uphill costs what coming down saves, so a tour still costs 2 for each step along the grid.
    const auto distance = [&](int u, int v) {
        const int rise = v / side - u / side;
        return 2 * std::hypot(u % side - v % side, rise) + (one_way ? rise : 0);
    };
    constexpr int customers = side * side - 1;
    const Instance instance =
        make_instance(kcvrp::Callable(customers + 1, distance), unit_orders(customers, customers));
    Random random(2);
    const kcvrp::Solution start = shuffled_tour(customers, random);
    double least_reported = HUGE_VAL;
    const auto shortened = [&] {
        kcvrp::detail::SearchGraph graph(instance, 1);
        kcvrp::Solution solution = graph.to_places(start);
        graph.lower_ceiling(2 * graph.cost_of(solution));
        kcvrp::detail::Random kicks(1);
        shorten_routes(
            graph, solution, 100, kicks, {.share = 0.1}, [&] { return threads; },
            [&](double, double cost) {
                least_reported = std::min(least_reported, cost);
                return true;
            });
        return graph.to_vertices(solution);
    };
    const kcvrp::Solution found = shortened();
    CHECK(feasible_cost(instance, found) == Approx(2 * side * side));
    CHECK(feasible_cost(instance, found) <= least_reported);
    CHECK(found == shortened());
}

}  // namespace test
