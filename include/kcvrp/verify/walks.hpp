#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <tuple>

#include <kcvrp/verify/prices.hpp>

namespace kcvrp::detail::proof {

/// A walk from the depot.
struct WalkEnd {
    Int cost = 0;
    Vertex vertex = depot;
    Vertex previous = depot;  ///< The walk may not go straight back there. The depot if its memory says so anyway.
    int load = 0;
    unsigned memory = 0;  ///< Bit i is set if it may not go to the i-th customer that `vertex` remembers.
    int parent = -1;      ///< The number of the walk that it extends.
};

/// The cheapest walks so far at one vertex: for each memory, the best two with at most that memory and with different
/// previous vertices. One of the two can go on wherever a dearer walk can.
class Front {
public:
    explicit Front(int remembered) : entries_(1 << remembered) {}

    /// No walk of this cost or more is of use, whatever its memory.
    [[nodiscard]] Int ceiling() const { return entries_[0].second; }

    [[nodiscard]] bool dominates(const WalkEnd& walk) const {
        const Entry& entry = entries_[walk.memory];
        return walk.cost >= (walk.previous == entry.previous ? entry.best : entry.second);
    }

    /// Takes in the walks, which carry no less than any before them, and leaves those that are not dominated.
    void sift(Array<WalkEnd>& walks, Work& work) {
        std::sort(walks.begin(), walks.end(), [](const WalkEnd& a, const WalkEnd& b) {
            return std::tie(a.cost, a.memory, a.parent) < std::tie(b.cost, b.memory, b.parent);
        });
        int kept = 0;
        for (const WalkEnd& walk : walks) {
            if (dominates(walk)) continue;
            for (std::size_t more = walk.memory; more < entries_.size(); more = (more + 1) | walk.memory) {
                entries_[more].add(checked(walk.cost), walk.previous);
            }
            walks[kept++] = walk;
        }
        work.spend(Int{20} * count(walks) + Int{kept} * count(entries_) / 2);
        walks.resize(kept);
    }

private:
    struct Entry {
        Int best = unreached;
        Int second = unreached;
        Vertex previous = depot;  ///< Of the best.

        void add(Int cost, Vertex from) {
            if (from != previous) second = std::min(second, std::max(cost, best));
            if (from == depot) second = std::min(second, cost);
            if (cost < best) previous = from;
            best = std::min(best, cost);
        }
    };

    Array<Entry> entries_;
};

/// The cheapest walks from the depot over all arcs, by scaled load. A walk never goes straight back, nor returns to a
/// customer that every stop since then remembers. Every route is such a walk.
class Walks {
public:
    /// With `keeps`, `all()` has every walk that is not dominated. Otherwise only their costs are kept.
    Walks(const Model& model, const Node& node, const Prices& prices, const ArcTable& arcs, bool keeps)
        : model_(model), arcs_(arcs), memories_(node.memories), size_(model.vertices()) {
        require((model.loads().capacity + 1) * size_ <= most_cells, "the table of walks is past the limit of ",
                most_cells, " cells");
        capacity_ = static_cast<int>(model.loads().capacity);
        model.work().spend(Int{8} * capacity_ * size_);
        prepare();
        Array<WalkEnd> leaving(1);
        for (int load = 0; load <= capacity_; ++load, leaving.clear()) {
            for (Vertex v = 1; v < size_ && load > 0; ++v) deliver(v, load, prices, leaving);
            for (Vertex v = 1; v < size_; ++v) arrive(v, load, leaving);
            if (keeps) all_.append(leaving);
            require(count(all_) <= most_labels, "there are more walks than the limit of ", most_labels);
        }
    }

    /// The least cost of a walk that has delivered at v with at most `load` on board, or `unreached`.
    [[nodiscard]] Int least(Vertex v, int load) const { return least_[v * (capacity_ + 1) + load]; }

    /// The least cost of a walk that is back at the depot, or `unreached`.
    [[nodiscard]] Int least_closed() const {
        Int found = unreached;
        for (Vertex v = 1; v < size_; ++v) {
            if (least(v, capacity_) == unreached || arcs_(v, depot) == no_arc) continue;
            found = std::min(found, checked(least(v, capacity_) + arcs_(v, depot)));
        }
        return found;
    }

