#include <random>
#include <string>
#include <vector>

#include "io/helpers.hpp"

namespace {

/// One route for each three customers, in the order of the rows.
kcvrp::Result routes_of_three(const kcvrp::Problem& problem) {
    kcvrp::Result result;
    for (kcvrp::Vertex v = 1; v <= problem.instance().customers(); ++v) {
        if (v % 3 == 1) result.solution.routes.emplace_back();
        result.solution.routes.back().push_back({v, problem.instance().demand(v)});
    }
    return result;
}

}  // namespace

TEST_CASE("a plan follows its stops when the list is sorted", "[io]") {
    const auto format = GENERATE(kcvrp::Format::csv, kcvrp::Format::json, kcvrp::Format::geojson);
    const auto [before, after] = GENERATE(table<std::string, std::string>({
        {"lat,lon,demand\n0,1,0\n1,1,1\n1,1,2\n2,2,3\n", "lat,lon,demand\n0,1,0\n2,2,3\n1,1,2\n1,1,1\n"},
        {"id,name,lat,lon,demand\n1,D,0,1,0\n2,A,1,1,1\n3,A,1,2,2\n4,C,2,2,3\n",
         "id,name,lat,lon,demand\n1,D,0,1,0\n2,c,2,2.5,3\n3,A,1,1,1\n4,A,1,2,2\n"},
        {"id,name,lat,lon,demand\nd,D,0,1,0\na,A,1,1,1\nb,B,1,2,2\nc,C,2,2,3\n",
         "id,name,lat,lon,demand\nd,D,0,1,0\nc,Z,2,3,3\nb,B,1,2,2\na,A,1,1,1\n"},
    }));
    const kcvrp::Problem monday = kcvrp::parse_problem(before, {.capacity = 9});
    const kcvrp::Problem sorted = kcvrp::parse_problem(after, {.capacity = 9});
    const kcvrp::Solution plan =
        kcvrp::parse_solution(kcvrp::format_result(monday, routes_of_three(monday), format), sorted).solution;
    std::vector<kcvrp::Load> demands;
    for (const kcvrp::Stop& stop : plan.routes.at(0)) demands.push_back(sorted.instance().demand(stop.customer));
    CHECK(demands == std::vector<kcvrp::Load>{1, 2, 3});
}

TEST_CASE("a mended plan keeps every limit, and one that already does stays as it is", "[io]") {
    int mended_plans = 0;
    constexpr unsigned rounds = 300;
    for (unsigned seed = 0; seed < rounds; ++seed) {
        CAPTURE(seed);
        std::mt19937 random(seed);
        std::string monday = "name,x,y,demand\nYard,5,5,0\n";
        std::string tuesday = monday;
        for (int stop = 0; stop < 12; ++stop) {
            const std::string row = kcvrp::detail::text("stop ", stop, ',', random() % 10, ',', random() % 10, ',');
            if (random() % 5 != 0) monday += kcvrp::detail::text(row, random() % 4, '\n');
            if (random() % 5 != 0) tuesday += kcvrp::detail::text(row, random() % 6, '\n');
        }
        const kcvrp::Problem before = kcvrp::parse_problem(monday, {.capacity = 9});
        const kcvrp::Result planned = routes_of_three(before);
        const std::string sheet = kcvrp::format_result(before, planned, kcvrp::Format::csv);
        REQUIRE(kcvrp::parse_and_mend(sheet, before).start == planned.solution);

        kcvrp::ReadOptions options{.capacity = 9, .service_time = 1, .open_routes = seed % 2 == 0};
        if (seed % 3 == 0) options.variant = kcvrp::Demand::splittable;
        if (seed % 5 < 2) options.max_length = 22;
        if (seed % 7 < 3) options.vehicles = 5;
        const kcvrp::Problem today = kcvrp::parse_problem(tuesday, options);
        const auto start = kcvrp::parse_and_mend(sheet, today).start;
        REQUIRE((start || options.vehicles));
        if (!start) continue;
        ++mended_plans;
        REQUIRE(kcvrp::check(today, *start).violation.empty());
    }
    CHECK(mended_plans > 0.95 * rounds);
}

TEST_CASE("with a full fleet, a new stop takes the place of a lighter one", "[io]") {
    const kcvrp::Problem today =
        kcvrp::parse_problem("x,y,demand\n0,0,0\n1,0,5\n2,0,2\n0,1,8\n5,5,5\n", {.capacity = 10, .vehicles = 2});
    const kcvrp::MendedPlan mended = kcvrp::parse_and_mend(R"({"routes": [[2, 3], [4, 77]]})", today);
    REQUIRE(mended.start);
    CHECK(kcvrp::check(today, *mended.start).feasible);
    CHECK_THAT(test::joined(mended.warnings),
               test::contains("dropped from the plan: stop '77'") && test::contains("added to the plan: stop 5"));
}
