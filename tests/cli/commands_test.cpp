#include <cstdint>
#include <filesystem>
#include <iterator>
#include <string>
#include <vector>

#include "cli/program.hpp"

using test::run_program;

TEST_CASE("what solve writes, check accepts at the same cost and --start takes", "[cli]") {
    const test::Scratch scratch;
    const std::string towns = KCVRP_TEST_DIR "/../examples/data/towns.csv";
    const std::string written = scratch.path(GENERATE("a.sol", "a.json", "a.csv", "a.geojson"));
    const auto run = [&](std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), {"--capacity", "8", "--demand", "splittable", "--time-limit", "0", "--json"});
        const test::Outcome outcome = run_program(arguments);
        CHECK(outcome.err.empty());
        REQUIRE(outcome.status == 0);
        return outcome.json();
    };
    const auto solved = run({"solve", towns, "-o", written});
    const auto checked = run({"check", towns, written});
    CHECK(checked["feasible"] == true);
    CHECK(checked["cost"] == solved["cost"]);
    CHECK(checked["lower_bound"] > 0);
    CHECK(checked["lower_bound"] <= checked["cost"]);
    CHECK(run({"solve", towns, "--start", written})["cost"] <= solved["cost"]);
}

TEST_CASE("check tells infeasible from malformed, and a wrong stated cost from the true one", "[cli]") {
    const test::Scratch scratch;
    const std::string instance = test::case_path("untidy.vrp");
    const std::string overloaded = scratch.write("a.sol", "Route #1: 1 2 3 4\n");
    const test::Outcome refuted = run_program({"check", instance, overloaded, "--json"});
    CHECK(refuted.status == 1);
    CHECK(refuted.json()["feasible"] == false);
    CHECK(run_program({"solve", instance, "--start", overloaded}).status == 2);
    CHECK(run_program({"check", instance, scratch.write("b.sol", "Route #1: one\n")}).status == 2);

    const test::Outcome boastful =
        run_program({"check", instance, scratch.write("c.sol", "Route #1: 1 4\nRoute #2: 2 3\nCost 1\n")});
    CHECK(boastful.status == 0);
    CHECK_THAT(boastful.err, test::contains("states cost 1,"));
    CHECK_THAT(boastful.out, test::contains("198") && test::contains("lower bound"));
}

TEST_CASE("the summary, bound and ratio show what they promise", "[cli]") {
    const test::Outcome summary = run_program({"solve", test::sample_path, "--time-limit", "0"});
    for (const char* word : {"cost", "routes", "lower bound", "gap", "algorithm", "ratio", "time", "CEIL_2D"}) {
        CHECK_THAT(summary.out, test::contains(word));
    }
    CHECK(summary.err.empty());
    const auto bound = run_program({"bound", test::sample_path, "--bound", "quick", "--json"}).json();
    CHECK(bound["lower_bound"] >= bound["bounds"].at("radial"));
    CHECK(run_program({"ratio", "4", "--demand", "splittable", "--json"}).json()["a_priori_ratio"] == 1.5);
    CHECK(run_program({"ratio", "9", "--demand", "unit", "--algorithm", "hr-itp", "--total-demand", "90"}).status == 0);
    CHECK_THAT(run_program({"--version"}).out, test::contains("kcvrp "));
    CHECK(run_program({"solve", "--help"}).status == 0);
}

TEST_CASE("bad usage gives the cause and exit status 2", "[cli]") {
    const std::string& file = test::sample_path;
    const auto [arguments, message] = GENERATE_REF(table<std::vector<std::string>, std::string>({
        {std::vector<std::string>{}, "solve"},
        {{"solve"}, "FILE"},
        {{"solve", "absent.vrp"}, "absent.vrp: cannot be read"},
        {{"solve", KCVRP_TEST_DIR}, "cannot be read"},
        {{"solve", file, "--fast"}, "--fast"},
        {{"solve", file, "--time-limit", "nan"}, "--time-limit"},
        {{"solve", file, "--gap=-1"}, "--gap"},
        {{"solve", file, "--threads", "0"}, "--threads"},
        {{"solve", file, "--demand", "some"}, "unsplittable"},
        {{"solve", file, "--algorithm", "cycle-cover"}, "lp-uitp"},
        {{"solve", file, "--time-limit", "1000", "-o", "absent/a.sol"}, "cannot be written"},
        {{"ratio", "0"}, "whole number"},
        {{"ratio", "9", "--demand", "unit", "--algorithm", "hr-itp"}, "--total-demand"},
    }));
    const test::Outcome outcome = run_program(arguments);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, test::contains(message));
}

TEST_CASE("neither the instance nor an old solution is lost to a write", "[cli]") {
    const test::Scratch scratch;
    const std::string stops = scratch.write("stops.csv", "x,y\n0,0\n1,1\n");
    CHECK(run_program({"solve", stops, "--capacity", "1", "-o", scratch.path("./stops.csv")}).status == 2);
    CHECK(test::file_text(stops) == "x,y\n0,0\n1,1\n");

    const std::string old = scratch.write("old.json", "precious");
    const test::Outcome outcome =
        run_program({"solve", test::sample_path, "--time-limit", "0", "-o", old}, "ulimit -f 4;");
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.out, test::contains("cost"));
    CHECK(test::file_text(old) == "precious");
    CHECK(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}) == 2);
}

TEST_CASE("Ctrl-C ends the search and keeps the best solution", "[cli]") {
    const test::Scratch scratch;
    const test::Outcome outcome =
        run_program({"solve", test::sample_path, "--time-limit", "1000", "-o", scratch.path("a.sol")},
                    "timeout --preserve-status --signal INT --kill-after 120 2");
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err, test::contains("interrupted"));
    CHECK(run_program({"check", test::sample_path, scratch.path("a.sol"), "--time-limit", "0"}).status == 0);
}

TEST_CASE("a file past a limit is refused within little memory", "[cli]") {
    const test::Scratch scratch;
    // The sanitizers cannot start under a cap on address space.
    const std::string cap = run_program({"--version"}, "ulimit -v 300000;").status == 0 ? "ulimit -v 300000;" : "";
    const std::string matrix =
        "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\n";
    const auto [content, size, message] = GENERATE_REF(table<std::string, long long, std::string>({
        {"DIMENSION: 20000" + matrix, 0, "has 3 numbers"},
        {"DIMENSION: 20001" + matrix, 0, "past the limit of 20000"},
        {"DIMENSION: 4000000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n", 0, "ends after 1 nodes"},
        {"x", 1LL << 30, "line 1 is longer than the limit"},
        {"NAME: a\nx", 1LL << 30, "line 2 is longer than the limit"},
        {"x", 1LL << 33, "the file is past the limit"},
    }));
    const std::string path = scratch.write("large.vrp", content);
    if (size > 0) std::filesystem::resize_file(path, static_cast<std::uintmax_t>(size));
    const test::Outcome outcome = run_program({"solve", path}, cap);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, test::contains(message));
}
