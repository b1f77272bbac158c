#pragma once

#include <algorithm>
#include <bitset>
#include <cstddef>
#include <memory>
#include <utility>

#include <kcvrp/verify/model.hpp>

namespace kcvrp::detail::proof {

/// A set of customers of an instance that is small enough for listing.
class Visited {
public:
    using Bits = std::bitset<most_listed_customers + 1>;

    Visited() = default;
    explicit Visited(const Set& set) {
        for (const Vertex v : set) add(v);
    }

    void add(Vertex v) { bits_[static_cast<std::size_t>(v)] = true; }
    [[nodiscard]] bool has(Vertex v) const { return bits_[static_cast<std::size_t>(v)]; }
    [[nodiscard]] bool meets(const Visited& other) const { return (bits_ & other.bits_).any(); }
    [[nodiscard]] int shared(const Visited& other) const { return static_cast<int>((bits_ & other.bits_).count()); }
    [[nodiscard]] const Bits& bits() const { return bits_; }

private:
    Bits bits_;
};

struct ListedRoute {
    Visited visited{};
    Array<Vertex> stops{};
};

/// What is known in one branch of the proof. A child starts as a copy of its parent.
struct Node {
    Int bound = 0;
    Array<std::pair<Row, Range>> branches{};

    /// By vertex, the customers that a walk remembers there. Empty if none does.
    Array<Set> memories{};

    /// By tail times the number of vertices plus head. Empty if no arc is dropped.
    Array<bool> dropped{};

    /// Once routes are listed: all of them, and the numbers of those that are not dropped since.
    std::shared_ptr<const Array<ListedRoute>> list{};
    Array<int> kept{};

    [[nodiscard]] Range range(const Model& model, Row row) const {
        Range range = model.range(row);
        for (const auto& [branched, part] : branches) {
            if (branched == row) range = {std::max(range.least, part.least), std::min(range.most, part.most)};
        }
        return range;
    }

    void remember(const Model& model, Vertex v, Set customers) {
        model.work().spend(memories.empty() ? Int{10} * model.vertices() : 0);
        memories.resize(model.vertices());
        memories[v] = std::move(customers);
    }

    /// Keeps the solutions in which the row counts at most `threshold`, and returns the node of all the others.
    [[nodiscard]] Node branch(const Model& model, Row row, Int threshold) {
        require(!model.splits() || row.count == Count::touch, "splittable demand branches only on 'touch'");
        require(count(branches) < most_depth, "the branching is deeper than the limit of ", most_depth);
        Node above = *this;
        branches.emplace_back(row, Range{.most = threshold});
        above.branches.emplace_back(row, Range{.least = threshold + 1});
        for (Node* child : {this, &above}) {
            if (const Range left = child->range(model, row); left.least > left.most) child->bound = largest;
        }
        return above;
    }
};

}  // namespace kcvrp::detail::proof
