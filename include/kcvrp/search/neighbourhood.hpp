#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include <kcvrp/search/graph_view.hpp>
#include <kcvrp/search/moves.hpp>

namespace kcvrp::detail {

/// The best move so far, and what it adds to the cost and the penalties.
struct BestMove {
    double change = 0;
    Move move{};
};

/// Prices the moves around one customer u: with each of its nearest customers v, relocating either, 2-opt, 2-opt* and
/// Vidal's SWAP*. All but SWAP* are priced in full, since a branch to skip one would cost more than it saves.
/// `View` is a `GraphView`.
template <class View>
class Neighbourhood {
public:
    /// Leaves the lists uninitialised, as clearing them would take longer than a short scan.
    Neighbourhood(const SearchGraph& graph, const RouteArrays& routes, Prices prices, int u, BestMove& best)
        : graph_(graph),
          routes_(routes),
          legs_(graph),
          prices_(prices),
          max_length_(graph.max_length()),
          u_(u),
          at_u_(routes[u]),
          own_(routes.truck(at_u_.route)),
          best_(best) {}

    /// `spare` is an empty route, or nowhere.
    void offer_all(int spare) {
        const auto [insiders, outsiders] = sort_neighbours();
        for (std::size_t i = 0; i < insiders; ++i) offer_within(inside_[i]);
        std::size_t hopeful = 0;
        for (std::size_t i = 0; i < outsiders; ++i) {
            swaps_[hopeful] = offer_between(outside_[i]);
            hopeful += static_cast<std::size_t>(swaps_[hopeful].change < best_.change);
        }
        for (std::size_t i = 0; i < hopeful; ++i) offer_swap(swaps_[i]);
        if (spare != RouteArrays::nowhere) offer_new_route(spare);
    }

private:
    using Visit = RouteArrays::Visit;
    using Truck = RouteArrays::Truck;
    using Kind = Move::Kind;
    using Block = typename View::Block;

    static constexpr std::size_t most_neighbours = 32;
    static constexpr std::size_t most_inside = 6;
    static constexpr std::size_t most_outside = 16;
    static constexpr int longest_scanned = 40;

    struct Insertion {
        double cost;
        int position;
    };

    /// The best gap for u in a route, of those seen so far.
    struct Seen {
        int route = RouteArrays::nowhere;
        Insertion best{0, 0};
    };

    /// A swap with v, as far as it is known without v's new position.
    struct HalfSwap {
        double change;
        int v;
        Insertion for_u;
    };

    /// A leg of a route, and the load before it. In a `Block` its ends have the indices `side` and `side` + 1.
    struct Cut {
        std::size_t side;
        int tail;
        int head;
        double distance;
        double load;
        Gap gap;
    };

    [[nodiscard]] static Cut before(int v, const Visit& at) {
        return {0, at.previous, v, at.inward, at.load - at.demand, {at.route, at.position}};
    }
    [[nodiscard]] static Cut after(int v, const Visit& at) {
        return {1, v, at.next, at.onward, at.load, {at.route, at.position + 1}};
    }

    /// Without a branch.
    [[nodiscard]] static double positive_part(double x) { return (x + std::abs(x)) / 2; }

    /// Lists the customers within reach on u's route and on others, and counts those to try. A move that gains nearly
    /// always brings u nearer to some customer, or lowers a penalty.
    std::pair<std::size_t, std::size_t> sort_neighbours() {
        const double reach = std::max(at_u_.inward, at_u_.onward) + routes_.penalty(prices_, at_u_.route) +
                             best_.change + graph_.spacing(u_);
        const auto farthest = static_cast<float>(std::clamp(reach / graph_.scale(), -1.0, 1e30));
        std::size_t insiders = 0;
        std::size_t outsiders = 0;
        const auto nearby = graph_.nearby(u_);
        for (const auto& [v, distance] : nearby.first(std::min(nearby.size(), most_neighbours))) {
            if (distance > farthest) break;
            const int route = routes_[v].route;
            inside_[insiders] = outside_[outsiders] = v;
            insiders += static_cast<std::size_t>(route == at_u_.route);
            outsiders += static_cast<std::size_t>(route != at_u_.route) &
                         static_cast<std::size_t>(route != RouteArrays::nowhere);
        }
        return {std::min(insiders, most_inside), std::min(outsiders, most_outside)};
    }

    void offer(double change, const Move& move) {
        if (change < best_.change) [[unlikely]] {
            best_ = {change, move};
        }
    }

    [[nodiscard]] double length_penalty(const Truck& truck, double longer) const {
        if (!graph_.limits_length()) return 0;
        const double over = truck.end.length - max_length_;
        return prices_.overlength * (positive_part(over + longer) - positive_part(over));
    }

    /// The whole price of a move that adds `distance` and takes `load` from u's route to the other. That one gets
    /// `longer`, with its service times.
    [[nodiscard]] double price(const Truck& other, double distance, double load, double longer) const {
        // The rooms have a fixed sum, so the overloads grow by half as much as the rooms' absolute values.
        const double were = std::abs(own_.room) + std::abs(other.room);
        const double sum =
            distance + prices_.overload / 2 * (std::abs(own_.room + load) + std::abs(other.room - load) - were);
        return View::plain ? sum : sum + length_penalty(other, longer) + length_penalty(own_, distance - longer);
    }

