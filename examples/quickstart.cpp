#include <iostream>

#include <kcvrp/kcvrp.hpp>

int main() {
    // The first point is the depot. A truck carries 10.
    const kcvrp::Euclidean places({{0, 0}, {2, 6}, {5, 5}, {7, 1}, {-3, 4}, {-6, -2}, {1, -5}});
    const kcvrp::Instance instance(places, {0, 4, 3, 3, 5, 4, 6}, 10);

    const kcvrp::Result result = kcvrp::solve(instance);
    for (const kcvrp::Route& route : result.solution.routes) {
        std::cout << "route:";
        for (const kcvrp::Stop& stop : route) std::cout << ' ' << stop.customer;
        std::cout << '\n';
    }
    std::cout << "cost " << result.cost << ", and no solution costs less than " << result.lower_bound << '\n';
}
