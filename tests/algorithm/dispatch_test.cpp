#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/algorithm/dispatch.hpp>

#include "support/catch.hpp"
#include "support/claims.hpp"

namespace test {

using kcvrp::Algorithm;

namespace {

/// The paper prints ratios rounded up to a multiple of `step`.
void check_printed_row(Demand variant, Algorithm algorithm, double step,
                       const std::vector<std::pair<Load, double>>& row) {
    for (const auto& entry : row) {
        CAPTURE(entry.first);
        const double ratio = kcvrp::dispatch(entry.first, variant, algorithm).ratio;
        CHECK(std::ceil(ratio / step - 1e-7) * step == about(entry.second));
    }
}

}  // namespace

TEST_CASE("the formulas reproduce Table 1", "[algorithm]") {
    const Demand variant = GENERATE(Demand::unit, Demand::splittable);
    check_printed_row(variant, Algorithm::automatic, 1e-3, {{1, 1}, {2, 1}, {3, 1.5}, {4, 1.5}, {5, 1.8}});
    check_printed_row(variant, Algorithm::ag_itp, 1e-3,
                      {{3, 1.667}, {4, 1.75}, {5, 1.8}, {6, 1.875}, {7, 1.929}, {8, 1.969}, {9, 2}, {10, 2.025}});
    check_printed_row(variant, Algorithm::automatic, 1e-5,
                      {{29, 2.22414}, {5833, 2.48140}, {5834, 2.48141}, {17'000'000, 2.49966}, {18'000'000, 2.49967}});
}

TEST_CASE("the formulas reproduce Table 2", "[algorithm]") {
    check_printed_row(Demand::unsplittable, Algorithm::automatic, 1e-3,
                      {{3, 1.5}, {4, 1.75}, {5, 2.157}, {6, 2.163}, {7, 2.343}, {8, 2.337}, {9, 2.471}, {10, 2.448}});
    check_printed_row(
        Demand::unsplittable, Algorithm::lp_uitp, 1e-5,
        {{11720, 3.17973}, {11721, 3.17981}, {11722, 3.17973}, {17'000'000, 3.19281}, {18'000'000, 3.19282}});
    check_printed_row(Demand::unsplittable, Algorithm::uitp, 1e-5,
                      {{5, 2.33334}, {6, 2.25}, {7, 2.5}, {8, 2.4}, {9, 2.6}, {10, 2.54167}, {11720, 3.48111}});
}

TEST_CASE("the matching algorithms have the ratios V(k) and v(k), which pass the paper's", "[algorithm]") {
    const auto check_row = [](Algorithm algorithm, const std::vector<double>& row) {
        check_printed_row(Demand::unsplittable, algorithm, 1e-5,
                          {{30, row[0]}, {100, row[1]}, {1000, row[2]}, {11720, row[3]}, {17'000'000, row[4]}});
    };
    check_row(Algorithm::lp_uitp, {2.81232, 3.01203, 3.14425, 3.17973, 3.19281});
    check_row(Algorithm::matching_lp_uitp, {2.86722, 2.96074, 3.04719, 3.07712, 3.08937});
    check_row(Algorithm::uitp, {3.00000, 3.25491, 3.43189, 3.48111, 3.49952});
    check_row(Algorithm::matching_uitp, {2.98334, 3.09167, 3.19673, 3.23413, 3.24959});
    for (Load k = 6; k < 200; ++k) {
        const bool past_the_paper = k >= 47 || (k >= 39 && k % 2 == 1);
        CHECK(kcvrp::dispatch(k, Demand::unsplittable).algorithm == (past_the_paper ? "matching-lp-uitp" : "lp-uitp"));
    }
    CHECK(kcvrp::dispatch(kcvrp::limits::sum, Demand::unsplittable).ratio < 3.0897);
    CHECK(kcvrp::dispatch(kcvrp::limits::sum, Demand::unsplittable, Algorithm::matching_uitp).ratio < 3.25);
}

TEST_CASE("the named ratios equal the theorems' closed forms", "[algorithm]") {
    const Load capacity = GENERATE(range<Load>(3, 120), 1'000'000'000'000);
    CAPTURE(capacity);
    const auto k = static_cast<double>(capacity);
    const auto ratio = [&](Algorithm algorithm) {
        return kcvrp::dispatch(capacity, Demand::splittable, algorithm, 2 * capacity + 1).ratio;
    };
    const double l = std::max(1.0, std::ceil((std::sqrt(2 * k - 1) - 1) / 2));
    CHECK(ratio(Algorithm::ag_itp) == about(2.5 - (2 * l * l + k + l - 1) / (2 * k * l)));
    CHECK(ratio(Algorithm::modk_cover) == about(2.5 * (1 - 1 / k)));
    CHECK(ratio(Algorithm::trade_off) == about(k <= 5 ? (13 * k - 11) / (6 * k) : 2.5 - 3.5 / k));
    const double g = 3 / (2 * k + 1);
    CHECK(ratio(Algorithm::hr_itp) == about(g * k + 1.5 * (1 - g)));
    if (capacity == 4) CHECK(ratio(Algorithm::mod2_cover) == about(5.0 / 3));
}

TEST_CASE("the dispatcher picks the algorithm with the best ratio", "[algorithm]") {
    const std::vector<std::string> splittable{"exact-matching",  "exact-matching", "cycle-cover",
                                              "double-matching", "ag-itp",         "ag-itp"};
    const std::vector<std::string> unsplittable{"exact-matching", "exact-matching",     "cycle-cover",
                                                "mod2-cover",     "lp-uitp+modk-cover", "lp-uitp"};
    for (std::size_t i = 0; i < splittable.size(); ++i) {
        const auto k = static_cast<Load>(i) + 1;
        CHECK(kcvrp::dispatch(k, Demand::unit).algorithm == splittable[i]);
        CHECK(kcvrp::dispatch(k, Demand::splittable).algorithm == splittable[i]);
        CHECK(kcvrp::dispatch(k, Demand::unsplittable).algorithm == unsplittable[i]);
    }
}

TEST_CASE("an algorithm outside its range is an error that names those that fit", "[algorithm]") {
    CHECK_THROWS_WITH(kcvrp::dispatch(7, Demand::unsplittable, Algorithm::ag_itp), contains("uitp, lp-uitp"));
    CHECK_THROWS_WITH(kcvrp::dispatch(3, Demand::unit, Algorithm::double_matching), contains("cycle-cover"));
    CHECK_THROWS_WITH(kcvrp::dispatch(5, Demand::unit, Algorithm::hr_itp), contains("total demand"));
    CHECK_THROWS_AS(kcvrp::dispatch(0, Demand::unit), kcvrp::InputError);
    CHECK_THROWS_WITH(kcvrp::parse_algorithm("best"), contains("'best'") && contains("ag-itp"));
    CHECK(kcvrp::parse_algorithm(kcvrp::to_string(Algorithm::mod2_cover)) == Algorithm::mod2_cover);
}

}  // namespace test
