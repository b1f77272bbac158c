#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include <kcvrp/pricing/walk_table.hpp>

namespace kcvrp::detail {

/// The walk through a site with the least reduced cost for each unit of load: two q-paths that meet there.
struct BestWalk {
    int reduced_cost = 0;
    int load = 1;  ///< No route through the site has a lower reduced cost for each unit than the one above over this.

    int reach = 0;  ///< The most that the walk carries.
    int there = 0;  ///< The states in which the two paths end.
    int back = 0;

    [[nodiscard]] double rate() const { return static_cast<double>(reduced_cost) / load; }
};

struct WalkStop {
    int site = 0;
    int amount = 0;
};

/// Reads closed walks out of two filled tables, which are one and the same where costs are symmetric.
class BestWalks {
public:
    BestWalks(const WalkProblem& problem, const WalkGraph& graph, const WalkTable& outward, const WalkTable& homeward)
        : problem_(problem), graph_(graph), outward_(outward), homeward_(homeward) {}

    /// Routes are taken in bands of load, wider as they get lighter. A route in a band costs at least the best walk
    /// with the band's highest load, and if that is negative, spreading it over the band's lowest load is safe.
    [[nodiscard]] BestWalk through(int v) {
        const int lightest = problem_.splits() ? 1 : problem_.weight(v);
        BestWalk best = cheapest(v, problem_.capacity());
        if (best.reduced_cost >= 0) return best;
        BestWalk band = best;
        for (double width = problem_.capacity() / 50.0; band.reduced_cost < 0; width *= 2) {
            band.load = std::max(lightest, band.reach - std::min(static_cast<int>(width), band.reach / 3));
            if (band.rate() < best.rate()) best = band;
            if (band.load == lightest) break;
            band = cheapest(v, band.load - 1);
        }
        return best;
    }

    /// The stops of a walk through v, in order.
    void trace(int v, const BestWalk& walk, Array<WalkStop>& stops) {
        const Meeting meeting = meet(v, walk.there, walk.back, walk.reach);
        int load = meeting.first;
        while (load < meeting.last && meeting.at(load) != walk.reduced_cost * (1 << tag::bits) - meeting.prize) ++load;

        // Where both paths come from one neighbour, one of them takes its second label.
        const Label there = meeting.there[load];
        const Label back = meeting.back[-load];
        const int shared = (there & tag::mask) == (back & tag::mask) && (there & tag::mask) < tag::unlisted
                               ? there & tag::mask
                               : tag::none;
        const bool there_yields = meeting.there_second[load] + back < there + meeting.back_second[-load];
        stops.clear();
        follow(outward_, walk.there, load, there_yields ? shared : tag::none, false, stops);
        std::reverse(stops.begin(), stops.end());
        follow(homeward_, walk.back, walk.reach - load, there_yields ? tag::none : shared, true, stops);
        work_ += 4 * count(stops) + (load - meeting.first) / 2;
    }

    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    /// One path has delivered at v with a load from `first` to `last`. The other arrives there with the rest, so its
    /// labels are indexed by minus that load.
    struct Meeting {
        const Label* there;
        const Label* there_second;
        const Label* back;
        const Label* back_second;
        int first;
        int last;
        Label prize;  ///< What the second path's labels have collected at v, which must not count twice.

        template <class L>
        static void join(const L& a, const L& a_second, const L& b, const L& b_second, L& sum) {
            const L direct = (a & ~tag::mask) + (b & ~tag::mask);
            L around = (a_second & ~tag::mask) + (b & ~tag::mask);
            const L other_way = (a & ~tag::mask) + (b_second & ~tag::mask);
            lower(around, other_way);
            const L listed = (a & tag::mask) < tag::unlisted ? a & tag::mask : L{} + tag::none;
            sum = listed == (b & tag::mask) ? around : direct;
        }

        [[nodiscard]] Label at(int load) const {
            Label sum = 0;
            join(there[load], there_second[load], back[-load], back_second[-load], sum);
            return sum;
        }

        [[nodiscard]] Label least() const {
            Lanes least_in_lane = Lanes{} + std::numeric_limits<Label>::max();
            int load = first;
            for (; load + lanes - 1 <= last; load += lanes) {
                Lanes a;
                Lanes a_second;
                Lanes b;
                Lanes b_second;
                read(a, there + load);
                read(a_second, there_second + load);
                read(b, back - load - (lanes - 1));
                read(b_second, back_second - load - (lanes - 1));
                reverse_lanes(b);
                reverse_lanes(b_second);
                Lanes sum;
                join(a, a_second, b, b_second, sum);
                lower(least_in_lane, sum);
            }
            Label least = least_lane(least_in_lane);
            for (; load <= last; ++load) least = std::min(least, at(load));
            return least;
        }
    };

