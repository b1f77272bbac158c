#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include <kcvrp/pricing/unlisted_arcs.hpp>
#include <kcvrp/support/simd.hpp>

namespace kcvrp::detail {

/// Dual values, in units of cost. A walk's reduced cost is its cost less the prizes that it collects.
struct Prizes {
    Array<int> whole{};     ///< For a visit that delivers the site's whole demand.
    Array<int> part{};      ///< For one that delivers a part of splittable demand, and besides
    Array<int> per_unit{};  ///< this for each unit.
    int depot = 0;          ///< For each end of the walk.
    CutCharges cuts{};      ///< Only the surcharges count: the prizes above include those of the cuts.
};

/// Christofides, Mingozzi and Toth's q-paths: for each state and load q, the least reduced cost of a walk from the
/// depot that ends there with at most q on board and never goes straight back. Every route is such a walk.
/// A homeward table is the same on the reversed arcs.
///
/// A heavy site, which weighs at least eight, is done eight loads at once, since those depend only on earlier ones.
/// On all arcs, light sites go load by load, and eight of them share a search for unlisted arcs.
class WalkTable {
public:
    WalkTable(const WalkProblem& problem, const WalkGraph& graph, Direction direction = Direction::outward)
        : problem_(problem), graph_(graph), direction_(direction), unlisted_(problem, graph, direction) {}

    WalkTable(const WalkTable&) = delete;
    WalkTable& operator=(const WalkTable&) = delete;