    [[nodiscard]] double price_within(double distance) const {
        return View::plain ? distance : distance + length_penalty(own_, distance);
    }

    [[nodiscard]] double service(int place) const { return View::plain ? 0 : graph_.service_time(place); }
    [[nodiscard]] double skew(int place) const { return routes_.progress(place).skew; }
    [[nodiscard]] double length_to(int place) const { return routes_.progress(place).length; }

    [[nodiscard]] Block legs_to(int previous, int v, int next) const {
        return legs_.between({at_u_.previous, u_, at_u_.next}, {previous, v, next});
    }

    [[nodiscard]] static double u_into(const Block& legs, const Cut& theirs) {
        return legs.back[1][theirs.side] + legs.there[1][theirs.side + 1] - theirs.distance;
    }
    [[nodiscard]] static double v_into(const Block& legs, const Cut& mine) {
        return legs.there[mine.side][1] + legs.back[mine.side + 1][1] - mine.distance;
    }

    void offer_within(int v) {
        const Visit& at_v = routes_[v];
        const Block legs = legs_to(at_v.previous, v, at_v.next);
        const auto on_side = [&](const Cut& mine, const Cut& theirs) {
            const std::size_t side = mine.side;
            double joins = legs.there[side][side] + legs.there[side + 1][side + 1];
            if constexpr (!View::plain) {
                joins = at_u_.position < at_v.position ? joins + skew(theirs.tail) - skew(mine.head)
                                                       : legs.back[side][side] + legs.back[side + 1][side + 1] +
                                                             skew(mine.tail) - skew(theirs.head);
            }
            offer(price_within(joins - mine.distance - theirs.distance), {Kind::reverse, mine.gap, theirs.gap});
            const double u_moves = price_within(u_into(legs, theirs) - at_u_.detour);
            const double v_moves = price_within(v_into(legs, mine) - at_v.detour);
            offer(theirs.tail == u_ || theirs.head == u_ ? 0 : u_moves,
                  {Kind::relocate, before(u_, at_u_).gap, theirs.gap});
            offer(mine.tail == v || mine.head == v ? 0 : v_moves, {Kind::relocate, before(v, at_v).gap, mine.gap});
        };
        on_side(before(u_, at_u_), before(v, at_v));
        on_side(after(u_, at_u_), after(v, at_v));
    }

    void offer_tails(const Block& legs, const Truck& other, const Cut& mine, const Cut& theirs) {
        const double onto_mine = legs.back[mine.side + 1][theirs.side];
        const double distance = legs.there[mine.side][theirs.side + 1] + onto_mine - mine.distance - theirs.distance;
        double longer = 0;
        if constexpr (!View::plain) {
            const double my_tail = own_.end.length - length_to(mine.tail) - mine.distance;
            longer = length_to(theirs.tail) + onto_mine + my_tail - other.end.length;
        }
        offer(price(other, distance, own_.load - mine.load - (other.load - theirs.load), longer),
              {Kind::swap_tails, mine.gap, theirs.gap});
    }

    /// Their head and my tail are driven backwards.
    void offer_heads(const Block& legs, const Truck& other, const Cut& mine, const Cut& theirs) {
        const double onto_theirs = legs.there[mine.side + 1][theirs.side + 1];
        double distance = legs.there[mine.side][theirs.side] + onto_theirs - mine.distance - theirs.distance;
        double longer = 0;
        if constexpr (!View::plain) {
            const double tail_skew = mine.head == graph_.home() ? 0 : own_.end.skew - skew(mine.head);
            const double my_tail = own_.end.length - length_to(mine.tail) - mine.distance + tail_skew;
            distance += tail_skew + skew(theirs.tail);
            longer = my_tail + onto_theirs - theirs.distance - length_to(theirs.tail);
        }
        offer(price(other, distance, own_.load - mine.load - theirs.load, longer),
              {Kind::join_heads, mine.gap, theirs.gap});
    }

    HalfSwap offer_between(int v) {
        const Visit& at_v = routes_[v];
        const Truck& other = routes_.truck(at_v.route);
        const Block legs = legs_to(at_v.previous, v, at_v.next);
        const Cut my_in = before(u_, at_u_);
        const Cut my_out = after(u_, at_u_);
        const Cut their_in = before(v, at_v);
        const Cut their_out = after(v, at_v);

        const double u_ahead = u_into(legs, their_in);
        const double u_behind = u_into(legs, their_out);
        const Insertion beside{std::min(u_ahead, u_behind), at_v.position + static_cast<int>(u_behind < u_ahead)};
        offer(price(other, beside.cost - at_u_.detour, at_u_.demand, beside.cost + service(u_)),
              {Kind::relocate, my_in.gap, {at_v.route, beside.position}});

        const double v_ahead = v_into(legs, my_in);
        const double v_behind = v_into(legs, my_out);
        offer(price(other, std::min(v_ahead, v_behind) - at_v.detour, -at_v.demand, -at_v.detour - service(v)),
              {Kind::relocate, their_in.gap, v_behind < v_ahead ? my_out.gap : my_in.gap});

        offer_tails(legs, other, my_out, their_in);
        offer_tails(legs, other, my_in, their_out);
        offer_heads(legs, other, my_out, their_out);
        offer_heads(legs, other, my_in, their_in);

        const Insertion for_u = gap_without(at_v, legs.back[1][0] + legs.there[1][2] - at_v.bypass(), beside);
        return {swap_price(v, for_u.cost, 0), v, for_u};
    }