    /// By rising load.
    [[nodiscard]] const Array<WalkEnd>& all() const { return all_; }
    [[nodiscard]] const Set& memory(Vertex v) const { return memories_[v]; }

private:
    void prepare() {
        memories_.resize(size_);
        bits_.assign(size_ * size_, 0);
        for (Vertex v = 0; v < size_; ++v) {
            for (int i = 0; i < count(memories_[v]); ++i) {
                bits_[v * size_ + memories_[v][i]] = static_cast<std::uint8_t>(1U << i);
            }
            arriving_.emplace_back(count(memories_[v]));
            if (model_.splits()) delivered_.emplace_back(count(memories_[v]));
        }
        waiting_.resize(size_);
        least_.assign(size_ * (capacity_ + 1), unreached);
        std::fill_n(least_.begin(), capacity_ + 1, 0);
    }

    /// The bit that stands for `customer` in the memory at v, or 0.
    [[nodiscard]] unsigned bit(Vertex v, Vertex customer) const { return bits_[v * size_ + customer]; }

    [[nodiscard]] Load least_amount(Vertex v) const { return model_.splits() ? 1 : model_.loads().demands[v]; }

    /// Extends to v each walk that leaves a vertex with `load` on board.
    void arrive(Vertex v, int load, const Array<WalkEnd>& leaving) {
        if (model_.loads().demands[v] == 0 || load + least_amount(v) > capacity_ || leaving.empty()) return;
        model_.work().spend(count(leaving));
        found_.clear();
        const Int ceiling = arriving_[v].ceiling();
        for (const WalkEnd& walk : leaving) {
            const Vertex u = walk.vertex;
            const Int cost = walk.cost + arcs_(u, v);
            if (cost >= ceiling || walk.previous == v || (walk.memory & bit(u, v)) != 0) continue;
            unsigned memory = bit(v, u);
            for (unsigned rest = walk.memory; rest != 0; rest &= rest - 1) {
                memory |= bit(v, memories_[u][std::countr_zero(rest)]);
            }
            const int parent = count(all_) + static_cast<int>(&walk - leaving.data());
            const WalkEnd longer{cost, v, bit(v, u) != 0 ? depot : u, load, memory, parent};
            if (!arriving_[v].dominates(longer)) found_.push_back(longer);
        }
        arriving_[v].sift(found_, model_.work());
        waiting_[v].insert(waiting_[v].end(), found_.begin(), found_.end());
        held_ += count(found_);
        require(held_ <= most_labels, "there are more walks than the limit of ", most_labels);
    }

    /// Appends the walks that have `load` on board once they have delivered at v.
    void deliver(Vertex v, int load, const Prices& prices, Array<WalkEnd>& leaving) {
        std::deque<WalkEnd>& waiting = waiting_[v];
        for (; !waiting.empty() && load - waiting.front().load > model_.loads().demands[v]; --held_)
            waiting.pop_front();
        found_.clear();
        for (WalkEnd walk : waiting) {
            if (load - walk.load < least_amount(v)) break;
            if (model_.splits()) walk.cost -= prices.delivery(v, load - walk.load);
            walk.load = load;
            if (!model_.splits() || !delivered_[v].dominates(walk)) found_.push_back(walk);
        }
        if (model_.splits()) {
            model_.work().spend(Int{4} * count(waiting));
            delivered_[v].sift(found_, model_.work());
        }
        Int& cheapest = least_[v * (capacity_ + 1) + load] = least(v, load - 1);
        for (const WalkEnd& walk : found_) cheapest = std::min(cheapest, walk.cost);
        leaving.append(found_);
    }

    const Model& model_;
    const ArcTable& arcs_;
    Array<Set> memories_;
    int size_;
    int capacity_ = 0;
    Array<std::uint8_t> bits_;
    Array<Front> arriving_;
    Array<Front> delivered_;              ///< Only with splittable demand.
    Array<std::deque<WalkEnd>> waiting_;  ///< By vertex and rising load, the walks that have yet to deliver there.
    Int held_ = 0;                        ///< How many those are.
    Array<WalkEnd> found_;
    Array<WalkEnd> all_;
    Array<Int> least_;
};

}  // namespace kcvrp::detail::proof
