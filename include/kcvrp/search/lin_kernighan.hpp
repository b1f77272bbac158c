#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include <kcvrp/search/block_tour.hpp>
#include <kcvrp/search/tour_graph.hpp>
#include <kcvrp/support/random.hpp>

namespace kcvrp::detail {

/// Lin and Kernighan's search on one tour. As in Helsgaun's version each step of a chain is the best sequential 3-opt
/// move, which takes in Or-opt. The cities t1 to t6 have their names: (t1, t2), (t3, t4) and (t5, t6) go, and
/// (t2, t3), (t4, t5) and (t6, t1) come.
class alignas(64) LinKernighan {
public:
    using Flip = std::array<int, 4>;

    /// A gain below `least_gain` may be rounding error.
    LinKernighan(const TourGraph& graph, Array<int> order, double least_gain)
        : graph_(graph), tour_(std::move(order)), least_gain_(least_gain), is_queued_(graph.size(), 0) {}

    [[nodiscard]] Array<int> order() const { return tour_.order(); }

    /// Since the last commit.
    [[nodiscard]] std::span<const Flip> flips() const { return flips_; }
    void commit() { flips_.clear(); }
    void rollback() { undo_to(0); }

    void wake(int city) {
        if (std::exchange(is_queued_[city], 1) == 0) queue_.push_back(city);
    }

    [[nodiscard]] bool is_asleep() const { return queue_.empty(); }

    /// Starts chains at the cities that are awake, and returns the gain. A long cascade takes several calls.
    double descend() {
        double gained = 0;
        int done = 0;
        for (; done < std::min(count(queue_), most_starts); ++done) {
            const int t1 = queue_[done];
            is_queued_[t1] = 0;
            for (const bool forward : {true, false}) gained += chain(t1, tour_.beside(t1, forward));
        }
        queue_.erase(queue_.begin(), queue_.begin() + done);
        return gained;
    }

    /// A double bridge among four cities near `seed`, which no chain can undo in one piece. Returns the gain.
    double kick(int seed, Random& random) {
        std::array<int, 4> tails{};
        std::array<int, 4> heads{};
        const int steps = static_cast<int>(4 * std::pow(50.0, random.fraction()));
        for (int& city : tails) {
            // A far city now and then lets whole clusters change their order.
            seed = walk(random.below(50) == 0 ? random.below(graph_.size()) : seed, steps, random);
            const int next = tour_.beside(seed, true);
            city = graph_.is_fixed(seed, next) ? next : seed;
        }
        insertion_sort(tails.begin(), tails.end(), [&](int a, int b) { return tour_.rank(a) < tour_.rank(b); });
        if (std::adjacent_find(tails.begin(), tails.end()) != tails.end()) return 0;
        for (std::size_t i = 0; i < 4; ++i) heads[i] = tour_.beside(tails[i], true);
        double gain = 0;
        for (std::size_t i = 0; i < 4; ++i) {
            gain += graph_.distance(tails[i], heads[i]) - graph_.distance(tails[i], heads[(i + 2) % 4]);
            wake(tails[i]);
            wake(heads[i]);
        }
        flip({tails[0], heads[0], tails[3], heads[3]});
        flip({tails[0], tails[3], heads[2], tails[2]});
        flip({tails[3], tails[2], heads[1], tails[1]});
        flip({tails[2], tails[1], heads[0], heads[3]});
        return gain;
    }

    /// Makes flips that were found on another tour, if this one has their edges the same way round.
    void replay(std::span<const Flip> flips) {
        for (const auto& [a, b, c, d] : flips) {
            const bool forward = tour_.beside(a, true) == b;
            if (tour_.beside(a, forward) != b || tour_.beside(c, forward) != d) {
                rollback();
                return;
            }
            flip({a, b, c, d});
        }
        commit();
    }

private:
    static constexpr int none = -1;
    static constexpr int most_starts = 2000;
    static constexpr int most_steps = 20;
    static constexpr std::size_t most_candidates = 10;

    /// `gain` leaves out the edge (t6, t1). Without t5 it is a 2-opt move, and t6 is t4.
    struct Step {
        double gain = 0;
        int t3 = none;
        int t4 = none;
        int t5 = none;
        int t6 = none;
        bool closes = false;  ///< Whether it gains with that edge too.
    };

    struct Start {
        int t1;
        int t2;
        bool forward;  ///< From t1 to t2.
    };

    void flip(const Flip& ends) {
        tour_.flip(ends[0], ends[1], ends[2], ends[3]);
        flips_.push_back(ends);
    }

    void undo_to(int size) {
        for (; count(flips_) > size; flips_.pop_back()) {
            const auto [a, b, c, d] = flips_.back();
            tour_.flip(a, c, b, d);
        }
    }

    [[nodiscard]] std::span<const TourGraph::Candidate> candidates(int city) const {
        const auto all = graph_.candidates(city);
        return all.first(std::min(all.size(), most_candidates));
    }

