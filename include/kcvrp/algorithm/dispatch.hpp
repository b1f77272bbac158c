#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include <kcvrp/algorithm/name.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/core/instance.hpp>

namespace kcvrp {

/// An algorithm and its worst-case ratio, on a metric with demands of at least 1.
struct Guarantee {
    std::string algorithm{};
    double ratio = 1;
};

namespace detail {

/// What the dispatcher runs for unsplittable k = 5.
inline constexpr const char* five_name = "lp-uitp+modk-cover";

/// Whether `algorithm` has a ratio for this capacity and variant. Unit demand is both splittable and unsplittable.
[[nodiscard]] inline bool fits(Algorithm algorithm, Load k, Demand variant) {
    const bool splits = variant != Demand::unsplittable;
    switch (algorithm) {
        case Algorithm::automatic:
            return true;
        case Algorithm::exact_matching:
            return k <= 2;
        case Algorithm::cycle_cover:
            return k == 3;
        case Algorithm::mod2_cover:
            return k == 4;
        case Algorithm::double_matching:
            return splits && k == 4;
        case Algorithm::modk_cover:
            return splits ? k >= 3 : k == 5;
        case Algorithm::trade_off:
            return splits && k >= 3;
        case Algorithm::ag_itp:
        case Algorithm::hr_itp:
            return splits;
        case Algorithm::uitp:
        case Algorithm::lp_uitp:
            return variant != Demand::splittable;
    }
    return false;
}

[[nodiscard]] inline std::string variant_name(Demand variant) {
    if (variant == Demand::unit) return "unit";
    return variant == Demand::splittable ? "splittable" : "unsplittable";
}

[[nodiscard]] inline Algorithm best_algorithm(Load k, Demand variant) {
    const bool splits = variant != Demand::unsplittable;
    if (k <= 2) return Algorithm::exact_matching;
    if (k == 3) return Algorithm::cycle_cover;
    if (k == 4) return splits ? Algorithm::double_matching : Algorithm::mod2_cover;
    return splits ? Algorithm::ag_itp : Algorithm::lp_uitp;
}

/// Precondition: `algorithm` fits and is not `automatic`.
[[nodiscard]] inline double proven_ratio(Algorithm algorithm, Load capacity, Demand variant, Load total_demand) {
    const auto k = static_cast<double>(capacity);
    const bool splits = variant != Demand::unsplittable;
    const double uitp_rate = 1 / static_cast<double>(uitp_spacing(capacity));
    switch (algorithm) {
        case Algorithm::cycle_cover:  // A cycle of four units is cut twice.
            return composed_ratio(k, 1.0 / 2, minimum_cover_promise);
        case Algorithm::mod2_cover:  // A cycle of six units is cut twice.
            return composed_ratio(k, splits ? 1.0 / 3 : 3.0 / 8, minimum_cover_promise);
        case Algorithm::double_matching:
            return 1.5;
        case Algorithm::modk_cover:
            return composed_ratio(k, splits ? 1 / k : uitp_rate, modk_promise);
        case Algorithm::trade_off:
            return trade_off_ratio(k, 1.5);
        case Algorithm::ag_itp:
            return composed_ratio(k, 1 / k, christofides_promise);
        case Algorithm::hr_itp: {
            const double g = rotation_rate(total_demand, capacity);
            return std::max(1.0, g * k + 1.5 * (1 - g));
        }
        case Algorithm::uitp:
            return composed_ratio(k, uitp_rate, christofides_promise);
        case Algorithm::lp_uitp:
            return std::max(1.0, lp_uitp_ratio(capacity));
        default:
            return 1;
    }
}

}  // namespace detail

/// The ratio of `algorithm` for a capacity and a variant, or by default the algorithm with the best ratio.
/// Only `hr-itp` needs the total demand. Throws `InputError`, naming the algorithms that fit, if this one does not.
[[nodiscard]] inline Guarantee dispatch(Load capacity, Demand variant, Algorithm algorithm = Algorithm::automatic,
                                        std::optional<Load> total_demand = {}) {
    using namespace detail;
    if (capacity < 1) refuse("capacity ", capacity, " is less than 1");
    if (!fits(algorithm, capacity, variant)) {
        refuse(to_string(algorithm), " does not fit ", variant_name(variant), " demand with capacity ", capacity,
               "; these do: ", list_algorithms([&](Algorithm other) { return fits(other, capacity, variant); }));
    }
    if (algorithm == Algorithm::hr_itp && total_demand.value_or(0) < 1) {
        refuse("the ratio of hr-itp depends on the total demand, which must be given and at least 1");
    }
    if (algorithm == Algorithm::automatic) {
        if (capacity == 5 && variant == Demand::unsplittable) return {five_name, five_ratio()};
        algorithm = best_algorithm(capacity, variant);
    }
    return {to_string(algorithm), proven_ratio(algorithm, capacity, variant, total_demand.value_or(0))};
}

}  // namespace kcvrp
