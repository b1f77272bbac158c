#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>

#include <kcvrp/core/budget.hpp>
#include <kcvrp/verify/model.hpp>

namespace kcvrp::detail {

inline constexpr double ascent_work_per_second = 1.2e8;

/// About a second at 1,000 customers.
[[nodiscard]] inline double fixed_ascent_work(int customers) {
    const double thousands = customers / 1000.0;
    return ascent_work_per_second * std::max(thousands, std::sqrt(thousands));
}

[[nodiscard]] inline double claimed_bound(const Instance& instance, const proof::Proof& proof) {
    return proof::unscaled(instance, proof.scaling.exponent, proof.claim);
}

/// Spends a budget on raising a `RouteDual` or a `TreeDual`. Most passes use a sparse graph. Now and then one takes all
/// arcs: that proves a bound, and shows what the sparse graph lacks.
template <class Dual>
class DualAscent {
public:
    DualAscent(const Instance& instance, Dual& dual, const Budget& budget, double fixed_work, const Monitor& monitor)
        : instance_(instance), dual_(dual), budget_(budget), fixed_work_(fixed_work), monitor_(monitor) {}

    /// The best proof.
    [[nodiscard]] std::optional<proof::Proof> run() {
        while (pass()) {
            const bool last = !has_time_for(1.3) || progress() >= 1;
            if (!last && !proof_is_due()) continue;
            // A proof may take less than was guessed, and then the one that was meant as the last is not.
            if (!prove(last) || passes_ >= dual_.most_passes() || (last && !has_time_for(2))) break;
            dual_.refine(progress() < 0.7 ? (1 - used()) / std::max(pass_cost_, 1e-9) : 0);
        }
        return std::move(best_);
    }

private:
    /// Without a time limit the last proof may overrun the work, as the result must not hang on a guess.
    [[nodiscard]] double used() const { return budget_.used(static_cast<double>(dual_.work()) / fixed_work_); }

    /// From 0 to 1, which it reaches in time for the last proof.
    [[nodiscard]] double progress() const {
        const double reserve = passes_at_proof_ > 0 ? std::min(0.5, 1.3 * proof_cost_) : 0;
        return std::min(1.0, std::max(used() / (1 - reserve), passes_ / dual_.most_passes()));
    }

    [[nodiscard]] bool has_time_for(double proofs) const { return used() + proofs * proof_cost_ + 2 * pass_cost_ < 1; }

    /// Proofs take under a third of the time, and grow rarer as the passes add up.
    [[nodiscard]] bool proof_is_due() const {
        if (passes_ - passes_at_proof_ < std::max(10, passes_ / 40)) return false;
        return passes_at_proof_ == 0 || (used() - used_at_proof_ >= 2.5 * proof_cost_ && has_time_for(3));
    }

    [[nodiscard]] std::function<bool()> go_on() {
        return [this] { return budget_.used(0) < 1 && monitor_(progress(), value_); };
    }

    /// This and `prove` return whether to go on.
    bool pass() {
        constexpr double passes_in_a_proof = 12;
        const double began = used();
        if (!dual_.step(progress(), go_on()) || !go_on()()) return false;
        ++passes_;
        pass_cost_ = used() - began;
        if (passes_at_proof_ == 0) proof_cost_ = passes_in_a_proof * pass_cost_;
        return true;
    }

    bool prove(bool last) {
        const double began = used();
        std::optional<proof::Proof> found = dual_.prove(last, go_on());
        if (found && (!best_ || found->claim > best_->claim)) {
            best_ = std::move(found);
            value_ = claimed_bound(instance_, *best_);
        }
        passes_at_proof_ = passes_;
        used_at_proof_ = used();
        proof_cost_ = used_at_proof_ - began;
        return go_on()();
    }

    const Instance& instance_;
    Dual& dual_;
    const Budget& budget_;
    double fixed_work_;
    const Monitor& monitor_;
    int passes_ = 0;
    int passes_at_proof_ = 0;
    double used_at_proof_ = 0;
    double pass_cost_ = 0;   ///< As a share of the budget.
    double proof_cost_ = 0;  ///< The same. Before the first proof it is a guess.
    std::optional<proof::Proof> best_;
    double value_ = 0;
};

}  // namespace kcvrp::detail
