#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/verify/loads.hpp>

namespace kcvrp::detail::proof {

/// A number for each arc.
class ArcTable {
public:
    ArcTable() = default;
    explicit ArcTable(int vertices) : size_(vertices), entries_(size_ * size_, no_arc) {}

    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] Int& operator()(Vertex u, Vertex v) { return entries_[v * size_ + u]; }
    [[nodiscard]] Int operator()(Vertex u, Vertex v) const { return entries_[v * size_ + u]; }

    [[nodiscard]] ArcTable reversed() const {
        ArcTable other = *this;
        for (Vertex v = 0; v < size_; ++v) {
            for (Vertex u = 0; u < v; ++u) std::swap(other(u, v), other(v, u));
        }
        return other;
    }

private:
    std::ptrdiff_t size_ = 0;
    Array<Int> entries_;
};

/// The least and the most that a row can count. `largest` stands for no limit.
struct Range {
    Int least = 0;
    Int most = largest;
};

/// An instance in integers, whose optimum is at most the instance's times 2^exponent, and what holds for its solutions.
class Model {
public:
    Model(const Instance& instance, const Scaling& scaling, Int work_limit)
        : instance_(instance),
          scaling_(scaling),
          factor_(std::ldexp(1.0, scaling.exponent)),
          loads_(scale_loads(instance, scaling.resolution, scaling.omits)),
          usable_capacity_(usable_capacity(instance)),
          work_(work_limit) {
        require(!splits() || customers() <= most_splittable_customers, "splittable demand is checked only up to ",
                most_splittable_customers, " customers");
        add_set(sequence(1, vertices()));
        if (!splits()) needs_[0].whole = std::max(needs_[0].whole, routes_for_length(instance));
        if (customers() <= most_customers_for_walks) tabulate();
    }

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const Scaling& scaling() const { return scaling_; }
    [[nodiscard]] Vertex customers() const { return instance_.customers(); }
    [[nodiscard]] int vertices() const { return customers() + 1; }
    [[nodiscard]] bool splits() const { return instance_.variant() == Demand::splittable; }
    [[nodiscard]] const Loads& loads() const { return loads_; }
    [[nodiscard]] Work& work() const { return work_; }

    /// Rounded down, and cut off at 2^50.
    [[nodiscard]] Int scaled(double amount) const { return static_cast<Int>(std::min(amount * factor_, 0x1p50)); }

    /// What driving from u to v adds to a route's cost and length, or `no_arc`.
    [[nodiscard]] Int distance(Vertex u, Vertex v) const { return table_.empty() ? direct(u, v) : table_(u, v); }
    [[nodiscard]] Int vehicle_cost() const { return scaled(instance_.fleet().vehicle_cost); }

    /// The margin is for the rounding in the checker's own sum.
    [[nodiscard]] Int longest_route() const {
        const double limit = longest_allowed(instance_) * factor_ * (1 + 1e-15);
        return limit < 0x1p58 ? static_cast<Int>(limit) : no_arc;
    }

    /// Returns its number.
    int add_set(Set set) {
        Load demand = 0;
        Load scaled_demand = 0;
        for (const Vertex v : set) {
            demand += instance_.demand(v);
            scaled_demand += loads_.demands[v];
        }
        needs_.push_back({std::max<Int>(set.empty() ? 0 : 1, truckloads(demand, usable_capacity_)),
                          truckloads(scaled_demand, loads_.capacity)});
        sets_.push_back(std::move(set));
        return count(sets_) - 1;
    }

    [[nodiscard]] const Set& set(int number) const { return sets_[number]; }

    /// What a row counts in any solution. With splittable demand, `enter` is about the solution for the scaled loads.
    [[nodiscard]] Range range(Row row) const {
        if (row.count == Count::pairs) {
            require(!splits(), "rows of pairs need unsplittable demand");
            return {0, count(sets_[row.set]) / 2};
        }
        const bool of_scaled_loads = splits() && row.count == Count::enter;
        Range range{of_scaled_loads ? needs_[row.set].scaled : needs_[row.set].whole};
        if (!splits()) range.most = count(sets_[row.set]);
        if (row.set == 0) range.most = std::min(range.most, most_routes(instance_).value_or(largest));
        return range;
    }

private:
    /// How many routes a set needs.
    struct Need {
        Int whole;
        Int scaled;
    };

    [[nodiscard]] Int direct(Vertex u, Vertex v) const {
        const double given = u == v ? barred : leg(instance_, u, v);
        return given == barred ? no_arc : scaled(given);
    }

    /// With splittable demand a route may pass through customers, so distances are shortest paths.
    void tabulate() {
        const int size = vertices();
        work_.spend(Int{size} * size * (splits() ? size : 1));
        table_ = ArcTable(size);
        for (Vertex v = 0; v < size; ++v) {
            for (Vertex u = 0; u < size; ++u) table_(u, v) = direct(u, v);
        }
        for (Vertex via = 1; via < size && splits(); ++via) {
            for (Vertex v = 0; v < size; ++v) {
                const Int onward = table_(via, v);
                if (onward == no_arc) continue;
                for (Vertex u = 0; u < size; ++u) table_(u, v) = std::min(table_(u, v), table_(u, via) + onward);
                table_(v, v) = no_arc;
            }
        }
    }

    const Instance& instance_;
    Scaling scaling_;
    double factor_;
    Loads loads_;
    Load usable_capacity_;
    ArcTable table_;
    Array<Set> sets_;
    Array<Need> needs_;
    mutable Work work_;
};

/// The lower bound on an instance's optimum that follows from the bound `value` on its model.
[[nodiscard]] inline double unscaled(const Instance& instance, int exponent, Int value) {
    auto below = static_cast<double>(value);
    if (static_cast<Int>(below) > value) below = std::nextafter(below, 0.0);
    const double bound = std::max(0.0, std::ldexp(below, -exponent));
    // A sum of real distances can come out a few roundings below its true value.
    return instance.has_integer_costs() ? std::ceil(bound) : bound * (1 - 1e-14);
}

}  // namespace kcvrp::detail::proof
