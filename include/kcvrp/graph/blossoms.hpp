#pragma once

#include <algorithm>
#include <cassert>
#include <utility>

#include <kcvrp/graph/edge.hpp>
#include <kcvrp/graph/potentials.hpp>

namespace kcvrp::detail {

/// The state of Edmonds' algorithm: a matching, and a dual solution on nested odd sets of nodes. Each set has a width.
/// A node's reach is its own dual value plus the widths of the blossoms around it.
///
/// An outermost blossom, or a node in none, is named by its leader, which is the leader of its largest part. Shrinking
/// and expanding then touch only the smaller parts, however deep the blossoms nest. Only outermost blossoms keep a
/// matched edge, as it determines those inside.
///
/// Calls for different outermost blossoms share no memory, and may run at once.
class Blossoms {
public:
    static constexpr int none = -1;
    static constexpr int outside = -2;  ///< The mate of a node that has paid to stay single.
    static constexpr Edge unmatched{none, none};

    [[nodiscard]] int size() const { return count(nodes_); }

    void reserve(int nodes) {
        nodes_.reserve(static_cast<std::size_t>(nodes));
        links_.reserve(static_cast<std::size_t>(nodes));
        sets_.reserve(2 * static_cast<std::size_t>(nodes));
    }

    void add_node(Weight reach) {
        const int v = size();
        nodes_.push_back({.own = reach, .leader = v});
        links_.push_back({.outermost = 2 * v});
        sets_.push_back({.first = v, .last = v, .leader = v});
        sets_.emplace_back();
    }

    [[nodiscard]] int leader(int v) const { return nodes_[v].leader; }
    [[nodiscard]] bool is_blossom(int leader) const { return links_[leader].outermost % 2 == 1; }

    /// The matched edge, from the inside out.
    [[nodiscard]] Edge mate(int leader) const { return links_[leader].mate; }
    void set_mate(int leader, Edge edge) { links_[leader].mate = edge; }

    /// How fast an outermost blossom widens as the time `now` passes: 1, 0 or -1. Between searches it is 0.
    [[nodiscard]] int rate(int leader) const { return nodes_[leader].rate; }
    void set_rate(int leader, int rate, Weight now) {
        nodes_[leader].lift += (nodes_[leader].rate - rate) * now;
        nodes_[leader].rate = rate;
    }

    [[nodiscard]] Weight reach(int v, Weight now = 0) const { return nodes_[v].own + lift(leader(v), now); }
    [[nodiscard]] Weight width(int leader, Weight now = 0) const {
        return sets_[links_[leader].outermost].width + lift(leader, now);
    }
    void widen(int leader, Weight amount) { nodes_[leader].lift += amount; }

    template <class Visit>
    void for_each_member(int leader, const Visit& visit) const {
        if (is_blossom(leader)) {
            for_each_in(sets_[links_[leader].outermost], visit);
        } else {
            visit(leader);
        }
    }

    /// Makes a blossom of width 0 from an odd cycle of tight edges, each of which ends in the part where the next one
    /// starts. It takes the mate of the first part. Returns its leader. Precondition: the parts have the rate 0.
    int shrink(const Array<Edge>& cycle) {
        const auto part_at = [&](int i) { return links_[leader(cycle[i % count(cycle)].u)].outermost; };
        int largest = 0;
        for (int i = 1; i < count(cycle); ++i) {
            if (sets_[part_at(i)].size > sets_[part_at(largest)].size) largest = i;
        }
        const int chief = sets_[part_at(largest)].leader;
        const int first_part = part_at(0);
        // A smaller part's leader leads nothing while the blossom lasts, so its spare entry is free.
        const int blossom = 2 * sets_[part_at(largest + 1)].leader + 1;
        Set whole{.width = -nodes_[chief].lift, .first = sets_[first_part].first, .size = 0, .leader = chief};
        whole.part = first_part;
        const Edge matched = mate(sets_[first_part].leader);
        for (int i = 0; i < count(cycle); ++i) {
            Set& part = sets_[part_at(i)];
            const Weight lifted = nodes_[part.leader].lift;
            part.width += lifted;
            part.parent = blossom;
            part.sibling = i + 1 < count(cycle) ? part_at(i + 1) : first_part;
            part.onward = cycle[i];
            if (i > 0) links_[whole.last].next_member = part.first;
            whole.last = part.last;
            whole.size += part.size;
            if (part.leader == chief) continue;
            for_each_in(part, [&](int v) {
                nodes_[v].own += lifted - nodes_[chief].lift;
                nodes_[v].leader = chief;
            });
        }
        sets_[blossom] = whole;
        links_[chief].outermost = blossom;
        links_[chief].mate = matched;
        return chief;
    }

