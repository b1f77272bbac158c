#pragma once

#include <algorithm>
#include <cassert>
#include <functional>
#include <queue>
#include <stdexcept>
#include <utility>

#include <kcvrp/graph/blossoms.hpp>
#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/graph/matching_problem.hpp>

namespace kcvrp::detail {

struct CostedArc {
    Weight cost = 0;
    int head = 0;
};

/// Edmonds' search among the nodes from `first` to `last` - 1. A tree grows from every unmatched blossom, all by one
/// clock: even blossoms widen at the rate 1, odd ones at -1, and an edge that gets tight extends a tree, closes a
/// blossom or augments the matching.
///
/// A node may use half the cost of an edge that leaves the range. A tree that needs more is given up, and its root
/// stays unmatched. So ranges can be searched at once, provided that no blossom or matched edge leaves them.
///
/// Of each edge that is losing slack, one end is due to be scanned by the time it is tight. To keep that so, it is
/// enough to scan a node whenever its rate rises.
class AlternatingTrees {
public:
    AlternatingTrees(const Groups<CostedArc>& arcs, const Array<Weight>& penalties, Blossoms& blossoms, int first,
                     int last)
        : arcs_(arcs),
          penalties_(penalties),
          blossoms_(blossoms),
          first_(first),
          last_(last),
          labels_(last - first),
          due_(last - first, never) {}

    void run() {
        plant();
        for (unsigned step = 1; growing_ > 0; ++step) {
            if (step % 1024 == 0) checkpoint();
            if (next_ready_ < count(ready_)) {
                scan(ready_[next_ready_++]);
            } else {
                advance();
            }
        }
    }

private:
    static constexpr int none = Blossoms::none;
    static constexpr int even = 1;
    static constexpr int odd = -1;
    static constexpr Weight never = MatchingProblem::forbidden;
    static constexpr Weight at_once = -1;

    /// Of an outermost blossom in a tree.
    struct Label {
        int tree = none;
        Edge up{};  ///< From an odd blossom to its parent. An even blossom's parent is its mate.
        bool on_path = false;
    };

    /// A node of a blossom that has been in a tree.
    struct Member {
        int node = 0;
        int next = none;
    };

    /// A time, and the node to scan then, or the complement of the leader of an odd blossom to expand.
    using Event = std::pair<Weight, int>;

    [[nodiscard]] int leader(int v) const { return blossoms_.leader(v); }
    [[nodiscard]] Label& label(int leader) { return labels_[leader - first_]; }
    [[nodiscard]] Weight& due(int v) { return due_[v - first_]; }
    [[nodiscard]] static Edge reversed(Edge edge) { return {edge.v, edge.u}; }

    /// Tight edges join reaches of one parity. With even roots, two trees therefore meet at a whole time.
    void plant() {
        const auto is_root = [&](int v) { return leader(v) == v && blossoms_.mate(v) == Blossoms::unmatched; };
        for (int v = first_; v < last_; ++v) {
            if (!is_root(v)) continue;
            blossoms_.lower(v, blossoms_.reach(v) & 1);
            last_member_.push_back(none);
            enter(v, growing_++, even);
        }
    }

    void wake(int chief) {
        blossoms_.for_each_member(chief, [&](int v) {
            if (std::exchange(due(v), at_once) != at_once) ready_.push_back(v);
        });
    }

    void enter(int chief, int tree, int rate) {
        blossoms_.set_rate(chief, rate, now_);
        label(chief).tree = tree;
        members_.push_back({chief, last_member_[tree]});
        last_member_[tree] = count(members_) - 1;
        if (rate == even) {
            wake(chief);
        } else if (blossoms_.is_blossom(chief)) {
            events_.emplace(now_ + blossoms_.width(chief, now_), ~chief);
        }
    }

    void fell(int tree) {
        --growing_;
        for (int i = last_member_[tree]; i != none; i = members_[i].next) {
            const int chief = leader(members_[i].node);
            if (label(chief).tree != tree) continue;
            if (blossoms_.rate(chief) == odd) wake(chief);
            blossoms_.set_rate(chief, 0, now_);
            label(chief).tree = none;
        }
    }

    void advance() {
        ready_.clear();
        next_ready_ = 0;
        if (events_.empty() || events_.top().first >= never) {
            throw std::logic_error("kcvrp: the sparse graph has no perfect matching");
        }
        const auto [time, item] = events_.top();
        events_.pop();
        now_ = time;
        if (item >= 0) {
            if (due(item) == now_) scan(item);
        } else if (const int v = ~item; leader(v) == v && blossoms_.rate(v) == odd && blossoms_.is_blossom(v)) {
            if (blossoms_.width(v, now_) == 0) expand(v);
        }
    }

