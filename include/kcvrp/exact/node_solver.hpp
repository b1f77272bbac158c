#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include <kcvrp/exact/columns.hpp>
#include <kcvrp/exact/cuts.hpp>
#include <kcvrp/exact/whole_solution.hpp>

namespace kcvrp::detail {

/// A node of the branching tree that is still open.
struct OpenNode {
    proof::Node known{};
    MasterState program{};
    int depth = 0;
    double gap_at_drop = HUGE_VAL;     ///< What the bound lacked when arcs or routes were last dropped.
    double gap_at_listing = HUGE_VAL;  ///< The same, when a listing last failed.
};

/// What the solver of a node needs from its tree.
struct TreeLink {
    std::function<proof::Int()> cutoff;  ///< A bound of this much closes a node.
    std::function<void(Solution)> offer;
    std::function<bool()> go_on;
};

/// Raises the bound of one node by columns, cuts and memory, drops what the gap rules out, and lists the routes once
/// they are few. The linear program only suggests multipliers. What they prove is worked out by the verifier's rules.
class NodeSolver {
public:
    enum class Outcome : std::uint8_t {
        closed,
        solved,  ///< The program is solved, and the bound is below the cutoff.
        failed,  ///< The simplex method failed.
        interrupted,
    };

    /// Appends to `steps` the proof of what it finds.
    NodeSolver(BranchingContext& context, OpenNode& open, Array<proof::Step>& steps, const TreeLink& link)
        : context_(context),
          model_(context.model()),
          open_(open),
          node_(open.known),
          steps_(steps),
          link_(link),
          master_(context, node_, std::move(open.program)) {}

    NodeSolver(const NodeSolver&) = delete;
    NodeSolver& operator=(const NodeSolver&) = delete;

    /// Hands the program back to the node, and writes down the last bound.
    void finish() {
        record_bound();
        open_.program = master_.state();
    }

    [[nodiscard]] Master& master() { return master_; }
    [[nodiscard]] double gap() const { return static_cast<double>(link_.cutoff() - node_.bound); }

    /// Goes on while each few rounds of cuts close a good share of the gap.
    [[nodiscard]] Outcome run() {
        Array<double> values;
        for (;;) {
            if (const Outcome outcome = solve_program(); outcome != Outcome::solved) return outcome;
            const Fractional solution(context_, master_.support());
            const std::optional<Solution> whole = whole_solution(model_.instance(), solution);
            const proof::Int cutoff = link_.cutoff();
            if (whole) link_.offer(*whole);
            if (link_.cutoff() < cutoff) continue;  // The program was solved only as closely as the old gap needed.

            values.push_back(master_.value());
            const int span = open_.depth == 0 ? 4 : 2;
            const double least_rise = (open_.depth == 0 ? 0.03 : 0.06) * gap();
            const bool stalls = count(values) > span && values.back() - values[count(values) - 1 - span] < least_rise;
            if (gap() < drop_after * open_.gap_at_drop) drop();
            master_.thin_rows();
            if ((!stalls || whole) && tighten(solution)) continue;
            if (!list()) return Outcome::solved;
            values.clear();
        }
    }

    /// Lists the routes, if the gap has shrunk enough for that to have a chance.
    bool list() {
        if (node_.list || master_.has_arcs() || gap() > list_after * open_.gap_at_listing) return false;
        record_bound();
        const proof::Int cutoff = link_.cutoff();
        const int most_paths = context_.style().most_paths / (open_.depth == 0 ? 1 : 3);
        if (!proof::Evaluation(model_, node_, last_, proof::Rule::walks).list(cutoff, most_paths)) {
            open_.gap_at_listing = gap();
            return false;
        }
        steps_.push_back({.kind = proof::Step::Kind::list, .multipliers = last_, .number = cutoff});
        master_.remove_columns_if([](const auto&) { return true; });
        const proof::Evaluation listed(model_, node_, last_, proof::Rule::listed);
        for (Array<Vertex>& path : cheapest_listed(node_, listed, proof::unreached, 10 * model_.customers())) {
            master_.add_column(std::move(path));
        }
        return true;
    }

    /// Gives a vertex a larger memory.
    void remember(Vertex v, proof::Set customers) {
        node_.remember(model_, v, customers);
        steps_.push_back({.kind = proof::Step::Kind::remember, .number = v, .vertices = std::move(customers)});
    }

private:
    /// Dropping and listing are tried again once the gap has shrunk to these shares.
    static constexpr double drop_after = 0.85;
    static constexpr double list_after = 0.7;

    static constexpr int columns_in_a_round = 100;
    static constexpr int cuts_in_a_round = 30;
    static constexpr int most_cuts_for_pairs = 200;

