// Prints the ratios of Tables 1 and 2 of Zhao and Xiao (MFCS 2025), computed from the theorems' formulas.

#include <cmath>
#include <initializer_list>
#include <iomanip>
#include <iostream>

#include <kcvrp/algorithm/dispatch.hpp>

namespace {

void print_table(const char* title, kcvrp::Demand variant, std::initializer_list<kcvrp::Load> capacities) {
    std::cout << title << "\n         k  ratio    algorithm\n";
    for (const kcvrp::Load k : capacities) {
        const kcvrp::Guarantee best = kcvrp::dispatch(k, variant);
        // A ratio that is rounded down would not hold. The margin keeps 1.8 from becoming 1.80001.
        const double rounded_up = std::ceil(best.ratio * 1e5 - 1e-7) / 1e5;
        std::cout << std::setw(10) << k << "  " << std::fixed << std::setprecision(5) << rounded_up << "  "
                  << best.algorithm << '\n';
    }
}

}  // namespace

int main() {
    print_table("Table 1: unit and splittable demand", kcvrp::Demand::splittable,
                {3, 4, 5, 6, 7, 8, 9, 10, 29, 5833, 5834, 17'000'000, 18'000'000});
    std::cout << '\n';
    print_table("Table 2: unsplittable demand", kcvrp::Demand::unsplittable,
                {3, 4, 5, 6, 7, 8, 9, 10, 11720, 11721, 11722, 17'000'000, 18'000'000});
}
