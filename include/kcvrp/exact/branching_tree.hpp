#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>

#include <kcvrp/exact/branch_choice.hpp>
#include <kcvrp/exact/node_solver.hpp>

namespace kcvrp::detail {

/// Splittable demand starts by listing every set of customers.
inline constexpr int most_splittable_for_branching = 14;

/// Branch, cut and price, always on the node with the least bound. It can be stopped and resumed, and at any time its
/// nodes make a proof of `bound()`.
class BranchingTree {
public:
    /// Takes a solution that may be infeasible, and returns the least cost of a feasible one so far.
    using Offer = std::function<double(Solution)>;

    /// Only solutions below `ceiling` matter. `root` is the best proof without branching. It lends its cuts, its
    /// memories and its multipliers. Without `keeps_proof` there is a bound and no `proof()`.
    BranchingTree(const Instance& instance, double ceiling, int resolution, proof::Proof root, bool keeps_proof,
                  BranchingStyle style = {})
        : context_(instance, ceiling, resolution, style),
          chooser_(context_),
          root_(std::move(root)),
          keeps_proof_(keeps_proof) {
        lower_ceiling(ceiling);
        branches_.emplace_back();
        open_.emplace(std::pair{0, 0}, OpenNode{});
    }

    BranchingTree(const BranchingTree&) = delete;
    BranchingTree& operator=(const BranchingTree&) = delete;

    /// In steps of about a nanosecond.
    [[nodiscard]] std::int64_t work() const { return context_.work(); }
    [[nodiscard]] int nodes() const { return count(branches_); }

    [[nodiscard]] double bound() const {
        return proof::unscaled(model().instance(), model().scaling().exponent, least_bound());
    }

    /// Whether no solution is cheaper than the ceiling.
    [[nodiscard]] bool is_closed() const { return least_bound() >= cutoff_; }

    /// Whether more work cannot raise the bound.
    [[nodiscard]] bool is_exhausted() const {
        return open_.empty() || open_.begin()->first.first >= std::min(cutoff_, least_ended_) || bytes_ > most_bytes ||
               (keeps_proof_ && replay_work_ > proof::most_work / 2);
    }

    /// With integer costs a better solution is cheaper by 1, and with real ones a gap under 10^-9 counts as none.
    void lower_ceiling(double cost) {
        const int exponent = model().scaling().exponent;
        const bool is_whole = model().instance().has_integer_costs() && exponent >= 0;
        const double cutoff = is_whole ? std::ldexp(cost - 1, exponent) + 1 : std::ldexp(cost, exponent) * (1 - 5e-10);
        if (cutoff < static_cast<double>(cutoff_)) cutoff_ = static_cast<proof::Int>(std::max(0.0, cutoff));
    }

    void run(const Offer& offer, const std::function<bool()>& go_on) {
        const TreeLink link{[this] { return cutoff_; }, [&](Solution found) { lower_ceiling(offer(std::move(found))); },
                            go_on};
        while (!is_exhausted() && go_on()) solve_next(link);
    }

    [[nodiscard]] proof::Proof proof() const {
        proof::Proof whole{model().customers(), model().scaling(), least_bound()};
        for (int set = 1; set < context_.sets(); ++set) whole.sets.push_back(model().set(set));
        for (Array<int> pending(1, 0); !pending.empty();) {
            const Branch& branch = branches_[pending.back()];
            pending.pop_back();
            whole.steps.append(branch.steps);
            if (branch.first_child == 0) {
                whole.steps.push_back({.kind = proof::Step::Kind::end});
            } else {
                pending.insert(pending.end(), {branch.first_child + 1, branch.first_child});
            }
        }
        return whole;
    }

private:
    static constexpr std::int64_t most_bytes = 200'000'000;

    /// A node's part of the proof.
    struct Branch {
        Array<proof::Step> steps{};
        int first_child = 0;  ///< The other one follows it.
    };

    [[nodiscard]] const proof::Model& model() const { return context_.model(); }

    [[nodiscard]] proof::Int least_bound() const {
        const proof::Int ended = std::min(cutoff_, least_ended_);
        const proof::Int open = open_.empty() ? ended : open_.begin()->first.first;
        return std::min({ended, open, active_ != nullptr ? active_->bound : ended});
    }

    [[nodiscard]] static std::int64_t bytes_of(const OpenNode& node) {
        std::int64_t bytes = 50 * (count(node.program.rows) + count(node.known.memories)) + 4 * count(node.known.kept);
        for (const MasterState::Column& column : node.program.columns) bytes += 64 + 4 * count(column.path);
        return bytes + count(node.known.dropped) / 8;
    }

    void keep_open(int number, OpenNode node) {
        if (node.known.bound >= cutoff_) return;
        bytes_ += bytes_of(node);
        open_.emplace(std::pair{node.known.bound, number}, std::move(node));
    }

    void solve_next(const TreeLink& link) {
        auto entry = open_.extract(open_.begin());
        const int number = entry.key().second;
        OpenNode& node = entry.mapped();
        bytes_ -= bytes_of(node);
        active_ = &node.known;
        Array<proof::Step> steps;
        std::optional<Branching> branching;
        const std::int64_t work_before = work();
        const NodeSolver::Outcome outcome = solve(node, steps, link, branching);
        active_ = nullptr;
        if (branching)
            steps.push_back({.kind = proof::Step::Kind::branch, .number = branching->threshold, .row = branching->row});
        if (keeps_proof_) keep_steps(number, steps, work() - work_before);

        if (outcome == NodeSolver::Outcome::interrupted) {
            keep_open(number, std::move(node));
        } else if (branching) {
            OpenNode above{node.known.branch(model(), branching->row, branching->threshold), node.program, ++node.depth,
                           node.gap_at_drop, node.gap_at_listing};
            const int first_child = branches_[number].first_child = count(branches_);
            branches_.resize(first_child + 2);
            keep_open(first_child, std::move(node));
            keep_open(first_child + 1, std::move(above));
        } else {
            least_ended_ = std::min(least_ended_, node.known.bound);
        }
    }

