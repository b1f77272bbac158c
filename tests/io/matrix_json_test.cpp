#include <cmath>
#include <cstdint>
#include <cstring>
#include <random>
#include <string>

#include "io/helpers.hpp"

namespace {

kcvrp::Problem stops_with_matrix(const std::string& matrix,
                                 const std::string& stops = "id,name\n7,Old Mill\n8,Depot\n9,Quay\n") {
    const test::Scratch scratch;
    return kcvrp::parse_problem(stops, {.capacity = 2, .matrix = scratch.write("matrix", matrix)});
}

const std::string vroom_input =
    R"({"vehicles": [{"id": 1, "start": [7, 46], "end": [7, 46], "capacity": [9]}],
        "jobs": [{"id": 0, "location": [7.1, 46], "delivery": [4], "service": 30}]})";

}  // namespace

TEST_CASE("a matrix is matched to the stops, whatever its labels and their order", "[io]") {
    const std::string matrix =
        GENERATE("0 1 2.5\n3 0 inf\n5 6 0\n", ",1,2.5\n3,,null\n5,6,\n", ",1,2.5\n3,0,inf\n5,6,0\n",
                 "// by hand\n[[0, 1, 2.5], [3, 0, null], [5, 6, 0],]", "-;1;2,5\n3;-;INF\n5;6;-\n",
                 "Times\n\nfrom/to,Quay,DEPOT,old mill\nDepot,1e30,0,3\nOld Mill,2.5,1,0\nQuay,0,6,5\n",
                 "\t9\t8\t7\t4\n9\t0\t6\t5\t1\n8\tinf\t0\t3\t1\n7\t2.5\t1\t0\t1\n4\t1\t1\t1\t0\n",
                 "Quay,Depot,Old.Mill\n0,6,5\ninf,0,3\n2.5,1,0\n", "Quay,0,6,5\nDepot,inf,0,3\nOld Mill,2.5,1,0\n",
                 "\"V1\" \"V2\" \"V3\"\n\"1\" 0 1 2.5\n\"2\" 3 0 Inf\n\"3\" 5 6 0\n",
                 ",0,1,2\n0,0,1,2.5\n1,3,0,inf\n2,5,6,0\n", "[[0, 1, 2.5], [3, 0, null], [5, 6, 0]]",
                 R"({"code": "Ok", "distances": [[0, 1, 2.5], [3, 0, null], [5, 6, 0]]})");
    CAPTURE(matrix);
    const kcvrp::Instance instance = stops_with_matrix(matrix).instance();
    CHECK(instance.distance(0, 1) == 3);
    CHECK(instance.distance(1, 0) == 1);
    CHECK(instance.distance(1, 2) == 2.5);
    CHECK(instance.distance(2, 0) == 6);
    CHECK(std::isinf(instance.distance(0, 2)));
}

TEST_CASE("a matrix that does not fit the stops is refused", "[io]") {
    const auto [matrix, message] = GENERATE(table<std::string, std::string>({
        {"0,1\n1,0\n", "2 rows, but there are 3 stops"},
        {"0,1,2\n3,0,\n5,6,0\n", "line 2: a distance is missing"},
        {"0,1,2\n3,0,-4\n5,6,0\n", "negative"},
        {",Depot,Quay,Inn\nDepot,0,1,2\nQuay,3,0,4\nInn,5,6,0\n", "'Old Mill'"},
        {"[[0, 1, 2], [3, 0]]", "row 2 of the matrix has 2 entries"},
        {R"({"code": "TooBig", "message": "Too many table coordinates"})", "Too many"},
    }));
    CHECK_THROWS_WITH(stops_with_matrix(matrix), test::contains(message));
}

TEST_CASE("a table reply in another order is matched by position", "[io]") {
    const kcvrp::Problem problem = stops_with_matrix(
        R"({"durations": [[0, 1], [2, 0]], "sources": [{"location": [8.001, 47]}, {"location": [7, 46]}]})",
        "lat,lon\n46,7\n47,8\n");
    CHECK(problem.instance().distance(0, 1) == 2);
}

