#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include <kcvrp/bounds/root_proof.hpp>
#include <kcvrp/cuts/cut_pool.hpp>
#include <kcvrp/graph/solve_and_price.hpp>
#include <kcvrp/pricing/priced_tree.hpp>

namespace kcvrp::detail {

/// Held and Karp's bound, for one tour or for a fleet. The arcs into customers form a spanning tree, and each route has
/// one more arc, to the depot. Multipliers ask for two arcs at each customer, one in and one out, for as many starts as
/// ends, and for the capacity cuts. A pass does not grow with the capacity, so it suits long routes.
///
/// Precondition: no demand is split.
class TreeDual {
public:
    explicit TreeDual(const Instance& instance)
        : instance_(instance),
          legs_(instance, sequence(1, instance.customers() + 1)),
          graph_(short_edges(legs_.sites())),
          tree_(legs_, graph_),
          fleet_(fleet_terms(instance, nullptr, size(), [&](int v) { return legs_.vertex(v); })),
          vehicle_cost_(
              static_cast<Cost>(std::min(std::ldexp(instance.fleet().vehicle_cost, tree_.exponent()), 0x1p36))),
          cuts_(graph_, fleet_.demands,
                {[this](int e) { return edge_cost(graph_.edges()[e]); }, [this](int v) { return depot_scale(v); }},
                size() <= 3000 ? size() : 300) {
        double nearest = HUGE_VAL;
        for (int v = 0; v < size(); ++v) {
            double usual = 0;
            int seen = 0;
            for (const int u : graph_.neighbours(v)) {
                if (++seen <= 8) usual += (edge_cost({u, v}) - usual) / seen;
            }
            const auto radius = static_cast<double>(tree_.cost(legs_.outward(v)));
            degrees_.push_back({0, (seen > 0 ? usual : radius) + 1});
            nearest = std::min(nearest, radius + degrees_.back().stride);
        }
        if (legs_.has_one_way_legs()) balances_ = degrees_;
        start_.stride = nearest;
    }

    TreeDual(const TreeDual&) = delete;
    TreeDual& operator=(const TreeDual&) = delete;

    [[nodiscard]] int size() const { return legs_.size(); }
    [[nodiscard]] double most_passes() const { return 100.0 + 30 * size(); }
    [[nodiscard]] std::int64_t work() const { return tree_.work() + cuts_.work(); }

    /// One pass on the listed edges alone, and a step.
    bool step(double progress, const std::function<bool()>& go_on) {
        const TreePrizes prizes = rounded(false, false);
        Array<double> arcs_in(size(), 0.0);
        Array<double> arcs_out(size(), 0.0);
        Flow flow{Array<double>(size(), 0.0), Array<double>(graph_.edges().size(), 0.0)};
        double surplus_starts = 0;
        const auto tree = tree_.solve(prizes, false, go_on);
        for (const PricedTree::Arc& arc : *tree) {
            arcs_in[arc.head] += 1;
            (arc.tail == PricedTree::depot_site ? surplus_starts : arcs_out[arc.tail]) += 1;
            if (arc.edge >= 0) flow.on_edge[arc.edge] = 1;
        }
        for (const auto& [cost, v] : ends(prizes)) {
            arcs_out[v] += 1;
            surplus_starts -= 1;
        }
        steps_.advance(progress);
        const double length = steps_.length();
        const double mean_gain = steps_.mean_gain();
        for (int v = 0; v < size(); ++v) {
            flow.visits[v] = (arcs_in[v] + arcs_out[v]) / 2;
            degrees_[v].move(2 - 2 * flow.visits[v], length);
            degrees_[v].follow(mean_gain);
            if (balances_.empty()) continue;
            balances_[v].move(arcs_in[v] - arcs_out[v], length);
            balances_[v].follow(mean_gain);
        }
        start_.move(surplus_starts, length);
        start_.follow(mean_gain);
        static_cast<void>(cuts_.step(flow, length, mean_gain));
        if (steps_.separates() && !instance_.is_single_tour()) cuts_.separate();
        return true;
    }

