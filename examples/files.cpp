// Reads a spreadsheet of stops, solves it, and checks the routes after a trip through a file format.

#include <iostream>
#include <string>

#include <kcvrp/io.hpp>
#include <kcvrp/kcvrp.hpp>

int main() {
    const std::string stops =
        "name,latitude,longitude,demand\n"
        "Bern,46.948,7.447,0\n"
        "Basel,47.560,7.589,9\n"
        "Luzern,47.050,8.309,6\n"
        "Thun,46.758,7.628,5\n";

    const kcvrp::Problem problem = kcvrp::parse_problem(stops, {.capacity = 12});
    for (const std::string& warning : problem.warnings()) std::cerr << warning << '\n';

    const kcvrp::Result result = kcvrp::solve(problem.instance());
    const std::string sheet = kcvrp::format_result(problem, result, kcvrp::Format::csv);
    std::cout << sheet;

    const kcvrp::SolutionFile again = kcvrp::parse_solution(sheet, problem);
    return kcvrp::check(problem.instance(), again.solution).feasible ? 0 : 1;
}
