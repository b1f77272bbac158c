#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <kcvrp/io/text/decimal.hpp>
#include <kcvrp/metric/plane.hpp>

namespace kcvrp::detail {

/// All that a plan says about a stop.
struct WrittenStop {
    LineNumber line = 0;
    std::string id{};  ///< Or the stop's number, in a format that counts.
    std::optional<Decimal> amount{};
    std::string name{};
    std::optional<Point> place{};
};

/// A plan before it is matched to an instance.
struct WrittenPlan {
    enum class Naming : std::uint8_t {
        ids,
        tour,       ///< Ids in one cycle, which may start anywhere.
        customers,  ///< Numbers that count the customers from 1.
        rows,       ///< Numbers that count all rows from 0.
    };

    Naming naming = Naming::ids;
    std::vector<std::vector<WrittenStop>> routes{};
    std::optional<double> cost{};
    std::optional<std::int64_t> reading{};  ///< The `Reading` that the plan says it follows.
    std::vector<std::string> warnings{};
};

}  // namespace kcvrp::detail
