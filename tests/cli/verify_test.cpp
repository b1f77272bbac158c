#include <filesystem>
#include <string>

#include "cli/program.hpp"

TEST_CASE("what --certificate writes, verify proves for that instance and no other", "[cli]") {
    const test::Scratch scratch;
    const std::string instance = KCVRP_TEST_DIR "/cli/everyday/round.vrp";
    const std::string plan = scratch.path("a.sol");
    const std::string proof = scratch.path("a.proof");
    const auto solved = test::run_program({"solve", instance, "-o", plan, "--certificate", proof, "--json"}).json();
    const test::Outcome verified = test::run_program({"verify", instance, proof, plan, "--json"});
    REQUIRE(verified.status == 0);
    CHECK(verified.json()["valid"] == true);
    CHECK(verified.json()["lower_bound"] == solved["certificate"]["lower_bound"]);
    CHECK(verified.json()["cost"] == solved["cost"]);
    CHECK(verified.json()["optimal"] == true);

    const test::Outcome roomier = test::run_program({"verify", instance, proof, "--capacity", "99", "--json"});
    CHECK(roomier.status == 1);
    CHECK(roomier.json()["valid"] == false);
    CHECK(test::run_program({"verify", instance, proof, scratch.write("b.sol", "Route #1: 1\n")}).status == 1);
    CHECK(test::run_program({"verify", instance, plan}).status == 1);
    CHECK(test::run_program({"verify", instance, scratch.path("absent")}).status == 2);
    CHECK_THAT(test::run_program({"check", instance, plan, "--certificate", plan}).err, test::contains("overwrite"));

    std::filesystem::remove(proof);
    const bool from_check = GENERATE(false, true);
    const auto bounded = from_check ? test::run_program({"check", instance, plan, "--certificate", proof, "--json"})
                                    : test::run_program({"bound", instance, "--certificate", proof, "--json"});
    CHECK(bounded.json()["certificate"]["lower_bound"] > 0);
    CHECK(test::run_program({"verify", instance, proof, "--json"}).json()["lower_bound"] >=
          bounded.json()["certificate"]["lower_bound"]);
}