    /// One pass on all edges, at the mean multipliers. Returns nothing if `go_on` stopped it.
    [[nodiscard]] std::optional<proof::Proof> prove(bool /*last*/, const std::function<bool()>& go_on) {
        const TreePrizes prizes = rounded(true, true);
        const auto tree = tree_.solve(prizes, true, go_on);
        const auto too_high = [](Cost prize) { return prize > largest_prize; };
        if (!tree || std::any_of(prizes.cuts.at_site.begin(), prizes.cuts.at_site.end(), too_high)) return std::nullopt;

        proof::Proof proof{instance_.customers(), {.exponent = tree_.exponent()}};
        proof::Multipliers given{.visits = Array<Cost>(size() + 1, 0), .potentials = Array<Cost>(size() + 1, 0)};
        const auto vertex = [&](int v) { return legs_.vertex(v); };
        given.potentials[depot] = vehicle_cost_ - prizes.start;
        for (int v = 0; v < size(); ++v) {
            given.potentials[vertex(v)] = prizes.leaving[v];
            proof.claim += given.visits[vertex(v)] = prizes.leaving[v] + prizes.entering[v] - prizes.cuts.at_site[v];
        }
        add_cuts(prizes.cuts, vertex, 1, proof, given);
        for (const CutCharges::Cut& cut : prizes.cuts.cuts) proof.claim += cut.multiplier * cut.needed;
        for (const auto& [cost, v] : ends(prizes)) proof.claim += cost;
        for (const PricedTree::Arc& arc : *tree) {
            proof.claim += arc.cost;
            if (arc.edge < 0 && arc.tail != PricedTree::depot_site) wanted_edges_.push_back({arc.tail, arc.head});
        }
        proof.claim = std::max<Cost>(0, proof.claim);
        conclude(proof, proof::Rule::tree, std::move(given));
        return proof;
    }

    /// Lists the edges that the last proof needed.
    void refine(double /*passes_left*/) {
        for (const auto& [u, v] : std::exchange(wanted_edges_, {})) graph_.connect(u, v);
    }

private:
    using Cost = PricedTree::Cost;

    /// With this and the highest cost, sums over four million sites stay within a proof's range.
    static constexpr Cost largest_prize = Cost{1} << 34;

    [[nodiscard]] static SparseGraph short_edges(const SiteTree& sites) {
        SparseGraph graph(sites.size());
        const Neighbours nearest(sites, 6, 1);
        for (int u = 0; u < sites.size(); ++u) {
            for (const int v : nearest[u]) graph.connect(u, v);
        }
        Array<Edge> bridges = Boruvka(sites, nearest).run();
        add_long_edges(sites, bridges, 16);
        for (const auto& [u, v] : bridges) graph.connect(u, v);
        return graph;
    }

    [[nodiscard]] double edge_cost(const Edge& edge) const {
        return static_cast<double>(tree_.cost(legs_.sites().distances()(edge.u, edge.v)));
    }

    [[nodiscard]] double depot_scale(int v) const { return static_cast<double>(tree_.cost(legs_.outward(v))); }

    /// Half of a cut's prize for a visit goes to each of the visit's two arcs.
    [[nodiscard]] TreePrizes rounded(bool averaged, bool all_arcs) {
        const auto whole = [](double prize) {
            return static_cast<Cost>(std::clamp(prize, -double{largest_prize}, double{largest_prize}));
        };
        TreePrizes prizes{.start = whole(start_.get(averaged)), .cuts = cuts_.charges(averaged, all_arcs)};
        for (int v = 0; v < size(); ++v) {
            const double each = degrees_[v].get(averaged) + static_cast<double>(prizes.cuts.at_site[v]) / 2;
            const double balance = balances_.empty() ? 0 : balances_[v].get(averaged);
            prizes.leaving.push_back(whole(each + balance));
            prizes.entering.push_back(whole(each - balance));
        }
        return prizes;
    }

    /// The cheapest arcs to the depot, which carry the cost of a vehicle: as many as there must be routes, and then
    /// any that are negative.
    [[nodiscard]] Array<std::pair<Cost, int>> ends(const TreePrizes& prizes) const {
        Array<std::pair<Cost, int>> ends;
        std::int64_t negative = 0;
        for (int v = 0; v < size(); ++v) {
            ends.emplace_back(tree_.cost(legs_.homeward(v)) + vehicle_cost_ - prizes.start - prizes.leaving[v], v);
            negative += ends.back().first < 0 ? 1 : 0;
        }
        const std::int64_t taken = std::clamp(negative, fleet_.fewest_routes, fleet_.most_routes);
        std::nth_element(ends.begin(), ends.begin() + (taken - 1), ends.end());
        ends.resize(taken);
        return ends;
    }

    const Instance& instance_;
    Legs legs_;
    SparseGraph graph_;
    PricedTree tree_;
    FleetTerms fleet_;
    Cost vehicle_cost_;
    CutPool cuts_;
    Array<Multiplier> degrees_;
    Array<Multiplier> balances_;  ///< Only with one-way legs.
    Multiplier start_;
    Array<Edge> wanted_edges_;
    StepSchedule steps_{0.15, 0.002};
};

}  // namespace kcvrp::detail
