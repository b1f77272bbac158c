#include <string>
#include <vector>

#include "cli/program.hpp"

TEST_CASE("each case has the outcome that EXPECTED.tsv gives", "[cli]") {
    const auto row = GENERATE(from_range(test::table_rows(test::case_path("EXPECTED.tsv"))));
    const std::string& file = row.at(0);
    const std::string& expected = row.at(1);
    std::vector<std::string> arguments{"solve", test::case_path(file), "--json"};
    if (file.ends_with(".csv")) arguments.insert(arguments.end(), {"--capacity", "8"});
    const test::Outcome outcome = test::run_program(arguments);
    CAPTURE(file, outcome.err);

    if (expected == "error") {
        CHECK(outcome.status == 2);
        CHECK(outcome.out.empty());
        CHECK_THAT(outcome.err, test::contains(row.at(2)));
        return;
    }
    REQUIRE(outcome.status == 0);
    const auto result = outcome.json();
    CHECK(result["cost"] == std::stod(row.at(2)));
    CHECK(result["lower_bound"] <= result["cost"]);
    CHECK(result["warnings"].empty() == (expected == "ok"));
    CHECK(outcome.err.empty() == (expected == "ok"));
}

TEST_CASE("the cases' notes hold", "[cli]") {
    const auto solved = [](const std::string& file, const std::string& demand = "unsplittable") {
        return test::run_program({"solve", test::case_path(file), "--json", "--demand", demand});
    };
    CHECK(solved("sharing-pays.sd").json()["cost"] == 730);
    CHECK(solved("heavy-stop.vrp", "splittable").json()["cost"] == 222);
    CHECK_THAT(solved("heavy-stop.vrp").err, test::contains("node 3"));
    CHECK(solved("one-way.vrp").json()["a_priori_ratio"].is_null());
    CHECK_THAT(solved("small-fleet.vrp").err, test::contains("VEHICLES"));
    CHECK(solved("no-customers.vrp").json()["routes"].empty());
    CHECK(solved("one-customer.vrp").json()["routes"].dump() == R"([[{"amount":1,"id":2}]])");
    const auto relaxed =
        test::run_program({"solve", test::case_path("route-limit.vrp"), "--json", "--ignore-constraints"});
    CHECK(relaxed.json()["cost"] == 105);
}
