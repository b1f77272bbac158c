#include <numbers>
#include <string>
#include <string_view>
#include <vector>

#include "io/helpers.hpp"

namespace {

const std::string clean_stops = "name,x,y,demand\nYard,0,0,0\nCaf\xC3\xA9,1.5,2,3\nMill,-1200.5,0,1000\n";

kcvrp::Problem stops_of(const std::string& content, kcvrp::ReadOptions options = {}) {
    options.capacity = 5000;
    return kcvrp::parse_problem(content, options);
}

std::string utf16_bytes(std::u16string_view units, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : units) {
        bytes += static_cast<char>(big_endian ? unit / 256 : unit % 256);
        bytes += static_cast<char>(big_endian ? unit % 256 : unit / 256);
    }
    return bytes;
}

}  // namespace

TEST_CASE("a stop list saved another way reads the same", "[io]") {
    const std::u16string wide =
        u"name\tx\ty\tdemand\r\nYard\t0\t0\t0\r\nCaf\u00E9\t1.5\t2\t3\r\nMill\t-1200.5\t0\t1000";
    const std::string content = GENERATE_REF(values<std::string>({
        "\xEF\xBB\xBF" + clean_stops,
        test::replaced(clean_stops, "\n", "\r"),
        test::replaced(clean_stops, "\n", "\n,,,\n\n"),
        test::replaced(clean_stops, ",", " | "),
        test::replaced(clean_stops, ",", "   "),
        test::replaced(clean_stops, "\xC3\xA9", "\xE9"),
        test::replaced(clean_stops, "-", "\xE2\x88\x92"),
        test::replaced(clean_stops, "name,x,y,demand", "\"Label\", X (km) ,Y_coord,QTY"),
        test::replaced(clean_stops, "-1200.5,0,1000", R"("-1,200.5",0,"1,000")"),
        "Stops by x and y, \"Monday\n\n" + clean_stops,
        "sep=;\nname;x;y;demand\nYard;0;0;\nCaf\xC3\xA9;1,5;2;3,0\nMill;-1.200,5;0;1.000\n",
        utf16_bytes(u"\uFEFF" + wide, false),
        utf16_bytes(u"\uFEFF" + wide, true),
        utf16_bytes(wide, false),
    }));
    CAPTURE(content);
    const kcvrp::Problem problem = stops_of(content);
    CHECK(test::fingerprint(problem) == test::fingerprint(stops_of(clean_stops)));
    CHECK(problem.label(1) == "Caf\xC3\xA9");
}

TEST_CASE("a stop list that is faulty or ambiguous is refused with the line", "[io]") {
    const auto [content, message] = GENERATE(table<std::string, std::string>({
        {"x;y\n0;0\n1.234;5\n", "line 3: in '1.234' the point could mark decimals or thousands"},
        {"x,y,demand\n0,0,0\n1,1,2.000\n", "--decimal"},
        {"x;y\n0,5;0\n1.5;5\n", "line 3: the x coordinate '1.5' does not fit the decimal comma of line 2"},
        {"x,y\n0,0\n1,5,2,5\n", "line 3: the row has 4 cells"},
        {"x,y,demand\n0,0,0\n1,1,\n", "line 3: the demand is missing"},
        {"x,y,demand\n0,0,4\n1,1,2\n", "--depot"},
        {"x,y,weight,volume\n0,0,0,0\n", "'weight', 'volume'"},
        {"x,y,due date\n0,0,9\n", "time windows"},
        {"x,y,depot\n0,0,yes\n1,1,yes\n", "several depots"},
        {"x,y,depot\n0,0,North\n", "not yes or no"},
        {"id,x,y\nA,0,0\nA,1,1\n", "line 3: the id 'A' is used a second time"},
        {"name,x,y\n\"two\nlines\",0,0\n\"open,1,1\n", "line 4: a quote is never closed"},
        {"name,x,y,demand\na,0,0,0\nb,1,2,3\nc,1,1,4\nTotal,9,9,7\n", "line 5: the row adds up"},
        {"name,lat,lon\nYard,46,7\nMill,,\n", "line 3: the longitude is missing ('Mill')"},
        {"lat,lon\n120,40\n", "line 2: the latitude 120"},
        {"0,0,0\n1,1,2\n", "--columns"},
        {"x,y,Gewicht,Kisten\n0,0,0,0\n1,1,2,3\n", "'Gewicht', 'Kisten'"},
        {"x,y,weight (kg)\n0,0,0\n1,1,2 t\n", "another unit"},
        {"x,y,demand\n0,0,0\n1,1,NA\n", "line 3: the demand is missing"},
        {"lat,lon\n46.9 N,7.3 O\n", "east (Ost) or west (ouest)"},
        {"lat,lon\n46.9 N,7.3 S\n", "same axis"},
        {"name,demand\nYard,0\nMill,3\n", "--matrix"},
        {"\x1F\x8B\x08", "gzip"},
        {"C101\nVEHICLE\nNUMBER CAPACITY\n25 200\nCUSTOMER\nCUST NO. XCOORD.\n0 40 50 0 0 1236 0\n", "Solomon"},
        {"Dock,0,0\nname,x,y\nYard,1,1\n", "line 1: this looks like a stop"},
        {"x,y\n", "no rows"},
        {"PK\x03\x04", "save the sheet as CSV"},
    }));
    CHECK_THROWS_WITH(stops_of(content), test::contains(message));
}

