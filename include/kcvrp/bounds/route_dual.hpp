#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include <kcvrp/bounds/route_multipliers.hpp>
#include <kcvrp/core/leg_usage.hpp>
#include <kcvrp/pricing/best_walks.hpp>
#include <kcvrp/pricing/cycle_watch.hpp>

namespace kcvrp::detail {

/// Christofides, Mingozzi and Toth's bound, with capacity cuts. Each route costs its prizes plus its reduced cost, and
/// that is at least the sum, over the units it delivers, of the least reduced cost per unit through their customer.
/// With those rates added to the prizes no walk has a negative reduced cost, and the prizes are the proof.
class RouteDual {
public:
    /// `scaling` is that of `loads`. `legs`, if given, gets those of the walks, once the multipliers have settled.
    RouteDual(const Instance& instance, const WalkProblem& problem, const ScaledLoads& loads, proof::Scaling scaling,
              LegUsage* legs)
        : instance_(instance),
          problem_(problem),
          scaling_(scaling),
          fleet_(fleet_terms(instance, &loads, problem.size(), [&](int v) { return problem.vertex(v); })),
          vehicle_cost_(static_cast<std::int64_t>(std::min({instance.fleet().vehicle_cost * problem.factor(), 0x1p37,
                                                            0x1p55 / static_cast<double>(fleet_.most_routes)}))),
          graph_(problem, first_neighbours),
          outward_(problem, graph_),
          walks_(problem, graph_, outward_,
                 problem.is_symmetric() ? outward_ : homeward_.emplace(problem, graph_, Direction::homeward)),
          cycles_(problem.size()),
          multipliers_(problem, graph_, fleet_, static_cast<double>(vehicle_cost_)),
          legs_(legs) {}

    [[nodiscard]] int size() const { return problem_.size(); }
    [[nodiscard]] double most_passes() const { return 100.0 + 30 * size(); }

    [[nodiscard]] std::int64_t work() const {
        return outward_.work() + (homeward_ ? homeward_->work() : 0) + walks_.work() + multipliers_.cuts().work();
    }

    /// One pass on the listed arcs alone, and a step. Returns false if `go_on` stopped it.
    bool step(double progress, const std::function<bool()>& go_on) {
        if (!fill(multipliers_.prizes(false, false), false, go_on)) return false;
        const int n = size();
        WalkUsage usage{{Array<double>(n, 0.0), Array<double>(graph_.listed().edges().size(), 0.0)},
                        Array<double>(n, 0.0),
                        Array<double>(n, 0.0),
                        Array<double>(n, 0.0)};
        for (int v = 0; v < n; ++v) {
            if (v % 256 == 255 && !go_on()) return false;
            count_walk(trace(v, walks_.through(v)), usage);
        }
        if (legs_ != nullptr && progress > 0.4) count_legs(usage);
        multipliers_.step(std::move(usage), progress);
        return true;
    }

    /// One pass on all arcs, at the mean multipliers. Unless it is the `last`, it notes the arcs that its walks need.
    /// Returns nothing if `go_on` stopped it, or if a label left its range.
    [[nodiscard]] std::optional<proof::Proof> prove(bool last, const std::function<bool()>& go_on) {
        const Prizes prizes = multipliers_.prizes(true, true);
        if (!fill(prizes, true, go_on)) return std::nullopt;
        // Once the table is full, the value is worth finishing even if the arcs are no longer wanted.
        bool wanted = !last;
        Array<BestWalk> best;
        for (int v = 0; v < size(); ++v) {
            best.push_back(walks_.through(v));
            if (v % 256 == 255) wanted = wanted && go_on();
            if (!wanted) continue;
            trace(v, best.back());
            for (int i = 1; i < count(stops_); ++i) {
                const Edge edge{stops_[i - 1].site, stops_[i].site};
                if (!graph_.is_listed(edge.u, edge.v)) wanted_arcs_.push_back(edge);
            }
        }
        const auto too_high = [](std::int64_t prize) { return prize > WalkProblem::largest_cost; };
        if (outward_.overflowed() || (homeward_ && homeward_->overflowed()) ||
            std::any_of(prizes.cuts.at_site.begin(), prizes.cuts.at_site.end(), too_high)) {
            return std::nullopt;
        }
        return written_out(prizes, best);
    }

    /// Lists the arcs that the last proof needed. If there is time for many more passes, it forbids the commonest short
    /// cycles: new memory slows each pass, and pays only after some hundreds of them.
    void refine(double passes_left) {
        for (const auto& [u, v] : std::exchange(wanted_arcs_, {})) graph_.connect(u, v);
        const double cells = static_cast<double>(graph_.states()) * (problem_.capacity() + 2 * lanes);
        const bool affordable =
            passes_left > 100 && cells < 3.5e6 && graph_.states() < 4 * size() && !problem_.splits();
        cycles_.forbid_commonest(graph_, affordable ? 1 + size() / 30 : 0);
        graph_.rebuild();
    }

private:
    static constexpr int first_neighbours = 8;