    /// Where a walk and its reverse cost the same and both paths end in one state, half the loads are enough.
    [[nodiscard]] Meeting meet(int v, int there, int back, int reach) const {
        const bool splits = problem_.splits();
        const int row = splits ? homeward_.arrival_row(v) : back;
        const int weight = problem_.weight(v);
        const int shift = splits ? reach : reach + weight;
        return {outward_.best(there),
                outward_.second(there),
                homeward_.best(row) + shift,
                homeward_.second(row) + shift,
                splits ? 1 : weight,
                !splits && is_symmetric() && there == back ? (reach + weight) / 2 : reach,
                splits ? 0 : homeward_.prize(v, weight)};
    }

    [[nodiscard]] bool is_symmetric() const { return &outward_ == &homeward_; }

    /// The paths of a route have no customer in common, so they cannot both remember one.
    [[nodiscard]] BestWalk cheapest(int v, int reach) {
        BestWalk walk{std::numeric_limits<int>::max(), reach, reach};
        const auto states = graph_.states_of(v);
        vectorised([&] {
            for (auto there = states.begin(); there != states.end(); ++there) {
                for (auto back = is_symmetric() ? there : states.begin(); back != states.end(); ++back) {
                    if ((graph_.state(*there).memory & graph_.state(*back).memory) != 0) continue;
                    const Meeting meeting = meet(v, *there, *back, reach);
                    const int cost = (meeting.least() >> tag::bits) + (meeting.prize >> tag::bits);
                    if (cost < walk.reduced_cost) walk = {cost, reach, reach, *there, *back};
                    work_ += 4 + (meeting.last - meeting.first) / (2 * lanes);
                }
            }
        });
        return walk;
    }

    /// Appends a path from its end back to the depot. If `arriving`, it ends before the delivery in its last state.
    void follow(const WalkTable& table, int state, int load, int forbidden, bool arriving,
                Array<WalkStop>& stops) const {
        for (;; arriving = false) {
            const int v = graph_.state(state).site;
            if (!arriving) {
                stops.push_back({v, problem_.splits() ? best_amount(table, v, load, forbidden) : problem_.weight(v)});
                load -= stops.back().amount;
            }
            if (load <= 0) return;
            const Label label = problem_.splits() ? table.label(table.arrival_row(v), load, forbidden)
                                                  : table.label(state, load + problem_.weight(v), forbidden);
            const int came_from = label & tag::mask;
            if (came_from == tag::home) return;
            if (came_from == tag::unlisted) {
                state = unlisted_source(table, v, load,
                                        problem_.splits() ? label : label + table.prize(v, problem_.weight(v)));
                forbidden = tag::none;
            } else {
                state = listed_source(table, state, load, came_from, forbidden);
            }
            if (state < 0) return;
        }
    }

    [[nodiscard]] int best_amount(const WalkTable& table, int v, int load, int forbidden) const {
        const auto after = [&](int a) {
            return table.label(table.arrival_row(v), load - a, forbidden) - table.prize(v, a);
        };
        int best = 1;
        for (int a = 2; a <= std::min(load, problem_.weight(v)); ++a) {
            if (after(a) <= after(best)) best = a;
        }
        return best;
    }

    /// Sets `forbidden` for the next step back.
    [[nodiscard]] int listed_source(const WalkTable& table, int state, int load, int came_from, int& forbidden) const {
        int source = -1;
        Label least = std::numeric_limits<Label>::max();
        for (const WalkGraph::Arc& arc : table.arcs(state)) {
            if ((arc.step & tag::mask) != came_from) {
                if (source >= 0) break;
            } else if (const Label label = table.label(arc.source, load, arc.forbidden); label < least) {
                least = label;
                source = arc.source;
                forbidden = arc.forbidden;
            }
        }
        return source;
    }

    [[nodiscard]] int unlisted_source(const WalkTable& table, int v, int load, Label arrival) const {
        const int u = table.unlisted().best_source(v, load, arrival);
        if (u < 0) return -1;
        const auto states = graph_.states_of(u);
        return *std::min_element(states.begin(), states.end(),
                                 [&](int a, int b) { return table.best(a)[load] < table.best(b)[load]; });
    }

    const WalkProblem& problem_;
    const WalkGraph& graph_;
    const WalkTable& outward_;
    const WalkTable& homeward_;
    std::int64_t work_ = 0;
};

}  // namespace kcvrp::detail