    /// Acts on the tight edges at u, and notes when the next may be tight.
    void scan(int u) {
        due(u) = never;
        int own = leader(u);
        int rate = blossoms_.rate(own);
        if (rate == odd) return;
        const Weight reach = blossoms_.reach(u, now_);
        Weight wait = never;
        Weight most = penalties_[u];
        for (const auto& [cost, v] : arcs_[u]) {
            if (v < first_ || v >= last_) {
                most = std::min(most, cost / 2);
                continue;
            }
            const int other = leader(v);
            const int speed = other == own ? 0 : rate + blossoms_.rate(other);
            const Weight slack = cost - reach - blossoms_.reach(v, now_);
            assert(speed <= 0 || (slack >= 0 && slack % speed == 0));
            const Weight until = speed <= 0 ? never : slack >> (speed - 1);
            if (until > 0) {
                wait = std::min(wait, until);
                continue;
            }
            use(rate == even ? Edge{u, v} : Edge{v, u});
            own = leader(u);
            rate = blossoms_.rate(own);
            if (rate == odd) return;
        }
        if (rate == even && reach == penalties_[u]) {
            augment({u, Blossoms::outside});
        } else if (rate == even && reach == most) {
            fell(label(own).tree);
        } else if (rate == even && most < never) {
            wait = std::min(wait, most - reach);
        }
        if (wait < never && due(u) != at_once) events_.emplace(due(u) = now_ + wait, u);
    }

    /// A tight edge from an even blossom to one that is not odd.
    void use(Edge edge) {
        const int tree = label(leader(edge.u)).tree;
        const int other = leader(edge.v);
        const Edge matched = blossoms_.mate(other);
        if (label(other).tree == tree) {
            shrink(edge);
        } else if (label(other).tree != none) {
            augment(edge);
            augment(reversed(edge));
        } else if (matched.v < 0) {
            augment(edge);
            blossoms_.set_mate(other, reversed(edge));
        } else {
            label(other).up = reversed(edge);
            enter(other, tree, odd);
            enter(leader(matched.v), tree, even);
        }
    }

    /// Matches an even blossom by `edge`, flips the path to its root, and ends its tree.
    void augment(Edge edge) {
        const int tree = label(leader(edge.u)).tree;
        while (true) {
            const Edge before = blossoms_.mate(leader(edge.u));
            blossoms_.set_mate(leader(edge.u), edge);
            if (before == Blossoms::unmatched) break;
            const Edge up = label(leader(before.v)).up;
            blossoms_.set_mate(leader(up.u), up);
            edge = reversed(up);
        }
        fell(tree);
    }

    [[nodiscard]] Edge towards_root(int chief) {
        return blossoms_.rate(chief) == odd ? label(chief).up : blossoms_.mate(chief);
    }

    /// Climbs from both in turn, so that the work is in proportion to the cycle.
    [[nodiscard]] int common_ancestor(int a, int b) {
        cycle_.clear();
        for (; a == none || !label(a).on_path; std::swap(a, b)) {
            if (a == none) continue;
            label(a).on_path = true;
            const Edge matched = cycle_.emplace_back(a, blossoms_.mate(a).v);
            a = matched.v == none ? none : leader(label(leader(matched.v)).up.v);
        }
        for (const Edge& step : cycle_) label(step.u).on_path = false;
        return a;
    }

    void shrink(Edge edge) {
        const int base = common_ancestor(leader(edge.u), leader(edge.v));
        const int tree = label(base).tree;
        cycle_.clear();
        for (int at = leader(edge.u); at != base; at = leader(cycle_.back().u)) {
            cycle_.push_back(reversed(towards_root(at)));
        }
        std::reverse(cycle_.begin(), cycle_.end());
        cycle_.push_back(edge);
        for (int at = leader(edge.v); at != base; at = leader(cycle_.back().v)) cycle_.push_back(towards_root(at));
        for (const Edge& step : cycle_) {
            const int part = leader(step.u);
            if (blossoms_.rate(part) == odd) wake(part);
            blossoms_.set_rate(part, 0, now_);
            label(part).tree = none;
        }
        const int chief = blossoms_.shrink(cycle_);
        blossoms_.set_rate(chief, even, now_);
        label(chief).tree = tree;
    }

    /// The way round the cycle that has an even length stays in the tree.
    void expand(int chief) {
        const int tree = std::exchange(label(chief).tree, none);
        const Edge up = label(chief).up;
        blossoms_.set_rate(chief, 0, now_);
        blossoms_.expand(blossoms_.mate(chief).u, cycle_);
        int entry = 0;
        while (leader(cycle_[entry].u) != leader(up.u)) ++entry;
        if (entry % 2 == 1) {
            std::reverse(cycle_.begin(), cycle_.end());
            for (Edge& edge : cycle_) edge = reversed(edge);
            entry = count(cycle_) - entry;
        }
        for (int i = 0; i < count(cycle_); ++i) {
            const int part = leader(cycle_[i].u);
            if (i > entry) {
                wake(part);
                continue;
            }
            label(part).up = i < entry ? cycle_[i] : up;
            enter(part, tree, i % 2 == 0 ? odd : even);
        }
    }

    const Groups<CostedArc>& arcs_;
    const Array<Weight>& penalties_;
    Blossoms& blossoms_;
    int first_;
    int last_;
    Array<Label> labels_;
    Array<Weight> due_;       ///< When each node is scanned next. Its other events are stale.
    Array<int> last_member_;  ///< Of each tree.
    Array<Member> members_;
    int growing_ = 0;
    Weight now_ = 0;
    std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
    Array<int> ready_;  ///< Nodes to scan at this time, first in and first out, which keeps trees on ties shallow.
    int next_ready_ = 0;
    Array<Edge> cycle_;
};

}  // namespace kcvrp::detail
