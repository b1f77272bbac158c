#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

#include <kcvrp/lp/labels.hpp>
#include <kcvrp/support/simd.hpp>

namespace kcvrp::detail {

/// Dual values, in units of cost. A walk's reduced cost is its cost less the prizes that it collects.
struct Prizes {
    Array<int> whole{};     ///< For a visit that delivers the site's whole demand.
    Array<int> part{};      ///< For one that delivers a part of splittable demand, and besides
    Array<int> per_unit{};  ///< this for each unit.
    int depot = 0;          ///< For each end of the walk.
};

/// Christofides, Mingozzi and Toth's q-paths: for each state and load q, the least reduced cost of a walk from the depot
/// that ends there with at most q on board and never goes straight back. Every route is such a walk.
///
/// Eight loads are done at once for a site that weighs at least eight, since its labels then depend only on earlier ones.
class WalkTable {
public:
    WalkTable(const WalkProblem& problem, const WalkGraph& graph) : problem_(problem), graph_(graph) {}

    /// Only with `all_arcs` are the labels lower bounds for every route. Returns false if `go_on` stopped it.
    bool fill(const Prizes& prizes, bool all_arcs, const std::function<bool()>& go_on) {
        prepare(prizes, all_arcs);
        const int capacity = problem_.capacity();
        for (int block = 0; block <= capacity; block += lanes) {
            if (!advance_all<Lanes>(heavy_, block, go_on)) return false;
            for (int load = block; load < block + lanes && load <= capacity; ++load) {
                if (!advance_all<Label>(light_, load, go_on)) return false;
                if (all_arcs) summarise(load);
            }
        }
        return true;
    }

    /// Whether a label was cut off at the end of its range, so that the labels are no bounds.
    [[nodiscard]] bool overflowed() const {
        for (int state = 0; state < graph_.states(); ++state) {
            if (best_[state][problem_.capacity()] <= lowest_label + tag::mask) return true;
        }
        return false;
    }

    [[nodiscard]] const Prizes& prizes() const { return prizes_; }
    [[nodiscard]] const Label* best(int row) const { return best_[row]; }
    [[nodiscard]] const Label* second(int row) const { return second_[row]; }

    /// With splittable demand, the row of the walks that have reached a site and not yet delivered there.
    [[nodiscard]] int arrival_row(int site) const { return graph_.states() + site; }

    /// The least label in `row` at `load` without the tag `forbidden`.
    [[nodiscard]] Label label(int row, int load, int forbidden) const {
        return (best_[row][load] & tag::mask) == forbidden ? second_[row][load] : best_[row][load];
    }

    /// After a fill with all arcs: the least reduced cost, shifted, over the states of a site, and over a node's sites.
    [[nodiscard]] const Label* least_at_site(int site) const { return least_at_site_[site]; }
    [[nodiscard]] const Label* least_at_node(int node) const { return least_at_node_[node]; }

    /// The prize, shifted, for delivering `amount` to a site.
    [[nodiscard]] Label prize(int site, int amount) const {
        const bool whole = amount == problem_.demand(site);
        return (whole ? prizes_.whole[site] : prizes_.part[site] + amount * prizes_.per_unit[site]) << tag::bits;
    }

    /// Lowers `limit` to the best way into site v at `load` by an arc that is not listed, and returns a site that did so,
    /// or -1. The k-d tree rules out most sites in bulk.
    template <class L>
    int lower_by_unlisted(int v, int load, L& limit) const {
        const SiteTree& sites = problem_.sites();
        const auto [slope, offset] = sites.linear_bound();
        const double steepness = slope * problem_.factor();
        const double slack = offset * problem_.factor() + 1;
        const auto improves = [&](const Label* least, int cost, L& labels) {
            read(labels, least + load);
            labels += cost << tag::bits;
            return any_below(labels, limit);
        };
        const auto cost_at_least = [&, steepness, slack](double length) {
            return static_cast<int>(std::min<double>(length * steepness - slack, WalkProblem::largest_cost));
        };
        int found = -1;
        sites.search(
            v,
            [&](int node, double gap) {
                ++work_;
                L labels;
                return !improves(least_at_node_[node], problem_.cost(sites.distance_at_least(gap)), labels);
            },
            [](int, double) { return true; },
            [&](int u, double length) {
                ++work_;
                L labels;
                if (!improves(least_at_site_[u], cost_at_least(length), labels) || u == v) return;
                if (!improves(least_at_site_[u], problem_.cost(u, v), labels) || graph_.is_listed(v, u)) return;
                lower(limit, labels);
                found = u;
            });
        return found;
    }

    /// Steps done so far, of a few nanoseconds each.
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    void prepare(const Prizes& prizes, bool all_arcs) {
        prizes_ = prizes;
        all_arcs_ = all_arcs;
        if (std::exchange(version_, graph_.version()) != graph_.version()) {
            const int rows = graph_.states() + (problem_.splits() ? problem_.size() : 0);
            best_.reset(rows, problem_.capacity());
            second_.reset(rows, problem_.capacity());
        }
        heavy_.clear();
        light_.clear();
        for (int v = 0; v < problem_.size(); ++v) {
            for (const int state : graph_.states_of(v)) {
                (!problem_.splits() && problem_.weight(v) >= lanes ? heavy_ : light_).push_back(state);
            }
        }
        if (all_arcs) {
            least_at_site_.reset(problem_.size(), problem_.capacity());
            least_at_node_.reset(problem_.sites().nodes(), problem_.capacity());
        }
    }

