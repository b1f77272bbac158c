#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <string>
#include <vector>

#include "cli/program.hpp"

namespace {

const std::string everyday_folder = KCVRP_TEST_DIR "/cli/everyday/";
const std::string earlier_folder = KCVRP_TEST_DIR "/cli/earlier/";

std::vector<std::string> flags_of(const std::string& line) {
    std::vector<std::string> words;
    std::istringstream in(line == "-" ? "" : line);
    for (std::string word; in >> word;) words.push_back(word);
    return words;
}

/// With another delimiter outside quotes, and with decimal commas.
std::string with_decimal_commas(std::string content, char delimiter) {
    bool quoted = false;
    for (char& c : content) {
        quoted = quoted != (c == '"');
        if (c == ',' && !quoted) c = delimiter;
        if (c == '.') c = ',';
    }
    return content;
}

/// The only character beyond ASCII in these files is the degree sign.
std::string saved_again(std::string content, const std::string& way, bool is_sheet) {
    if (way == "capitals") return kcvrp::detail::upper(content);
    if (way == "small letters") return kcvrp::detail::lower(content);
    if (way == "semicolons" || way == "tabs")
        return is_sheet ? with_decimal_commas(content, way == "tabs" ? '\t' : ';') : content;
    if (way == "as it is") return content;
    std::erase(content, '\xC2');
    content = test::replaced(content + '\n', "\n", "\r\n");
    if (way == "Windows-1252") return content;
    std::string wide = "\xFF\xFE";
    for (const char c : content) wide += {c, '\0'};
    return wide;
}

void check_everyday_row(const std::vector<std::string>& row, const std::string& way) {
    const test::Scratch scratch;
    std::vector<std::string> arguments{row.at(0) == "check" ? "check" : "solve", "--json"};
    for (const std::string& word : flags_of(row.at(1) + (row.at(2) == "-" ? "" : ' ' + row.at(2)))) {
        const bool is_file = std::filesystem::exists(everyday_folder + word);
        arguments.push_back(is_file ? scratch.write(word, saved_again(test::file_text(everyday_folder + word), way,
                                                                      word.ends_with(".csv")))
                                    : word);
    }
    if (way != "as it is") arguments.insert(arguments.end(), {"--bound", "quick"});
    const test::Outcome outcome = test::run_program(arguments);
    CAPTURE(row, way, outcome.err);
    const std::string& expected = row.at(3);
    CHECK(outcome.status ==
          (expected == "none" ? 3 : 2 * static_cast<int>(expected == "error" || expected == "rejected")));
    if (row.at(5) != "-")
        CHECK_THAT(kcvrp::detail::upper(outcome.err), test::contains(kcvrp::detail::upper(row.at(5))));
    if (expected != "ok" || outcome.status != 0) return;
    CHECK(outcome.json()["cost"].get<double>() == Approx(std::stod(row.at(4))).epsilon(0).margin(1e-4));
    CHECK(outcome.json()["lower_bound"] <= outcome.json()["cost"]);
}

}  // namespace

TEST_CASE("each everyday case has its outcome, however its files were saved", "[cli]") {
    for (const auto& row : test::table_rows(everyday_folder + "EXPECTED.tsv")) {
        check_everyday_row(row, "as it is");
        if (row.at(0) == "limits") continue;
        for (const char* way : {"capitals", "small letters", "semicolons", "tabs", "Windows-1252", "UTF-16"})
            check_everyday_row(row, way);
    }
}

// The first release wrote these plans, at these costs.
TEST_CASE("a plan of the first release keeps its stops and its cost", "[cli]") {
    const auto row = GENERATE(from_range(test::table_rows(earlier_folder + "EXPECTED.tsv")));
    const auto run = [&](std::vector<std::string> arguments) {
        for (const std::string& flag : flags_of(row.at(2) + " --json --time-limit 0")) arguments.push_back(flag);
        return test::run_program(arguments);
    };
    const std::string instance = earlier_folder + row.at(0);
    const test::Outcome checked = run({"check", instance, earlier_folder + row.at(1)});
    CAPTURE(row, checked.err);
    if (row.at(3) == "misread") {
        CHECK(checked.status == 2);
        CHECK_THAT(checked.err, test::contains("DIMACS"));
        return;
    }
    REQUIRE(checked.status == (row.at(3) == "overloaded" ? 1 : 0));
    CHECK(checked.json()["cost"].get<double>() == Approx(std::stod(row.at(4))).epsilon(1e-12));
    if (row.at(3) == "overloaded")
        CHECK_THAT(checked.json()["violation"].get<std::string>(), test::contains("capacity"));
    if (row.at(3) != "earlier") return;
    CHECK_THAT(checked.err, test::contains("earlier reading"));

    // A new plan shows which reading it follows.
    const test::Scratch scratch;
    const std::string plan = scratch.path(row.at(1));
    for (const std::string flag : {"--start", "--replan"}) {
        const test::Outcome solved = run({"solve", instance, flag, earlier_folder + row.at(1), "-o", plan});
        const test::Outcome again = run({"check", instance, plan});
        REQUIRE(again.status == 0);
        CHECK(again.json()["cost"] == solved.json()["cost"]);
        CHECK((again.err.find("earlier reading") != std::string::npos) == (flag == "--start"));
    }
}

TEST_CASE("check and --start name the route and the limit that it breaks", "[cli]") {
    const test::Scratch scratch;
    const std::string instance = everyday_folder + "round.vrp";
    const std::string plan = scratch.write("a.sol", "Route #1: 1 2 3\nRoute #2: 4 5 6\nRoute #3: 7 8\n");
    const test::Outcome checked = test::run_program({"check", instance, plan, "--max-length", "150"});
    CHECK(checked.status == 1);
    CHECK_THAT(checked.out, test::contains("route 2: its length of 160 exceeds the limit of 150") &&
                                test::contains("load 9, length 147"));
    CHECK_THAT(test::run_program({"solve", instance, "--start", plan, "--max-length", "150"}).err,
               test::contains("route 2: its length"));
}

TEST_CASE("standard input is read, and a log on standard output is not erased", "[cli]") {
    const test::Scratch scratch;
    const std::string log = scratch.write("log", "before\n");
    const std::string command =
        "'" KCVRP_CLI_PATH "' solve - --capacity 9 -o /dev/stdout <'" + everyday_folder + "stops.csv' >>'" + log + "'";
    REQUIRE(std::system(command.c_str()) == 0);
    CHECK_THAT(test::file_text(log), test::contains("before\nRoute #1:") && test::contains("'Depot'"));
}