TEST_CASE("options settle what a stop list leaves open", "[io]") {
    CHECK(stops_of("x;y\n0;0\n1.234;0\n", {.decimal_mark = ','}).instance().distance(0, 1) == 1234);
    CHECK(stops_of("x;y\n0;0\n1.234;0\n", {.decimal_mark = '.'}).instance().distance(0, 1) == 1.234);
    const std::string header = GENERATE("", "a,b,c,d\n");
    const auto named = stops_of(header + "0,0,z,0\n3,4,z,7\n", {.columns = {"x", "y", "", "demand"}});
    CHECK(test::fingerprint(named) == "1 wants 0:\n2 wants 7: 5\n");
}

TEST_CASE("the depot is the first row unless one is marked or named", "[io]") {
    CHECK(stops_of("x,y\n0,0\n1,1\n").id(0) == "1");
    CHECK(stops_of("x,y,is_depot\n0,0,no\n1,1,TRUE\n").id(0) == "2");
    CHECK(stops_of("x,y,type\n0,0,customer\n1,1,Depot\n").id(0) == "2");
    CHECK(stops_of("name,x,y\nMill,0,0\nDEPOT,1,1\n").id(0) == "2");
    CHECK(stops_of("name,x,y,demand\nMill,0,0,3\nYard,1,1,\n", {.depot = "yard"}).id(0) == "2");
    CHECK(stops_of("id,x,y\n7,0,0\n007,1,1\n", {.depot = "007"}).id(0) == "007");
    CHECK_THROWS_WITH(stops_of(clean_stops, {.depot = "Dock"}), test::contains("'Dock' is no id or name"));
}

TEST_CASE("a column that is not read is reported, and is no load", "[io]") {
    const std::string heading = GENERATE("floor", "PLZ", "parcel number", "priority");
    CHECK_THAT(test::joined(stops_of("x,y," + heading + "\n0,0,0\n1,1,7\n").warnings()),
               test::contains('\'' + heading + '\'') && test::contains("demand 1"));
}

TEST_CASE("a depot is inferred from a word in its name or from having no demand", "[io]") {
    const std::string name = GENERATE("Main warehouse", "DC-2", "Zentrallager Süd", "Entrepôt", "HUB", "Склад");
    const kcvrp::Problem named = stops_of("Kunde,x,y\nHubert,0,0\n" + name + ",1,1\nBasel,2,2\n");
    CHECK(named.label(0) == name);
    CHECK_THAT(test::joined(named.warnings()), test::contains("taken for the depot"));
    CHECK(stops_of("name,x,y,demand\nPizza Hub,0,0,3\nYard,1,1,n/a\n").label(0) == "Yard");
    CHECK(stops_of("name,x,y,demand\nYard,0,0,0\nWarehouse,1,1,0\n").label(0) == "Yard");
    CHECK(stops_of("name,x,y\nYard,0,0\nHub A,1,1\nHub B,2,2\n").label(0) == "Yard");
}

TEST_CASE("loads in other words, units and layouts read the same", "[io]") {
    const std::string content =
        GENERATE("name;x;y;Anzahl Kisten\nYard;0;0;\nA;3;4;2\nB;6;8;5\n",
                 "name,x,y,Rollcontainer\nYard,0,0,-\nA,3,4,2\nB,6,8,5\n",
                 "name,x,y,qty\nYard,0,0,0\nA,3,4,2 pallet\nB,6,8,5Pallets\n",
                 "name,x,y,demand\nYard,0,0,0\nA,３,４,２\nB,6,8,5\n",
                 "name,x,y,demand\nunit,m,m,kg\nYard,0,0,0\nA,3,4,2\nB,6,8,5\nSumme,9,12,7\n",
                 "x,y,demand\n0,0,0\n3,4,2\n6,8,5\n,,7\n", "\"\",x,y,demand\n1,0,0,NA\n2,3,4,2\n3,6,8,5\n",
                 "x y demand\n1 0 0 NA\n2 3 4 2\n3 6 8 5\n", "Kundennr.,x,y,poids\n1,0,0,0\n2,3,4,2\n3,6,8,1\n3,,,4\n");
    CAPTURE(content);
    CHECK(test::fingerprint(stops_of(content)) == "1 wants 0:\n2 wants 2: 5\n3 wants 5: 10 5\n");
}

