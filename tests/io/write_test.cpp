#include <cmath>
#include <filesystem>
#include <iterator>
#include <string>

#include <nlohmann/json.hpp>

#include "io/helpers.hpp"

namespace {

using kcvrp::Format;

kcvrp::Problem awkward_names() {
    return kcvrp::parse_problem(
        "id,name,lat,lon,demand\nhome,Yard,50,4,0\n=1+1,\"<b>\"\"A\"\" & \\\x01\n</b>\",51,5,7\n'x,@SUM(A1),52,-6,2\n",
        {.variant = kcvrp::Demand::splittable, .capacity = 5});
}

kcvrp::Result split_result() {
    return {
        .solution = {{{{1, 5}}, {{2, 2}, {1, 2}}}}, .cost = 100.5, .lower_bound = 99.999, .certified_ratio = HUGE_VAL};
}

}  // namespace

TEST_CASE("split amounts and odd ids survive every format", "[io]") {
    const std::string name = GENERATE("a.sol", "a.JSON", "a.csv", "a.geojson");
    const test::Scratch scratch;
    kcvrp::write_result(scratch.path(name), awkward_names(), split_result());
    CHECK((kcvrp::read_solution(scratch.path(name), awkward_names()).solution == split_result().solution));
}

TEST_CASE("names stay text in JSON, CSV and SVG", "[io]") {
    const auto written = [](Format format) { return kcvrp::format_result(awkward_names(), split_result(), format); };
    const auto json = nlohmann::json::parse(written(Format::json));
    CHECK(json["routes"][0][0]["name"] == awkward_names().label(1));
    CHECK(json["certified_ratio"].is_null());
    CHECK_THAT(written(Format::csv), test::contains(",'=1+1,") && test::contains(",'@SUM(A1),52,-6,2\n"));
    CHECK_THAT(written(Format::svg), test::contains("&lt;b&gt;\"A\" &amp; \\?") && !test::contains("<b>"));
    CHECK_THAT(written(Format::svg), test::contains("100.50, certified gap 0.51%") && test::contains("bound 99.999"));
}

TEST_CASE("GeoJSON has closed lines with the longitude first", "[io]") {
    const auto map = nlohmann::json::parse(kcvrp::format_result(awkward_names(), split_result(), Format::geojson));
    CHECK(map["type"] == "FeatureCollection");
    CHECK(map["features"][1]["geometry"]["coordinates"].dump() == "[[4,50],[5,51],[4,50]]");
}

TEST_CASE("a GeoJSON line is cut at the date line, and an open one ends at its last stop", "[io]") {
    const kcvrp::Problem problem =
        kcvrp::parse_problem("lat,lon\n10,179\n14,-177\n", {.capacity = 1, .open_routes = true});
    const auto map = nlohmann::json::parse(kcvrp::format_result(problem, {.solution = {{{{1, 1}}}}}, Format::geojson));
    CHECK(map["features"][1]["geometry"]["type"] == "MultiLineString");
    CHECK(map["features"][1]["geometry"]["coordinates"].dump() == "[[[179,10],[180,11]],[[-180,11],[-177,14]]]");
}

TEST_CASE("the outputs carry ids, other columns and each route's totals", "[io]") {
    const kcvrp::Problem problem = kcvrp::parse_problem(
        "id,name,x,y,address,phone,route\n001,Depot,0,0\n007,Mill,3,4,\"Quay 1, Bern\",031 555,=A1\n",
        {.capacity = 1, .service_time = 2, .vehicle_cost = 100});
    const kcvrp::Result result{.solution = {{{{1, 1}}}}};
    CHECK(
        kcvrp::format_result(problem, result, Format::csv) ==
        "route,stop,id,name,x,y,amount,address,phone,input route\n1,1,007,Mill,3,4,1,\"Quay 1, Bern\",031 555,'=A1\n");
    const auto json = nlohmann::json::parse(kcvrp::format_result(problem, result, Format::json));
    CHECK(json["depot"] == "001");
    CHECK(json["routes"][0][0]["phone"] == "031 555");
    CHECK(json["route_totals"].dump() == R"([{"cost":110,"length":12,"load":1}])");
    CHECK_THAT(kcvrp::format_result(problem, result, Format::svg),
               test::contains(">length<") && test::contains(">12<"));
}

TEST_CASE("writing goes through a dangling link and a hard link", "[io]") {
    namespace fs = std::filesystem;
    const test::Scratch scratch;
    fs::create_symlink("real.txt", scratch.path("link.txt"));
    kcvrp::write_text(scratch.path("link.txt"), "first");
    CHECK(fs::is_symlink(scratch.path("link.txt")));
    fs::create_hard_link(scratch.path("real.txt"), scratch.path("twin.txt"));
    kcvrp::write_text(scratch.path("twin.txt"), "second");
    CHECK(test::file_text(scratch.path("real.txt")) == "second");
}

TEST_CASE("a format that the problem cannot fill is refused", "[io]") {
    const kcvrp::Problem matrix = kcvrp::read_problem(test::case_path("detours.vrp"));
    const test::Scratch scratch;
    CHECK_THROWS_WITH(kcvrp::check_writable(scratch.path("a.svg"), matrix), test::contains("needs coordinates"));
    CHECK_THROWS_WITH(kcvrp::check_writable(scratch.path("a.geojson"), matrix), test::contains("latitude"));
    CHECK_THROWS_WITH(kcvrp::check_writable(scratch.path("a.xlsx"), matrix), test::contains("names no format"));
    CHECK_THROWS_WITH(kcvrp::check_writable(scratch.path("absent/a.sol"), matrix), test::contains("cannot be written"));
    CHECK_THROWS_AS(kcvrp::format_result(matrix, {.solution = {{{{9, 1}}}}}, Format::csv), kcvrp::InputError);
}

TEST_CASE("writing follows a link, keeps permissions and leaves nothing behind", "[io]") {
    namespace fs = std::filesystem;
    const test::Scratch scratch;
    const std::string real = scratch.write("real.sol", "old");
    fs::permissions(real, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(real, scratch.path("link.sol"));
    kcvrp::check_writable(scratch.path("link.sol"), awkward_names());
    CHECK(test::file_text(real) == "old");
    kcvrp::write_result(scratch.path("link.sol"), awkward_names(), split_result());
    CHECK_THAT(test::file_text(real), test::contains("Route 1: 0 - 1 ( 5 ) - 0\n"));
    CHECK(fs::status(real).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
    CHECK(std::distance(fs::directory_iterator(scratch.path("")), {}) == 2);
}

TEST_CASE("printed figures never claim more than was proved", "[io]") {
    using namespace kcvrp::detail;
    CHECK(shown_bound(524.6199, false) == "524.61");
    CHECK(shown_bound(1.23456e-9, false) == "0.0000000012345");
    CHECK(shown_bound(27590.9, true) == "27590");
    CHECK(rounded(1.5, 4, Toward::up) == "1.5000");
    CHECK(rounded(5.0 / 3, 4, Toward::up) == "1.6667");
    CHECK(rounded(99.9901, 2, Toward::up) == "100.00");
    CHECK(shown_gap(1000001, 1000000) == "0.01%");
    CHECK_FALSE(shown_gap(1, 0));
    CHECK(exact(1e15) == "1000000000000000");
    CHECK(exact_cost(0x1p60, (1LL << 60) + 1) == "1152921504606846977");
}
