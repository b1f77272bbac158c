#include <future>
#include <stdexcept>
#include <thread>
#include <vector>

#include <kcvrp/solve.hpp>
#include <kcvrp/support/stop.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"
#include "support/solving.hpp"
#include "support/sweep.hpp"

namespace test {
namespace {

Instance shared_instance(int customers, Load capacity) {
    Random random(6);
    return random_instance(Shape::towns, random_orders(customers, capacity, Demand::unsplittable, false, random), 6);
}

void check_same_result(const kcvrp::Result& a, const kcvrp::Result& b) {
    CHECK(a.solution == b.solution);
    CHECK(a.lower_bound == b.lower_bound);
}

}  // namespace

TEST_CASE("the construction does not depend on the number of threads", "[solve][threads]") {
    const Load k = GENERATE(3, 4, 20);
    const bool coordinates = GENERATE(true, false);
    CAPTURE(k, coordinates);
    const Instance plane = random_instance(Shape::uniform, unit_orders(coordinates ? 1500 : 600, k), 1);
    const Instance instance = coordinates ? plane : without_coordinates(plane);
    check_same_result(kcvrp::solve(instance, {.time_limit = 0, .threads = 3}), construct(instance));
}

TEST_CASE("two solves of one instance run at once and agree", "[solve][threads][large]") {
    const Instance instance = shared_instance(32, 9);
    kcvrp::Options options{.threads = GENERATE(1, 2)};
    if (kcvrp::default_lp_solver()) options.algorithm = Algorithm::lp_uitp;
    auto other = std::async(std::launch::async, [&] { return kcvrp::solve(instance, options); });
    const kcvrp::Result result = kcvrp::solve(instance, options);
    require_consistent(instance, result);
    check_same_result(result, other.get());
}

TEST_CASE("progress arrives on the calling thread, and a stop from there ends the solve", "[solve][threads]") {
    const Instance instance = shared_instance(200, 30);
    kcvrp::StopSource source;
    std::vector<kcvrp::Progress> reports;
    bool on_caller = true;
    const auto record = [&, caller = std::this_thread::get_id()](const kcvrp::Progress& progress) {
        on_caller = on_caller && std::this_thread::get_id() == caller;
        reports.push_back(progress);
        if (reports.size() == 3) source.request_stop();
    };
    const kcvrp::Result result = kcvrp::solve(
        instance, {.time_limit = 1e6, .threads = GENERATE(1, 2, 4), .progress = record, .stop = source.get_token()});
    require_consistent(instance, result);
    CHECK(on_caller);
    CHECK(reports.size() >= 3);
    for (const kcvrp::Progress& report : reports) {
        CHECK((report.fraction >= 0 && report.fraction <= 1));
        CHECK(with_slack(report.cost) >= result.cost);
        CHECK(report.lower_bound <= result.lower_bound);
    }
}

TEST_CASE("an exception from the progress callback reaches the caller and ends every thread", "[solve][threads]") {
    int calls = 0;
    const auto fail = [&](const kcvrp::Progress&) {
        if (++calls == 2) throw std::runtime_error("enough");
    };
    const kcvrp::Options options{.time_limit = 1e6, .threads = GENERATE(1, 3), .progress = fail};
    CHECK_THROWS_WITH(kcvrp::solve(shared_instance(200, 30), options), "enough");
}

}  // namespace test
