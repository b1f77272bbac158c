#pragma once

#include <algorithm>
#include <cstdint>

#include <kcvrp/search/route_arrays.hpp>

namespace kcvrp::detail {

/// The gap before the visit at `position`, or before the way home.
struct Gap {
    int route = RouteArrays::nowhere;
    int position = 0;
};

/// A change to one route or two. The positions are those before the change.
struct Move {
    enum class Kind : std::uint8_t {
        none,
        relocate,    ///< The visit after `one` goes into `other`.
        swap,        ///< The visits after `one` and `other` trade routes.
        reverse,     ///< What lies between two gaps of one route is driven the other way (2-opt).
        swap_tails,  ///< Each route goes on from its gap as the other did (2-opt*).
        join_heads,  ///< The parts before the gaps make one route, and those after them the other.
    };

    Kind kind = Kind::none;
    Gap one{};
    Gap other{};
    int for_one = 0;  ///< In a swap, the position that the visit after `one` gets.
    int for_other = 0;
};

/// Carries out moves.
class Mover {
public:
    explicit Mover(RouteArrays& routes) : routes_(routes) {}

    void operator()(const Move& move) {
        switch (move.kind) {
            case Move::Kind::relocate:
                relocate(move.one, move.other);
                break;
            case Move::Kind::swap:
                swap(move);
                break;
            case Move::Kind::reverse:
                reverse(move.one, move.other);
                break;
            case Move::Kind::swap_tails:
            case Move::Kind::join_heads:
                cross(move);
                break;
            case Move::Kind::none:
                break;
        }
    }

private:
    void relocate(Gap from, Gap to) {
        const int place = routes_.places(from.route)[from.position];
        if (from.route == to.route) {
            replace(from, place, to.position);
        } else {
            routes_.remove(from.route, from.position, 1);
            routes_.insert(to.route, to.position, place);
        }
    }

    /// Takes out the visit after `gone`, and puts `place` into that route's gap at `position`.
    void replace(Gap gone, int place, int position) {
        routes_.edit(gone.route, [&](Array<int>& places) {
            places.erase(places.begin() + gone.position);
            places.insert(places.begin() + position - (position > gone.position ? 1 : 0), place);
        });
    }

    void swap(const Move& move) {
        const int u = routes_.places(move.one.route)[move.one.position];
        const int v = routes_.places(move.other.route)[move.other.position];
        replace(move.one, v, move.for_other);
        replace(move.other, u, move.for_one);
    }

    void reverse(Gap one, Gap other) {
        routes_.edit(one.route, [&](Array<int>& places) {
            std::reverse(places.begin() + std::min(one.position, other.position),
                         places.begin() + std::max(one.position, other.position));
        });
    }

    void cross(const Move& move) {
        const Array<int>& a = routes_.places(move.one.route);
        const Array<int>& b = routes_.places(move.other.route);
        const auto a_cut = a.begin() + move.one.position;
        const auto b_cut = b.begin() + move.other.position;
        first_.clear();
        second_.clear();
        first_.insert(first_.end(), a.begin(), a_cut);
        if (move.kind == Move::Kind::swap_tails) {
            first_.insert(first_.end(), b_cut, b.end());
            second_.insert(second_.end(), b.begin(), b_cut);
            second_.insert(second_.end(), a_cut, a.end());
        } else {
            first_.insert(first_.end(), std::make_reverse_iterator(b_cut), b.rend());
            second_.insert(second_.end(), a.rbegin(), std::make_reverse_iterator(a_cut));
            second_.insert(second_.end(), b_cut, b.end());
        }
        routes_.edit(move.one.route, [&](Array<int>& places) { places.swap(first_); });
        routes_.edit(move.other.route, [&](Array<int>& places) { places.swap(second_); });
    }

    RouteArrays& routes_;
    Array<int> first_;
    Array<int> second_;
};

}  // namespace kcvrp::detail
