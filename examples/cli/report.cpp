#include "report.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iostream>

#include <kcvrp/algorithm/name.hpp>
#include <kcvrp/io/figures.hpp>

#include "text.hpp"

namespace cli {
namespace {

using namespace kcvrp;

std::string shown_load(const Problem& problem, Load load) {
    return problem.load_text(load) + (problem.load_unit().empty() ? "" : ' ' + problem.load_unit());
}

std::string shown_length(double length) {
    return length == std::trunc(length) ? fixed(length, 0) : format_cost(length);
}

}  // namespace

std::string describe_fleet(const Fleet& fleet) {
    std::string rules;
    const auto add = [&](const auto&... parts) { rules += text(rules.empty() ? "" : ", ", parts...); };
    if (fleet.vehicles) add("at most ", counted(*fleet.vehicles, "vehicle"));
    if (fleet.max_length) add("length at most ", *fleet.max_length);
    if (fleet.service_time > 0) add("service time ", fleet.service_time);
    if (!fleet.service_times.empty()) add("service times by stop");
    if (fleet.open_routes) add("open routes");
    if (fleet.vehicle_cost > 0) add("cost ", fleet.vehicle_cost, " for each route");
    return rules;
}

void warn(const Warnings& warnings) {
    for (const std::string& warning : warnings) std::cerr << "kcvrp: warning: " << warning << '\n';
}

void print(std::string_view label, std::string_view value) {
    std::cout << label << std::string(label.size() < 14 ? 15 - label.size() : 1, ' ') << value << '\n';
}

std::int64_t driven_routes(const Solution& solution) {
    return std::count_if(solution.routes.begin(), solution.routes.end(),
                         [](const Route& route) { return !route.empty(); });
}

void print_problem(const Problem& problem) {
    const Instance& instance = problem.instance();
    const std::string loads = instance.is_single_tour() ? "one tour"
                                                        : text("capacity ", shown_load(problem, instance.capacity()),
                                                               ", ", to_string(instance.variant()), " demand");
    print("instance", text(problem.name(), ": ", counted(instance.customers(), "customer"), ", ", loads));
    print("depot", instance.name(depot));
    if (const std::string rules = describe_fleet(instance.fleet()); !rules.empty()) print("fleet", rules);
    print("distances", problem.convention());
}

void print_routes(const Problem& problem, const Solution& solution) {
    // More would push the cost and the proof off the screen.
    constexpr std::size_t most = 50;
    print("routes", text(driven_routes(solution)));
    RouteTotals rest;
    for (std::size_t i = 0; i < solution.routes.size(); ++i) {
        const Route& route = solution.routes[i];
        const RouteTotals totals = route_totals(problem.instance(), route);
        if (i >= most) {
            rest = {.load = std::max(rest.load, totals.load), .length = std::max(rest.length, totals.length)};
        } else if (!route.empty()) {
            print(text("  route ", i + 1),
                  text(counted(std::ssize(route), "stop"), ", load ", shown_load(problem, totals.load), ", length ",
                       shown_length(totals.length)));
        }
    }
    if (solution.routes.size() <= most) return;
    print(text("  ", solution.routes.size() - most, " more"),
          text("load up to ", shown_load(problem, rest.load), ", length up to ", shown_length(rest.length),
               "; --json lists each"));
}

void print_proof(const Instance& instance, double cost, double bound, bool optimal) {
    print("lower bound", format_bound(bound, instance.has_integer_costs()));
    const auto gap = format_gap(cost, bound);
    if (optimal) {
        print("gap", "0% (optimal)");
    } else {
        print("gap", gap ? "at most " + *gap + " above the optimum" : "none proved");
    }
}

void print_summary(const Problem& problem, const Result& result, double seconds) {
    print_problem(problem);
    print("cost", format_cost(result.cost, result.integer_cost));
    print_routes(problem, result.solution);
    print_proof(problem.instance(), result.cost, result.lower_bound, result.optimal);
    print("algorithm", result.algorithm);
    const std::string ratio = result.a_priori_ratio ? format_ratio(*result.a_priori_ratio) : "none";
    print("a-priori ratio", result.ratio_note.empty() ? ratio : text(ratio, " (", result.ratio_note, ')'));
    print("time", fixed(seconds, 2) + " s");
}

}  // namespace cli