    bool fill(const Prizes& prizes, bool all_arcs, const std::function<bool()>& go_on) {
        return outward_.fill(prizes, all_arcs, go_on) && (!homeward_ || homeward_->fill(prizes, all_arcs, go_on));
    }

    /// Sets the stops, and returns the walk's share.
    double trace(int v, const BestWalk& walk) {
        const double share = static_cast<double>(problem_.demand(v)) / walk.load;
        walks_.trace(v, walk, stops_);
        cycles_.watch(stops_, share);
        return share;
    }

    void count_walk(double share, WalkUsage& usage) const {
        usage.routes += share;
        for (int i = 0; i < count(stops_); ++i) {
            const auto [v, amount] = stops_[i];
            const bool whole = amount == problem_.demand(v);
            usage.flow.visits[v] += share;
            usage.at_depot[v] += (i == 0 ? share : 0) + (i + 1 == count(stops_) ? share : 0);
            usage.covered[v] += whole ? share : share / static_cast<double>(multipliers_.parts(v));
            usage.delivered[v] += whole ? share : share * amount / static_cast<double>(problem_.demand(v));
            if (const int e = i > 0 ? graph_.listed().find(v, stops_[i - 1].site) : -1; e >= 0)
                usage.flow.on_edge[e] += share;
        }
    }

    void count_legs(const WalkUsage& usage) {
        legs_->count_plan();
        for (int v = 0; v < size(); ++v) legs_->add(depot, problem_.vertex(v), usage.at_depot[v]);
        const auto& edges = graph_.listed().edges();
        for (int e = 0; e < count(edges); ++e) {
            legs_->add(problem_.vertex(edges[e].u), problem_.vertex(edges[e].v), usage.flow.on_edge[e]);
        }
    }

    /// The proof counts in finer units than the table, so that rounding the rates down loses next to nothing.
    [[nodiscard]] int finer_bits() const {
        std::uint64_t units = 0;
        for (int v = 0; v < size(); ++v)
            units += problem_.splits() ? static_cast<std::uint64_t>(problem_.demand(v)) : 1;
        const std::uint64_t scale = (units << 25U) + static_cast<std::uint64_t>(vehicle_cost_ * fleet_.most_routes);
        return std::clamp(57 - static_cast<int>(std::bit_width(scale)), 0, 12);
    }

    [[nodiscard]] proof::Proof written_out(const Prizes& prizes, const Array<BestWalk>& best) const {
        const proof::Int finer = proof::Int{1} << finer_bits();
        const auto vertex = [&](int v) { return problem_.vertex(v); };
        proof::Proof proof{instance_.customers(), scaling_};
        proof.scaling.exponent = problem_.exponent() + finer_bits();
        proof::Multipliers given{.visits = Array<proof::Int>(proof.customers + 1, 0)};
        if (problem_.splits()) given.units = given.visits;

        for (int v = 0; v < size(); ++v) {
            const Load demand = problem_.demand(v);
            const proof::Int gain = finer * best[v].reduced_cost * (problem_.splits() ? 1 : demand);
            const proof::Int rate = gain / best[v].load - (gain % best[v].load < 0 ? 1 : 0);
            const proof::Int visit =
                finer * ((problem_.splits() ? prizes.part : prizes.whole)[v] - prizes.cuts.at_site[v]);
            given.visits[vertex(v)] = problem_.splits() ? visit : visit + rate;
            proof.claim += given.visits[vertex(v)] * multipliers_.parts(v);
            if (problem_.splits()) proof.claim += demand * (given.units[vertex(v)] = finer * prizes.per_unit[v] + rate);
            if (graph_.remembered(v).empty()) continue;
            proof::Step& step =
                proof.steps.emplace_back(proof::Step{.kind = proof::Step::Kind::remember, .number = vertex(v)});
            for (const int u : graph_.remembered(v)) step.vertices.push_back(vertex(u));
            std::sort(step.vertices.begin(), step.vertices.end());
        }
        add_cuts(prizes.cuts, vertex, finer, proof, given);
        for (const CutCharges::Cut& cut : prizes.cuts.cuts) proof.claim += finer * cut.multiplier * cut.needed;
        const proof::Int per_route = finer * (vehicle_cost_ + 2 * proof::Int{prizes.depot});
        given.rows.emplace_back(proof::Row{proof::Count::enter, 0}, per_route);
        proof.claim += per_route * (per_route >= 0 ? fleet_.fewest_routes : fleet_.most_routes);
        proof.claim = std::max<proof::Int>(0, proof.claim);
        conclude(proof, proof::Rule::walks, std::move(given));
        return proof;
    }

    const Instance& instance_;
    const WalkProblem& problem_;
    proof::Scaling scaling_;
    FleetTerms fleet_;
    std::int64_t vehicle_cost_;  ///< In units of cost, and cut off where sums would overflow.
    WalkGraph graph_;
    WalkTable outward_;
    std::optional<WalkTable> homeward_;  ///< Only if the way back costs something else.
    BestWalks walks_;
    CycleWatch cycles_;
    RouteMultipliers multipliers_;
    LegUsage* legs_;
    Array<WalkStop> stops_;
    Array<Edge> wanted_arcs_;
};

}  // namespace kcvrp::detail
