// Composes covers with a partition, and plugs in a cover policy of its own.

#include <cmath>
#include <cstddef>
#include <iostream>
#include <numeric>
#include <optional>
#include <vector>

#include <kcvrp/kcvrp.hpp>

namespace {

/// Grows a tour by putting the nearest outside customer next to its nearest vertex on the tour.
struct NearestAddition {
    [[nodiscard]] kcvrp::Cover operator()(const kcvrp::Instance& instance) const {
        kcvrp::Cycle tour{kcvrp::depot};
        std::vector<kcvrp::Vertex> outside(static_cast<std::size_t>(instance.customers()));
        std::iota(outside.begin(), outside.end(), 1);
        while (!outside.empty()) {
            auto anchor = tour.begin();
            auto next = outside.begin();
            for (auto u = tour.begin(); u != tour.end(); ++u) {
                for (auto v = outside.begin(); v != outside.end(); ++v) {
                    if (instance.distance(*u, *v) >= instance.distance(*anchor, *next)) continue;
                    anchor = u;
                    next = v;
                }
            }
            tour.insert(anchor + 1, *next);
            outside.erase(next);
        }
        return {{tour}};
    }

    /// Each step adds at most twice an edge of Prim's tree. Without this member the result has no a-priori ratio.
    [[nodiscard]] std::optional<kcvrp::CoverPromise> promise(const kcvrp::Instance& /*instance*/) const {
        return kcvrp::CoverPromise{.tree = 2};
    }
};

void print(const kcvrp::Result& result) {
    std::cout << result.algorithm << ": cost " << result.cost << ", certified ratio " << result.certified_ratio;
    if (result.a_priori_ratio) std::cout << ", a-priori ratio " << *result.a_priori_ratio;
    std::cout << '\n';
}

}  // namespace

int main() {
    std::vector<kcvrp::Point> spiral(61);
    for (double turn = 0; kcvrp::Point & point : spiral) {
        point = {turn * std::cos(turn), turn * std::sin(turn)};
        turn += 1;
    }
    const kcvrp::Instance instance(kcvrp::Euclidean(spiral), 6);

    // A time limit of 0 leaves out the search, so these are the algorithms' own solutions.
    const kcvrp::Options options{.time_limit = 0};
    const auto from_parts = kcvrp::compose(kcvrp::ModkCover{}, kcvrp::ExItp{}, "mod-k cover + EX-ITP");
    print(kcvrp::solve(instance, from_parts, options));

    const auto with_own_cover = kcvrp::compose(NearestAddition{}, kcvrp::AgItp{}, "nearest addition + AG-ITP");
    print(kcvrp::solve(instance, with_own_cover, options));
}
