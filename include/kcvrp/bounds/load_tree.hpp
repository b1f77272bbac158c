#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include <kcvrp/bounds/proven.hpp>
#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/graph/neighbours.hpp>
#include <kcvrp/pricing/legs.hpp>

namespace kcvrp::detail {

/// The radial bound and a spanning tree, added together, for instances too large for a table of walks.
///
/// Give each edge of a route the phase s = (load on board - load delivered) / k. With r the distance from the depot,
/// the sum of s (r(head) - r(tail)) over a route is its share of the radial bound, and the rest of its cost is the sum
/// of c - s (r(head) - r(tail)). An edge that points at the depot is so nearly free, but only at a phase near 1 or -1,
/// and phases are spread evenly over the demand. A price of `price` s^6 on each unit takes that into account, and then
/// each edge may pick its own phase. docs/bounds.md has the proof.
class LoadTree {
public:
    /// It needs whole visits, closed routes, and radii that differ by little more than the distance.
    [[nodiscard]] static bool fits(const Instance& instance) {
        return instance.variant() != Demand::splittable && !instance.fleet().open_routes && instance.customers() > 1 &&
               instance.total_demand() > 0 && (instance.is_metric() || distances(instance).rounds_to_nearest());
    }

    LoadTree(const Instance& instance, int neighbours)
        : instance_(instance),
          legs_(instance, sequence(1, instance.customers() + 1)),
          neighbours_(legs_.sites(), neighbours, 1),
          trucks_(static_cast<double>(instance.total_demand()) / static_cast<double>(instance.capacity())) {
        for (int v = 0; v < legs_.size(); ++v) {
            lightest_ = std::min(lightest_, share(v));
            heaviest_ = std::max(heaviest_, share(v));
            radial_ += 2 * share(v) * legs_.outward(v);
            nearest_ += legs_.between(v, neighbours_[v].front());
        }
    }

    /// Tries a few prices around the usual best one, while `go_on`, which hears each bound, allows.
    void climb(const std::function<bool(double)>& go_on) const {
        double price = 1.5 * nearest_ / trucks_;
        double best = value(price);
        for (const double factor : {1.6, 1 / 1.6}) {
            for (int tries = 0; tries < 4; ++tries) {
                if (!go_on(best)) return;
                const double tried = value(price * factor);
                if (tried <= best) break;
                best = tried;
                price *= factor;
            }
        }
        go_on(best);
    }

    /// A proven bound for any `price`, which is for a truckload.
    [[nodiscard]] double value(double price) const {
        const int n = legs_.size();
        const double end_price = 0.5 * price * trucks_ / n;
        Array<Link> links;
        for (int v = 0; v < n; ++v) {
            checkpoint_at(v);
            const double to_root = std::min(2 * std::min(legs_.outward(v), end_price), past_neighbours(v, price));
            links.push_back({to_root, v, n});
            for (const int u : neighbours_[v]) {
                const double rise = std::abs(legs_.outward(u) - legs_.outward(v));
                const double offset = std::abs(share(u) - share(v)) / 2;
                const double cost = legs_.between(u, v) - saving(rise, offset, price * (share(u) + share(v)) / 2);
                links.push_back({cost, u, v});
            }
        }
        const double charged = price * trucks_ / (power + 1) + 2 * end_price * trucks_;
        const double tree = lightest_tree(std::move(links), n + 1);
        // Each of the n edges is off by a few roundings of the longest distance, or of the price.
        const double error = 1e-14 * n * (InstanceAccess::network(instance_).survey.longest + price);
        const double distance = radial_.value() + tree - charged - error;
        return with_vehicle_costs(instance_, with_margin(distance, instance_.has_integer_distances()));
    }

private:
    static constexpr double power = 6;

    struct Link {
        double cost = 0;
        int u = 0;
        int v = 0;
    };

    [[nodiscard]] double share(int v) const {
        return static_cast<double>(instance_.demand(legs_.vertex(v))) / static_cast<double>(instance_.capacity());
    }

    /// The most of s `rise` - `price` (s - `offset`)^6, over the phases s from `offset` to 1.
    [[nodiscard]] static double saving(double rise, double offset, double price) {
        const double peak = price > 0 ? std::pow(rise / (power * price), 1 / (power - 1)) : 1;
        const double x = std::min(1 - offset, peak);
        const double cube = x * x * x;
        return (x + offset) * rise - price * cube * cube;
    }

    /// At most the cost of an edge from v to a site that is not among its neighbours.
    [[nodiscard]] double past_neighbours(int v, double price) const {
        if (count(neighbours_[v]) + 1 == legs_.size()) return HUGE_VAL;
        const Distances& distances = legs_.sites().distances();
        const double length = distances.length(v, neighbours_[v].back());
        const double apart = distances.has_geometry() ? distances.formula().least_distance(length) : length;
        const double offset = std::max(share(v) - lightest_, heaviest_ - share(v)) / 2;
        // Rounding lets two radii differ by 1 more than the distance.
        return apart - saving(apart, offset, price * (share(v) + lightest_) / 2) - (instance_.is_metric() ? 0 : 1);
    }

    /// By Boruvka's rounds.
    [[nodiscard]] static double lightest_tree(Array<Link> links, int nodes) {
        Components parts(nodes);
        Sum weight;
        for (Array<Link> best; !links.empty(); checkpoint()) {
            best.assign(nodes, {HUGE_VAL});
            for (const Link& link : links) {
                for (const int end : {link.u, link.v}) {
                    if (link.cost < best[end].cost) best[end] = link;
                }
            }
            for (const Link& link : best) {
                if (parts.join(link.u, link.v)) weight += link.cost;
            }
            for (Link& link : links) link = {link.cost, parts.find(link.u), parts.find(link.v)};
            std::erase_if(links, [](const Link& link) { return link.u == link.v; });
        }
        return weight.value();
    }

    const Instance& instance_;
    Legs legs_;
    Neighbours neighbours_;
    double trucks_;
    double lightest_ = 1;  ///< This and the next are shares of a truck.
    double heaviest_ = 0;
    Sum radial_;
    double nearest_ = 0;  ///< The sum of the distances to the nearest neighbours.
};

}  // namespace kcvrp::detail
