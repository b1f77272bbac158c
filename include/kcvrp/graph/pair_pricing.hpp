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
          is_length_(sites.distances().has_geometry() && sites.distances().formula().exact),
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

    /// Lists the leaves where a site of u's leaf may have a pair with less slack than `ceiling`. Fails if they are
    /// many.
    [[nodiscard]] bool list_leaves(int u, Weight ceiling, Array<int>& leaves) const {
        const int leaf = sites_.leaf_of(u);
        const auto skip = [&](int node, double gap) {
            return !may_have_less_slack(nodes_[leaf], loads_.room - lightest_[leaf], node, gap, ceiling);
        };
        const auto wanted = [&](int v, double gap) {
            return least_slack(nodes_[leaf], v, weight(sites_.distance_at_least(gap)), ceiling) < ceiling;
        };
        return sites_.list_leaves(u, skip, wanted, 48, leaves);
    }

    /// Offers `best` each site v with `open(u, v)`, keyed by the slack of the pair (u, v). A pair is only found from
    /// its terminal with the greater reach, which halves the work. `leaves` may be null, or come from `list_leaves`.
    void least_slack(int u, const Array<int>* leaves, const PairFilter& open, Shortlist<Weight>& best) const {
        const auto [slope, offset] = sites_.linear_bound();
        const double margin = as_distance(best.ceiling()) + offset;
        const Load room = loads_.room - loads_.of(u);
        for (int a = u * width_; a < (u + 1) * width_; ++a) {
            const Summary from = of_terminal(a);
            const double radius = as_distance(from.reach) + margin;
            const auto skip = [&](int node, double gap) {
                return !may_have_less_slack(from, room, node, gap, best.ceiling());
            };
            const auto wanted = [&, stretch = slope](int v, double length) {
                return stretch * length < radius + reach_[v];
            };
            const auto visit = [&](int v, double length) {
                if (loads_.of(v) > room || v == u) return;
                const Weight w = weight(is_length_ ? sites_.distance_at_least(length) : sites_.distances()(u, v));
                const Weight least = least_slack(from, v, w, best.ceiling());
                if (least < best.ceiling() && open(u, v)) best.offer(least, v);
            };
            if (leaves != nullptr) {
                sites_.search(u, *leaves, skip, wanted, visit);
            } else {
                sites_.search(u, skip, wanted, visit);
            }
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

    /// Whether a site in `node`, which is at least `gap` away, may fit in `room` and have less slack.
    [[nodiscard]] bool may_have_less_slack(const Summary& from, Load room, int node, double gap, Weight than) const {
        const Summary to{std::min(from.reach, nodes_[node].reach), nodes_[node].first, nodes_[node].last};
        return lightest_[node] <= room && has_less_slack(from, to, weight(sites_.distance_at_least(gap)), than);
    }

    /// Over the terminals of v that reach no further than `from`, and at most `least`.
    [[nodiscard]] Weight least_slack(const Summary& from, int v, Weight w, Weight least) const {
        for (int b = v * width_; b < (v + 1) * width_; ++b) {
            const Summary to = of_terminal(b);
            if (to.reach <= from.reach && has_less_slack(from, to, w, least)) least = slack(from, to, w);
        }
        return least;
    }

    const SiteTree& sites_;
    const Scale& scale_;
    const Potentials& duals_;
    const PairLoads& loads_;
    int width_;
    bool is_length_;       ///< Whether a distance is the length, rounded as its formula says.
    Array<double> reach_;  ///< Of each site, as a distance.
    Array<Summary> nodes_;
    Array<Load> lightest_;  ///< In each node.
};

}  // namespace kcvrp::detail
