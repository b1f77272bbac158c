#include <algorithm>
#include <cmath>
#include <cstddef>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "io/helpers.hpp"

namespace {

using kcvrp::parse_problem;

const std::string three_nodes =
    "TYPE : CVRP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 5\n"
    "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\nDEMAND_SECTION\n1 0\n2 2\n3 4\nDEPOT_SECTION\n1\n-1\nEOF\n";

std::string tsp_text(const std::string& type, const std::string& rows) {
    return kcvrp::detail::text("DIMENSION: ", std::count(rows.begin(), rows.end(), '\n'), "\nEDGE_WEIGHT_TYPE: ", type,
                               "\nNODE_COORD_SECTION\n", rows);
}

/// The formula as TSPLIB states it.
double geo_by_the_book(kcvrp::Point p, kcvrp::Point q) {
    const auto angle = [](double v) { return 3.141592 * (std::trunc(v) + 5 * (v - std::trunc(v)) / 3) / 180; };
    const double a = std::cos(angle(p.y) - angle(q.y));
    const double b = std::cos(angle(p.x) - angle(q.x));
    const double c = std::cos(angle(p.x) + angle(q.x));
    return std::floor(6378.388 * std::acos(std::clamp(((1 + a) * b - (1 - a) * c) / 2, -1.0, 1.0)) + 1);
}

}  // namespace

TEST_CASE("each TSPLIB formula gives its distance, rounded and not", "[io]") {
    const auto [type, second, rounded, exact] = GENERATE(table<std::string, std::string, double, double>({
        {"EUC_2D", "1.5 2", 3, 2.5},
        {"EUC_3D", "2 3 6.1", 7, std::sqrt(50.21)},
        {"CEIL_2D", "1 1", 2, std::sqrt(2.0)},
        {"EXACT_2D", "1 1", std::sqrt(2.0), std::sqrt(2.0)},
        {"MAN_2D", "1.25 -2.25", 4, 3.5},
        {"MAN_3D", "1 2 3.4", 6, 6.4},
        {"MAX_2D", "1 -2.5", 3, 2.5},
        {"MAX_3D", "1 2 7.2", 7, 7.2},
        {"ATT", "30 10", 10, 10},
        {"ATT", "30 11", 11, std::sqrt(102.1)},
        {"GEO", "0 1", 112, 6378.388 * 3.141592 / 180},
    }));
    CAPTURE(type);
    const std::string content = tsp_text(type, (type.ends_with("3D") ? "1 0 0 0\n2 " : "1 0 0\n2 ") + second + '\n');
    CHECK(parse_problem(content).instance().distance(0, 1) == rounded);
    CHECK(parse_problem(content, {.exact_distances = true}).instance().distance(0, 1) == Approx(exact));
    CHECK_THAT(parse_problem(content).convention(), test::contains(type));
}

TEST_CASE("ATT and GEO keep the promises that the neighbour search relies on", "[io]") {
    const std::string type = GENERATE("ATT", "GEO");
    const bool exact = GENERATE(false, true);
    std::mt19937_64 random(7);
    std::vector<kcvrp::Point> points(80);
    std::string rows;
    int id = 0;
    for (kcvrp::Point& p : points) {
        p = {static_cast<double>(random() % 17000) / 100 - 85, static_cast<double>(random() % 35000) / 100 - 175};
        rows += kcvrp::detail::text(++id, ' ', p.x, ' ', p.y, '\n');
    }
    const kcvrp::Problem problem = parse_problem(tsp_text(type, rows), {.exact_distances = exact});
    const kcvrp::detail::Distances& d = kcvrp::detail::distances(problem.instance());
    REQUIRE(d.has_geometry());
    std::vector<std::pair<double, double>> pairs;
    for (int u = 0; u < 80; ++u) {
        for (int v = 0; v < u; ++v) {
            pairs.emplace_back(d.length(u, v), d(u, v));
            REQUIRE(d(u, v) >= d.formula().distance_at_least(d.length(u, v)));
            if (type == "GEO" && !exact)
                REQUIRE(d(u, v) == geo_by_the_book(*(points.begin() + u), *(points.begin() + v)));
        }
    }
    std::sort(pairs.begin(), pairs.end());
    CHECK(std::is_sorted(pairs.begin(), pairs.end(), [](const auto& a, const auto& b) { return a.second < b.second; }));
}

TEST_CASE("the triangle inequality is promised only where rounding keeps it", "[io]") {
    CHECK_FALSE(parse_problem(tsp_text("EUC_2D", "1 0 0\n2 1 1\n3 2 2\n")).instance().is_metric());
    CHECK_FALSE(parse_problem(tsp_text("MAN_2D", "1 0 0\n2 0.4 0\n3 0.8 0\n")).instance().is_metric());
    CHECK_FALSE(parse_problem(tsp_text("MAX_2D", "1 0 0\n2 0.4 0\n3 0.8 0\n")).instance().is_metric());
    CHECK(parse_problem(tsp_text("CEIL_2D", "1 0 0\n2 1 1\n3 2 2\n")).instance().is_metric());
    const auto vouched = kcvrp::read_problem(test::case_path("detours.vrp"), {.triangle = kcvrp::Triangle::holds});
    CHECK_FALSE(vouched.instance().is_metric());
}

