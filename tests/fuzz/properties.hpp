#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/core/check.hpp>
#include <kcvrp/io.hpp>
#include <kcvrp/io/instances/formats.hpp>

/// What must hold for any bytes. Each function returns whether they were accepted, and throws on a fault.
namespace kcvrp::fuzz {

/// Whatever is written for an accepted problem reads back as the same routes.
inline void check_round_trips(const Problem& problem) {
    const Instance& instance = problem.instance();
    Result result;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        if (v == 1 || !instance.is_single_tour()) result.solution.routes.emplace_back();
        result.solution.routes.back().push_back({v, instance.demand(v)});
    }
    const Verdict verdict = check(instance, result.solution);
    result.cost = verdict.feasible ? verdict.cost : 0;
    result.integer_cost = verdict.integer_cost;
    for (const Format format : {Format::sol, Format::json, Format::csv, Format::geojson}) {
        if (format == Format::geojson && !problem.sites().geographic) continue;
        const std::string written = format_result(problem, result, format);
        if (parse_solution(written, problem).solution != result.solution) throw std::logic_error("misread: " + written);
    }
    if (!problem.sites().points.empty() && !detail::is_utf8(format_result(problem, result, Format::svg))) {
        throw std::logic_error("the plot is not UTF-8");
    }
}

/// The options follow from the length, so that a sample file is a valid input as it stands.
[[nodiscard]] inline ReadOptions options_for(std::string_view bytes) {
    const std::size_t bits = bytes.size();
    ReadOptions options{.exact_distances = bits % 2 == 1, .ignore_constraints = bits % 3 != 0};
    if (bits % 5 == 0) options.variant = Demand::splittable;
    if (bits % 7 != 0) options.capacity = 100;
    if (bits % 11 == 0) options.depot = "2";
    if (bits % 13 == 0) options.columns = {"x", "y", "demand", "id"};
    if (bits % 17 == 0) options.decimal_mark = ',';
    return options;
}

inline bool try_problem(std::string_view bytes) {
    std::vector<Problem> accepted;
    try {
        accepted.push_back(parse_problem(bytes, options_for(bytes)));
    } catch (const InputError&) {
        return false;
    }
    check_round_trips(accepted.front());
    return true;
}

/// The bytes as the file of `--matrix`.
inline bool try_matrix(std::string_view bytes) {
    static const detail::InstanceText stops("id,name,lat,lon\n7,Depot,46,7\n8,Mill,46.1,7\n9,Quay,46,7.1\n", "");
    const ReadOptions options{.capacity = 2};
    detail::Draft draft;
    detail::read_draft(stops, options, draft);
    std::vector<Problem> accepted;
    try {
        detail::attach_matrix(detail::read_matrix_file(std::string(bytes), options, 3), draft);
        accepted.push_back(detail::finish(std::move(draft), options));
    } catch (const InputError&) {
        return false;
    }
    check_round_trips(accepted.front());
    return true;
}

inline bool try_solution(std::string_view bytes) {
    static const std::vector<Problem> problems{
        parse_problem("4 5\n3 3 4 5\n0 0\n9 1\n8 -6\n7 3\n-3 4\n"),
        parse_problem("x,y,depot\n1,2\n3,4\n5,6,yes\n7,8\n9,9\n", {.capacity = 2}),
        parse_problem("id,lat,lon\nhome,1,2\n=1,3,4\n\xC3\xA9,5,6\n3,7,8\n4,9,9\n", {.capacity = 3}),
        parse_problem("name,x,y,crates\nA,1,2,1.5\nHub,3,4,0\nA,1,2,2\nB,7,8,1\n", {.capacity = 3}),
    };
    bool accepted = false;
    for (const Problem& problem : problems) {
        try {
            const auto start = parse_and_mend(bytes, problem).start;
            if (!start || !check(problem, *start).feasible) throw std::logic_error("the plan was not mended");
            static_cast<void>(check(problem.instance(), parse_solution(bytes, problem).solution));
            accepted = true;
        } catch (const InputError&) {
            continue;
        }
    }
    return accepted;
}

}  // namespace kcvrp::fuzz
