// Prints Tables 1 and 2 of Zhao and Xiao (MFCS 2025) from the theorems' formulas, beside the dispatcher's ratios.

#include <cmath>
#include <initializer_list>
#include <iomanip>
#include <iostream>
#include <vector>

#include <kcvrp/algorithm/dispatch.hpp>

namespace {

/// A ratio that is rounded down would not hold. The margin keeps 1.8 from becoming 1.80001.
double rounded_up(double ratio) {
    return std::ceil(ratio * 1e5 - 1e-7) / 1e5;
}

/// The paper has every algorithm but the two that match large orders.
kcvrp::Dispatcher papers_algorithms() {
    std::vector<kcvrp::AnyAlgorithm> list = kcvrp::standard_algorithms();
    std::erase_if(list, [](const kcvrp::AnyAlgorithm& algorithm) { return algorithm.name().starts_with("matching-"); });
    return kcvrp::Dispatcher(list);
}

void print_table(const char* title, kcvrp::Demand variant, std::initializer_list<kcvrp::Load> capacities) {
    std::cout << title << "\n         k  paper    kcvrp    algorithm\n" << std::fixed << std::setprecision(5);
    for (const kcvrp::Load k : capacities) {
        const kcvrp::Guarantee paper = papers_algorithms().best({k, variant});
        const kcvrp::Guarantee best = kcvrp::dispatch(k, variant);
        std::cout << std::setw(10) << k << "  " << rounded_up(paper.ratio) << "  " << rounded_up(best.ratio) << "  "
                  << best.algorithm << '\n';
    }
}

}  // namespace

int main() {
    print_table("Table 1: unit and splittable demand", kcvrp::Demand::splittable,
                {3, 4, 5, 6, 7, 8, 9, 10, 29, 5833, 5834, 17'000'000, 18'000'000});
    std::cout << '\n';
    print_table("Table 2: unsplittable demand", kcvrp::Demand::unsplittable,
                {3, 4, 5, 6, 7, 8, 9, 10, 47, 100, 1000, 11720, 11721, 11722, 17'000'000, 18'000'000});
}
