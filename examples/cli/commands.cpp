#include "commands.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <iostream>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include <nlohmann/json.hpp>

#include <kcvrp/algorithm/dispatch.hpp>
#include <kcvrp/core/check.hpp>
#include <kcvrp/io.hpp>

#include "solver.hpp"
#include "terminal.hpp"

namespace cli {
namespace {

using namespace kcvrp;
using detail::counted;
using detail::text;
using Json = nlohmann::ordered_json;
using Warnings = std::vector<std::string>;

void warn(const Warnings& warnings) {
    for (const std::string& warning : warnings) std::cerr << "kcvrp: warning: " << warning << '\n';
}

void print(std::string_view label, std::string_view value) {
    std::cout << label << std::string(label.size() < 14 ? 15 - label.size() : 1, ' ') << value << '\n';
}

void print(const Json& object) {
    std::cout << object.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

/// A whole number prints without ".0".
Json number(double value) {
    return value == std::trunc(value) && std::abs(value) < 0x1p63 ? Json(static_cast<std::int64_t>(value))
                                                                  : Json(value);
}

void print_problem(const Problem& problem) {
    const Instance& instance = problem.instance();
    const std::string loads = instance.is_single_tour() ? "one tour"
                                                        : text("capacity ", instance.capacity(), ", ",
                                                               to_string(instance.variant()), " demand");
    print("instance", text(problem.name(), ": ", counted(instance.customers(), "customer"), ", ", loads));
    print("distances", problem.convention());
}

void print_proof(const Instance& instance, double cost, double bound, bool optimal) {
    print("lower bound", detail::shown_bound(bound, instance.has_integer_distances()));
    const auto gap = detail::shown_gap(cost, bound);
    if (optimal) {
        print("gap", "0% (optimal)");
    } else {
        print("gap", gap ? "at most " + *gap + " above the optimum" : "none proved");
    }
}

std::string shown_ratio(double ratio) {
    // A ratio such as 3 can come out of its formula one bit too high, and must not print as 3.0001.
    return detail::rounded(ratio - 1e-14, 4, detail::Toward::up);
}

void print_summary(const Problem& problem, const Result& result, double seconds) {
    print_problem(problem);
    print("cost", detail::shown_cost(result.cost, result.integer_cost));
    print("routes", text(result.solution.routes.size()));
    print_proof(problem.instance(), result.cost, result.lower_bound, result.optimal);
    print("algorithm", result.algorithm);
    const std::string ratio = result.a_priori_ratio ? shown_ratio(*result.a_priori_ratio) : "none";
    print("a-priori ratio", result.ratio_note.empty() ? ratio : text(ratio, " (", result.ratio_note, ')'));
    print("time", detail::fixed(seconds, 2) + " s");
}

Problem load_problem(const Request& request) {
    Problem problem = read_problem(request.instance_path, request.reading);
    warn(problem.warnings());
    return problem;
}

std::ptrdiff_t driven_routes(const Solution& solution) {
    return std::count_if(solution.routes.begin(), solution.routes.end(),
                         [](const Route& route) { return !route.empty(); });
}

void review_fleet(const Problem& problem, const Solution& solution, Warnings& warnings) {
    if (!problem.vehicles() || problem.instance().fleet().vehicles || driven_routes(solution) <= *problem.vehicles())
        return;
    warnings.push_back(text("the solution has ", counted(driven_routes(solution), "route"),
                            ", but the file's VEHICLES is ", *problem.vehicles(), "; --vehicles file keeps to it"));
}

void review_stated_cost(const SolutionFile& file, const Verdict& verdict, Warnings& warnings) {
    // Real costs are usually published with two decimals.
    if (!file.stated_cost ||
        std::abs(*file.stated_cost - verdict.cost) <= std::min(0.00501, 1e-3 * verdict.cost) + 1e-12 * verdict.cost)
        return;
    const bool unrounded = verdict.integer_cost && *file.stated_cost != std::trunc(*file.stated_cost);
    warnings.push_back(text("the solution states cost ", detail::exact(*file.stated_cost), ", but its routes cost ",
                            detail::exact_cost(verdict.cost, verdict.integer_cost),
                            unrounded ? "; if it was measured without rounding, pass --rounding none" : ""));
}

bool same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
    namespace fs = std::filesystem;
    std::error_code error;
    if (fs::equivalent(a, b, error)) return true;
    const fs::path resolved = fs::weakly_canonical(fs::absolute(a, error), error);
    return !error && resolved == fs::weakly_canonical(fs::absolute(b, error), error);
}

/// Finds out before the solve, which may be long, whether its result could be kept.
void check_outputs(const Request& request, const Problem& problem) {
    for (const auto& path : {request.output_path, request.plot_path}) {
        if (path && same_file(*path, request.instance_path))
            throw InputError(*path + ": this would overwrite the instance");
    }
    for (const auto& path : {request.output_path, request.solution_path}) {
        if (path && request.plot_path && same_file(*path, *request.plot_path)) {
            throw InputError(*path + ": the plot would overwrite the solution");
        }
    }
    if (request.output_path) check_writable(*request.output_path, problem);
    if (request.plot_path) check_writable(*request.plot_path, problem, Format::svg);
}

/// Calls `work` under Ctrl-C and a progress bar.
template <class Work>
auto watched(const Work& work, const Instance& instance, Options options, const Interrupt& interrupt) {
    ProgressBar bar(instance.has_integer_distances());
    if (ProgressBar::is_wanted()) options.progress = [&bar](const Progress& progress) { bar.show(progress); };
    options.stop = interrupt.token();
    return work(instance, options);
}

}  // namespace

ExitStatus run_solve(const Request& request) {
    const Problem problem = load_problem(request);
    check_outputs(request, problem);
    Options options = request.solving;
    Warnings warnings;
    if (request.solution_path) {
        SolutionFile start = read_solution(*request.solution_path, problem);
        if (const Verdict verdict = check(problem.instance(), start.solution); !verdict.feasible) {
            throw InputError(text(*request.solution_path, ": the start is infeasible: ", verdict.violation));
        }
        warnings = std::move(start.warnings);
        std::erase_if(start.solution.routes, [](const Route& route) { return route.empty(); });
        options.start = std::move(start.solution);
    }

    const Interrupt interrupt;
    const auto started = std::chrono::steady_clock::now();
    Result result = watched(find_routes, problem.instance(), std::move(options), interrupt);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
    if (interrupt.token().stop_requested()) warnings.emplace_back("interrupted; this is the best solution so far");
    review_fleet(problem, result.solution, warnings);
    result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());

