#include <string>
#include <utility>
#include <vector>

#include "io/helpers.hpp"

namespace {

/// Four customers with demands 3, 3, 4 and 5.
kcvrp::Problem sharing(kcvrp::Demand variant = kcvrp::Demand::splittable) {
    return kcvrp::read_problem(test::case_path("sharing-pays.sd"), {.variant = variant});
}

}  // namespace

TEST_CASE("each solution format gives the same routes", "[io]") {
    const std::string content = GENERATE(
        "Route #1: 2 1 \r\nRoute #2: 3 4\r\nCost: 9\r\nOptimal: True\r\n", "route 1: 0 2 1 0\nroute 2: 0, 3, 4, 0\n",
        "Route 1: 0 - 2 ( 3 ) - 1 ( 3 ) - 0\nRoute 2: 0-3(4)-4(5)-0\n9\nIntel Xeon 2.2\n0.5\n",
        "TYPE : TOUR\nTOUR_SECTION\n1 0\n3 4 0\n2\n-1\nEOF\n",
        R"({"other": [{"a": "\"\u00e9"}], "routes": [[2, 1], [{"amount": 4, "id": 3}, {"id": "4"}]]})",
        "Stop;Route;ID\n2;2;4\n2;1;1\n1;1;2\n1;2;3\n");
    CAPTURE(content);
    auto routes = kcvrp::parse_solution(content, sharing()).solution.routes;
    if (routes.front().front().customer == 3) std::swap(routes.front(), routes.back());
    CHECK((routes == std::vector<kcvrp::Route>{{{2, 3}, {1, 3}}, {{3, 4}, {4, 5}}}));
}

TEST_CASE("a faulty solution file is refused with the line", "[io]") {
    const auto [content, message] = GENERATE(table<std::string, std::string>({
        {"Route #1: 1 5\n", "line 1: there is no customer 5"},
        {"Route #1: 1 -2\n", "there is no customer -2"},
        {"Route #1: 1 x\n", "the customer 'x'"},
        {"Route #1: 1\n2\nRoute #2: 3\n", "line 2: '2' is not part of a route"},
        {"Route #1: 1 2\nRoute #2: 2\n", "line 2: customer 2 is visited again"},
        {"Route 1: 0 - 1 ( 3 - 0\n", "no closing bracket"},
        {"TOUR_SECTION\n1 2 3\n", "never visits customer 0"},
        {"{\"routes\": [\n[{\"id\": 9}]]}", "line 2: the instance has no customer '9'"},
        {"{\"routes\": [[1, 2]", "but it ends"},
        {"{\"a\": " + std::string(100000, '['), "nested"},
        {"route,stop,id\n1,1,2\n1,1,3\n", "line 3: route 1 already has a stop 1"},
        {"hello\n", "no routes found"},
    }));
    CHECK_THROWS_WITH(kcvrp::parse_solution(content, sharing()), test::contains(message));
}

TEST_CASE("an infeasible solution is read, for the checker to judge", "[io]") {
    const auto file = kcvrp::parse_solution("Route #1: 1 1\nCost 12.5\n", sharing(kcvrp::Demand::unsplittable));
    CHECK(file.solution.routes.at(0).size() == 2);
    CHECK(file.stated_cost == 12.5);
}

TEST_CASE("a stated cost is found in every format that has one", "[io]") {
    const std::string content = GENERATE("Route #1: 1\ncost = 41.5\n", R"({"cost": 41.5, "routes": [[1]]})",
                                         "COMMENT: Cost = 0_41.5\nTOUR_SECTION\n0 1\n",
                                         "Route for vehicle 0:\n 0 ->\n 1 -> 0\nTotal Distance of all routes: 41.5m\n");
    const kcvrp::SolutionFile file = kcvrp::parse_solution(content, sharing());
    CHECK(file.stated_cost == 41.5);
    CHECK((file.solution.routes == std::vector<kcvrp::Route>{{{1, 3}}}));
}

TEST_CASE("with the depot in the middle, a .sol file may count customers or rows", "[io]") {
    const kcvrp::Problem problem = kcvrp::read_problem(test::case_path("odd-ids.vrp"));
    const auto by_customer = kcvrp::parse_solution("Route #1: 1 4\nRoute #2: 2 3 5\n", problem);
    CHECK(kcvrp::parse_solution("Route #1: 0 4\nRoute #2: 1 2 5\n", problem).solution == by_customer.solution);
    CHECK(problem.id(by_customer.solution.routes[0][1].customer) == "2");
    CHECK_THAT(test::joined(by_customer.warnings), test::contains("no agreed numbering"));
}

TEST_CASE("in a routing tour, ids past the instance's are the depot", "[io]") {
    const kcvrp::Problem problem = kcvrp::read_problem(test::case_path("small-fleet.vrp"));
    CHECK(kcvrp::parse_solution("TOUR_SECTION\n1 2 5 3 6 4 -1\n", problem).solution.routes.size() == 3);
}
