#pragma once

#include <cstddef>
#include <memory>
#include <utility>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/solution.hpp>
#include <kcvrp/graph/checkpoint.hpp>

namespace kcvrp::detail {

/// With splittable demand a route may pass through a customer and deliver 0. So the search works on shortest paths,
/// which are spelled out afterwards. Under a limit on length a path includes the service times on its way, which
/// overstates its cost but gives its true length.
class Detours {
public:
    /// All shortest paths take cubic time, which a larger instance spends only to get round barred legs.
    [[nodiscard]] static bool are_worthwhile(const Instance& instance) {
        const Network& network = InstanceAccess::network(instance);
        return instance.variant() == Demand::splittable && !instance.is_metric() && !network.given.has_geometry() &&
               instance.customers() <= (network.survey.has_barred ? 1000 : 300);
    }

    explicit Detours(const Instance& instance) : size_(instance.customers() + 1), open_(instance.fleet().open_routes) {
        Array<double> table = tabulate(InstanceAccess::network(instance).given);
        for (Vertex u = 0; u < size_; ++u) next_.append(sequence(0, size_));
        for (Vertex via = 1; via < size_; ++via) {
            checkpoint();
            const double stay = instance.fleet().max_length ? instance.service_time(via) : 0;
            for (Vertex u = 0; u < size_; ++u) {
                const double so_far = table[u * size_ + via] + stay;
                for (Vertex v = 0; v < size_ && so_far < barred; ++v) {
                    const double length = so_far + table[via * size_ + v];
                    if (length * (1 + 2 * distance_noise) >= table[u * size_ + v]) continue;
                    table[u * size_ + v] = length;
                    next_[u * size_ + v] = next_[u * size_ + via];
                }
            }
        }
        for (const double length : table) longest_ = length < barred && length > longest_ ? length : longest_;
        const auto shortest = [size = size_, paths = std::make_shared<const Array<double>>(std::move(table))](
                                  Vertex u, Vertex v) { return (*paths)[u * size + v]; };
        distances_ = Distances::of(Callable(static_cast<std::size_t>(size_), shortest));
    }

    [[nodiscard]] const Distances& distances() const { return distances_; }
    [[nodiscard]] double longest() const { return longest_; }

    void spell_out(Route& route) const {
        Vertex at = depot;
        const auto approach = [&](Vertex goal) {
            while ((at = next_[at * size_ + goal]) != goal) route.push_back({at, 0});
        };
        for (const Stop& stop : std::exchange(route, {})) {
            approach(stop.customer);
            route.push_back(stop);
        }
        if (!open_) approach(depot);
    }

private:
    int size_;
    bool open_;
    double longest_ = 0;
    Distances distances_;
    Array<Vertex> next_;  ///< The first stop on the way from one vertex to another.
};

}  // namespace kcvrp::detail
