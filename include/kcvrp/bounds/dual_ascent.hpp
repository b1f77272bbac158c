#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include <kcvrp/bounds/multipliers.hpp>
#include <kcvrp/core/budget.hpp>

namespace kcvrp::detail {

/// On the states times the loads of a table, at 13 bytes each.
inline constexpr double most_walk_cells = 7e6;

inline constexpr double ascent_work_per_second = 1.2e8;

/// About a second at 1,000 customers.
[[nodiscard]] inline double fixed_ascent_work(int customers) {
    const double thousands = customers / 1000.0;
    return ascent_work_per_second * std::max(thousands, std::sqrt(thousands));
}

/// Spends a budget on raising a `RouteDual`. Most passes use the sparse graph. Now and then one takes all arcs: that
/// proves a bound, and shows which arcs and which memory the sparse graph lacks.
class DualAscent {
public:
    DualAscent(const WalkProblem& problem, Load fewest_routes, const Budget& budget, const Monitor& monitor)
        : problem_(problem),
          budget_(budget),
          monitor_(monitor),
          dual_(problem, fewest_routes),
          multipliers_(problem, dual_) {}

    [[nodiscard]] std::optional<double> run() {
        while (pass()) {
            const bool last = !has_time_for(1.3) || progress() >= 1;
            if (!last && !proof_is_due()) continue;
            // A proof may take less than was guessed, and then the one that was meant as the last is not.
            if (!prove(last) || passes() >= most_passes() || (last && !has_time_for(2))) break;
            dual_.refine(can_afford_more_states() ? 1 + problem_.size() / 5 : 0);
        }
        return best_;
    }

private:
    /// Without a time limit the last proof may overrun the work, as the result must not hang on a guess.
    [[nodiscard]] double used() const {
        return budget_.used(static_cast<double>(dual_.work()) / fixed_ascent_work(problem_.size()));
    }

    [[nodiscard]] int passes() const { return multipliers_.steps(); }
    [[nodiscard]] double most_passes() const { return std::min(3000.0, 100.0 + 30 * problem_.size()); }

    /// From 0 to 1, which it reaches in time for the last proof.
    [[nodiscard]] double progress() const {
        const double reserve = passes_at_proof_ > 0 ? std::min(0.5, 1.3 * proof_cost_) : 0;
        return std::min(1.0, std::max(used() / (1 - reserve), passes() / most_passes()));
    }

    [[nodiscard]] bool has_time_for(double proofs) const { return used() + proofs * proof_cost_ + 2 * pass_cost_ < 1; }

    /// Proofs take under a third of the time, and grow rarer as the passes add up.
    [[nodiscard]] bool proof_is_due() const {
        if (passes() - passes_at_proof_ < std::max(10, passes() / 10)) return false;
        return passes_at_proof_ == 0 || (used() - used_at_proof_ >= 2.5 * proof_cost_ && has_time_for(3));
    }

    /// New memory slows each pass, and pays only after some hundreds of them.
    [[nodiscard]] bool can_afford_more_states() const {
        const double cells = static_cast<double>(dual_.graph().states()) * (problem_.capacity() + 2 * lanes);
        return 300 * pass_cost_ < 1 - used() && progress() < 0.7 && 2 * cells < most_walk_cells;
    }

    [[nodiscard]] std::function<bool()> go_on() {
        return [this] { return budget_.used(0) < 1 && monitor_(progress(), best_.value_or(0)); };
    }

    /// This and `prove` return whether to go on.
    bool pass() {
        constexpr double passes_in_a_proof = 20;
        const double began = used();
        if (!dual_.evaluate(multipliers_.current(), RouteDual::Pass::estimate, go_on()) || !go_on()()) return false;
        pass_cost_ = used() - began;
        if (passes_at_proof_ == 0) proof_cost_ = passes_in_a_proof * pass_cost_;
        multipliers_.step(dual_.shortfall(), progress());
        return true;
    }

    bool prove(bool last) {
        const double began = used();
        const auto kind = last ? RouteDual::Pass::last_proof : RouteDual::Pass::proof;
        const auto outcome = dual_.evaluate(multipliers_.mean(), kind, go_on());
        if (outcome && outcome->proved) best_ = std::max(best_.value_or(0), outcome->value);
        passes_at_proof_ = passes();
        used_at_proof_ = used();
        proof_cost_ = used_at_proof_ - began;
        return outcome && go_on()();
    }

    const WalkProblem& problem_;
    const Budget& budget_;
    const Monitor& monitor_;
    RouteDual dual_;
    Multipliers multipliers_;
    int passes_at_proof_ = 0;
    double used_at_proof_ = 0;
    double pass_cost_ = 0;   ///< As a share of the budget.
    double proof_cost_ = 0;  ///< The same. Before the first proof it is a guess.
    std::optional<double> best_;
};

}  // namespace kcvrp::detail
