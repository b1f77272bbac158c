#pragma once

#include <numeric>
#include <string>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/support/sum.hpp>

namespace kcvrp::detail {

/// The greatest amount that loads can be counted in without changing the optimum.
[[nodiscard]] inline Load load_unit(const Instance& instance) {
    Load unit = instance.variant() == Demand::splittable ? instance.capacity() : 0;
    for (Vertex v = 1; v <= instance.customers() && unit != 1; ++v) unit = std::gcd(unit, instance.demand(v));
    return unit > 0 ? unit : 1;
}

/// The equivalent instance with the smallest capacity, and so the best ratio and bounds.
[[nodiscard]] inline Instance normalised(const Instance& instance) {
    return InstanceAccess::in_units_of(instance, load_unit(instance));
}

/// The first customer with demand 0, or the depot if there is none.
[[nodiscard]] inline Vertex customer_without_demand(const Instance& instance) {
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        if (instance.demand(v) == 0) return v;
    }
    return depot;
}

/// Why the conditions of the paper's theorems are not known to hold. Empty if they do hold.
[[nodiscard]] inline std::string unmet_condition(const Instance& instance) {
    if (!instance.is_metric()) return InstanceAccess::network(instance).survey.not_metric;
    const Vertex idle = customer_without_demand(instance);
    return idle == depot ? "" : text(instance.name(idle), " has demand 0, and the ratios need demands of at least 1");
}

/// The sum of each customer's demand times its distance from the depot.
[[nodiscard]] inline double moment(const Instance& instance) {
    Sum sum;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        sum.add_product(static_cast<double>(instance.demand(v)), distances(instance)(depot, v));
    }
    return sum.value();
}

}  // namespace kcvrp::detail
