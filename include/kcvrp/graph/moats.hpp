#pragma once

#include <algorithm>
#include <utility>

#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/graph/edge.hpp>
#include <kcvrp/graph/potentials.hpp>
#include <kcvrp/support/sum.hpp>

namespace kcvrp::detail {

/// The growth phase of Goemans and Williamson's algorithm on a connected sparse graph. Every component whose residues
/// do not sum to 0 modulo k widens a moat at the same speed, and two components merge when their moats fill an edge.
///
/// Each end of an edge waits, in its component's heap, for its share of the slack, and the slack is shared anew when
/// either runs out. Weights are even, so all that grows has depths of one parity and every event falls on an integer.
class Moats {
public:
    Moats(const Array<Edge>& edges, Array<Weight> weights, const Array<Load>& residues, Load modulus)
        : edges_(edges),
          weights_(std::move(weights)),
          modulus_(modulus),
          due_(2 * count(edges)),
          members_(count(residues)),
          components_(count(residues)) {
        for (int v = 0; v < count(residues); ++v) {
            members_[v].component = components_[v].first = components_[v].last = v;
            components_[v].residue = residues[v];
            if (residues[v] != 0) ++growing_;
        }
        for (int edge = 0; edge < count(edges); ++edge) share(2 * edge, weights_[edge]);
        for (int c = 0; c < count(components_); ++c) schedule(c);
        for (int steps = 0; growing_ > 0; steps = steps % 1024 + 1) {
            checkpoint_at(steps);
            step();
        }
    }

    /// The edges that merged components.
    [[nodiscard]] const Array<Edge>& forest() const { return forest_; }

    /// The sum of the widths of all moats.
    [[nodiscard]] double total_width() const { return total_width_.value(); }

    [[nodiscard]] Potentials potentials() const {
        Potentials duals{Array<Weight>(count(members_)), Array<int>(count(members_))};
        Array<Weight> between;
        for (const Component& component : components_) {
            for (int v = component.first; v >= 0; v = members_[v].next) {
                duals.reach[v] = depth(v);
                duals.place[v] = count(between);
                between.push_back(members_[v].next < 0 ? 0 : 2 * (depth(v) - members_[v].depth_when_linked));
            }
        }
        duals.between = RangeMinimum(std::move(between));
        return duals;
    }

private:
    struct Event {
        Weight due = 0;
        int item = 0;
    };

    /// A heap with the earliest event in front.
    using Events = Array<Event>;

    static bool later(const Event& a, const Event& b) { return a.due != b.due ? a.due > b.due : a.item > b.item; }

    static void push(Events& events, Event event) {
        events.push_back(event);
        std::push_heap(events.begin(), events.end(), [](const Event& a, const Event& b) { return later(a, b); });
    }

    static Event pop(Events& events) {
        std::pop_heap(events.begin(), events.end(), [](const Event& a, const Event& b) { return later(a, b); });
        const Event earliest = events.back();
        events.pop_back();
        return earliest;
    }

    struct Member {
        int component = 0;
        int next = -1;
        Weight shift = 0;  ///< The depth of the moats around it, less its component's clock.
        Weight depth_when_linked = 0;
    };

    struct Component {
        Events waiting{};  ///< Arcs, by the clock reading at which each is due.
        Weight clock = 0;  ///< Its reading at time `since`. It runs while the residue is not 0.
        Weight since = 0;
        Weight alarm = -1;  ///< The time of its entry in the queue.
        Load residue = 0;
        int first = 0;
        int last = 0;
        int size = 1;
    };

    [[nodiscard]] Weight clock(const Component& c) const { return c.clock + (c.residue != 0 ? now_ - c.since : 0); }
    [[nodiscard]] Weight depth(int v) const { return clock(components_[members_[v].component]) + members_[v].shift; }
    [[nodiscard]] int owner(int arc) const { return members_[tail(edges_, arc)].component; }

    void wait(int arc, Weight more) {
        const int v = tail(edges_, arc);
        due_[arc] = depth(v) + more;
        push(components_[owner(arc)].waiting, {due_[arc] - members_[v].shift, arc});
    }

    /// An end that stands still gets no share, so it reports as soon as it grows again.
    void share(int arc, Weight slack) {
        const bool here = components_[owner(arc)].residue != 0;
        const bool there = components_[owner(arc ^ 1)].residue != 0;
        const Weight alone = here ? slack : 0;
        const Weight part = here == there ? slack / 2 : alone;
        wait(arc, part);
        wait(arc ^ 1, slack - part);
    }

    void schedule(int c) {
        Component& component = components_[c];
        if (component.residue == 0 || component.waiting.empty()) return;
        const Weight time = now_ + component.waiting.front().due - clock(component);
        if (std::exchange(component.alarm, time) != time) push(queue_, {time, c});
    }

    void step() {
        const auto [time, c] = pop(queue_);
        Component& component = components_[c];
        if (component.alarm != time) return;
        component.alarm = -1;
        total_width_.add_product(growing_, static_cast<double>(time - now_));
        now_ = time;
        const auto [reading, arc] = pop(component.waiting);

        const int other = owner(arc ^ 1);
        if (other != c && reading + members_[tail(edges_, arc)].shift == due_[arc]) {
            const Weight slack = weights_[arc / 2] - depth(tail(edges_, arc)) - depth(head(edges_, arc));
            if (slack == 0) {
                forest_.push_back(edges_[arc / 2]);
                merge(c, other);
                return;
            }
            share(arc, slack);
            schedule(other);
        }
        schedule(c);
    }

    void merge(int kept, int gone) {
        if (components_[kept].size < components_[gone].size) std::swap(kept, gone);
        Component& larger = components_[kept];
        Component& smaller = components_[gone];
        const Weight ahead = clock(smaller) - clock(larger);
        members_[larger.last].next = smaller.first;
        members_[larger.last].depth_when_linked = depth(larger.last);
        for (int v = smaller.first; v >= 0; v = members_[v].next) {
            members_[v].component = kept;
            members_[v].shift += ahead;
        }
        for (const auto& [reading, arc] : smaller.waiting) {
            if (owner(arc ^ 1) != kept) push(larger.waiting, {reading - ahead, arc});
        }
        const Load residue = (larger.residue + smaller.residue) % modulus_;
        growing_ += (residue != 0 ? 1 : 0) - (larger.residue != 0 ? 1 : 0) - (smaller.residue != 0 ? 1 : 0);
        larger.clock = clock(larger);
        larger.since = now_;
        larger.alarm = -1;
        larger.residue = residue;
        larger.last = smaller.last;
        larger.size += smaller.size;
        smaller = {.first = -1};
        schedule(kept);
    }

    const Array<Edge>& edges_;
    Array<Weight> weights_;
    Load modulus_;
    Array<Weight> due_;  ///< For each arc, the depth of its tail at which its share runs out.
    Array<Member> members_;
    Array<Component> components_;
    Events queue_;  ///< Components, by the time at which their next arc is due.
    Array<Edge> forest_;
    Weight now_ = 0;
    int growing_ = 0;
    Sum total_width_;
};

}  // namespace kcvrp::detail
