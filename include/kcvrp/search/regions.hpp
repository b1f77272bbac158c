#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <kcvrp/search/random.hpp>
#include <kcvrp/search/terrain.hpp>

namespace kcvrp::detail {

/// Deals routes into `regions` compact parts with about as many stops each, or keeps them as one if they are too few.
/// Each cut runs between two random customers, so it needs no coordinates and lies elsewhere in every epoch.
[[nodiscard]] inline std::vector<Solution> deal_regions(const Terrain& terrain, Solution solution, int regions,
                                                        Random& random) {
    const int fewest_routes = int(TUNE(FEW,4));
    std::vector<Solution> parts;
    if (regions == 1 || count(solution.routes) < fewest_routes * regions) {
        parts.push_back(std::move(solution));
        return parts;
    }
    std::vector<std::pair<Solution, int>> pending;
    pending.emplace_back(std::move(solution), regions);
    while (!pending.empty()) {
        auto [whole, shares] = std::move(pending.back());
        pending.pop_back();
        if (shares == 1) {
            parts.push_back(std::move(whole));
            continue;
        }
        Array<Route> routes(std::move(whole.routes));
        const auto middle = [&](int route) { return routes[route][routes[route].size() / 2].customer; };
        const int first = random.below(count(routes));
        const int a = middle(first);
        const int b = middle((first + 1 + random.below(count(routes) - 1)) % count(routes));
        Array<std::pair<double, int>> order;
        double stops = 0;
        for (int route = 0; route < count(routes); ++route) {
            order.emplace_back(terrain.distance(a, middle(route)) - terrain.distance(b, middle(route)), route);
            stops += count(routes[route]);
        }
        std::sort(order.begin(), order.end());

        const int near_shares = shares / 2;
        double wanted = stops * near_shares / shares;
        Solution near;
        Solution far;
        for (int i = 0; i < count(order); ++i) {
            Route& route = routes[order[i].second];
            const bool spared = count(order) - i > shares - near_shares;
            const bool is_near = i < near_shares || (wanted > 0 && spared);
            wanted -= count(route);
            (is_near ? near : far).routes.push_back(std::move(route));
        }
        pending.emplace_back(std::move(near), near_shares);
        pending.emplace_back(std::move(far), shares - near_shares);
    }
    return parts;
}

}  // namespace kcvrp::detail