TEST_CASE("every matrix layout gives the same distances, with the depot anywhere", "[io]") {
    const auto [layout, weights] = GENERATE(table<std::string, std::string>({
        {"FULL_MATRIX", "-1 12 13 14 12 -1 23\n24 13 23 -1 34 14 24 34 -1"},
        {"LOWER_ROW", "12 13 23 14 24 34"},
        {"UPPER_COL", "12 13 23 14 24 34"},
        {"UPPER_ROW", "12 13 14 23 24 34"},
        {"LOWER_COL", "12 13 14 23 24 34"},
        {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
        {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"},
        {"UPPER_DIAG_ROW", "9999 12 13 14 9999 23 24 9999 34 9999"},
        {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"},
    }));
    const std::string content = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout +
                                "\nEDGE_WEIGHT_SECTION\n" + weights + "\nDEPOT_SECTION\n3\n-1\n";
    CHECK(test::fingerprint(parse_problem(content)) ==
          "3 wants 0:\n1 wants 1: 13\n2 wants 1: 23 12\n4 wants 1: 34 14 24\n");
}

TEST_CASE("a .tsp file is one tour unless a capacity is given", "[io]") {
    const std::string content = tsp_text("EUC_2D", "1 0 0\n2 1 1\n3 2 2\n");
    CHECK(parse_problem(content).instance().is_single_tour());
    const kcvrp::Instance instance = parse_problem(content, {.capacity = 1}).instance();
    CHECK_FALSE(instance.is_single_tour());
    CHECK(instance.variant() == kcvrp::Demand::unit);
}

TEST_CASE("a TSPLIB file written another way reads the same", "[io]") {
    const auto [before, after] = GENERATE(table<std::string, std::string>({
        {"\n", "\r\r\n"},
        {"\n", "\r"},
        {" : ", " "},
        {" ", "\xC2\xA0"},
        {"DEMAND_SECTION", "demand_section :"},
        {"1 0 0\n2 3 4\n", "2 3 4\n1 0 0\n"},
        {"1 0\n2 2\n", "2 2.0\n"},
        {"1\n-1\n", "1 -1\n"},
        {"TYPE : CVRP\n", "Monday's round\n# a remark\nTYPE : CVRP\n"},
    }));
    CAPTURE(after);
    CHECK(test::fingerprint(parse_problem(test::replaced(three_nodes, before, after))) ==
          test::fingerprint(parse_problem(three_nodes)));
}

TEST_CASE("a faulty TSPLIB file is refused with the cause and the line", "[io]") {
    const auto [before, after, message] = GENERATE(table<std::string, std::string, std::string>({
        {"2 3 4", "2 3 nan", "line 7: the y coordinate 'nan'"},
        {"2 3 4", "2 3,5 4", "decimal point"},
        {"2 3 4", "2 3", "line 7: the y coordinate is missing"},
        {"2 3 4", "2 3 4 5", "line 7: EUC_2D needs 2 coordinates"},
        {"2 3 4", "3 3 4", "line 8: node 3 is listed a second time"},
        {"2 2\n", "2 2.5\n", "line 11: the demand '2.5' is not a whole number"},
        {"2 2\n", "2 99999999999999999999\n", "too large"},
        {"2 2\n", "2 6\n", "line 11: node 2: demand 6 exceeds capacity 5"},
        {"2 2\n", "7 2\n", "line 11: there is no node 7"},
        {"2 2\n", "", "no row for node 2"},
        {"1 0\n", "1 3\n", "line 10: the depot, node 1, has demand 3"},
        {"DIMENSION : 3", "DIMENSION : 4000000", "ends after 3 nodes"},
        {"DIMENSION : 3", "DIMENSION : 4000000000", "past the limit"},
        {"DIMENSION : 3", "DIMENSION : 2", "DIMENSION is 2"},
        {"CAPACITY : 5", "CAPACITY : 5\nCAPACITY : 6", "line 5: CAPACITY was already given"},
        {"CAPACITY : 5", "", "--capacity"},
        {"EUC_2D", "GEOM", "'GEOM' is not supported"},
        {"1\n-1", "0 0\n-1", "may be coordinates"},
        {"1\n-1", "9\n-1", "no such node"},
    }));
    CHECK_THROWS_WITH(parse_problem(test::replaced(three_nodes, before, after)), test::contains(message));
}

TEST_CASE("a file that is cut short is refused", "[io]") {
    for (std::size_t length = 0; length < three_nodes.find("\nDEPOT_SECTION"); ++length) {
        CAPTURE(length);
        CHECK_THROWS_AS(parse_problem(three_nodes.substr(0, length)), kcvrp::InputError);
    }
}

TEST_CASE("a constraint that is not modelled is refused by name, or ignored with a warning", "[io]") {
    const auto [before, after, name] = GENERATE(table<std::string, std::string, std::string>({
        {"CAPACITY : 5", "CAPACITY : 5\nSCALE : 9", "SCALE"},
        {"CAPACITY : 5", "CAPACITY : 5\nMAX_STOPS : 9", "MAX_STOPS"},
        {"EOF", "TIME_WINDOW_SECTION\n1 0 9\n", "time windows"},
        {"EOF", "COLOUR_SECTION\n1 4\n", "COLOUR_SECTION"},
        {"1\n-1", "1\n2\n-1", "several depots"},
        {"2 2\n", "2 -2\n", "pickups"},
        {"2 2\n", "2 2 7\n", "several kinds of load"},
        {"CVRP", "CVRPTW", "CVRPTW"},
    }));
    const std::string content = test::replaced(three_nodes, before, after);
    CHECK_THROWS_WITH(parse_problem(content), test::contains(name) && test::contains("--ignore-constraints"));
    CHECK_THAT(test::joined(parse_problem(content, {.ignore_constraints = true}).warnings()), test::contains(name));
}

TEST_CASE("a file's limits are kept, overridden by options, or dropped with a warning", "[io]") {
    const std::string content = test::replaced(test::replaced(three_nodes, "CVRP", "OVRP\nDISTANCE : 90\nVEHICLES : 2"),
                                               "EOF", "SERVICE_TIME_SECTION\n3 4\n2 1.5\n");
    const kcvrp::Fleet kept = parse_problem(content).instance().fleet();
    CHECK((kept.open_routes && kept.max_length == 90 && !kept.vehicles));
    CHECK(kept.service_times == std::vector<double>{0, 1.5, 4});
    const kcvrp::Fleet asked =
        parse_problem(content, {.vehicles_from_file = true, .max_length = 80}).instance().fleet();
    CHECK((asked.vehicles == 2 && asked.max_length == 80));
    const kcvrp::Problem relaxed = parse_problem(content, {.ignore_constraints = true});
    const kcvrp::Fleet& dropped = relaxed.instance().fleet();
    CHECK((!dropped.open_routes && !dropped.max_length && dropped.service_times.empty()));
    CHECK_THAT(test::joined(relaxed.warnings()), test::contains("OVRP") && test::contains("DISTANCE"));
    CHECK_THROWS_WITH(parse_problem(three_nodes, {.vehicles_from_file = true}), test::contains("VEHICLES"));
}

TEST_CASE("GEO coordinates must be on the globe", "[io]") {
    CHECK_THROWS_WITH(parse_problem(tsp_text("GEO", "1 0 0\n2 91 0\n3 1 1\n")), test::contains("node 2 is at 91 0"));
    CHECK_THROWS_WITH(parse_problem(tsp_text("GEO", "1 0 0\n2 1 -181\n3 1 1\n")), test::contains("longitude"));
}

TEST_CASE("a textbook layout is told from DIMACS by the shape of its lines", "[io]") {
    const std::string content =
        GENERATE("2 9\n0 0\n3 4 2\n6 8 5\n", "2 9 999999 0\n0 0\n3 4 2\n6 8 5\n", "2;9\n0,0;0\n3;4,0;2\n6;8;5\n",
                 "3 2 9\n0 0 0\n2 3 4\n5 6 8\n", "2 9\n2 5\n0 0\n3 4\n6 8\n", "2 9\n2 5 0\n0 3 4\n6 8\n");
    CAPTURE(content);
    CHECK(test::fingerprint(parse_problem(content)) == "0 wants 0:\n1 wants 2: 5\n2 wants 5: 10 5\n");
    const kcvrp::Fleet fleet = parse_problem("2 9 50 10\n0 0\n3 4 2\n6 8 5\n").instance().fleet();
    CHECK((fleet.max_length == 50 && fleet.service_time == 10));
    CHECK_THROWS_WITH(parse_problem("3 9\n0 0\n3 4 2\n6 8 5\n"), test::contains("has rows for 2"));
}

TEST_CASE("rounding that flattens distances gives a warning", "[io]") {
    const std::string content = tsp_text("EUC_2D", "1 50.8 4.3\n2 50.9 4.4\n3 51.2 5.5\n");
    CHECK_THAT(test::joined(parse_problem(content).warnings()), test::contains("--rounding none"));
    CHECK(parse_problem(content, {.exact_distances = true}).warnings().empty());
}

TEST_CASE("a DIMACS file is splittable and has exactly its count of numbers", "[io]") {
    const std::string content = "2 10\r\n4 25\r\n-0 0\r\n3 4\r\n6 8";
    CHECK(test::fingerprint(parse_problem(content)) == "0 wants 0:\n1 wants 4: 5\n2 wants 25: 10 5\n");
    CHECK_THROWS_WITH(parse_problem(content, {.variant = kcvrp::Demand::unsplittable}), test::contains("customer 2"));
    CHECK_THROWS_WITH(parse_problem(content + " 1"), test::contains("goes on"));
    CHECK_THROWS_WITH(parse_problem("3000000 10\n1 2 3"), test::contains("ends after 5 numbers"));
}
