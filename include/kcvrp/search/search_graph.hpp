#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/core/solution.hpp>
#include <kcvrp/graph/neighbours.hpp>
#include <kcvrp/metric/plane.hpp>

namespace kcvrp::detail {

/// What the search reads and never changes, shared by its threads. It numbers the customers as places 0 to n - 1 in the
/// order of a k-d tree, which keeps a step's memory close together, and the depot as place n.
class SearchGraph {
public:
    /// Neighbours come in whole groups of this size.
    static constexpr int group = 8;

    struct Near {
        int place = 0;
        float distance = 0;  ///< In units of `scale()`, as a float's range is narrow. For choosing, never for costs.
    };

    SearchGraph(const Instance& instance, int threads) : instance_(instance), home_(instance.customers()) {
        const Distances& given = detail::distances(instance);
        const SiteTree sites(given.subset(sequence(1, home_ + 1)));
        for (const int site : sites.origins()) vertices_.push_back(site + 1);
        vertices_.push_back(depot);
        distances_ = given.subset(vertices_);
        choose_source();
        for (int place = 0; place <= home_; ++place) radii_.push_back(distances_(place, home_));

        const Neighbours neighbours(sites, home_ <= 50'000 ? 64 : 32, threads);
        width_ = std::ptrdiff_t{(count(neighbours[0]) + group - 1) / group} * group;
        near_ = Array<Near>(home_ * width_);
        for (int u = 0; u < home_; ++u) {
            // The last neighbour fills up the last group.
            const auto found = neighbours[u];
            for (int i = 0; i < width_; ++i) {
                near_[u * width_ + i].place = found[std::min(static_cast<std::size_t>(i), found.size() - 1)];
            }
        }
        measure_neighbours(threads);
    }

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const Distances& distances() const { return distances_; }

    /// The depot's place, and the number of customers.
    [[nodiscard]] int home() const { return home_; }
    [[nodiscard]] Load demand(int place) const { return instance_.demand(vertices_[place]); }
    [[nodiscard]] double radius(int place) const { return radii_[place]; }
    [[nodiscard]] double scale() const { return scale_; }

    [[nodiscard]] double distance(int u, int v) const {
        if (source_ == Source::table) return table_[u * (home_ + 1) + v];
        if (source_ == Source::general) return std::min(ceiling_, distances_(u, v));
        const double dx = plane_[u].x - plane_[v].x;
        const double dy = plane_[u].y - plane_[v].y;
        const double length = std::sqrt(dx * dx + dy * dy);
        return source_ == Source::plane ? length : Formula{.rounding = Rounding::nearest}.rounded(length);
    }

    /// No distance counts for more than this.
    [[nodiscard]] double ceiling() const { return ceiling_; }

    /// A matrix may bar a pair with a huge distance, which would wipe out the digits of the search's running cost.
    /// A ceiling above the cost to beat changes no better solution.
    void lower_ceiling(double ceiling) {
        ceiling_ = std::min(ceiling_, ceiling);
        if (ceiling >= planning(instance_).survey.longest) return;
        for (double& entry : table_) entry = std::min(entry, ceiling_);
        for (double& radius : radii_) radius = std::min(radius, ceiling_);
        measure_neighbours(1);
    }

    /// The nearest customers, nearest first.
    [[nodiscard]] std::span<const Near> nearby(int place) const {
        return {near_.data() + place * width_, static_cast<std::size_t>(width_)};
    }

    /// A typical length of an edge near a place.
    [[nodiscard]] double spacing(int place) const {
        if (width_ == 0) return 0;
        const std::ptrdiff_t ninth = std::min<std::ptrdiff_t>(width_ - 1, 8);
        return scale_ * static_cast<double>(near_[place * width_ + ninth].distance);
    }

    /// A factor on the temperature, with a mean of 1. One temperature for all would melt the towns or freeze the
    /// country.
    [[nodiscard]] double temperature_factor(int place) const { return temperature_factor_[place]; }

    [[nodiscard]] Solution to_places(Solution solution) const {
        Array<int> places(count(vertices_));
        for (int place = 0; place <= home_; ++place) places[vertices_[place]] = place;
        return relabelled(std::move(solution), places);
    }

    [[nodiscard]] Solution to_vertices(Solution solution) const { return relabelled(std::move(solution), vertices_); }

private:
    static constexpr int largest_table = 1200;

    /// Where distances come from. The first three are inlined into the search.
    enum class Source { table, plane, rounded_plane, general };

    void choose_source() {
        if (home_ <= largest_table) {
            table_ = tabulate(distances_);
            source_ = Source::table;
            return;
        }
        const Formula& formula = distances_.formula();
        if (!distances_.has_geometry() || !formula.exact || formula.norm != Norm::euclidean ||
            formula.rounding == Rounding::up)
            return;
        for (int place = 0; place <= home_; ++place) {
            const auto [x, y, z] = distances_.position(place);
            if (z != 0) return;
            plane_.push_back({x, y});
        }
        source_ = distances_.rounds_to_nearest() ? Source::rounded_plane : Source::plane;
    }

    void measure_neighbours(int threads) {
        const double longest = std::min(ceiling_, planning(instance_).survey.longest);
        scale_ = std::ldexp(1.0, std::ilogb(std::max(1e-300, longest)));
        for_each_chunk(home_, threads, [&](int first, int last) {
            for (int u = first; u < last; ++u) {
                for (Near& nearby : std::span(near_.data() + u * width_, static_cast<std::size_t>(width_))) {
                    nearby.distance = static_cast<float>(std::min(longest, distance(u, nearby.place)) / scale_);
                }
            }
        });
        temperature_factor_.clear();
        double mean = 0;
        for (int place = 0; place < home_; ++place) {
            temperature_factor_.push_back(std::sqrt(spacing(place) / scale_ + 1e-12));
            mean += temperature_factor_.back() / home_;
        }
        for (double& temperature_factor : temperature_factor_) temperature_factor /= mean;
    }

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
    Source source_ = Source::general;
    Array<double> table_;
    Array<Point> plane_;
    Array<double> radii_;
    std::ptrdiff_t width_ = 0;
    double scale_ = 1;
    double ceiling_ = HUGE_VAL;
    Array<Near> near_;
    Array<double> temperature_factor_;
};

}  // namespace kcvrp::detail