    [[nodiscard]] int walk(int city, int steps, Random& random) const {
        for (; steps > 0; --steps) {
            const auto around = graph_.candidates(city);
            city = around[static_cast<std::size_t>(random.below(count(around)))].city;
        }
        return city;
    }

    /// An edge that this chain added must stay, so that the chain ends.
    [[nodiscard]] bool must_stay(int a, int b) const {
        const auto is_it = [&](const Edge& edge) {
            return (edge.u == a && edge.v == b) || (edge.u == b && edge.v == a);
        };
        return std::any_of(added_.begin(), added_.end(), is_it);
    }

    [[nodiscard]] bool closes(double gain, int last, int t1) const {
        return gain - graph_.distance(last, t1) > least_gain_;
    }

    /// Whether a city lies on the way from t2 to t3.
    [[nodiscard]] bool is_inside(const Start& start, int t3, int city) const {
        const std::int64_t low = tour_.rank(start.forward ? start.t2 : t3);
        const std::int64_t high = tour_.rank(start.forward ? t3 : start.t2);
        const std::int64_t at = tour_.rank(city);
        return low <= high ? low <= at && at <= high : low <= at || at <= high;
    }

    /// Drops the edge at t5 in one direction, if that makes a better step. `step.gain` leaves that edge out.
    void try_last_edge(const Start& start, Step step, bool onward, Step& best) const {
        step.t6 = tour_.beside(step.t5, onward == start.forward);
        if (best.closes || step.t6 == step.t4 || step.t6 == start.t1 || graph_.is_fixed(step.t5, step.t6)) return;
        step.gain += graph_.distance(step.t5, step.t6);
        step.closes = closes(step.gain, step.t6, start.t1);
        if (step.closes || (step.gain > best.gain && !must_stay(step.t5, step.t6))) best = step;
    }

    /// Tries each (t4, t5) and (t5, t6) after the first two edges of `step`. If (t4, t1) would make a tour, one side of
    /// t5 does again. If not, t5 must open the cycle from t2 to t3, on either side.
    void extend(const Start& start, const Step& step, bool is_tour, Step& best) const {
        for (const auto& [t5, length] : candidates(step.t4)) {
            if (best.closes || step.gain <= length) break;
            if (t5 == start.t1 || t5 == step.t3) continue;
            const bool inside = is_inside(start, step.t3, t5);
            const Step longer{step.gain - length, step.t3, step.t4, t5};
            if (inside) try_last_edge(start, longer, true, best);
            if (inside != is_tour) try_last_edge(start, longer, false, best);
        }
    }

    [[nodiscard]] Step best_step(const Start& start, double gain) const {
        Step best;
        for (const auto& [t3, length] : candidates(start.t2)) {
            if (gain <= length) break;
            if (t3 == start.t1 || t3 == tour_.beside(start.t2, start.forward)) continue;
            for (const bool is_tour : {true, false}) {
                const int t4 = tour_.beside(t3, is_tour != start.forward);
                if (t4 == start.t1 || graph_.is_fixed(t3, t4)) continue;
                const Step step{gain - length + graph_.distance(t3, t4), t3, t4, none, t4, true};
                if (is_tour && closes(step.gain, t4, start.t1)) return step;
                if (!must_stay(t3, t4)) extend(start, step, is_tour, best);
                if (best.closes) return best;
            }
        }
        return best;
    }

    void make(const Start& start, const Step& step) {
        const auto [t1, t2, forward] = start;
        const auto [gain, t3, t4, t5, t6, done] = step;
        if (t4 != tour_.beside(t3, forward)) {
            flip({t1, t2, t4, t3});
            if (t5 != none) flip({t1, t4, t6, t5});
        } else if (t6 == tour_.beside(t5, forward)) {
            flip({t1, t2, t3, t4});
            flip({t1, t3, t6, t5});
            flip({t3, t5, t2, t4});
        } else {
            flip({t1, t2, t6, t5});
            flip({t2, t5, t3, t4});
        }
        added_.push_back({t2, t3});
        added_.push_back({t4, t5});
    }

    /// Returns the gain, and changes nothing without one.
    double chain(int t1, int t2) {
        if (graph_.is_fixed(t1, t2)) return 0;
        const int kept = count(flips_);
        added_.clear();
        double gain = graph_.distance(t1, t2);
        for (int depth = 0; depth < most_steps; ++depth) {
            const Start start{t1, t2, tour_.beside(t1, true) == t2};
            const Step step = best_step(start, gain);
            if (step.t3 == none) break;
            make(start, step);
            gain = step.gain;
            t2 = step.t6;
            if (!step.closes) continue;
            for (const Flip& ends : flips().subspan(static_cast<std::size_t>(kept))) {
                for (const int city : ends) wake(city);
            }
            return gain - graph_.distance(t2, t1);
        }
        undo_to(kept);
        return 0;
    }

    const TourGraph& graph_;
    BlockTour tour_;
    double least_gain_;
    Array<Flip> flips_;
    Array<Edge> added_;
    Array<int> queue_;
    Array<char> is_queued_;
};

}  // namespace kcvrp::detail