    /// Undoes `shrink` for the outermost blossom around `base`, which has the width and the rate 0. The cycle starts at
    /// the part that holds `base`. That part takes the blossom's mate, and the edges at odd indices match the others.
    void expand(int base, Array<Edge>& cycle) {
        const int chief = leader(base);
        assert(is_blossom(chief) && rate(chief) == 0 && width(chief) == 0);
        const Edge matched = mate(chief);
        const Weight lifted = nodes_[chief].lift;
        cycle.clear();
        for_each_part(links_[chief].outermost, [&](int index) {
            Set& part = sets_[index];
            cycle.push_back(part.onward);
            part.width -= lifted;
            part.parent = none;
            links_[part.leader].outermost = index;
            nodes_[part.leader].lift = lifted;
            if (part.leader != chief) for_each_in(part, [&](int v) { nodes_[v].leader = part.leader; });
        });
        const auto leaves_base = [&](const Edge& edge) { return leader(edge.u) == leader(base); };
        std::rotate(cycle.begin(), std::find_if(cycle.begin(), cycle.end(), leaves_base), cycle.end());
        set_mate(leader(base), matched);
        for (int i = 1; i < count(cycle); i += 2) {
            set_mate(leader(cycle[i].u), cycle[i]);
            set_mate(leader(cycle[i].v), {cycle[i].v, cycle[i].u});
        }
    }

    /// Lowers the reach of v, from the outermost blossom inwards. No edge loses slack, and at most one pair is parted.
    void lower(int v, Weight amount) {
        Array<Edge> cycle;
        while (amount > 0) {
            unmatch(leader(v));
            const Weight step = is_blossom(leader(v)) ? std::min(amount, width(leader(v))) : amount;
            widen(leader(v), -step);
            amount -= step;
            if (amount > 0) expand(v, cycle);
        }
    }

    /// Gives up the blossoms that hold both nodes, with the same effects.
    void separate(int u, int v) {
        Array<Edge> cycle;
        while (leader(u) == leader(v)) {
            unmatch(leader(u));
            widen(leader(u), -width(leader(u)));
            expand(u, cycle);
        }
    }

    /// The dual solution, with each node as a terminal.
    [[nodiscard]] Potentials potentials() const {
        struct Pending {
            int set;
            Weight around;         ///< The term of the blossoms around it.
            Weight with_previous;  ///< What its first node shares with the place before.
        };
        Potentials duals{Array<Weight>(size()), Array<int>(size())};
        Array<Weight> between(size(), 0);
        Array<Pending> stack;
        for (int v = 0, place = 0; v < size(); ++v) {
            duals.reach[v] = reach(v);
            if (leader(v) == v) stack.push_back({links_[v].outermost, 2 * nodes_[v].lift, 0});
            while (!stack.empty()) {
                const auto [set, around, with_previous] = stack.back();
                stack.pop_back();
                if (set % 2 == 0) {
                    if (place > 0) between[place - 1] = with_previous;
                    duals.place[set / 2] = place++;
                    continue;
                }
                const Weight within = around + 2 * sets_[set].width;
                for_each_part(set, [&](int part) { stack.push_back({part, within, within}); });
                stack.back().with_previous = with_previous;
            }
        }
        duals.between = RangeMinimum(std::move(between));
        return duals;
    }

    /// Each node's mate, or `outside`. Precondition: every outermost blossom is matched.
    [[nodiscard]] Array<int> mates() const {
        Array<int> mates(size(), none);
        Array<std::pair<int, Edge>> stack;  // A set, and the matched edge that leaves it.
        for (int v = 0; v < size(); ++v) {
            if (leader(v) == v) stack.push_back({links_[v].outermost, mate(v)});
            while (!stack.empty()) {
                const auto [set, edge] = stack.back();
                stack.pop_back();
                mates[edge.u] = edge.v;
                for (int base = 2 * edge.u; base != set; base = sets_[base].parent) {
                    for (int a = sets_[base].sibling; a != base; a = sets_[sets_[a].sibling].sibling) {
                        const Edge onward = sets_[a].onward;
                        stack.push_back({a, onward});
                        stack.push_back({sets_[a].sibling, {onward.v, onward.u}});
                    }
                }
            }
        }
        return mates;
    }

private:
    /// What the scan of an edge reads. The lift and the rate count at a leader, for all that it leads.
    struct Node {
        Weight own = 0;
        Weight lift = 0;
        int leader = 0;
        int rate = 0;
    };

    struct Links {
        int outermost = 0;  ///< This and the mate count at a leader.
        Edge mate = unmatched;
        int next_member = none;
    };

    /// Entry 2v is the node v, and the odd entries are blossoms.
    struct Set {
        Weight width = 0;  ///< While it is outermost, less its leader's lift.
        int first = 0;     ///< Its members are a run of the list `next_member`.
        int last = 0;
        int size = 1;
        int leader = 0;
        int parent = none;
        int part = none;     ///< Any one.
        int sibling = none;  ///< The next on its parent's cycle.
        Edge onward{};       ///< To that sibling.
    };

    [[nodiscard]] Weight lift(int leader, Weight now) const { return nodes_[leader].lift + nodes_[leader].rate * now; }

    template <class Visit>
    void for_each_in(const Set& set, const Visit& visit) const {
        for (int v = set.first; v != set.last; v = links_[v].next_member) visit(v);
        visit(set.last);
    }

    template <class Visit>
    void for_each_part(int blossom, const Visit& visit) const {
        const int first = sets_[blossom].part;
        visit(first);
        for (int part = sets_[first].sibling; part != first; part = sets_[part].sibling) visit(part);
    }

    void unmatch(int chief) {
        const Edge edge = std::exchange(links_[chief].mate, unmatched);
        if (edge.v >= 0) set_mate(leader(edge.v), unmatched);
    }

    Array<Node> nodes_;
    Array<Links> links_;
    Array<Set> sets_;
};

}  // namespace kcvrp::detail
