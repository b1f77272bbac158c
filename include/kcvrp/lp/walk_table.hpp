#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

#include <kcvrp/lp/unlisted_arcs.hpp>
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
    WalkTable(const WalkProblem& problem, const WalkGraph& graph) : problem_(problem), graph_(graph), unlisted_(problem, graph) {}

    /// Only with `all_arcs` are the labels lower bounds for every route. Returns false if `go_on` stopped it.
    bool fill(const Prizes& prizes, bool all_arcs, const std::function<bool()>& go_on) {
        prepare(prizes, all_arcs);
        const int capacity = problem_.capacity();
        for (int block = 0; block <= capacity; block += lanes) {
            if (!advance_all<Lanes>(heavy_, block, go_on)) return false;
            for (int load = block; load < block + lanes && load <= capacity; ++load) {
                if (!advance_all<Label>(light_, load, go_on)) return false;
                if (all_arcs) unlisted_.record(best_, load);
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

    /// After a fill with all arcs.
    [[nodiscard]] const UnlistedArcs& unlisted() const { return unlisted_; }

    /// The prize, shifted, for delivering `amount` to a site.
    [[nodiscard]] Label prize(int site, int amount) const {
        const bool whole = amount == problem_.demand(site);
        return (whole ? prizes_.whole[site] : prizes_.part[site] + amount * prizes_.per_unit[site]) << tag::bits;
    }

    /// Steps done so far, of a few nanoseconds each.
    [[nodiscard]] std::int64_t work() const { return work_ + unlisted_.work(); }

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
        if (all_arcs) unlisted_.reset();
    }

    template <class L>
    bool advance_all(const Array<int>& states, int load, const std::function<bool()>& go_on) {
        constexpr int stretch = 256;
        constexpr std::int64_t work_between_calls = 100'000;
        for (int first = 0; first < count(states); first += stretch) {
            vectorised([&] {
                for (int i = first; i < std::min(count(states), first + stretch); ++i) advance<L>(states[i], load);
            });
            if (work() < next_call_) continue;
            next_call_ = work() + work_between_calls;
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
        if (!unlisted_.lower(state, load, lowered)) return;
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

    const WalkProblem& problem_;
    const WalkGraph& graph_;
    UnlistedArcs unlisted_;
    Prizes prizes_;
    bool all_arcs_ = false;
    int version_ = -1;
    Array<int> heavy_;
    Array<int> light_;
    LabelRows best_;
    LabelRows second_;
    mutable std::int64_t work_ = 0;
    std::int64_t next_call_ = 0;
};

}  // namespace kcvrp::detail
