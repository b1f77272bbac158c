#include <numbers>
#include <string>
#include <string_view>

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
        {"name,x,y,demand\na,0,0,0\nb,1,2,3\nc,1,1,4\nTotal,2,3,7\n", "line 5: the row adds up"},
        {"lat,lon\n120,40\n", "line 2: the latitude 120"},
        {"0,0,0\n1,1,2\n", "--columns"},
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

TEST_CASE("a column that is not read is reported", "[io]") {
    CHECK_THAT(test::joined(stops_of("x,y,crates of milk\n0,0,0\n1,1,7\n").warnings()),
               test::contains("'crates of milk'") && test::contains("demand 1"));
}

TEST_CASE("latitude and longitude give great-circle kilometres", "[io]") {
    const kcvrp::Instance globe = stops_of("Lon;Lat\n179,500;0\n-179,500;0\n0;90\n").instance();
    CHECK(globe.distance(0, 1) == Approx(6371 * std::numbers::pi / 180));
    CHECK(globe.distance(0, 2) == Approx(6371 * std::numbers::pi / 2));
    CHECK(globe.is_metric());
}
