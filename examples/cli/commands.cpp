#include "commands.hpp"

#include <chrono>
#include <exception>
#include <iostream>
#include <utility>
#include <vector>

#include <kcvrp/io.hpp>
#include <kcvrp/kcvrp.hpp>
#include <kcvrp/verify.hpp>

#include "files.hpp"
#include "judge.hpp"
#include "report.hpp"
#include "terminal.hpp"
#include "text.hpp"

namespace cli {
namespace {

using namespace kcvrp;

void print_json(const Json& object) {
    std::cout << object.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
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

/// Has a certificate only if the request names a file for it, and writes that.
CertifiedBounds find_bounds(const Request& request, const Problem& problem, const Options& options) {
    CertifiedBounds found = watched(problem, options, Interrupt(), [&](const Options& all) {
        return request.certificate_path ? certified_bounds(problem.instance(), all)
                                        : CertifiedBounds{lower_bounds(problem.instance(), all)};
    });
    if (request.certificate_path) write_text(*request.certificate_path, found.certificate.text);
    return found;
}

void review_certificate(const Certificate& certificate, Warnings& warnings) {
    if (!certificate.note.empty()) warnings.push_back(certificate.note);
}

void print_certificate(const Request& request, const Problem& problem, const Certificate& certificate) {
    if (!request.certificate_path) return;
    print("certificate", text(*request.certificate_path, " proves ",
                              format_bound(certificate.lower_bound, problem.instance().has_integer_costs())));
}

/// Adds the members that `bound` and `check` share.
void print_json(Json object, const Request& request, const Problem& problem, const Certificate& certificate,
                Warnings warnings) {
    if (request.certificate_path) {
        object["certificate"] = {{"lower_bound", number(certificate.lower_bound)},
                                 {"note", certificate.note.empty() ? Json() : Json(certificate.note)}};
    }
    warnings.insert(warnings.begin(), problem.warnings().begin(), problem.warnings().end());
    object["warnings"] = warnings;
    print_json(object);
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
    options.certify = request.certificate_path.has_value();

    const Interrupt interrupt;
    const auto started = std::chrono::steady_clock::now();
    Result result = watched(problem, std::move(options), interrupt,
                            [&](const Options& all) { return solve(problem.instance(), all); });
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
    if (interrupt.token().stop_requested()) warnings.emplace_back("interrupted; this is the best solution so far");
    review_fleet(problem, result.solution, warnings);
    if (result.certificate) review_certificate(*result.certificate, warnings);
    result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());

    // Files come first, in case the output is a closed pipe, and a failed write still lets the result be printed.
    std::exception_ptr failure;
    try {
        if (request.output_path) write_result(*request.output_path, problem, result);
        if (request.plot_path) write_result(*request.plot_path, problem, result, Format::svg);
        if (result.certificate) write_text(*request.certificate_path, result.certificate->text);
    } catch (const InputError&) {
        failure = std::current_exception();
    }
    warn(result.warnings);
    if (request.json) {
        std::cout << format_result(problem, result, Format::json);
    } else {
        print_summary(problem, result, elapsed.count());
        if (result.certificate && !failure) print_certificate(request, problem, *result.certificate);
    }
    if (failure) std::rethrow_exception(failure);
    return done;
}

ExitStatus run_bound(const Request& request) {
    const Problem problem = load(request).problem;
    check_outputs(request, problem);
    const auto [bounds, certificate] = find_bounds(request, problem, request.solving);
    Warnings warnings;
    review_certificate(certificate, warnings);
    warn(warnings);
    if (request.json) {
        Json by_name = Json::object();
        for (const Bound& bound : bounds) by_name[bound.name] = number(bound.value);
        print_json({{"lower_bound", number(best_bound(bounds))}, {"bounds", by_name}}, request, problem, certificate,
                   warnings);
        return done;
    }
    const bool integers = problem.instance().has_integer_costs();
    print_problem(problem);
    print("lower bound", format_bound(best_bound(bounds), integers));
    for (const Bound& bound : bounds) print("  " + bound.name, format_bound(bound.value, integers));
    print_certificate(request, problem, certificate);
    return done;
}

ExitStatus run_check(const Request& request) {
    const Plan plan = load(request);
    check_outputs(request, plan.problem);
    Warnings warnings;
    const Verdict verdict = judge(plan, warnings);
    Request granted = request;
    CertifiedBounds found;
    std::optional<double> bound;
    if (verdict.feasible) {
        Options options = request.solving;
        if (!options.time_limit) options.time_limit = 2;
        options.start = plan.file.solution;
        found = find_bounds(request, plan.problem, options);
        bound = best_bound(found.bounds);
        review_certificate(found.certificate, warnings);
    } else if (std::exchange(granted.certificate_path, {})) {
        warnings.emplace_back("no certificate is written for an infeasible solution; 'kcvrp bound' writes one without");
    }
    warn(warnings);
    if (request.json) {
        print_json(describe(verdict, bound), granted, plan.problem, found.certificate, warnings);
    } else {
        print_problem(plan.problem);
        print_verdict(plan, verdict, bound);
        print_certificate(granted, plan.problem, found.certificate);
    }
    return verdict.feasible ? done : rejected;
}

ExitStatus run_verify(const Request& request) {
    const Plan plan = load(request);
    const Instance& instance = plan.problem.instance();
    Verification proof = verify(instance, read_certificate(request.claim_path));
    Warnings warnings;
    const std::optional<Verdict> verdict = request.solution_path ? std::optional(judge(plan, warnings)) : std::nullopt;
    if (verdict && verdict->feasible && is_above_cost(proof.lower_bound, *verdict)) {
        proof = {.reason =
                     text("internal error: its bound of ", proof.lower_bound, " is above the cost of feasible routes")};
    }
    const auto bound = proof.valid && verdict && verdict->feasible ? std::optional(proof.lower_bound) : std::nullopt;
    warn(warnings);
    if (request.json) {
        Json object{{"valid", proof.valid}, {"reason", proof.valid ? Json() : Json(proof.reason)}};
        if (verdict) object.update(describe(*verdict, bound));
        object["lower_bound"] = number(proof.lower_bound);
        print_json(object, request, plan.problem, {}, warnings);
    } else {
        print_problem(plan.problem);
        print("certificate", proof.valid ? "valid" : "not valid: " + proof.reason);
        if (proof.valid && !bound) print("lower bound", format_bound(proof.lower_bound, instance.has_integer_costs()));
        if (verdict) print_verdict(plan, *verdict, bound);
    }
    if (!proof.valid && request.json) std::cerr << "kcvrp: the certificate is not valid: " << proof.reason << '\n';
    return proof.valid && (!verdict || verdict->feasible) ? done : rejected;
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