    // Files come first, in case the output is a closed pipe, and a failed write still lets the result be printed.
    std::exception_ptr failure;
    try {
        if (request.output_path) write_result(*request.output_path, problem, result);
        if (request.plot_path) write_result(*request.plot_path, problem, result, Format::svg);
    } catch (const InputError&) {
        failure = std::current_exception();
    }
    warn(result.warnings);
    if (request.json) {
        std::cout << format_result(problem, result, Format::json);
    } else {
        print_summary(problem, result, elapsed.count());
    }
    if (failure) std::rethrow_exception(failure);
    return done;
}

ExitStatus run_bound(const Request& request) {
    const Problem problem = load_problem(request);
    const std::vector<Bound> bounds = watched(find_bounds, problem.instance(), request.solving, Interrupt());
    if (request.json) {
        Json by_name = Json::object();
        for (const Bound& bound : bounds) by_name[bound.name] = number(bound.value);
        print({{"lower_bound", number(best_bound(bounds))}, {"bounds", by_name}, {"warnings", problem.warnings()}});
        return done;
    }
    const bool integers = problem.instance().has_integer_distances();
    print_problem(problem);
    print("lower bound", detail::shown_bound(best_bound(bounds), integers));
    for (const Bound& bound : bounds) print("  " + bound.name, detail::shown_bound(bound.value, integers));
    return done;
}

ExitStatus run_check(const Request& request) {
    const Problem problem = load_problem(request);
    const SolutionFile file = read_solution(*request.solution_path, problem);
    const Verdict verdict = check(problem.instance(), file.solution);
    Warnings warnings = file.warnings;
    review_stated_cost(file, verdict, warnings);
    review_fleet(problem, file.solution, warnings);
    warn(warnings);

    double bound = 0;
    if (verdict.feasible) {
        Options options = request.solving;
        if (!options.time_limit) options.time_limit = 2;
        options.start = file.solution;
        bound = best_bound(watched(find_bounds, problem.instance(), std::move(options), Interrupt()));
    }
    // Past 2^53 the cost as a double may be below the true one, so integers are compared as integers.
    const bool optimal =
        verdict.integer_cost ? static_cast<std::int64_t>(bound) >= *verdict.integer_cost : bound >= verdict.cost;

    if (request.json) {
        warnings.insert(warnings.begin(), problem.warnings().begin(), problem.warnings().end());
        const auto if_feasible = [&](const Json& value) { return verdict.feasible ? value : Json(); };
        print({{"feasible", verdict.feasible},
               {"violation", verdict.feasible ? Json() : Json(verdict.violation)},
               {"cost", verdict.integer_cost ? Json(*verdict.integer_cost) : Json(verdict.cost)},
               {"lower_bound", if_feasible(number(bound))},
               {"certified_ratio", if_feasible(number(std::max(1.0, certified_ratio(verdict.cost, bound))))},
               {"optimal", verdict.feasible && optimal},
               {"warnings", warnings}});
    } else {
        print_problem(problem);
        print("feasible", verdict.feasible ? "yes" : "no: " + verdict.violation);
        print("cost", detail::shown_cost(verdict.cost, verdict.integer_cost));
        print("routes", text(driven_routes(file.solution)));
        if (verdict.feasible) print_proof(problem.instance(), verdict.cost, bound, optimal);
    }
    return verdict.feasible ? done : infeasible;
}

ExitStatus run_ratio(const Request& request) {
    if (request.solving.algorithm == Algorithm::hr_itp && !request.total_demand &&
        request.reading.variant.value_or(Demand::unsplittable) != Demand::unsplittable) {
        throw InputError("the ratio of hr-itp depends on the total demand; pass it with --total-demand");
    }
    const Guarantee guarantee =
        dispatch(*request.reading.capacity, request.reading.variant.value_or(Demand::unsplittable),
                 request.solving.algorithm, request.total_demand);
    if (request.json) {
        print({{"algorithm", guarantee.algorithm}, {"a_priori_ratio", guarantee.ratio}});
    } else {
        print("algorithm", guarantee.algorithm);
        print("a-priori ratio", shown_ratio(guarantee.ratio));
    }
    return done;
}

}  // namespace cli
