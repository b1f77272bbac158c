#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include <kcvrp/bounds/ascents.hpp>
#include <kcvrp/bounds/proof_text.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/exact/branching_tree.hpp>

namespace kcvrp::detail {

/// No plan costs this much. Precondition: no demand is split.
[[nodiscard]] inline double above_every_plan(const Instance& instance) {
    double sum = 0;
    for (Vertex v = 1; v <= instance.customers(); ++v) {
        double longest = 0;
        for (Vertex u = 0; u <= instance.customers(); ++u) {
            if (instance.distance(u, v) != barred) longest = std::max(longest, instance.distance(u, v));
        }
        const double home = leg(instance, v, depot);
        sum += longest + (home != barred ? home : 0) + instance.fleet().vehicle_cost;
    }
    return instance.has_integer_costs() ? std::ceil(1.01 * sum) + 1 : 1.01 * sum;
}

/// The strong bounds of one solve: ascents at the root, and then branching. It keeps the best proof as a certificate.
class Prover {
public:
    /// `found` hears each bound. An infinite one says that there is no plan.
    Prover(const Instance& instance, bool certifies, std::function<void(Bound)> found, BranchingStyle style = {})
        : instance_(instance), certifies_(certifies), found_(std::move(found)), style_(style) {}

    /// Whether the instance is small enough for branching, and a solver for its linear programs is built in.
    [[nodiscard]] static bool can_branch(const Instance& instance) {
        const bool splits = instance.variant() == Demand::splittable;
        return Simplex::is_available &&
               instance.customers() <= (splits ? most_splittable_for_branching : proof::most_listed_customers);
    }

    /// The best bound that has a proof, also if that is too large to verify.
    [[nodiscard]] double value() const { return value_; }

    /// `go_on` hears the share of the budget that is used. `usage`, if given, gets the legs of the route bound's walks.
    void ascend(const Budget& budget, const std::function<bool(double)>& go_on, LegUsage* usage = nullptr) {
        const auto hear = [&](const char* name, double used, double value) {
            keep(name, value);
            return go_on(used);
        };
        for (proof::Proof& proof : ascend_at_root(instance_, budget, hear, usage)) {
            const double value = claimed_bound(instance_, proof);
            if (certifies_ && value > certified_ && is_verifiable(proof)) {
                certified_ = value;
                best_ = proof;
            }
            const bool by_walks = rule_of(proof) == proof::Rule::walks;
            if (can_branch(instance_) && (by_walks || !root_)) root_ = std::move(proof);
        }
    }

    /// Goes on from where it last stopped, for `work` steps at most. `cost` gives the best known cost, or infinity, and
    /// `offer` takes solutions that may be infeasible. Returns whether more work may still raise the bound.
    bool branch(double work, const std::function<double()>& cost, const std::function<void(Solution)>& offer,
                const std::function<bool(double)>& go_on) {
        double spent = 0;
        do {
            if (!prepare_tree(noted(cost()))) return false;
            const double began = static_cast<double>(tree_->work()) - spent;
            const auto take = [&](Solution solution) {
                offer(std::move(solution));
                return noted(cost());
            };
            tree_->run(take, [&] {
                tree_->lower_ceiling(noted(cost()));
                keep("branching", tree_->bound());
                spent = static_cast<double>(tree_->work()) - began;
                return spent < work && go_on(spent / work) && !is_too_coarse(cost());
            });
            keep("branching", tree_->bound());
        } while (is_too_coarse(cost()) && spent < work);
        if (tree_->is_closed() && !has_seen_plan_) found_({"branching", HUGE_VAL});
        return !tree_->is_exhausted();
    }

    /// The best proof that can be verified, with a note if it falls short of `reported`, the best of all bounds.
    [[nodiscard]] Certificate certificate(const Bound& reported) {
        keep_proof_of_tree();
        if (!best_) conclude_nothing();
        Certificate certificate{to_text(*best_), certified_};
        const double slack = instance_.has_integer_costs() ? 0 : 1e-9 * reported.value;
        if (certified_ + slack >= reported.value) return certificate;
        const bool has_rule = reported.name == "route" || reported.name == "held-karp";
        const std::string reason = has_rule ? "the instance is too large to verify the " + reported.name + " bound"
                                            : "no certificate covers the " + reported.name + " bound";
        certificate.note = text(reason, " of ", reported.value, "; the certificate proves ", certified_);
        return certificate;
    }

private:
    void keep(const char* name, double value) {
        if (value <= 0) return;
        value_ = std::max(value_, value);
        found_({name, value});
    }

    double noted(double cost) {
        has_seen_plan_ = has_seen_plan_ || cost < HUGE_VAL;
        return cost;
    }

    [[nodiscard]] bool is_verifiable(const proof::Proof& proof) const {
        const Vertex n = instance_.customers();
        if (rule_of(proof) == proof::Rule::tree) return n <= proof::most_customers_for_trees;
        const bool splits = instance_.variant() == Demand::splittable;
        if (n > (splits ? proof::most_splittable_customers : proof::most_customers_for_walks)) return false;
        return (proof::scale_loads(instance_, proof.scaling.resolution, proof.scaling.omits).capacity + 1) * (n + 1) <=
               proof::most_cells;
    }

    void conclude_nothing() {
        best_.emplace(proof::Proof{instance_.customers()}).steps.push_back({.kind = proof::Step::Kind::end});
    }

    void keep_proof_of_tree() {
        if (!certifies_ || !tree_ || tree_->bound() <= certified_) return;
        certified_ = tree_->bound();
        best_ = tree_->proof();
    }

    /// The tree's units follow the cost that it started with.
    [[nodiscard]] bool is_too_coarse(double cost) const { return cost < first_ceiling_ / 16; }

    bool prepare_tree(double cost) {
        if (tree_ && !is_too_coarse(cost)) return true;
        keep_proof_of_tree();
        tree_.reset();
        if (!can_branch(instance_) || (cost == HUGE_VAL && instance_.variant() == Demand::splittable)) return false;
        first_ceiling_ = cost < HUGE_VAL ? cost : above_every_plan(instance_);
        if (first_ceiling_ <= 0) return false;
        const double wanted = std::max(400.0, 4.0 * instance_.customers());
        const int resolution =
            instance_.variant() == Demand::splittable ? 1 : choose_resolution(instance_, wanted, false);
        tree_ = std::make_unique<BranchingTree>(instance_, first_ceiling_, resolution, root_.value_or(proof::Proof{}),
                                                certifies_, style_);
        return true;
    }

    const Instance& instance_;
    bool certifies_;
    std::function<void(Bound)> found_;
    BranchingStyle style_;
    double value_ = 0;
    std::optional<proof::Proof> root_;  ///< For the tree to start from.
    std::unique_ptr<BranchingTree> tree_;
    double first_ceiling_ = 0;
    bool has_seen_plan_ = false;
    std::optional<proof::Proof> best_;
    double certified_ = 0;  ///< What `best_` proves.
};

}  // namespace kcvrp::detail
