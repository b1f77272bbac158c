#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/graph/site_tree.hpp>

namespace kcvrp::detail {

/// What routes pay to drive between some customers and the depot. The customers are sites, in the order of a k-d tree.
class Legs {
public:
    /// For closed routes on symmetric distances.
    Legs(const Distances& distances, const Array<Vertex>& customers) : Legs(distances, distances, customers, false) {}

    Legs(const Instance& instance, const Array<Vertex>& customers)
        : Legs(InstanceAccess::network(instance).given, symmetric_floor(instance), customers,
               instance.fleet().open_routes) {
        has_one_way_legs_ = !InstanceAccess::network(instance).survey.asymmetry.empty();
        if (!instance.is_metric() && !given_.has_geometry()) ignore_huge_radii();
    }

    /// Its distances are symmetric, and no leg is shorter.
    [[nodiscard]] const SiteTree& sites() const { return sites_; }
    [[nodiscard]] int size() const { return sites_.size(); }
    [[nodiscard]] Vertex vertex(int site) const { return vertices_[site]; }

    /// These are infinite for a barred leg.
    [[nodiscard]] double between(int u, int v) const { return given_(u, v); }
    [[nodiscard]] double outward(int site) const { return outward_[site]; }
    [[nodiscard]] double homeward(int site) const { return homeward_[site]; }

    [[nodiscard]] bool has_one_way_legs() const { return has_one_way_legs_; }
    [[nodiscard]] bool is_symmetric() const { return !has_one_way_legs_ && outward_ == homeward_; }

    /// The e for which the legs that matter, times 2^e, are below 2^bits.
    [[nodiscard]] int exponent(int bits) const { return reach_ > 0 ? bits - 1 - std::ilogb(reach_) : 0; }

private:
    Legs(const Distances& given, const Distances& floor, const Array<Vertex>& customers, bool open)
        : sites_(floor.subset(customers)) {
        for (const int i : sites_.origins()) {
            vertices_.push_back(customers[i]);
            outward_.push_back(given(depot, customers[i]));
            homeward_.push_back(open ? 0 : given(customers[i], depot));
            reach_ = std::max({reach_, outward_.back(), homeward_.back()});
        }
        given_ = given.subset(vertices_);
    }

    [[nodiscard]] static const Distances& symmetric_floor(const Instance& instance) {
        const Network& network = InstanceAccess::network(instance);
        return network.lesser ? network.lesser->given : network.given;
    }

    /// A matrix may bar a leg with a huge distance, which must not set the scale of all costs. Nor may a depot that is
    /// next to everything.
    void ignore_huge_radii() {
        double least = barred;
        for (const double radius : outward_) least = std::min(least, radius > 0 ? radius : barred);
        if (size() > 2000 && reach_ < 1000 * least && least < barred) return;

        const double farthest = std::max(farthest_by_paths(outward_, true), farthest_by_paths(homeward_, false));
        Array<double> nearest;
        for (int u = 0; u < size(); u += 1 + size() / 64) {
            nearest.push_back(barred);
            for (int v = 0; v < size(); ++v) {
                if (const double leg = between(u, v); leg > 0) nearest.back() = std::min(nearest.back(), leg);
            }
        }
        std::sort(nearest.begin(), nearest.end());
        const double usual = nearest[count(nearest) / 2];
        const bool counts = usual < (farthest > 0 ? 1e4 * farthest : barred);
        reach_ = std::max(std::min(reach_, 8 * farthest), counts ? 4 * usual : 0);
    }

    /// By Dijkstra's algorithm, from the depot or to it.
    [[nodiscard]] double farthest_by_paths(Array<double> radius, bool outward) const {
        double farthest = 0;
        for (Array<int> open = sequence(0, size()); !open.empty(); open.pop_back()) {
            std::iter_swap(
                std::min_element(open.begin(), open.end(), [&](int a, int b) { return radius[a] < radius[b]; }),
                open.end() - 1);
            const int u = open.back();
            if (radius[u] == barred) break;
            farthest = radius[u];
            for (const int v : open)
                radius[v] = std::min(radius[v], farthest + (outward ? between(u, v) : between(v, u)));
        }
        return farthest;
    }

    SiteTree sites_;
    Distances given_;
    Array<Vertex> vertices_;
    Array<double> outward_;
    Array<double> homeward_;
    bool has_one_way_legs_ = false;
    double reach_ = 0;
};

}  // namespace kcvrp::detail
