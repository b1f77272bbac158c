#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include <kcvrp/verify/listing.hpp>
#include <kcvrp/verify/tree.hpp>

namespace kcvrp::detail::proof {

/// What some multipliers prove about the solutions in a node, by one rule.
class Evaluation {
public:
    Evaluation(const Model& model, Node& node, const Multipliers& multipliers, Rule rule)
        : model_(model), node_(node), rule_(usable(node, rule)), prices_(model, node, multipliers, rule) {
        const Range routes = node.range(model, {model.splits() && node.list ? Count::touch : Count::enter, 0});
        if (routes.least > routes.most) return;
        if (rule == Rule::tree) {
            const LightestTree tree = lightest_tree(model, prices_, routes);
            if (tree.weight == unreached) return;
            bound_ = checked(prices_.collected() + tree.weight);
            others_ = bound_ - tree.dearest;
            return;
        }
        arcs_ = prices_.arcs();
        const Int least = rule == Rule::walks ? least_walk() : least_listed();
        if (least == unreached && routes.least > 0) return;
        bound_ = with_routes(least, routes.least, most_needed(routes));
        others_ = with_routes(least, std::max<Int>(0, routes.least - 1), std::max<Int>(0, most_needed(routes) - 1));
    }

    Evaluation(const Evaluation&) = delete;
    Evaluation& operator=(const Evaluation&) = delete;

    /// `largest` if the node has no solution.
    [[nodiscard]] Int bound() const { return bound_; }

    /// Drops the arcs, or the listed routes, that only solutions of cost `cutoff` or more can have.
    void drop(Int cutoff) {
        if (bound_ == largest) return;
        if (rule_ == Rule::listed) {
            Array<int> kept;
            for (int i = 0; i < count(node_.kept); ++i) {
                if (others_ + route_costs_[i] < cutoff) kept.push_back(node_.kept[i]);
            }
            node_.kept = std::move(kept);
            return;
        }
        require(!model_.splits(), "no arc can be dropped for splittable demand");
        if (rule_ == Rule::tree) arcs_ = prices_.arcs();
        const int size = model_.vertices();
        node_.dropped.resize(size * size, false);
        for (Vertex u = 0; u < size; ++u) {
            for (Vertex v = 0; v < size; ++v) {
                if (arcs_(u, v) != no_arc && !is_needed(u, v, cutoff - others_)) node_.dropped[u * size + v] = true;
            }
        }
    }

    /// Lists the routes that a solution of cost below `cutoff` may have. Returns false, and changes nothing, if that
    /// takes more than `most` paths.
    [[nodiscard]] bool list(Int cutoff, int most) {
        require(model_.customers() <= most_listed_customers, "routes are listed only up to ", most_listed_customers,
                " customers");
        if (bound_ == largest) return true;
        std::optional<WaysHome> ways_home;
        if (!model_.splits()) ways_home.emplace(model_, backward());
        auto routes = Listing(model_, arcs_, ways_home ? &*ways_home : nullptr, cutoff - others_).run(most);
        if (!routes) return false;
        node_.kept = sequence(0, count(*routes));
        node_.list = std::make_shared<const Array<ListedRoute>>(std::move(*routes));
        return true;
    }

    // The solver reads these, to find routes for its linear program.
    [[nodiscard]] const Prices& prices() const { return prices_; }
    [[nodiscard]] const ArcTable& arcs() const { return arcs_; }
    [[nodiscard]] const std::optional<Walks>& walks() const { return forward_; }
    [[nodiscard]] const Array<Int>& route_costs() const { return route_costs_; }

private:
    static Rule usable(const Node& node, Rule rule) {
        require((rule == Rule::listed) == (node.list != nullptr), "the rule 'listed', and only it, follows a listing");
        return rule;
    }

    [[nodiscard]] bool is_small() const { return model_.customers() <= most_listed_customers; }

    [[nodiscard]] Int least_walk() {
        return forward_.emplace(model_, node_, prices_, arcs_, is_small()).least_closed();
    }

    [[nodiscard]] Int least_listed() {
        Int least = unreached;
        for (const int route : node_.kept) {
            route_costs_.push_back(prices_.route((*node_.list)[route], arcs_));
            least = std::min(least, route_costs_.back());
        }
        return least;
    }

    /// A splittable solution needs no route that neither delivers a unit nor is some customer's only visit.
    [[nodiscard]] Int most_needed(Range routes) const {
        if (!model_.splits()) return routes.most;
        Load units = 0;
        for (Vertex v = 1; v <= model_.customers(); ++v) {
            units += node_.list ? std::max<Load>(1, model_.instance().demand(v)) : model_.loads().demands[v];
        }
        return std::min(routes.most < largest ? routes.most : units, units);
    }

    /// The prizes, plus from `fewest` to `most` routes of the reduced cost `least`. It errs only downwards,
    /// or is so low that nothing is dropped.
    [[nodiscard]] Int with_routes(Int least, Int fewest, Int most) const {
        const Int routes = least < 0 ? most : fewest;
        if (!product_fits(least, routes))
            return least < 0 ? -unreached : std::min(largest - 1, prices_.collected() + largest);
        return std::min(largest - 1, prices_.collected() + least * routes);
    }

    [[nodiscard]] const Walks& backward() {
        if (!backward_) {
            reversed_ = arcs_.reversed();
            backward_.emplace(model_, node_, prices_, reversed_, is_small());
        }
        return *backward_;
    }

    /// Whether the arc itself, for a tree, or else a walk that takes it, costs less than `ceiling`.
    [[nodiscard]] bool is_needed(Vertex u, Vertex v, Int ceiling) {
        if (rule_ == Rule::tree) return arcs_(u, v) < ceiling;
        const Walks& back = backward();
        const auto capacity = static_cast<int>(model_.loads().capacity);
        model_.work().spend(capacity);
        for (int load = 0; load <= capacity; ++load) {
            const Int before = forward_->least(u, load);
            const Int after = back.least(v, capacity - load);
            if (before != unreached && after != unreached && before + arcs_(u, v) + after < ceiling) return true;
        }
        return false;
    }

    const Model& model_;
    Node& node_;
    Rule rule_;
    Prices prices_;
    ArcTable arcs_;
    ArcTable reversed_;
    std::optional<Walks> forward_;
    std::optional<Walks> backward_;
    Array<Int> route_costs_;  ///< For each kept route.
    Int bound_ = largest;
    Int others_ = 0;  ///< The least that a solution costs besides the reduced cost of any one route, or arc of a tree.
};

}  // namespace kcvrp::detail::proof
