#pragma once

#include <cstdint>
#include <string_view>

#include <kcvrp/io/draft/draft.hpp>
#include <kcvrp/io/text/scan.hpp>

namespace kcvrp::detail {

/// Reads a split-delivery instance: n and the capacity, n demands, then n + 1 points with the depot first.
inline void read_dimacs(std::string_view content, Draft& draft) {
    Lines lines(content);
    std::string_view rest = lines.line();
    const auto next = [&] {
        if (rest.empty()) {
            lines.advance();
            rest = lines.line();
        }
        return take_word(rest);
    };
    const LineNumber first_line = lines.number();
    const std::int64_t n = whole_at(first_line, "the number of customers", next());
    if (n < 0) refuse_at(first_line, "the number of customers is ", n);
    check_customer_limit(first_line, n);

    std::int64_t seen = 1;
    const auto needed = [&] {
        const std::string_view word = next();
        if (word.empty()) {
            refuse_at(lines.number(), "the file ends after ", seen, " numbers, but a DIMACS split-delivery file with ",
                      n, " customers has ", 3 * n + 4);
        }
        ++seen;
        return word;
    };
    std::string_view word = needed();
    draft.capacity = whole_at(lines.number(), "the capacity", word);
    draft.demands.assign(1, 0);
    draft.demand_lines.assign(1, first_line);
    for (std::int64_t v = 1; v <= n; ++v) {
        word = needed();
        draft.demands.push_back(whole_at(lines.number(), "the demand", word));
        draft.demand_lines.push_back(lines.number());
    }
    for (std::int64_t v = 0; v <= n; ++v) {
        word = needed();
        const double x = real_at(lines.number(), "the x coordinate", word);
        word = needed();
        draft.coordinates.push_back({x, real_at(lines.number(), "the y coordinate", word), 0});
        draft.sites.ids.push_back(v);
    }
    if (!next().empty()) {
        refuse_at(lines.number(), "the file goes on after the ", seen, " numbers of a DIMACS split-delivery file with ",
                  n, " customers; OR-Library files and lists without a header are other formats");
    }
    draft.sites.noun = "customer";
    draft.convention = dimacs_convention;
    draft.variant = Demand::splittable;
}

}  // namespace kcvrp::detail
