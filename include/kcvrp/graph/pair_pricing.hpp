#pragma once

#include <algorithm>
#include <cmath>
#include <functional>

#include <kcvrp/graph/neighbours.hpp>
#include <kcvrp/graph/potentials.hpp>
#include <kcvrp/graph/site_tree.hpp>

namespace kcvrp::detail {

using PairFilter = std::function<bool(int, int)>;

[[nodiscard]] inline bool any_pair(int /*u*/, int /*v*/) {
    return true;
}

/// Two sites may be paired only if their loads together fit in `room`. Pricing skips whole regions by this, which it
/// cannot do by a `PairFilter`.
struct PairLoads {
    Array<Load> each{};  ///< Empty if every pair fits.
    Load room = 0;

    [[nodiscard]] Load of(int site) const { return each.empty() ? 0 : each[site]; }
    [[nodiscard]] bool fit(int u, int v) const { return of(u) <= room - of(v); }
};

/// Finds the pairs of sites that a dual solution leaves the least slack. Site v has the terminals `width` * v and up.
class PairPricing {
public:
    PairPricing(const SiteTree& sites, const Scale& scale, const Potentials& duals, const PairLoads& loads)
        : sites_(sites),
          scale_(scale),
          duals_(duals),
          loads_(loads),
          width_(count(duals.reach) / sites.size()),
          reach_(sites.size()) {
        const auto merge = [](const Summary& a, const Summary& b) {
            return Summary{std::max(a.reach, b.reach), std::min(a.first, b.first), std::max(a.last, b.last)};
        };
        nodes_ = sites.summarise(
            [&](int v) {
                Summary all = of_terminal(v * width_);
                for (int i = 1; i < width_; ++i) all = merge(all, of_terminal(v * width_ + i));
                reach_[v] = as_distance(all.reach);
                return all;
            },
            merge);
        lightest_ = sites.summarise([&](int v) { return loads.of(v); }, [](Load a, Load b) { return std::min(a, b); });
    }

    /// Offers `best` each site v with `open(u, v)`, keyed by the slack of the pair (u, v). A pair is only found from
    /// its terminal with the greater reach, which halves the work.
    void least_slack(int u, const PairFilter& open, Shortlist<Weight>& best) const {
        const auto [slope, offset] = sites_.linear_bound();
        const double margin = as_distance(best.ceiling()) + offset;
        const Load room = loads_.room - loads_.of(u);
        for (int a = u * width_; a < (u + 1) * width_; ++a) {
            const Summary from = of_terminal(a);
            const double radius = as_distance(from.reach) + margin;
            sites_.search(
                u,
                [&](int node, double gap) {
                    if (lightest_[node] > room) return true;
                    const Summary to{std::min(from.reach, nodes_[node].reach), nodes_[node].first, nodes_[node].last};
                    return !has_less_slack(from, to, weight(sites_.distance_at_least(gap)), best.ceiling());
                },
                [&, stretch = slope](int v, double length) { return stretch * length < radius + reach_[v]; },
                [&](int v, double) {
                    if (loads_.of(v) > room) return;
                    const Weight w = weight(sites_.distances()(u, v));
                    Weight least = best.ceiling();
                    for (int b = v * width_; b < (v + 1) * width_; ++b) {
                        const Summary to = of_terminal(b);
                        if (to.reach <= from.reach && has_less_slack(from, to, w, least)) least = slack(from, to, w);
                    }
                    if (least < best.ceiling() && v != u && open(u, v)) best.offer(least, v);
                });
        }
    }

private:
    /// The greatest reach and the range of places of some terminals.
    struct Summary {
        Weight reach = 0;
        int first = 0;
        int last = 0;
    };

    [[nodiscard]] Summary of_terminal(int a) const { return {duals_.reach[a], duals_.place[a], duals_.place[a]}; }
    [[nodiscard]] Weight weight(double distance) const { return dual_scale * scale_(distance); }

    /// Rounded up, so that a test in floating point never rejects a pair that the exact test would take.
    [[nodiscard]] double as_distance(Weight dual) const {
        const double value = static_cast<double>(dual) / dual_scale;
        return scale_.distance(value + std::abs(value) * 1e-14 + 1);
    }

    [[nodiscard]] Weight slack(const Summary& a, const Summary& b, Weight w) const {
        return w - a.reach - b.reach + duals_.shared(std::min(a.first, b.first), std::max(a.last, b.last));
    }

    [[nodiscard]] bool has_less_slack(const Summary& a, const Summary& b, Weight w, Weight than) const {
        return w - a.reach - b.reach < than && slack(a, b, w) < than;
    }

    const SiteTree& sites_;
    const Scale& scale_;
    const Potentials& duals_;
    const PairLoads& loads_;
    int width_;
    Array<double> reach_;  ///< Of each site, as a distance.
    Array<Summary> nodes_;
    Array<Load> lightest_;  ///< In each node.
};

}  // namespace kcvrp::detail
