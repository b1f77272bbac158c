// Every public name of the first release, by its header, used as a program of that time would. Nothing here may change.

#include <concepts>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <kcvrp/algorithm/compose.hpp>
#include <kcvrp/algorithm/dispatch.hpp>
#include <kcvrp/algorithm/name.hpp>
#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/algorithm/trade_off.hpp>
#include <kcvrp/bounds/cover_bound.hpp>
#include <kcvrp/bounds/quick.hpp>
#include <kcvrp/bounds/route_bound.hpp>
#include <kcvrp/core/check.hpp>
#include <kcvrp/core/cover.hpp>
#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/core/solution.hpp>
#include <kcvrp/cover/christofides.hpp>
#include <kcvrp/cover/cycle_cover.hpp>
#include <kcvrp/cover/mod2_cover.hpp>
#include <kcvrp/cover/modk_cover.hpp>
#include <kcvrp/io.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/read_problem.hpp>
#include <kcvrp/io/read_solution.hpp>
#include <kcvrp/io/route_builder.hpp>
#include <kcvrp/io/write.hpp>
#include <kcvrp/kcvrp.hpp>
#include <kcvrp/lp/clp.hpp>
#include <kcvrp/lp/options.hpp>
#include <kcvrp/lp/solver.hpp>
#include <kcvrp/metric/callable.hpp>
#include <kcvrp/metric/matrix.hpp>
#include <kcvrp/metric/metric.hpp>
#include <kcvrp/metric/plane.hpp>
#include <kcvrp/options.hpp>
#include <kcvrp/partition/itp.hpp>
#include <kcvrp/partition/split.hpp>
#include <kcvrp/partition/uitp.hpp>
#include <kcvrp/search/ruin_and_recreate.hpp>
#include <kcvrp/solve.hpp>
#include <kcvrp/support/error.hpp>
#include <kcvrp/support/limits.hpp>
#include <kcvrp/support/types.hpp>

#include "support/catch.hpp"

// The graph metrics, which need Boost's and LEMON's graphs, are in metric/graph_test.cpp.
namespace released {

using namespace kcvrp;

static_assert(Metric<Euclidean> && Metric<RoundedEuclidean> && Metric<Manhattan> && Distance<Load>);
static_assert(CoverPolicy<Christofides> && CoverPolicy<CycleCover> && CoverPolicy<Mod2Cover> && CoverPolicy<ModkCover>);
static_assert(PartitionPolicy<AgItp> && PartitionPolicy<HrItp> && PartitionPolicy<ExItp> && PartitionPolicy<Split>);
static_assert(PartitionPolicy<Uitp> && PartitionPolicy<ExUitp> && AlgorithmPolicy<Construction (*)(const Instance&)>);
static_assert(limits::customers < limits::routes && limits::matrix_size < limits::line_length);
static_assert(limits::file_size < limits::sum && depot == Vertex{0});
static_assert(std::derived_from<InputError, std::invalid_argument> && !std::copyable<LpSolver>);
static_assert(static_cast<int>(Algorithm::lp_uitp) == 10);

TEST_CASE("the released names of the solver keep their meaning and their members' order", "[released]") {
    const std::vector<Point> points{{0, 0}, {1, 0}, {2, 0}, {3, 0}};
    const Instance instance(Manhattan(points), {0, 1, 1, 1}, 3, Demand::unit, [](Vertex) { return std::string("v"); });
    const Solution best{{Route{Stop{1, 1}, Stop{2, 1}, Stop{3, 1}}}};
    const LpSolverFactory solver = default_lp_solver();
    const std::optional<double> seconds = 0;
    double reported = 0;
    const auto hear = [&](const Progress& now) { reported = now.cost * now.fraction; };
    const Options options{Algorithm::automatic,   seconds, 0.5, BoundEffort::quick, 1, 7, best, hear, {},
                          LpOptions{solver, 9, 9}};
    const Result result = solve(instance, options);
    CHECK((result.cost == 6 && result.integer_cost == 6 && result.lower_bound == 6 && result.certified_ratio == 1));
    CHECK((result.optimal && result.gap() == 0 && result.warnings.empty() && reported == 6));
    CHECK((result.algorithm == "cycle-cover" && result.a_priori_ratio == 1.5 && result.ratio_note.empty()));
    CHECK(best_bound(lower_bounds(instance, {.bound = BoundEffort::strong})) == best_bound(result.bounds));

    const Verdict verdict = check(instance, RuinAndRecreate{seconds, 1, 1, {}}(instance, result.solution));
    CHECK((verdict.feasible && verdict.violation.empty() && verdict.cost == 6 && verdict.integer_cost == 6));
    CHECK(solve(instance, compose(Christofides{1}, Split{}, "mine")).cost == 6);
    CHECK(solve(instance, trade_off(Christofides{}, 1.5)).cost == 6);
    const auto own = [&](const Instance&) { return Construction{best, "own", 2.0, "note", {Bound{"own", 1}}}; };
    CHECK(solve(instance, own).a_priori_ratio == 2);

    CHECK((radial_bound(instance) == 4 && tree_bound(instance) == 3 && home_edge_bound(instance) <= 6));
    CHECK((cover_bound(instance) == 6 && route_bound(instance, 0.0) <= 6 && certified_ratio(6, 3) == 2));
    const ModkForest forest = modk_forest(instance, 1);
    CHECK((forest.edges.size() == 2 && forest.weight <= 2 * forest.dual));
    CHECK((weight(instance, Cover{{Cycle{1, 2, 3}}}) == 4 && CoverPromise{0, 2, 0}.tree == 2));
    CHECK(LpSolution{{1.0}, {2.0}, 3}.pivots == 3);

    const Guarantee guarantee = dispatch(4, Demand::splittable, parse_algorithm("hr-itp"), 8);
    CHECK((guarantee.algorithm == to_string(Algorithm::hr_itp) && guarantee.ratio == 2.125));
    CHECK(Instance(Matrix<int>(2, {0, 3, 3, 0}, Triangle::holds), 1).distance(0, 1) == 3);
    CHECK(Instance::single_tour(Callable(3, [](Vertex, Vertex) { return 1; }, Triangle::unknown)).is_single_tour());
    CHECK(
        (instance.customers() == 3 && instance.capacity() == 3 && instance.demand(1) == 1 && instance.name(1) == "v"));
    CHECK((instance.total_demand() == 3 && instance.variant() != Demand::unsplittable));
    CHECK((instance.is_metric() && instance.has_integer_distances()));
}

TEST_CASE("the released names of the files keep their meaning", "[released]") {
    const ReadOptions reading{Demand::unsplittable, 5, false, "", false};
    const Problem problem = parse_problem("name,x,y,demand\nDepot,0,0,0\nMill,3,4,5\n", reading);
    const Result result = solve(problem.instance());
    const SolutionFile file = parse_solution(format_result(problem, result, Format::csv), problem);
    CHECK((file.solution == result.solution && file.warnings.empty() && file.stated_cost.value_or(10) == 10));

    const std::filesystem::path nowhere = std::filesystem::path(KCVRP_TEST_DIR) / "no such folder" / "routes.sol";
    CHECK_THROWS(read_problem(nowhere));
    CHECK_THROWS(read_solution(nowhere, problem));
    CHECK_THROWS(check_writable(nowhere, problem));
    CHECK_THROWS(write_result(nowhere, problem, result));
}

}  // namespace released