    template <class L>
    bool advance_all(const Array<int>& states, int load, const std::function<bool()>& go_on) {
        constexpr int stretch = 256;
        constexpr std::int64_t work_between_calls = 100'000;
        for (int first = 0; first < count(states); first += stretch) {
            vectorised([&] {
                for (int i = first; i < std::min(count(states), first + stretch); ++i) advance<L>(states[i], load);
            });
            if (work_ < next_call_) continue;
            next_call_ = work_ + work_between_calls;
            if (!go_on()) return false;
        }
        return true;
    }

    template <class L>
    void advance(int state, int load) {
        const int v = graph_.state(state).site;
        const int before = load - (problem_.splits() ? 1 : problem_.weight(v));
        if (before + lane_count<L> <= 0) return;
        BestTwo<L> labels;
        arrive(state, before, labels);
        if (problem_.splits()) {
            store(arrival_row(v), before, labels);
            deliver_any_amount(v, load);
            return;
        }
        labels.best -= prizes_.whole[v] << tag::bits;
        labels.second -= prizes_.whole[v] << tag::bits;
        store(state, load, labels);
    }

    /// The best two ways to reach a state with `load` on board.
    template <class L>
    void arrive(int state, int load, BestTwo<L>& labels) const {
        const auto arcs = graph_.arcs(state);
        work_ += count(arcs) / 3 + 1;
        L from_one_site = L{} + unreachable;
        for (auto arc = arcs.begin(); arc != arcs.end(); ++arc) {
            L best;
            L second;
            read(best, best_[arc->source] + load);
            read(second, second_[arc->source] + load);
            const L label = (((best & tag::mask) == arc->forbidden ? second : best) & ~tag::mask) + arc->step;
            lower(from_one_site, label);
            if (arc + 1 != arcs.end() && arc[1].step == arc->step) continue;
            labels.offer(from_one_site);
            from_one_site = L{} + unreachable;
        }
        if (state >= problem_.size()) return;

        L loads = L{} + load;
        if constexpr (lane_count<L> == lanes) loads += L{0, 1, 2, 3, 4, 5, 6, 7};
        const Label from_depot = ((problem_.cost(problem_.radius(state)) - prizes_.depot) << tag::bits) + tag::home;
        const L direct = loads >= 0 ? L{} + from_depot : L{} + unreachable;
        labels.offer(direct);
        if (!all_arcs_) return;

        // A walk that starts here can go anywhere next, so its second label is never read.
        const L needed = (labels.best & tag::mask) == tag::home ? labels.best : labels.second;
        const L limit = loads > 0 ? needed & ~tag::mask : L{} + 2 * lowest_label;
        L lowered = limit;
        if (lower_by_unlisted(state, load, lowered) < 0) return;
        const L unlisted = lowered < limit ? lowered + tag::unlisted : L{} + unreachable;
        labels.offer(unlisted);
    }

    /// The best two labels at `load` over the amounts that a visit to v can deliver.
    void deliver_any_amount(int v, int load) {
        const int row = arrival_row(v);
        const int most = std::min(load, problem_.weight(v));
        work_ += most / 2;
        BestTwo<Label> labels;
        for (int a = 1; a <= most; ++a) lower(labels.best, best_[row][load - a] - prize(v, a));
        const int taken = labels.best & tag::mask;
        for (int a = 1; a <= most; ++a) lower(labels.second, label(row, load - a, taken) - prize(v, a));
        store(v, load, labels);
    }

    template <class L>
    void store(int row, int load, const BestTwo<L>& labels) {
        const auto put = [&](Label* to, const L& label) {
            const L kept = label < lowest_label ? (label & tag::mask) + lowest_label : label;
            write(to + load, kept);
        };
        put(best_[row], labels.best);
        put(second_[row], labels.second);
    }

    void summarise(int load) {
        const auto least = [&](int site) {
            Label label = unreachable;
            for (const int state : graph_.states_of(site)) lower(label, best_[state][load]);
            return least_at_site_[site][load] = label & ~tag::mask;
        };
        const auto nodes = problem_.sites().summarise(least, [](Label a, Label b) { return std::min(a, b); });
        for (int node = 1; node < count(nodes); ++node) least_at_node_[node][load] = nodes[node];
        work_ += graph_.states();
    }

    const WalkProblem& problem_;
    const WalkGraph& graph_;
    Prizes prizes_;
    bool all_arcs_ = false;
    int version_ = -1;
    Array<int> heavy_;
    Array<int> light_;
    LabelRows best_;
    LabelRows second_;
    LabelRows least_at_site_;
    LabelRows least_at_node_;
    mutable std::int64_t work_ = 0;
    std::int64_t next_call_ = 0;
};

}  // namespace kcvrp::detail