TEST_CASE("a labelled matrix alone has its depot by name", "[io]") {
    const kcvrp::Problem problem = kcvrp::parse_problem(",A,Hub,B\nA,0,1,2\nHub,3,0,4\nB,5,6,0\n", {.capacity = 2});
    CHECK(problem.label(0) == "Hub");
    CHECK(problem.instance().distance(0, 2) == 4);
}

TEST_CASE("stops in JSON read as they do in a sheet", "[io]") {
    const std::string content = GENERATE(
        R"([{"lat": "46,0", "lon": "7,0", "qty": ""}, {"lat": "46,0", "lon": "7,1", "qty": "4,0"}])",
        R"([{"Lat": "46", "lng": 7, "qty": null}, {"qty": [4], "lng": 7.1, "Lat": 46}])",
        R"({"depot": {"location": {"lat": 46, "lon": 7}}, "stops": [{"location": {"lat": 46, "lon": 7.1}, "demand": 4}]})",
        R"([{"coordinates": [7, 46], "demand": 0}, {"coordinates": [7.1, 46], "demand": 4.0}])",
        R"({"features": [{"geometry": {"type": "Point", "coordinates": [7, 46, 500]}, "properties": null},
            {"geometry": {"type": "Point", "coordinates": [7.1, 46]}, "properties": {"x": 1, "y": 2, "demand": 4}}]})");
    CAPTURE(content);
    CHECK(test::fingerprint(kcvrp::parse_problem(content, {.capacity = 9})) ==
          test::fingerprint(kcvrp::parse_problem("lat,lon,demand\n46,7,0\n46,7.1,4\n", {.capacity = 9})));
}

TEST_CASE("VROOM's vehicles are the fleet", "[io]") {
    const kcvrp::Problem problem =
        kcvrp::parse_problem(test::replaced(vroom_input, R"("end": [7, 46])", R"("costs": {"fixed": 50})"));
    const kcvrp::Fleet& fleet = problem.instance().fleet();
    CHECK((fleet.vehicles == 1 && fleet.open_routes && fleet.vehicle_cost == 50));
    CHECK(problem.instance().service_time(1) == 30);
    CHECK(problem.id(1) == "0");
}

TEST_CASE("what JSON asks for and kcvrp does not model is refused by name", "[io]") {
    const auto [before, after, message] = GENERATE(table<std::string, std::string, std::string>({
        {"\"service\": 30", "\"time_windows\": [[0, 9]]", "time windows"},
        {"\"service\": 30", "\"skills\": [0]", "skills"},
        {"\"service\": 30", "\"pickup\": [2]", "pickups"},
        {"[9]}", "[9, 2]}", "several kinds of load"},
        {"[9]}", R"([9]}, {"start": [7, 46], "end": [7, 46], "capacity": [8]})", "vehicles that differ (capacity)"},
        {"\"end\": [7", "\"end\": [8", "several depots"},
        {"\"jobs\"", R"("shipments": [{"amount": [1]}], "jobs")", "shipments"},
        {"30", std::string(1000, '['), "nested"},
    }));
    CHECK_THROWS_WITH(kcvrp::parse_problem(test::replaced(vroom_input, before, after)), test::contains(message));
}

TEST_CASE("the portable reader of reals returns the nearest double", "[io]") {
    using kcvrp::detail::parse_real_portably;
    std::mt19937_64 random(1);
    for (int round = 0; round < 5000; ++round) {
        const std::uint64_t bits = random();
        double value = 0;
        std::memcpy(&value, &bits, sizeof value);
        if (std::isfinite(value)) REQUIRE(parse_real_portably(kcvrp::detail::text(value)) == value);
    }
    CHECK(parse_real_portably("9007199254740993") == 0x1p53);
    CHECK(parse_real_portably("9007199254740993.0000000000000000001") == 0x1p53 + 2);
    CHECK(parse_real_portably("+.5E+1") == 5);
    for (const char* word : {"", "-", ".", "1e", "1,5", "0x10", "inf", "nan", "1e999", "1e-999", "+-1", " 1"}) {
        CHECK_FALSE(parse_real_portably(word));
    }
}
