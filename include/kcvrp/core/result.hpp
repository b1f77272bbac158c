#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include <kcvrp/core/solution.hpp>

namespace kcvrp {

/// A value that the optimum of the instance, as given, cannot be below.
struct Bound {
    std::string name{};
    double value = 0;
};

/// The highest of the bounds, or 0.
[[nodiscard]] inline double best_bound(const std::vector<Bound>& bounds) {
    double best = 0;
    for (const Bound& bound : bounds) best = std::max(best, bound.value);
    return best;
}

/// Cost over lower bound: 1 when both are 0, and infinite when only the bound is.
[[nodiscard]] inline double certified_ratio(double cost, double lower_bound) {
    if (lower_bound > 0) return cost / lower_bound;
    return cost > 0 ? std::numeric_limits<double>::infinity() : 1;
}

/// The proof of a lower bound, for `verify`.
struct Certificate {
    std::string text{};
    double lower_bound = 0;  ///< It proves at least this much.
    std::string note{};      ///< Why that is less than the best bound. Empty if it is not.
};

/// A checked solution, with what is proved about it.
struct Result {
    Solution solution{};
    double cost = 0;
    /// The cost in full when the distances are integers. A double rounds it past 2^53.
    std::optional<std::int64_t> integer_cost{};

    double lower_bound = 0;       ///< The highest of `bounds`.
    std::vector<Bound> bounds{};  ///< Each bound that was computed.
    double certified_ratio = 1;   ///< Cost over lower bound.
    bool optimal = false;         ///< Whether the lower bound meets the cost.

    std::string algorithm{};  ///< The approximation algorithm that ran.
    /// The theorem's ratio for that algorithm. Absent when its conditions are not known to hold.
    std::optional<double> a_priori_ratio{};
    std::string ratio_note{};  ///< Why that ratio is absent, or weaker than the dispatcher's.

    std::vector<std::string> warnings{};

    std::vector<RouteTotals> route_totals{};  ///< One for each of `solution.routes`.

    /// The cost before the search. Absent if the construction did not keep the instance's limits.
    std::optional<double> construction_cost{};

    std::optional<Certificate> certificate{};  ///< With `Options::certify`.

    /// The cost is at most this share above the optimum.
    [[nodiscard]] double gap() const { return certified_ratio - 1; }
};

/// The state of a running solve.
struct Progress {
    double fraction = 0;  ///< Of the time limit or the fixed work, from 0 to 1.
    double seconds = 0;
    double cost = 0;  ///< Of the best solution so far.
    double lower_bound = 0;
};

}  // namespace kcvrp
