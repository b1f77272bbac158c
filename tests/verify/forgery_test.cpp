// Certificates written out in full. Each forged one claims more than the optimum, and one rule alone stops it.

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include <kcvrp/verify.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace test {
namespace {

/// Three customers at one address, 10 from the depot.
Instance one_town(Load demand, Load capacity, Demand variant = Demand::unsplittable) {
    const kcvrp::Matrix<int> matrix({{0, 10, 10, 10}, {10, 0, 0, 0}, {10, 0, 0, 0}, {10, 0, 0, 0}});
    return Instance(matrix, std::vector<Load>{0, demand, demand, demand}, capacity, variant);
}

std::string certificate_of(const std::string& claim, const std::string& steps, int resolution = 2, int omits = 0) {
    return "kcvrp-certificate 1\ncustomers 3\nexponent 0\nresolution " + std::to_string(resolution) + "\nomits " +
           std::to_string(omits) + "\nclaim " + claim + "\n" + steps;
}

void require_rejected(const Instance& instance, const std::string& certificate, const std::string& reason) {
    const kcvrp::Verification verified = kcvrp::verify(instance, certificate);
    CAPTURE(certificate, verified.reason, reason);
    CHECK_FALSE(verified.valid);
    CHECK(verified.lower_bound == 0);
    CHECK(verified.reason.find(reason) != std::string::npos);
}

double proved_by(const Instance& instance, const std::string& steps) {
    const kcvrp::Verification verified = kcvrp::verify(instance, certificate_of("0", steps));
    CAPTURE(steps, verified.reason);
    CHECK(verified.valid);
    return verified.lower_bound;
}

}  // namespace

TEST_CASE("each rule proves what the manual says", "[verify]") {
    const Instance town = one_town(1, 2);  // Two routes, for 40.
    CHECK(proved_by(town, "end\n") == 0);
    CHECK(proved_by(town, "row enter 0 20\nbound walks\nend\n") == 40);
    CHECK(proved_by(town, "potentials 10 0 0 0\nbound tree\nend\n") == 40);
    CHECK(proved_by(town, "list 99\nset 3 1 2 3\nvisits 20 20 20\nrow pairs 1 -20\nbound listed\nend\n") == 40);
    CHECK(proved_by(town, "branch enter 0 2\nbound walks\nend\nbound walks\nend\n") == 40);
    CHECK(proved_by(town.with_fleet({.vehicle_cost = 5, .open_routes = true}), "bound walks\nend\n") == 30);
    CHECK(proved_by(town.with_fleet({.max_length = 25, .service_time = 4}),
                    "list 99\nvisits 20 20 20\nbound listed\nend\n") == 60);
    CHECK(proved_by(one_town(2, 2, Demand::splittable), "units 10 10 10\nbound walks\nend\n") == 60);
    CHECK(proved_by(one_town(2, 2, Demand::splittable), "list 99\nrow touch 0 20\nbound listed\nend\n") == 60);
}

TEST_CASE("the verifier works out what multipliers prove, and believes no claim", "[verify]") {
    const Instance town = one_town(1, 2);
    const std::string short_of_it = "but proves only";
    SECTION("the right side of a cut") {
        require_rejected(one_town(1, 3), certificate_of("40", "row enter 0 20\nbound walks\nend\n", 3), short_of_it);
    }
    SECTION("walks of negative reduced cost") {
        require_rejected(town, certificate_of("45", "visits 15 15 15\nbound walks\nend\n"), short_of_it);
    }
    SECTION("a tree of negative reduced cost") {
        require_rejected(town, certificate_of("45", "visits 15 15 15\nbound tree\nend\n"), short_of_it);
    }
    SECTION("listed routes of negative reduced cost") {
        require_rejected(town, certificate_of("45", "list 99\nvisits 15 15 15\nbound listed\nend\n"), short_of_it);
    }
    SECTION("a negative multiplier meets the upper limit") {
        require_rejected(town, certificate_of("60", "visits 60 60 60\nrow enter 0 -100\nbound walks\nend\n"),
                         short_of_it);
    }
    SECTION("demands that are scaled to 0 widen the capacity") {
        require_rejected(town, certificate_of("60", "visits 20 20 20\nbound walks\nend\n", 1), short_of_it);
    }
    SECTION("the weaker branch counts") {
        require_rejected(town, certificate_of("60", "branch enter 0 2\nbound walks\nend\nbound walks\nend\n"),
                         short_of_it);
    }
    SECTION("dropping arcs proves no more than its cutoff") {
        require_rejected(town, certificate_of("99", "drop walks 30\nbound walks\nend\n"), short_of_it);
    }
    SECTION("nor does listing") {
        require_rejected(town, certificate_of("99", "list 30\nbound listed\nend\n"), short_of_it);
    }
    SECTION("nor does dropping routes") {
        require_rejected(town, certificate_of("99", "list 99\ndrop listed 30\nbound listed\nend\n"), short_of_it);
    }
}

TEST_CASE("multipliers at the end of their range drop no arc that is needed", "[verify]") {
    // Customers 1 and 4 share the only route that costs anything, and only in that order.
    const std::vector<int> at{0, 10, 0, 0, 10, 0};
    const auto distance = [at](Vertex u, Vertex v) {
        return u == 4 && v == 1 ? HUGE_VAL
                                : std::abs(at[static_cast<std::size_t>(u)] - at[static_cast<std::size_t>(v)]);
    };
    const std::string forged =
        "kcvrp-certificate 1\ncustomers 5\nexponent 0\nresolution 2\nomits 0\nclaim 40\nset 2 1 4\nset 1 1\nset 1 4\n"
        "visits -576460752303423388 288230376151711744 288230376151711744 -576460752303423388 288230376151711744\n"
        "potentials 0 0 0 0 -1000 0\nrow enter 1 1000\nrow enter 2 -1000\nrow enter 3 -1000\ndrop walks 40\n"
        "visits 20 0 0 20 0\nbound walks\nend\n";
    require_rejected(Instance(kcvrp::Callable(at.size(), distance), 2), forged, "but proves only");
}

TEST_CASE("the verifier refuses a step that does not hold for the instance", "[verify]") {
    const Instance town = one_town(1, 2);
    const Instance split = one_town(2, 3, Demand::splittable);  // Two routes, which share a customer.
    const auto refused = [](const Instance& instance, const std::string& steps, const std::string& reason) {
        require_rejected(instance, certificate_of("60", steps, 3), reason);
    };
    refused(town, "branch enter 0 1\nend\n", "ends before the proof");
    refused(town, "set 5 1 1 2 2 3\nrow enter 1 20\nbound walks\nend\n", "whole number from 1 to 3");
    refused(town, "set 3 1 1 2\nrow enter 1 30\nbound walks\nend\n", "whole number from 2 to 3");
    refused(town, "bound listed\nend\n", "follows a listing");
    refused(town, "units 20 20 20\nbound walks\nend\n", "prizes for units");
    refused(town, "row touch 0 30\nbound walks\nend\n", "only listed routes");
    refused(town, "visits 576460752303423488 576460752303423488 1\nbound walks\nend\n", "limit of 2^59");
    refused(town, "row enter 0 576460752303423488\nbound walks\nend\n", "limit of 2^59");
    require_rejected(town, certificate_of("60", "bound walks\nend\n", 1, 1), "lets customers be omitted");

    refused(split, "list 99\nvisits 20 20 20\nrow pairs 0 -20\nbound listed\nend\n", "take no prizes");
    refused(split, "list 99\nrow pairs 0 -20\nbound listed\nend\n", "need unsplittable demand");
    refused(split, "list 99\nrow enter 0 30\nbound listed\nend\n", "no 'enter' rows");
    refused(split, "visits -1 0 0\nbound walks\nend\n", "is negative");
    refused(split, "row enter 0 -1\nbound walks\nend\n", "without an upper limit");
    refused(split, "bound tree\nend\n", "needs unsplittable demand");
    refused(split, "drop walks 99\nend\n", "no arc can be dropped");
    refused(split, "branch enter 0 2\nend\nend\n", "only on 'touch'");
}

TEST_CASE("a malformed certificate, or one past a limit, is refused with the place", "[verify]") {
    const Instance town = one_town(1, 2);
    require_rejected(town, "", "ends before");
    require_rejected(town, "kcvrp-certificate 2\n", "reads version 1, not 2");
    require_rejected(town, "kcvrp-certificate 1\ncustomers 4\n", "is for 4 customers");
    require_rejected(town, certificate_of("0", "visits 1 2\nend\n"), "line 7: a whole number");
    require_rejected(town, certificate_of("0", "visits 1 2 3 4\nend\n"), "line 7: it has too many");
    require_rejected(town, certificate_of("0", "row enter 1 5\nend\n"), "line 7: a whole number from 0 to 0");
    require_rejected(town, certificate_of("0", "prove it\n"), "line 7: a word is unknown");
    require_rejected(town, certificate_of("0", "end\nend\n"), "text follows");
    require_rejected(town, certificate_of("1e9", "end\n"), "line 6");
    require_rejected(town, certificate_of("0", "bound walks\nend\n", 16'000'000), "cells");

    std::string deep;
    std::string long_winded;
    std::string one_sided;
    for (int i = 0; i < 600; ++i) {
        deep += "branch enter 0 2\n";
        long_winded += "bound walks\n";
        one_sided += "branch enter 0 0\nend\n";
    }
    require_rejected(town, certificate_of("0", deep), "deeper than the limit");
    require_rejected(town, certificate_of("0", one_sided + "end\n"), "deeper than the limit");
    const auto verified = kcvrp::detail::proof::verify(town, certificate_of("0", long_winded + "end\n"), 50'000);
    CHECK(verified.reason.find("limit of 50000 steps") != std::string::npos);
    CHECK(kcvrp::verify(
              town, "kcvrp-certificate 1\r\ncustomers 3\r\nexponent 0\r\nresolution 2\r\nomits 0\r\nclaim 0\r\n\r\nend")
              .valid);
}

}  // namespace test
