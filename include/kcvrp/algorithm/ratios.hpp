#pragma once

// The algorithms' ratios, from their formulas. The pages under docs/algorithms/ have the arguments.
// Throughout, chi is the share of an optimal solution's weight on edges at the depot, and OPT is 1.

#include <algorithm>
#include <cmath>

#include <kcvrp/core/cover.hpp>

namespace kcvrp::detail {

/// The most that `radial` * 2 Delta + `tree` * MST can be (Lemma 23): for some integer l >= 1,
/// 2 Delta <= k + 1 - l and MST <= 1 - 1/(2l). The sum is concave in l.
[[nodiscard, gnu::noinline]] inline double home_edge_maximum(double k, double radial, double tree) {
    const auto at = [&](double l) { return radial * (k + 1 - l) + tree * (1 - 1 / (2 * l)); };
    if (radial <= 0) return tree;
    const double peak = std::max(1.0, std::floor(std::sqrt(tree / (2 * radial))));
    return std::max(at(peak), at(peak + 1));
}

/// The ratio of a cost of at most 2 g Delta + (1 - g) W, where W keeps `promise`.
[[nodiscard]] inline double composed_ratio(double k, double g, const CoverPromise& promise) {
    if (k < 2) return std::max(1.0, g + (1 - g) * (promise.optimum + promise.tree + promise.inner));
    if (promise.inner == 0) {
        return std::max(1.0, home_edge_maximum(k, g, (1 - g) * promise.tree) + (1 - g) * promise.optimum);
    }
    // Lemmas 3 and 4: 2 Delta <= k - 2 + 2 chi and MST <= 1 - chi/2. The sum is linear on both sides of chi = 1/2.
    double worst = 1;
    for (const double chi : {0.0, 0.5, 1.0}) {
        const double cover =
            promise.optimum + promise.tree * (1 - chi / 2) + promise.inner * std::min(1.0, 2 - 2 * chi);
        worst = std::max(worst, g * (k - 2 + 2 * chi) + (1 - g) * cover);
    }
    return worst;
}

/// Theorem 22: the better of the mod-k cover and a tour of at most `alpha` times the shortest.
[[nodiscard]] inline double trade_off_ratio(double k, double alpha) {
    if (alpha <= 7.0 / 6) return alpha + 1 - alpha / k - (alpha - 0.5) / k;
    if (k <= 5) return (13 * k - 11) / (6 * k);
    return alpha + 1 - alpha / k - 4 * (alpha - 1) / k;
}

/// The least ratio over the rounding rates gamma from 0 to 1, by ternary search. Any gamma gives a valid ratio.
template <class Ratio>
[[nodiscard]] double at_best_rate(const Ratio& at) {
    double low = 0;
    double high = 1;
    for (int step = 0; step < 100; ++step) {
        const double third = (high - low) / 3;
        if (at(low + third) < at(high - third)) {
            high -= third;
        } else {
            low += third;
        }
    }
    return std::max(1.0, at(low));
}

/// u(k), for refined UITP on the Christofides tour.
[[nodiscard]] inline double uitp_ratio(Load capacity) {
    const double g = 1 / static_cast<double>(uitp_spacing(capacity));
    return composed_ratio(static_cast<double>(capacity), g, christofides_promise);
}

/// U(k), when the LP's value is at most `excess` times a lower bound.
[[nodiscard]] inline double lp_uitp_ratio(Load capacity, double excess = 1) {
    const auto k = static_cast<double>(capacity);
    const double g = 1 / static_cast<double>(uitp_spacing(capacity));
    return at_best_rate(
        [&](double gamma) { return excess * gamma + home_edge_maximum(k, std::exp(-gamma) * g, 1 - g) + (1 - g) / 2; });
}

/// v(k): the mean of the two solutions costs at most w(H) + 3/2 (2 Delta / k) + w(M)/4.
[[nodiscard]] inline double matching_uitp_ratio(Load capacity) {
    const auto k = static_cast<double>(capacity);
    return 0.75 + home_edge_maximum(k, 1.5 / k, 1);
}

/// V(k). The solution with the matching has the weight theta, at which small and large orders count the same.
[[nodiscard]] inline double matching_lp_uitp_ratio(Load capacity, double excess = 1) {
    const auto k = static_cast<double>(capacity);
    return at_best_rate([&](double gamma) {
        const double theta = 1 / (3 * std::exp(gamma) + 1);
        return 0.5 + theta + (1 - theta) * excess * gamma + home_edge_maximum(k, 6 * theta / k, 1);
    });
}

/// For unsplittable k = 5, the better of LP-UITP and EX-UITP on the mod-5 cover. The first bound rises with chi up to
/// 1, and the second falls from chi = 1/2, so the worst case is where they cross.
[[nodiscard]] inline double lp_or_mod5_cover_ratio() {
    const auto by_lp = [](double chi) { return std::log(1 + 2 * chi / 3) + 2 - chi / 3; };
    const auto by_cover = [](double chi) { return 2 * (chi + 1.5) / 3 + 4 * (2 - 2 * chi) / 3; };
    double low = 0.5;
    double high = 1;
    for (int step = 0; step < 60; ++step) {
        const double middle = (low + high) / 2;
        (by_lp(middle) < by_cover(middle) ? low : high) = middle;
    }
    return by_lp(high);
}

}  // namespace kcvrp::detail