    /// A verifier repeats a node's last evaluations, and neither the others nor the simplex method.
    void keep_steps(int number, const Array<proof::Step>& steps, std::int64_t work) {
        replay_work_ += work / 4;
        for (const proof::Step& step : steps) {
            const proof::Multipliers& given = step.multipliers;
            bytes_ += 200 + 8 * (count(given.visits) + count(given.potentials)) + 16 * count(given.rows);
        }
        branches_[number].steps.append(steps);
    }

    NodeSolver::Outcome solve(OpenNode& node, Array<proof::Step>& steps, const TreeLink& link,
                              std::optional<Branching>& branching) {
        NodeSolver solver(context_, node, steps, link);
        auto outcome = NodeSolver::Outcome::failed;
        try {
            outcome = node.depth == 0 ? solve_root(solver, node, steps) : solver.run();
            if (outcome == NodeSolver::Outcome::solved && node.depth + 2 < proof::most_depth) {
                Master& master = solver.master();
                master.widen(HUGE_VAL);
                master.thin_columns(4 * model().customers() + 50);
                const Fractional solution(context_, master.support());
                branching = chooser_.choose(master, solution, node.known.list != nullptr, node.depth, solver.gap());
                if (branching) master.add_row(branching->row);
            }
        } catch (const proof::Rejection&) {  // A number left its range, and the node keeps the bound that it had.
            outcome = NodeSolver::Outcome::failed;
        }
        solver.finish();
        return outcome;
    }

    /// The program over arcs is much faster to solve, and the one over routes is stronger unless routes are long. So
    /// the root solves the first, and goes on to the second if that has proved much more.
    NodeSolver::Outcome solve_root(NodeSolver& solver, OpenNode& node, Array<proof::Step>& steps) {
        Master& master = solver.master();
        if (master.state().rows.empty()) start_root(solver, node, steps);
        const NodeSolver::Outcome outcome = solver.run();
        if (outcome != NodeSolver::Outcome::solved || !master.has_arcs()) return outcome;
        const double unit = std::ldexp(1.0, model().scaling().exponent - root_.scaling.exponent);
        const double route_gap = static_cast<double>(cutoff_) - static_cast<double>(root_.claim) * unit;
        const double stops = model().customers() / static_cast<double>(model().range({}).least);
        const bool needs_listing = model().instance().fleet().max_length.has_value();
        const double tolerated =
            stops > 18 ? std::max(2.5 * route_gap, 0.01 * static_cast<double>(cutoff_)) : 1.2 * route_gap;
        const bool arcs_will_do = stops > 8 && solver.gap() < tolerated;
        if (context_.style().has_arcs.value_or(arcs_will_do && !needs_listing)) return outcome;

        master.reset(false);
        node.gap_at_drop = HUGE_VAL;
        for (const proof::Step& step : root_.steps) {
            if (step.kind == proof::Step::Kind::remember)
                solver.remember(static_cast<Vertex>(step.number), step.vertices);
            if (step.kind != proof::Step::Kind::bound) continue;
            proof::Multipliers centre = step.multipliers;
            for (auto& [row, multiplier] : centre.rows) {
                if (row.set > 0) row.set = context_.number_of(root_.sets[row.set - 1]);
                master.add_row(row);
            }
            master.stabilise(centre, unit, 0.02 * static_cast<double>(cutoff_) / model().customers());
        }
        return solver.run();
    }

    void start_root(NodeSolver& solver, OpenNode& node, Array<proof::Step>& steps) {
        Master& master = solver.master();
        master.reset(!model().splits());
        if (model().splits()) {
            const bool listed =
                proof::Evaluation(model(), node.known, {}, proof::Rule::walks).list(cutoff_, proof::most_paths);
            proof::require(listed, "there are too many sets of customers");
            steps.push_back({.kind = proof::Step::Kind::list, .number = cutoff_});
            master.add_row({proof::Count::touch, 0});
            for (Vertex v = 1; v <= model().customers(); ++v)
                master.add_row({proof::Count::touch, context_.number_of(proof::Set(1, v))});
            return;
        }
        // This closes the root if the fleet is plainly too small, or a customer is cut off.
        node.known.bound =
            std::max(node.known.bound, proof::Evaluation(model(), node.known, {}, proof::Rule::tree).bound());
        steps.push_back({.kind = proof::Step::Kind::bound, .rule = proof::Rule::tree});
        master.add_row({proof::Count::enter, 0});
        for (const proof::Set& set : root_.sets) chooser_.suggest(context_.number_of(set));
    }

    BranchingContext context_;
    BranchChooser chooser_;
    proof::Proof root_;
    bool keeps_proof_;
    Array<Branch> branches_;
    std::map<std::pair<proof::Int, int>, OpenNode> open_;  ///< By bound and number.
    const proof::Node* active_ = nullptr;                  ///< The node that is being solved.
    proof::Int cutoff_ = proof::largest;
    proof::Int least_ended_ = proof::largest;  ///< Over the nodes that are closed, or that cannot be divided.
    std::int64_t bytes_ = 0;
    std::int64_t replay_work_ = 0;
};

}  // namespace kcvrp::detail
