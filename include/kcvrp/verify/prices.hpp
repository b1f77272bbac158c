#pragma once

#include <algorithm>

#include <kcvrp/verify/node.hpp>

namespace kcvrp::detail::proof {

/// Splits the cost of any solution in a node into the prizes that it must collect, and its routes' reduced costs.
class Prices {
public:
    Prices(const Model& model, const Node& node, const Multipliers& given, Rule rule)
        : model_(model),
          node_(node),
          visits_(filled(given.visits)),
          units_(filled(given.units)),
          potentials_(filled(given.potentials)),
          entering_(visits_),
          rows_at_(model.vertices()) {
        const bool counts_units = model.splits() && rule == Rule::walks;
        require(counts_units || given.units.empty(), "prizes for units need splittable demand and the rule 'walks'");
        require(counts_units || !model.splits() || given.visits.empty(), "listed splittable routes take no prizes");
        for (Vertex v = 1; v <= model.customers(); ++v) {
            collect(counts_units ? splittable_prizes(v) : visits_[v]);
        }
        for (const auto& [row, multiplier] : given.rows) add_row(row, multiplier, rule);
    }

    /// The least that a solution collects.
    [[nodiscard]] Int collected() const { return collected_; }

    /// What delivering `amount` of a splittable demand earns, besides the visit. A whole delivery counts as two visits.
    [[nodiscard]] Int delivery(Vertex v, Load amount) const {
        return checked(product(units_[v], amount) + (amount == model_.loads().demands[v] ? visits_[v] : 0));
    }

    /// For each vertex, the multipliers of the `enter` rows whose sets hold both it and u.
    void shared_with(Vertex u, Array<Int>& shared) const {
        shared.assign(model_.vertices(), 0);
        for (const auto& [set, multiplier] : rows_at_[u]) {
            for (const Vertex v : model_.set(set)) shared[v] = checked(shared[v] + multiplier);
        }
    }

    /// The reduced cost of an arc, or `no_arc`. It enters the sets that hold v, but for those that hold u too.
    [[nodiscard]] Int arc(Vertex u, Vertex v, Int shared) const {
        const Int distance = model_.distance(u, v);
        if (distance == no_arc || (!node_.dropped.empty() && node_.dropped[u * model_.vertices() + v])) return no_arc;
        const Int cost = u == depot ? distance + model_.vehicle_cost() : distance;
        return checked(cost - entering_[v] + shared + potentials_[v] - potentials_[u]);
    }

    [[nodiscard]] ArcTable arcs() const {
        require(model_.customers() <= most_customers_for_walks, "walks are checked only up to ",
                most_customers_for_walks, " customers");
        model_.work().spend(Int{4} * model_.vertices() * model_.vertices());
        ArcTable table(model_.vertices());
        Array<Int> shared;
        for (Vertex v = 0; v < model_.vertices(); ++v) {
            shared_with(v, shared);
            for (Vertex u = 0; u < model_.vertices(); ++u) table(u, v) = arc(u, v, shared[u]);
        }
        return table;
    }

    /// The reduced cost of a listed route, or `no_arc` if it takes a dropped arc.
    [[nodiscard]] Int route(const ListedRoute& route, const ArcTable& arcs) const {
        model_.work().spend(Int{2} * (count(route.stops) + count(route_rows_)));
        Int cost = 0;
        for (int i = 0; i <= count(route.stops); ++i) {
            const Int step = arcs(i > 0 ? route.stops[i - 1] : depot, i < count(route.stops) ? route.stops[i] : depot);
            if (step == no_arc) return no_arc;
            cost = checked(cost + step);
        }
        for (const auto& [row, multiplier, members] : route_rows_) {
            if (!route.visited.meets(members)) continue;
            const Int counted = row.count == Count::pairs ? route.visited.shared(members) / 2 : 1;
            // A multiplier times up to 127 pairs was checked when the row was added.
            cost = checked(cost - multiplier * counted);
        }
        return cost;
    }

private:
    struct RouteRow {
        Row row;
        Int multiplier;
        Visited members;
    };

    [[nodiscard]] Array<Int> filled(Array<Int> values) const {
        values.resize(model_.vertices(), 0);
        return values;
    }

    void collect(Int amount) { collected_ = checked(collected_ + amount); }

    /// A customer that is split is visited twice or more, and at least once for each truckload.
    [[nodiscard]] Int splittable_prizes(Vertex v) const {
        const Load demand = model_.loads().demands[v];
        require(visits_[v] >= 0, "a prize for visits to splittable demand is negative");
        const Int visits = demand > 0 ? std::max<Int>(2, truckloads(demand, model_.loads().capacity)) : 0;
        return product(visits_[v], visits) + product(units_[v], demand);
    }

    void add_row(Row row, Int multiplier, Rule rule) {
        const Range range = node_.range(model_, row);
        require(multiplier >= 0 || range.most < largest, "a row without an upper limit has a negative multiplier");
        collect(product(multiplier, multiplier >= 0 ? range.least : range.most));
        const Set& set = model_.set(row.set);
        model_.work().spend(Int{count(set)} * count(set) + count(node_.branches));
        row_members_ += count(set);
        require(row_members_ <= most_row_members, "the rows of a step have more than ", most_row_members, " members");
        if (row.count != Count::enter) {
            require(rule == Rule::listed, "only listed routes take rows other than 'enter'");
            require(product_fits(multiplier, count(set)), "a product passes the limit of 2^59");
            route_rows_.push_back({row, multiplier, Visited(set)});
            return;
        }
        require(rule != Rule::listed || !model_.splits(), "listed splittable routes take no 'enter' rows");
        for (const Vertex v : set) {
            entering_[v] = checked(entering_[v] + multiplier);
            rows_at_[v].emplace_back(row.set, multiplier);
        }
    }

    const Model& model_;
    const Node& node_;
    Array<Int> visits_;
    Array<Int> units_;
    Array<Int> potentials_;
    Array<Int> entering_;  ///< What an arc from the depot earns at a vertex.
    Array<Array<std::pair<int, Int>>> rows_at_;
    Array<RouteRow> route_rows_;
    Int collected_ = 0;
    int row_members_ = 0;
};

}  // namespace kcvrp::detail::proof
