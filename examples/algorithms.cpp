// Runs each named algorithm, without the search, on a small instance that it fits.

#include <iostream>
#include <vector>

#include <kcvrp/kcvrp.hpp>

namespace {

void print(const kcvrp::Result& result) {
    std::cout << result.algorithm << ": cost " << result.cost << ", at most " << result.a_priori_ratio.value_or(0)
              << " times the optimum\n";
}

}  // namespace

int main() {
    const kcvrp::Euclidean places({{0, 0}, {2, 6}, {5, 5}, {7, 1}, {-3, 4}, {-6, -2}, {1, -5}});
    const std::vector<int> demands{0, 1, 3, 2, 1, 3, 2};
    const auto whole = [&](int capacity) { return kcvrp::Instance(places, demands, capacity); };
    const auto split = [&](int capacity) {
        return kcvrp::Instance(places, demands, capacity, kcvrp::Demand::splittable);
    };

    print(kcvrp::solve(split(2), kcvrp::ExactMatching{}, {.time_limit = 0}));
    print(kcvrp::solve(whole(3), kcvrp::CycleCoverItp{}, {.time_limit = 0}));
    print(kcvrp::solve(whole(4), kcvrp::Mod2CoverItp{}, {.time_limit = 0}));
    print(kcvrp::solve(split(4), kcvrp::DoubleMatching{}, {.time_limit = 0}));
    print(kcvrp::solve(split(5), kcvrp::ModkCoverItp{}, {.time_limit = 0}));
    print(kcvrp::solve(split(6), kcvrp::ChristofidesAgItp{}, {.time_limit = 0}));
    print(kcvrp::solve(split(6), kcvrp::ChristofidesHrItp{}, {.time_limit = 0}));
    print(kcvrp::solve(split(6), kcvrp::CoverOrTour{}, {.time_limit = 0}));
    print(kcvrp::solve(whole(6), kcvrp::ChristofidesUitp{}, {.time_limit = 0}));
    print(kcvrp::solve(whole(6), kcvrp::MatchingUitp{}, {.time_limit = 0}));
    print(kcvrp::solve(kcvrp::Instance::single_tour(places), kcvrp::ChristofidesTour{}, {.time_limit = 0}));
    if (kcvrp::default_lp_solver()) {
        print(kcvrp::solve(whole(6), kcvrp::LpUitp{}, {.time_limit = 0}));
        print(kcvrp::solve(whole(5), kcvrp::LpUitpOrModkCover{}, {.time_limit = 0}));
        print(kcvrp::solve(whole(6), kcvrp::MatchingLpUitp{}, {.time_limit = 0}));
    }
}
