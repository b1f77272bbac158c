#include <csignal>
#include <cstdint>
#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include <kcvrp/core/no_plan.hpp>

#include "commands.hpp"
#include "flags.hpp"

namespace {

using namespace cli;
using kcvrp::Demand;

constexpr std::int64_t one = 1;

std::vector<std::string> split_at_commas(const std::string& list) {
    std::vector<std::string> parts(1);
    for (const char c : list) {
        if (c == ',') {
            parts.emplace_back();
        } else {
            parts.back() += c;
        }
    }
    return parts;
}

void add_demand(Flags& flags, Request& request, const std::string& fallback) {
    flags.choice<Demand>(
        "--demand", "Whether routes may share a customer; default: " + fallback, request.reading.variant,
        {{"unit", Demand::unit}, {"splittable", Demand::splittable}, {"unsplittable", Demand::unsplittable}});
}

void add_algorithm(Flags& flags, Request& request) {
    std::string names;
    for (const std::string& name : kcvrp::algorithm_names()) names += (names.empty() ? "" : ", ") + name;
    flags.word("--algorithm", "NAME", "One of " + names,
               [&](const std::string& name) { request.solving.algorithm = kcvrp::parse_algorithm(name); });
}

void add_fleet(Flags& flags, kcvrp::ReadOptions& reading) {
    flags.word("--vehicles", "N|file", "At most this many routes, or the file's VEHICLES",
               [&](const std::string& value) {
                   reading.vehicles_from_file = value == "file";
                   reading.vehicles = parse_whole<std::int64_t>(value);
                   if (!reading.vehicles_from_file && reading.vehicles.value_or(0) < 1) {
                       refuse("--vehicles takes a whole number from 1, or file, not ", in_quotes(value));
                   }
               });
    flags.real("--max-length", "L", "Limit a route's distance plus its service times", reading.max_length);
    flags.real("--service-time", "T", "Counts towards that limit at each stop", reading.service_time);
    flags.toggle("--open", "Routes end at their last stop", [&] { reading.open_routes = true; });
    flags.real("--vehicle-cost", "F", "Added to the cost for each route", reading.vehicle_cost);
}

void add_instance(Flags& flags, Request& request) {
    kcvrp::ReadOptions& reading = request.reading;
    flags
        .string("FILE", "", "Stops as CSV or JSON, a matrix, or a benchmark file; - is standard input",
                request.instance_path)
        ->required();
    add_demand(flags, request, "the file's");
    flags.word("--capacity", "N", "The vehicle capacity, in the unit of the loads; default: the file's",
               [&](const std::string& value) {
                   reading.capacity = parse_whole<kcvrp::Load>(value);
                   if (!reading.capacity) reading.decimal_capacity = parse_real(value);
                   if (parse_real(value).value_or(0) <= 0)
                       refuse("--capacity takes a number above 0, such as 12 or 3.5, not ", in_quotes(value));
               });
    flags.string("--matrix", "FILE", "Distances between the stops: a table, or an OSRM table reply", reading.matrix);
    flags.choice<bool>("--rounding", "Round distances as the file says (default), or not", reading.exact_distances,
                       {{"file", false}, {"none", true}});
    flags.string("--depot", "ID", "The id or name of the depot; default: the one that the file shows", reading.depot);
    flags.word("--columns", "LIST", "Name the columns of a CSV file, as in name,x,y,,demand",
               [&](const std::string& list) { reading.columns = split_at_commas(list); });
    flags.choice<char>("--decimal", "The decimal mark of a CSV file", reading.decimal_mark,
                       {{"point", '.'}, {"comma", ','}});
    add_fleet(flags, reading);
    flags.toggle("--ignore-constraints", "Go on without the file's time windows, route limit and the like",
                 [&] { reading.ignore_constraints = true; });
    flags.toggle("--assume-metric", "Vouch for the triangle inequality of a matrix too large to check",
                 [&] { reading.triangle = kcvrp::Triangle::holds; });
}

void add_effort(Flags& flags, Request& request, const std::string& fallback) {
    kcvrp::Options& solving = request.solving;
    flags.real("--time-limit", "SECONDS", "0 does only the guaranteed part; default: " + fallback, solving.time_limit);
    flags.choice<kcvrp::BoundEffort>("--bound", "Which lower bounds to compute; default: strong", solving.bound,
                                     {{"quick", kcvrp::BoundEffort::quick}, {"strong", kcvrp::BoundEffort::strong}});
    flags.whole("--threads", "Default: 1", solving.threads, 1, 1024);
}

void add_gap(Flags& flags, Request& request) {
    flags.real("--gap", "PERCENT", "Stop once the cost is proved this close to the optimum", request.solving.gap, 100);
}

int run(int argc, char** argv) {
    CLI::App app("Capacitated vehicle routing, with a worst-case ratio and a lower bound.", "kcvrp");
    app.set_version_flag("--version", "kcvrp " KCVRP_VERSION);
    app.footer(
        "'kcvrp solve --help' lists a command's flags.\nExit status: 0 done, 1 rejected by check or verify, 2 bad "
        "input or "
        "usage, 3 no routes within the limits.");
    app.require_subcommand(0, 1);
    app.get_formatter()->column_width(34);
    Request request;

    Flags solve(app, "solve", "Find routes, and prove how good they are");
    add_instance(solve, request);
    add_algorithm(solve, request);
    add_effort(solve, request, "fixed work, which repeats exactly");
    add_gap(solve, request);
    solve.whole("--seed", "For the search; default: 1", request.solving.seed, std::uint64_t{0});
    CLI::Option* start =
        solve.string("--start", "SOLUTION", "Improve on this feasible solution", request.solution_path);
    solve.string("--replan", "PLAN", "Start from an earlier plan, mended to fit today's stops", request.replan_path)
        ->excludes(start);
    solve.string("-o,--output", "SOLUTION", "Write .sol, .json, .csv or .geojson", request.output_path);
    solve.string("--plot", "FILE.svg", "Draw the routes", request.plot_path);

    Flags bound(app, "bound", "Compute lower bounds on the optimum");
    add_instance(bound, request);
    add_effort(bound, request, "fixed work, which repeats exactly");

    Flags check(app, "check", "Check a solution, and prove how good it is");
    add_instance(check, request);
    check.string("SOLUTION", "", "A .sol, .tour, .json, .csv or .geojson file", request.solution_path)->required();
    add_effort(check, request, "2");
    add_gap(check, request);

    for (Flags* flags : {&solve, &bound, &check}) {
        flags->string("--certificate", "FILE", "Write the proof of the lower bound, for 'kcvrp verify'",
                      request.certificate_path);
    }

    Flags verify(app, "verify", "Verify the certificate of a lower bound, and a solution with it");
    add_instance(verify, request);
    verify.string("CERTIFICATE", "", "As --certificate writes it", request.claim_path)->required();
    verify.string("SOLUTION", "", "A solution whose gap to show", request.solution_path);

    Flags ratio(app, "ratio", "Show the algorithm and its worst-case ratio for a capacity");
    ratio.whole("K", "The vehicle capacity", request.reading.capacity, one)->required();
    add_demand(ratio, request, "unsplittable");
    add_algorithm(ratio, request);
    ratio.whole("--total-demand", "The ratio of hr-itp depends on it", request.total_demand, one);

    for (Flags* flags : {&solve, &bound, &check, &verify, &ratio}) {
        flags->toggle("--json", "Print one JSON object", [&] { request.json = true; });
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& help) {
        return app.exit(help);
    } catch (const CLI::ParseError& error) {
        refuse(error.what(), "; see 'kcvrp --help'");
    }
    if (solve.was_chosen()) return run_solve(request);
    if (bound.was_chosen()) return run_bound(request);
    if (check.was_chosen()) return run_check(request);
    if (verify.was_chosen()) return run_verify(request);
    if (ratio.was_chosen()) return run_ratio(request);
    std::cerr << app.help();
    return bad_input;
}

int fail(std::string_view cause) {
    std::cerr << "kcvrp: error: " << cause << '\n';
    return bad_input;
}

}  // namespace

int main(int argc, char** argv) {
#ifdef SIGXFSZ
    // Past a limit on file size a write then fails with a message, and its temporary file is removed.
    std::signal(SIGXFSZ, SIG_IGN);
#endif
    try {
        const int status = run(argc, argv);
        return std::cout.flush() ? status : fail("standard output cannot be written");
    } catch (const kcvrp::NoPlan& failure) {
        fail(failure.what());
        return no_plan;
    } catch (const std::bad_alloc&) {
        return fail("out of memory");
    } catch (const std::system_error& error) {
        return fail(std::string("out of memory or threads: ") + error.what());
    } catch (const std::exception& error) {
        return fail(error.what());
    }
}
