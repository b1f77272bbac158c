#pragma once

#include <utility>

#include <kcvrp/search/search_graph.hpp>
#include <kcvrp/support/random.hpp>
#include <kcvrp/support/ranking.hpp>

namespace kcvrp::detail {

inline constexpr int fewest_routes_in_region = 4;

/// Takes from `rest` a compact part with one in `regions` of the stops, and leaves a route for each other region.
/// The border runs between two random customers, so it needs no coordinates and lies elsewhere every time.
[[nodiscard]] inline Solution take_region(const SearchGraph& graph, Solution& rest, int regions, Random& random) {
    Solution all = std::exchange(rest, {});
    Route* const routes = all.routes.data();
    const int size = count(all.routes);
    const auto middle = [&](int route) { return routes[route][routes[route].size() / 2].customer; };
    const int first = random.below(size);
    const int a = middle(first);
    const int b = middle((first + 1 + random.below(size - 1)) % size);
    Array<Ranked> order;
    double wanted = 0;
    for (int route = 0; route < size; ++route) {
        order.push_back({graph.distance(a, middle(route)) - graph.distance(b, middle(route)), route});
        wanted += count(routes[route]) / static_cast<double>(regions);
    }
    rank(order);

    Solution region;
    for (int i = 0; i < size; ++i) {
        Route& route = routes[order[i].item];
        const bool is_inside = i == 0 || (wanted > count(route) / 2.0 && size - i >= regions);
        wanted -= count(route);
        (is_inside ? region : rest).routes.push_back(std::move(route));
    }
    return region;
}

/// Deals the routes into `regions` parts, or keeps them as one if they are too few.
[[nodiscard]] inline Array<Solution> deal_regions(const SearchGraph& graph, Solution solution, int regions,
                                                  Random& random) {
    Array<Solution> parts;
    if (count(solution.routes) >= fewest_routes_in_region * regions) {
        for (; regions > 1; --regions) parts.push_back(take_region(graph, solution, regions, random));
    }
    parts.push_back(std::move(solution));
    return parts;
}

}  // namespace kcvrp::detail
