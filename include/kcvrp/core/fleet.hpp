#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace kcvrp {

/// The rules for the vehicles, besides their capacity. They combine freely, and the default has none.
struct Fleet {
    /// At most this many routes. Vehicles may stay idle.
    std::optional<std::int64_t> vehicles{};

    /// Added to the cost for each route, and not to its length.
    double vehicle_cost = 0;

    /// Limits a route's length: its distance plus its service times.
    std::optional<double> max_length{};

    /// Counts towards the length at each visit to a customer, and never towards the cost.
    double service_time = 0;

    /// In place of `service_time`: one entry for each vertex, starting with the depot's 0.
    std::vector<double> service_times{};

    /// Routes end at their last stop, for cost and for length.
    bool open_routes = false;
};

}  // namespace kcvrp
