// The program of docs/tutorial.md: from points to a matrix, a file and a policy.

#include <chrono>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include <kcvrp/io.hpp>
#include <kcvrp/kcvrp.hpp>

namespace {

void print(const kcvrp::Result& result) {
    for (const kcvrp::RouteTotals& route : result.route_totals) {
        std::cout << "a route carries " << route.load << " and costs " << route.cost << '\n';
    }
    std::cout << "cost " << result.cost << ", at most " << 100 * result.gap() << "% above the optimum\n";
}

/// One round trip for each order, which is within k times the radial bound.
struct RoundTrips {
    [[nodiscard]] static std::string name() { return "round-trips"; }

    [[nodiscard]] static std::optional<double> ratio(const kcvrp::ProblemClass& problem) {
        if (!problem.is_unsplittable()) return std::nullopt;
        return static_cast<double>(problem.capacity);
    }

    [[nodiscard]] kcvrp::Construction operator()(const kcvrp::Instance& instance) const {
        kcvrp::Construction built;
        for (kcvrp::Vertex v = 1; v <= instance.customers(); ++v) {
            built.solution.routes.push_back({{v, instance.demand(v)}});
        }
        return built;
    }
};

}  // namespace

int main() {
    const kcvrp::Euclidean places({{0, 0}, {2, 6}, {5, 5}, {7, 1}, {-3, 4}, {-6, -2}, {1, -5}});
    const kcvrp::Instance instance(places, {0, 4, 3, 3, 5, 4, 6}, 10);
    print(kcvrp::solve(instance, {.time_limit = std::chrono::milliseconds(200)}));

    const std::vector<std::vector<int>> minutes{{0, 12, 9, 20}, {14, 0, 6, 11}, {9, 7, 0, 15}, {18, 11, 16, 0}};
    const kcvrp::Instance rounds(kcvrp::Matrix<int>(minutes), {0, 2, 3, 2}, 7);
    print(kcvrp::solve(rounds.with_fleet({.vehicles = 2, .max_length = 50, .service_time = 3})));

    const std::string stops = "name,x,y,demand\nDepot,0,0,0\nMill,3,4,5\nFarm,6,1,4\nInn,-2,5,6\n";
    const kcvrp::Problem problem = kcvrp::parse_problem(stops, {.capacity = 10});
    std::cout << kcvrp::format_result(problem, kcvrp::solve(problem.instance()), kcvrp::Format::csv);

    print(kcvrp::solve(instance, kcvrp::MatchingUitp{}, {.time_limit = 0}));

    std::vector<kcvrp::AnyAlgorithm> algorithms = kcvrp::standard_algorithms();
    algorithms.emplace_back(RoundTrips{});
    print(kcvrp::solve(instance, kcvrp::Dispatcher(algorithms)));

    std::vector<kcvrp::AnyBound> bounds = kcvrp::standard_bounds();
    bounds.emplace_back([](const kcvrp::Instance& given) { return kcvrp::Bound{"first", 2 * given.distance(0, 1)}; });
    kcvrp::Options with_own_bound;
    with_own_bound.quick_bounds = bounds;
    print(kcvrp::solve(instance, with_own_bound));
}