TEST_CASE("decimal loads fill a truck exactly, and come back as they were written", "[io]") {
    const kcvrp::Problem problem = kcvrp::parse_problem(
        "x,y,weight\n0,0,0\n1,1,0.1 t\n2,2,0.20000000000000004 t\n3,3,0.05 t\n", {.decimal_capacity = 0.3});
    CHECK(problem.instance().capacity() == 30);
    CHECK(problem.load_unit() == "t");
    CHECK(kcvrp::check(problem, {{{{1, 10}, {2, 20}}, {{3, 5}}}}).feasible);
    const kcvrp::Solution full{{{{1, 10}, {2, 20}, {3, 5}}}};
    CHECK_THAT(kcvrp::check(problem, full).violation, test::contains("capacity 0.3 "));
    CHECK_THAT(kcvrp::format_result(problem, {.solution = full}, kcvrp::Format::csv), test::contains(",3,3,0.05\n"));
    CHECK_THROWS_WITH(kcvrp::parse_problem("x,y\n0,0\n1,1\n", {.decimal_capacity = 2.5}),
                      test::contains("counts stops"));
}

TEST_CASE("a position reads the same however it is written", "[io]") {
    const std::string cell = GENERATE(
        "-33.5, 151.25", "(-33.5;151.25)", "-33,5 151,25", "-33,5,151,25", "33.5° S 151.25° E", "E151.25 S33.5",
        "33°30′0″S, 151°15′00″E", "33 30 S 151 15 E", "33d30m0sS 151d15m0sE", "SRID=4326;Point Z (151.25 -33.5 12)");
    const std::string heading = GENERATE("Koordinaten", "Standort");
    CAPTURE(cell, heading);
    const kcvrp::Point place = stops_of("name\t" + heading + "\nYard\t" + cell + '\n').sites().points[0];
    CHECK(place.x == 151.25);
    CHECK(place.y == -33.5);
    CHECK(stops_of("Breite;Länge\n46°30' N;7,5 O\n").sites().points[0].x == 7.5);
}

TEST_CASE("a suspicious position is named, and ordinary ones are not", "[io]") {
    const auto warnings = [](const std::string& place) {
        return test::joined(
            stops_of("name,lat,lon\nDepot,46.9,7.4\nA,47.5,7.6\nB,47.4,8.5\nC,46.2,6.1\nOdd," + place).warnings());
    };
    CHECK_THAT(warnings("0,0"), test::contains("'Odd'") && test::contains("geocoding"));
    CHECK_THAT(warnings("7.1,46.8"), test::contains("'Odd'") && test::contains("swapped"));
    CHECK_THAT(warnings("39.5,-84.7"), test::contains("'Odd'") && test::contains("1000 km"));
    CHECK_THAT(warnings("188,29.6"), test::contains("row of totals"));
    CHECK(warnings("52.5,13.4").empty());
}

TEST_CASE("a column of service times follows its rows, unless constraints are ignored", "[io]") {
    const std::string content = "name,x,y,service time\nMill,0,0,7.5\nDepot,1,1,\nQuay,2,2,3 min\n";
    CHECK(stops_of(content).instance().fleet().service_times == std::vector<double>{0, 7.5, 3});
    CHECK(stops_of(content, {.service_time = 2}).instance().service_time(1) == 2);
    CHECK(stops_of(content, {.ignore_constraints = true}).instance().service_time(1) == 0);
}

TEST_CASE("latitude and longitude give great-circle kilometres", "[io]") {
    const kcvrp::Instance globe = stops_of("Lon;Lat\n179,500;0\n-179,500;0\n0;90\n").instance();
    CHECK(globe.distance(0, 1) == Approx(6371 * std::numbers::pi / 180));
    CHECK(globe.distance(0, 2) == Approx(6371 * std::numbers::pi / 2));
    CHECK(globe.is_metric());
}