    /// Only with `all_arcs` are the labels lower bounds for every route. Returns false if `go_on` stopped it.
    bool fill(const Prizes& prizes, bool all_arcs, const std::function<bool()>& go_on) {
        prepare(prizes, all_arcs);
        if (!all_arcs && !problem_.splits()) return fill_listed(go_on);
        const int capacity = problem_.capacity();
        for (int block = 0; block <= capacity; block += lanes) {
            if (!in_stretches(heavy_, go_on, [&](auto states) { advance_heavy(states, block); })) return false;
            for (int load = block; load < block + lanes && load <= capacity; ++load) {
                if (all_arcs) unlisted_.record(best_, load);
                const Column from = column(load);
                if (!in_stretches(light_, go_on, [&](auto states) { advance_light(states, load, from); })) return false;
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

    /// The arcs into a state, with their costs.
    [[nodiscard]] std::span<const WalkGraph::Arc> arcs(int state) const { return arcs_[state]; }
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
    /// The labels of all states at one load.
    struct Column {
        const Label* best;
        const Label* second;
        std::ptrdiff_t stride;
    };

    void prepare(const Prizes& prizes, bool all_arcs) {
        prizes_ = prizes;
        all_arcs_ = all_arcs;
        const bool is_new = std::exchange(version_, graph_.version()) != graph_.version();
        if (is_new) {
            arcs_ = graph_.arcs();
            measure_edges();
            const int rows = graph_.states() + (problem_.splits() ? problem_.size() : 0);
            best_.reset(rows, problem_.capacity());
            second_.reset(rows, problem_.capacity());
        }
        if (is_new || !prizes.cuts.on_edge.empty()) price_arcs();
        heavy_.clear();
        light_.clear();
        by_weight_.assign(lanes + 1, {});
        for (int state = 0; state < graph_.states(); ++state) {
            const bool is_heavy = !problem_.splits() && problem_.weight(graph_.state(state).site) >= lanes;
            (is_heavy ? heavy_ : light_).push_back(state);
            by_weight_[std::min(lanes, problem_.weight(graph_.state(state).site))].push_back(state);
        }
        if (all_arcs) unlisted_.reset(prizes_.cuts);
    }

    /// A site of weight w below eight is done every w loads, with eight lanes of which the first w are final.
    bool fill_listed(const std::function<bool()>& go_on) {
        for (int load = 0; load <= problem_.capacity(); ++load) {
            for (int weight = 1; weight <= lanes; ++weight) {
                if (load % weight != 0) continue;
                if (!in_stretches(by_weight_[weight], go_on, [&](auto states) { advance_heavy(states, load); }))
                    return false;
            }
        }
        return true;
    }

    void measure_edges() {
        const Array<Edge>& edges = graph_.listed().edges();
        for (int e = count(edge_costs_); e < count(edges); ++e) {
            const auto [low, high] = std::minmax(edges[e].u, edges[e].v);
            edge_costs_.push_back({problem_.cost(direction_, low, high, 0), problem_.cost(direction_, high, low, 0)});
        }
    }

    void price_arcs() {
        const Array<std::int64_t>& surcharges = prizes_.cuts.on_edge;
        for (int state = 0; state < graph_.states(); ++state) {
            const int v = graph_.state(state).site;
            for (WalkGraph::Arc& arc : arcs_[state]) {
                const int slot = arc.step & tag::mask;
                const int e = graph_.listed().edges_at(v)[slot];
                const int cost = edge_costs_[e][graph_.neighbours(v)[slot] < v ? 0 : 1];
                arc.step =
                    (WalkProblem::with_surcharge(cost, surcharges.empty() ? 0 : surcharges[e]) << tag::bits) + slot;
            }
        }
        work_ += count(arcs_.items()) / 2;
    }

    /// Calls `advance` on a few of the states at a time, and asks in between whether to go on.
    template <class Advance>
    bool in_stretches(const Array<int>& states, const std::function<bool()>& go_on, const Advance& advance) {
        constexpr int stretch = 256;
        constexpr std::int64_t work_between_calls = 100'000;
        for (int first = 0; first < count(states); first += stretch) {
            const auto size = static_cast<std::size_t>(std::min(stretch, count(states) - first));
            vectorised([&] { advance(std::span<const int>(states.data() + first, size)); });
            if (work() < next_call_) continue;
            next_call_ = work() + work_between_calls;
            if (!go_on()) return false;
        }
        return true;
    }

    /// If many light sites will read it, the column is first packed into few cache lines.
    [[nodiscard]] Column column(int load) {
        if (count(light_) < count(heavy_)) return {best_[0] + load, second_[0] + load, best_.stride()};
        packed_.resize(2 * graph_.states());
        for (int state = 0; state < graph_.states(); ++state) {
            packed_[2 * state] = best_[state][load];
            packed_[2 * state + 1] = second_[state][load];
        }
        return {packed_.data(), packed_.data() + 1, 2};
    }

    /// Sets the labels of the eight loads from `block` on.
    void advance_heavy(std::span<const int> states, int block) {
        for (const int state : states) {
            const int load = block - problem_.weight(graph_.state(state).site);
            if (load + lanes <= 0) continue;
            Lanes loads;
            read(loads, lane_numbers.data());
            loads += load;
            BestTwo<Lanes> labels;
            arrive(state, {best_[0] + load, second_[0] + load, best_.stride()}, loads, labels);
            if (all_arcs_ && state < problem_.size()) {
                Lanes limit;
                find_limit(labels, loads, limit);
                unlisted_.lower(state, load, limit);
                offer_unlisted(limit, loads, labels);
            }
            deliver_whole(state, block, labels);
        }
    }

    /// Sets the labels that follow from arriving with `load` on board.
    void advance_light(std::span<const int> states, int load, const Column& from) {
        std::array<int, lanes> sites{};
        std::array<BestTwo<Label>, lanes> waiting{};
        std::size_t size = 0;
        const auto finish_group = [&] {
            LaneArray limits;
            limits.fill(2 * lowest_label);
            for (std::size_t i = 0; i < size; ++i) find_limit(waiting[i], load, limits[i]);
            unlisted_.lower({sites.data(), size}, limits);
            for (std::size_t i = 0; i < size; ++i) {
                offer_unlisted(limits[i], load, waiting[i]);
                deliver(sites[i], load, waiting[i]);
            }
            size = 0;
        };
        for (const int state : states) {
            const int least_amount = problem_.splits() ? 1 : problem_.weight(graph_.state(state).site);
            if (load + least_amount > problem_.capacity()) continue;
            BestTwo<Label> labels;
            arrive(state, from, load, labels);
            if (!all_arcs_ || state >= problem_.size()) {
                deliver(state, load, labels);
                continue;
            }
            sites[size] = state;
            waiting[size] = labels;
            if (++size == lanes) finish_group();
        }
        if (size > 0) finish_group();
    }

    /// The best two ways to reach a state by a listed arc or from the depot.
    template <class L>
    void arrive(int state, const Column& from, const L& loads, BestTwo<L>& labels) const {
        const auto arcs = arcs_[state];
        work_ += count(arcs) / 2 + 2;
        L from_one_site = L{} + unreachable;
        for (auto arc = arcs.begin(); arc != arcs.end(); ++arc) {
            L best;
            L second;
            read(best, from.best + arc->source * from.stride);
            read(second, from.second + arc->source * from.stride);
            // All ones if the best label has the forbidden tag. A branch on that would be hard to predict.
            const L blocked = (((best ^ arc->forbidden) & tag::mask) - 1) >> tag::bits;
            const L label = ((best ^ ((best ^ second) & blocked)) & ~tag::mask) + arc->step;
            lower(from_one_site, label);
            if (arc + 1 != arcs.end() && arc[1].step == arc->step) continue;
            labels.offer(from_one_site);
            from_one_site = L{} + unreachable;
        }
        if (state >= problem_.size()) return;
        const Label from_depot = ((problem_.depot_cost(direction_, state) - prizes_.depot) << tag::bits) + tag::home;
        const L direct = loads >= 0 ? L{} + from_depot : L{} + unreachable;
        labels.offer(direct);
    }

    /// What an unlisted arc must beat. A walk that starts here can go anywhere next, so its second label is never read.
    template <class L>
    static void find_limit(const BestTwo<L>& labels, const L& loads, L& limit) {
        const L needed = (labels.best & tag::mask) == tag::home ? labels.best : labels.second;
        limit = loads > 0 ? needed & ~tag::mask : L{} + 2 * lowest_label;
    }

    template <class L>
    static void offer_unlisted(const L& lowered, const L& loads, BestTwo<L>& labels) {
        L limit;
        find_limit(labels, loads, limit);
        const L unlisted = lowered < limit ? lowered + tag::unlisted : L{} + unreachable;
        labels.offer(unlisted);
    }

    /// Delivers to a light site after arriving with `load` on board.
    void deliver(int state, int load, BestTwo<Label>& labels) {
        const int v = graph_.state(state).site;
        if (problem_.splits()) {
            store(arrival_row(v), load, labels);
            deliver_any_amount(v, load + 1);
        } else {
            deliver_whole(state, load + problem_.weight(v), labels);
        }
    }

    template <class L>
    void deliver_whole(int state, int load, BestTwo<L>& labels) {
        const Label prize = prizes_.whole[graph_.state(state).site] << tag::bits;
        labels.best -= prize;
        labels.second -= prize;
        store(state, load, labels);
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
            L kept = label < lowest_label ? (label & tag::mask) + lowest_label : label;
            const L highest = L{} + unreachable;
            lower(kept, highest);
            write(to + load, kept);
        };
        put(best_[row], labels.best);
        put(second_[row], labels.second);
    }

    const WalkProblem& problem_;
    const WalkGraph& graph_;
    Direction direction_;
    Groups<WalkGraph::Arc> arcs_;
    Array<std::array<int, 2>> edge_costs_;  ///< From the lower site to the higher, and back.
    UnlistedArcs unlisted_;
    Prizes prizes_;
    bool all_arcs_ = false;
    int version_ = -1;
    Array<int> heavy_;
    Array<int> light_;
    Array<Array<int>> by_weight_;  ///< The last has all heavy states.
    LabelRows best_;
    LabelRows second_;
    Array<Label> packed_;
    mutable std::int64_t work_ = 0;
    std::int64_t next_call_ = 0;
};

}  // namespace kcvrp::detail
