#include "commands.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <iostream>
#include <stdexcept>
#include <system_error>
#include <utility>
#include <vector>

#include <nlohmann/json.hpp>

#include <kcvrp/io.hpp>
#include <kcvrp/kcvrp.hpp>

#include "report.hpp"
#include "terminal.hpp"
#include "text.hpp"

namespace cli {
namespace {

using namespace kcvrp;
using Json = nlohmann::ordered_json;

void print_json(const Json& object) {
    std::cout << object.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

/// A whole number prints without ".0".
Json number(double value) {
    return value == std::trunc(value) && std::abs(value) < 0x1p63 ? Json(static_cast<std::int64_t>(value))
                                                                  : Json(value);
}

Json cost_of(const Verdict& verdict) {
    return verdict.integer_cost ? Json(*verdict.integer_cost) : Json(verdict.cost);
}

/// Whether the bound meets the cost of a feasible solution. One that is above it is a fault, and proves nothing.
bool proves_optimal(double bound, const Verdict& verdict) {
    // Past 2^53 the cost as a double may be below the true one, so integers are compared as integers.
    const bool whole = verdict.integer_cost && bound < 0x1p63;
    if (whole ? static_cast<std::int64_t>(bound) > *verdict.integer_cost : bound > verdict.cost * (1 + 1e-12)) {
        throw std::logic_error(
            text("the lower bound ", bound, " is above the cost ", verdict.cost,
                 " of feasible routes; the promise of --assume-metric is false, or kcvrp has a bug"));
    }
    return whole ? static_cast<std::int64_t>(bound) == *verdict.integer_cost
                 : certified_ratio(verdict.cost, bound) - 1 < 1e-9;
}

/// The instance, and the solution if the request names one.
Plan load(const Request& request) {
    const std::array inputs{request.instance_path, request.reading.matrix.string(), request.solution_path.value_or(""),
                            request.replan_path.value_or("")};
    if (std::count(inputs.begin(), inputs.end(), "-") > 1)
        throw InputError("only one file can come from standard input");
    Plan plan = request.solution_path ? read_plan(request.instance_path, *request.solution_path, request.reading)
                                      : Plan{read_problem(request.instance_path, request.reading), {}};
    warn(plan.problem.warnings());
    return plan;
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
    warnings.push_back(text("the solution states cost ", number(*file.stated_cost).dump(), ", but its routes cost ",
                            cost_of(verdict).dump(),
                            unrounded ? "; if it was measured without rounding, pass --rounding none" : ""));
}

bool same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
    namespace fs = std::filesystem;
    std::error_code error;
    // Standard input is not standard output, and a device or a pipe has no content to lose.
    if (a == "-" || b == "-" || fs::is_other(a, error)) return false;
    if (fs::equivalent(a, b, error)) return true;
    const fs::path resolved = fs::weakly_canonical(fs::absolute(a, error), error);
    return !error && resolved == fs::weakly_canonical(fs::absolute(b, error), error);
}

/// Finds out before the solve, which may be long, whether its result could be kept.
void check_outputs(const Request& request, const Problem& problem) {
    for (const auto& path : {request.output_path, request.plot_path}) {
        if (path && same_file(*path, request.instance_path))
            throw InputError(*path + ": this would overwrite the instance");
        if (path && !request.reading.matrix.empty() && same_file(*path, request.reading.matrix)) {
            throw InputError(*path + ": this would overwrite the matrix");
        }
    }
    for (const auto& path : {request.output_path, request.solution_path, request.replan_path}) {
        if (path && request.plot_path && same_file(*path, *request.plot_path)) {
            throw InputError(*path + ": the plot would overwrite the solution");
        }
    }
    if (request.output_path) check_writable(*request.output_path, problem);
    if (request.plot_path) check_writable(*request.plot_path, problem, Format::svg);
}

/// Calls `work(options)` under Ctrl-C and a progress bar.
template <class Work>
auto watched(const Problem& problem, Options options, const Interrupt& interrupt, const Work& work) {
    ProgressBar bar(problem.instance().has_integer_costs());
    if (ProgressBar::is_wanted()) options.progress = [&bar](const Progress& progress) { bar.show(progress); };
    options.stop = interrupt.token();
    try {
        return work(options);
    } catch (const NoPlan& failure) {
        std::string message = failure.what();
        if (const std::string rules = describe_fleet(problem.instance().fleet()); !rules.empty())
            message += " (" + rules + ')';
        if (problem.load_text(1) != "1") message += "; loads count in steps of " + problem.load_text(1);
        throw NoPlan(message, failure.none_exists());
    }
}

std::vector<Bound> find_bounds(const Problem& problem, const Options& options) {
    return watched(problem, options, Interrupt(),
                   [&](const Options& all) { return lower_bounds(problem.instance(), all); });
}

/// The routes of --start or --replan.
std::optional<Solution> find_start(const Request& request, const Plan& plan, Warnings& warnings) {
    if (request.replan_path) {
        MendedPlan mended = read_and_mend(*request.replan_path, plan.problem);
        warnings = std::move(mended.warnings);
        return std::move(mended.start);
    }
    if (!request.solution_path) return {};
    const Verdict verdict = check(plan.problem, plan.file.solution);
    if (!verdict.feasible) {
        throw InputError(text(*request.solution_path, ": the start is infeasible: ", verdict.violation,
                              "; --replan mends such a plan"));
    }
    warnings = plan.file.warnings;
    review_stated_cost(plan.file, verdict, warnings);
    Solution start = plan.file.solution;
    std::erase_if(start.routes, [](const Route& route) { return route.empty(); });
    return start;
}

}  // namespace

ExitStatus run_solve(const Request& request) {
    const Plan plan = load(request);
    const Problem& problem = plan.problem;
    check_outputs(request, problem);
    Options options = request.solving;
    Warnings warnings;
    options.start = find_start(request, plan, warnings);

    const Interrupt interrupt;
    const auto started = std::chrono::steady_clock::now();
    Result result = watched(problem, std::move(options), interrupt,
                            [&](const Options& all) { return solve(problem.instance(), all); });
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
    const Problem problem = load(request).problem;
    const std::vector<Bound> bounds = find_bounds(problem, request.solving);
    if (request.json) {
        Json by_name = Json::object();
        for (const Bound& bound : bounds) by_name[bound.name] = number(bound.value);
        print_json(
            {{"lower_bound", number(best_bound(bounds))}, {"bounds", by_name}, {"warnings", problem.warnings()}});
        return done;
    }
    const bool integers = problem.instance().has_integer_costs();
    print_problem(problem);
    print("lower bound", format_bound(best_bound(bounds), integers));
    for (const Bound& bound : bounds) print("  " + bound.name, format_bound(bound.value, integers));
    return done;
}

ExitStatus run_check(const Request& request) {
    const auto [problem, file] = load(request);
    const Verdict verdict = check(problem, file.solution);
    Warnings warnings = file.warnings;
    review_stated_cost(file, verdict, warnings);
    review_fleet(problem, file.solution, warnings);
    warn(warnings);

    double bound = 0;
    if (verdict.feasible) {
        Options options = request.solving;
        if (!options.time_limit) options.time_limit = 2;
        options.start = file.solution;
        bound = best_bound(find_bounds(problem, options));
    }
    const bool optimal = verdict.feasible && proves_optimal(bound, verdict);

    if (request.json) {
        warnings.insert(warnings.begin(), problem.warnings().begin(), problem.warnings().end());
        const auto if_feasible = [&](const Json& value) { return verdict.feasible ? value : Json(); };
        print_json({{"feasible", verdict.feasible},
                    {"violation", verdict.feasible ? Json() : Json(verdict.violation)},
                    {"cost", cost_of(verdict)},
                    {"lower_bound", if_feasible(number(bound))},
                    {"certified_ratio", if_feasible(number(std::max(1.0, certified_ratio(verdict.cost, bound))))},
                    {"optimal", optimal},
                    {"warnings", warnings}});
    } else {
        print_problem(problem);
        print("feasible", verdict.feasible ? "yes" : "no: " + verdict.violation);
        print("cost", format_cost(verdict.cost, verdict.integer_cost));
        print_routes(problem, file.solution);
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
        print_json({{"algorithm", guarantee.algorithm}, {"a_priori_ratio", guarantee.ratio}});
    } else {
        print("algorithm", guarantee.algorithm);
        print("a-priori ratio", format_ratio(guarantee.ratio));
    }
    return done;
}

}  // namespace cli