    /// In a swap u takes the place of v, which adds `instead`, or the best gap beside a nearer customer of that route.
    Insertion gap_without(const Visit& at_v, double instead, Insertion beside) {
        Seen& seen = seen_[static_cast<std::size_t>(at_v.route) % seen_.size()];
        const Insertion known{seen.route == at_v.route ? seen.best.cost : HUGE_VAL, seen.best.position};
        seen = {at_v.route,
                {std::min(known.cost, beside.cost), beside.cost < known.cost ? beside.position : known.position}};
        const double elsewhere = is_apart(known.position, at_v) ? known.cost : HUGE_VAL;
        return {std::min(instead, elsewhere), elsewhere < instead ? known.position : at_v.position};
    }

    /// Whether a gap is still there when the visit is gone.
    [[nodiscard]] static bool is_apart(int position, const Visit& visit) {
        return static_cast<unsigned>(position - visit.position) > 1;
    }

    [[nodiscard]] double swap_price(int v, double u_adds, double v_adds) const {
        const Visit& at_v = routes_[v];
        const double longer = u_adds - at_v.detour;
        return price(routes_.truck(at_v.route), longer + v_adds - at_u_.detour, at_u_.demand - at_v.demand,
                     longer + service(u_) - service(v));
    }

    /// The cheapest gap for v in u's route without u. On a long route only likely gaps are tried.
    [[nodiscard]] Insertion best_gap(int v) const {
        Insertion best{legs_.into(v, at_u_.previous) + legs_.from(v, at_u_.next) - at_u_.bypass(), at_u_.position};
        const auto consider = [&](double cost, int position) {
            cost = is_apart(position, at_u_) ? cost : HUGE_VAL;
            best = {std::min(cost, best.cost), cost < best.cost ? position : best.position};
        };
        const auto consider_cut = [&](const Cut& cut) {
            consider(legs_.into(v, cut.tail) + legs_.from(v, cut.head) - cut.distance, cut.gap.position);
        };
        const Array<int>& places = own_.places;
        if (count(places) > longest_scanned) {
            int left = 4;
            for (const auto& [w, distance] : graph_.nearby(v)) {
                if (routes_[w].route != at_u_.route) continue;
                consider_cut(before(w, routes_[w]));
                consider_cut(after(w, routes_[w]));
                if (--left == 0) break;
            }
            consider_cut(before(places.front(), routes_[places.front()]));
        } else {
            double inward = legs_.into(v, graph_.home());
            for (int i = 0; i < count(places); ++i) {
                const double onward = legs_.from(v, places[i]);
                consider(inward + onward - routes_[places[i]].inward, i);
                inward = View::plain ? onward : legs_.into(v, places[i]);
            }
        }
        consider_cut(after(places.back(), routes_[places.back()]));
        return best;
    }

    void offer_swap(const HalfSwap& half) {
        if (half.change >= best_.change) return;
        const Insertion for_v = best_gap(half.v);
        offer(swap_price(half.v, half.for_u.cost, for_v.cost),
              {Kind::swap, before(u_, at_u_).gap, before(half.v, routes_[half.v]).gap, half.for_u.position,
               for_v.position});
    }

    void offer_new_route(int spare) {
        const int home = graph_.home();
        const Truck& other = routes_.truck(spare);
        const Cut empty{0, home, home, other.distance, 0, {spare, 0}};
        const double added = 2 * graph_.radius(u_) - other.distance;
        offer(price(other, added - at_u_.detour, at_u_.demand, added + service(u_)),
              {Kind::relocate, before(u_, at_u_).gap, empty.gap});
        if (at_u_.next == home) return;
        Block legs{};
        legs.there[1][1] = legs_.from(u_, home);
        legs.back[2][0] = legs_.into(at_u_.next, home);
        offer_tails(legs, other, after(u_, at_u_), empty);
    }

    const SearchGraph& graph_;
    const RouteArrays& routes_;
    const View legs_;
    const Prices prices_;
    const double max_length_;
    const int u_;
    const Visit at_u_;
    const Truck& own_;
    BestMove& best_;
    std::array<int, most_neighbours> inside_;
    std::array<int, most_neighbours> outside_;
    std::array<Seen, 16> seen_;  ///< By route, with collisions.
    std::array<HalfSwap, most_outside> swaps_;
};

}  // namespace kcvrp::detail
