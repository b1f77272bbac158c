#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/solution.hpp>
#include <kcvrp/graph/neighbours.hpp>
#include <kcvrp/support/tune.hpp>

namespace kcvrp::detail {

/// What the search reads and never changes, shared by its threads. It numbers the customers as places 0 to n - 1 in the
/// order of a k-d tree, which keeps a step's memory close together, and the depot as place n.
class Terrain {
public:
    struct Near {
        int place = 0;
        float distance = 0;  ///< In units of `scale()`, as a float's range is narrow. For pruning only.
    };

    Terrain(const Instance& instance, int threads) : instance_(instance), home_(instance.customers()) {
        const Distances& given = detail::distances(instance);
        const SiteTree sites(given.subset(sequence(1, home_ + 1)));
        for (const int site : sites.origins()) vertices_.push_back(site + 1);
        vertices_.push_back(depot);
        distances_ = given.subset(vertices_);
        if (home_ <= largest_table) table_ = tabulate(distances_);
        for (int place = 0; place <= home_; ++place) radii_.push_back(distances_(place, home_));

        const Neighbours neighbours(sites, home_ <= 200'000 ? int(TUNE(K,64)) : 32, threads);
        width_ = count(neighbours[0]);
        scale_ = planning(instance).survey.longest > 0 ? planning(instance).survey.longest : 1;
        near_ = Array<Near>(home_ * width_);
        for_each_chunk(home_, threads, [&](int first, int last) {
            for (int u = first; u < last; ++u) {
                std::transform(neighbours[u].begin(), neighbours[u].end(), near_.begin() + u * width_,
                               [&](int v) { return Near{v, static_cast<float>(distance(u, v) / scale_)}; });
            }
        });
    }

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const Distances& distances() const { return distances_; }

    /// The depot's place, and the number of customers.
    [[nodiscard]] int home() const { return home_; }
    [[nodiscard]] Load demand(int place) const { return instance_.demand(vertices_[place]); }
    [[nodiscard]] double radius(int place) const { return radii_[place]; }
    [[nodiscard]] double scale() const { return scale_; }

    [[nodiscard]] double distance(int u, int v) const {
        return table_.empty() ? distances_(u, v) : table_[u * (home_ + 1) + v];
    }

    /// The nearest customers, nearest first.
    [[nodiscard]] std::span<const Near> near(int place) const {
        return {near_.data() + place * width_, static_cast<std::size_t>(width_)};
    }

    [[nodiscard]] Solution to_places(Solution solution) const {
        Array<int> places(count(vertices_));
        for (int place = 0; place <= home_; ++place) places[vertices_[place]] = place;
        return relabelled(std::move(solution), places);
    }

    [[nodiscard]] Solution to_vertices(Solution solution) const { return relabelled(std::move(solution), vertices_); }

private:
    static constexpr int largest_table = 1200;

    static Solution relabelled(Solution solution, const Array<int>& labels) {
        for (Route& route : solution.routes) {
            for (Stop& stop : route) stop.customer = labels[stop.customer];
        }
        return solution;
    }

    const Instance& instance_;
    int home_;
    Array<Vertex> vertices_;
    Distances distances_;
    Array<double> table_;
    Array<double> radii_;
    std::ptrdiff_t width_ = 0;
    double scale_ = 1;
    Array<Near> near_;
};

}  // namespace kcvrp::detail
