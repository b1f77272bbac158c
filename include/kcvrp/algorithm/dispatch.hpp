#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/algorithm/name.hpp>
#include <kcvrp/algorithm/standard.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// An algorithm and its worst-case ratio, on a metric with demands of at least 1.
struct Guarantee {
    std::string algorithm{};
    double ratio = 1;
};

/// The algorithm that runs the best of a list: the one with the least ratio that fits, and of those the first.
///
/// If that one needs an LP, those that fit and need none run first, in order. As soon as their routes are within its
/// ratio of a lower bound, the ratio holds and the rest is skipped.
class Dispatcher {
public:
    explicit Dispatcher(std::vector<AnyAlgorithm> algorithms = standard_algorithms())
        : algorithms_(std::move(algorithms)) {}

    /// Throws `InputError` if none fits.
    [[nodiscard]] Guarantee best(const ProblemClass& problem) const;

    /// As for `AnyAlgorithm`.
    [[nodiscard]] Construction build(const Instance& instance, SharedWork& work) const;
    [[nodiscard]] Construction operator()(const Instance& instance) const;

private:
    std::vector<AnyAlgorithm> algorithms_;
};

/// The ratio of `algorithm` for a capacity and a variant, or by default the algorithm with the best ratio.
/// Only `hr-itp` needs the total demand. Throws `InputError`, naming the algorithms that fit, if this one does not.
[[nodiscard]] Guarantee dispatch(Load capacity, Demand variant, Algorithm algorithm = Algorithm::automatic,
                                 std::optional<Load> total_demand = {});

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <algorithm>

#include <kcvrp/algorithm/detail/choice.hpp>

namespace kcvrp {

KCVRP_INLINE Guarantee Dispatcher::best(const ProblemClass& problem) const {
    const auto [algorithm, ratio] = detail::best_fit(algorithms_, problem);
    return {algorithm->name(), ratio};
}

KCVRP_INLINE Construction Dispatcher::build(const Instance& instance, SharedWork& work) const {
    return detail::build_best(algorithms_, instance, work);
}

KCVRP_INLINE Construction Dispatcher::operator()(const Instance& instance) const {
    return detail::build_alone(*this, instance);
}

KCVRP_INLINE Guarantee dispatch(Load capacity, Demand variant, Algorithm algorithm, std::optional<Load> total_demand) {
    if (capacity < 1) detail::refuse("capacity ", capacity, " is less than 1");
    const ProblemClass problem{capacity, variant, std::max<Load>(1, total_demand.value_or(1))};
    if (algorithm == Algorithm::automatic) return Dispatcher().best(problem);
    const AnyAlgorithm named = detail::named_that_fits(algorithm, problem, problem);
    if (algorithm == Algorithm::hr_itp && total_demand.value_or(0) < 1) {
        detail::refuse("the ratio of hr-itp depends on the total demand, which must be given and at least 1");
    }
    return Dispatcher({named}).best(problem);
}

}  // namespace kcvrp

#endif