    [[nodiscard]] bool is_closed() const { return node_.bound >= link_.cutoff(); }

    [[nodiscard]] proof::Rule rule() const {
        if (master_.has_arcs()) return proof::Rule::tree;
        return node_.list ? proof::Rule::listed : proof::Rule::walks;
    }

    /// Only the last multipliers that raised the bound need to be in the proof.
    void record_bound() {
        if (unrecorded_) steps_.push_back(*std::exchange(unrecorded_, std::nullopt));
    }

    /// Evaluates the duals, and returns the columns that they price below 0.
    [[nodiscard]] Array<Array<Vertex>> price() {
        last_ = master_.multipliers();
        if (master_.has_arcs()) {
            auto arcs = improving_arcs(model_, proof::Prices(model_, node_, last_, rule()).arcs());
            if (!arcs.empty()) return arcs;
        }
        const proof::Evaluation evaluation(model_, node_, last_, rule());
        if (evaluation.bound() > node_.bound) {
            node_.bound = evaluation.bound();
            unrecorded_ = proof::Step{.kind = proof::Step::Kind::bound, .rule = rule(), .multipliers = last_};
        }
        if (master_.has_arcs() || is_closed()) return {};
        // Columns that could add next to nothing are not worth their time.
        const double unproved = master_.value() - static_cast<double>(evaluation.bound());
        if (unproved < 0.02 * (static_cast<double>(link_.cutoff()) - master_.value()) && !master_.needs_artificials())
            return {};
        if (node_.list) return cheapest_listed(node_, evaluation, improving_cost, columns_in_a_round);
        return improving_walks(model_, evaluation);
    }

    [[nodiscard]] Outcome solve_program() {
        constexpr int most_rounds = 2000;
        for (int round = 0; round < most_rounds; ++round) {
            if (is_closed()) return Outcome::closed;
            if (!link_.go_on()) return Outcome::interrupted;
            if (!master_.solve()) break;
            Array<Array<Vertex>> columns = price();
            if (is_closed()) return Outcome::closed;
            if (columns.empty() && !(master_.needs_artificials() && master_.widen(3))) return Outcome::solved;
            const int enough = 5 * model_.customers() + 100;
            if (master_.size() > 2 * enough) master_.thin_columns(enough);
            for (Array<Vertex>& path : columns) master_.add_column(std::move(path));
        }
        return Outcome::failed;
    }

    void drop() {
        open_.gap_at_drop = gap();
        const proof::Int cutoff = link_.cutoff();
        proof::Evaluation evaluation(model_, node_, last_, rule());
        if (evaluation.bound() >= node_.bound) unrecorded_.reset();
        evaluation.drop(cutoff);
        steps_.push_back({.kind = proof::Step::Kind::drop, .rule = rule(), .multipliers = last_, .number = cutoff});
        // A route that is dropped has a reduced cost above the gap.
        const double lp_gap =
            (static_cast<double>(cutoff) - static_cast<double>(evaluation.bound())) / BranchingContext::lp_unit;
        master_.remove_columns_if([&](const MasterState::Column& column) {
            return !column.is_basic && (column.reduced_cost > lp_gap || is_ruled_out(model_, node_, column.path));
        });
    }

    /// Adds cuts or memory. Returns whether there were any.
    bool tighten(const Fractional& solution) {
        const Instance& instance = model_.instance();
        bool added = false;
        const auto add_rows = [&](proof::Count kind, Array<proof::Set> sets) {
            for (proof::Set& set : sets) added = master_.add_row({kind, context_.number_of(std::move(set))}) || added;
        };
        if (model_.splits()) {
            add_rows(proof::Count::touch, violated_hall_cuts(instance, solution, cuts_in_a_round));
            return added;
        }
        add_rows(node_.list ? proof::Count::touch : proof::Count::enter,
                 violated_capacity_cuts(context_, solution, cuts_in_a_round));
        if (node_.list) {
            if (count(master_.state().rows) < model_.customers() + most_cuts_for_pairs)
                add_rows(proof::Count::pairs, PairCuts(context_, solution).violated(cuts_in_a_round + 10));
        } else if (!master_.has_arcs()) {
            for (const Vertex v : forbid_cycles(model_, solution.paths(), node_)) {
                remember(v, node_.memories[v]);
                added = true;
            }
            master_.remove_columns_if([&](const auto& column) { return is_ruled_out(model_, node_, column.path); });
        }
        return added;
    }

    BranchingContext& context_;
    const proof::Model& model_;
    OpenNode& open_;
    proof::Node& node_;
    Array<proof::Step>& steps_;
    const TreeLink& link_;
    Master master_;
    proof::Multipliers last_;  ///< The latest duals.
    std::optional<proof::Step> unrecorded_;
};

}  // namespace kcvrp::detail
