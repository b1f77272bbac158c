#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>

#include <kcvrp/exact/simplex.hpp>
#include <kcvrp/verify/node.hpp>

namespace kcvrp::detail {

/// The choices that a tree otherwise makes by the instance. Tests set them, to reach every path on instances that are
/// small enough for an oracle.
struct BranchingStyle {
    std::optional<bool> has_arcs{};  ///< Whether the linear programs are over arcs, or else over routes.
    int most_paths = 300'000;        ///< For a listing at the root. Other nodes get a third.
};

/// What all nodes of a branching tree share. They work on the verifier's own model, so a certificate replays exactly.
class BranchingContext {
public:
    /// No solution of interest costs more than `ceiling`, which is positive.
    BranchingContext(const Instance& instance, double ceiling, int resolution, BranchingStyle style)
        : model_(instance, {.exponent = 46 - std::ilogb(ceiling), .resolution = resolution}, proof::largest),
          style_(style) {
        numbers_.emplace(model_.set(0), 0);
        members_.emplace_back(model_.set(0));
    }

    /// The simplex method's tolerances are absolute, so it counts in these many units of the model.
    static constexpr double lp_unit = 0x1p29;

    /// The ceiling is below this, in units of the linear program.
    static constexpr double lp_ceiling = 0x1p18;

    [[nodiscard]] const proof::Model& model() const { return model_; }
    [[nodiscard]] const BranchingStyle& style() const { return style_; }
    [[nodiscard]] int sets() const { return count(members_); }
    [[nodiscard]] const proof::Visited& members(int set) const { return members_[set]; }

    [[nodiscard]] int number_of(proof::Set set) {
        std::sort(set.begin(), set.end());
        const auto [entry, is_new] = numbers_.try_emplace(set, sets());
        if (is_new) {
            members_.emplace_back(set);
            model_.add_set(std::move(set));
        }
        return entry->second;
    }

    /// What a path, given with both of its ends, adds to a row.
    [[nodiscard]] int count_in(proof::Row row, const Array<Vertex>& path) const {
        const proof::Visited& set = members_[row.set];
        int entries = 0;
        int visits = 0;
        bool was_inside = set.has(path.front());
        for (int i = 1; i < count(path); ++i) {
            const bool inside = set.has(path[i]);
            visits += inside ? 1 : 0;
            entries += inside && !was_inside ? 1 : 0;
            was_inside = inside;
        }
        if (row.count == proof::Count::enter) return entries;
        return row.count == proof::Count::touch ? std::min(visits, 1) : visits / 2;
    }

    [[nodiscard]] SimplexAnswer solve(const LinearProgram& program, Simplex::Method method, int most_pivots) {
        SimplexAnswer answer = simplex_.solve(program, method, most_pivots);
        spend(answer.work);
        return answer;
    }

    void spend(std::int64_t steps) const { model_.work().spend(steps); }
    [[nodiscard]] std::int64_t work() const { return model_.work().spent(); }

private:
    proof::Model model_;
    BranchingStyle style_;
    std::map<proof::Set, int> numbers_;
    Array<proof::Visited> members_;
    Simplex simplex_;
};

}  // namespace kcvrp::detail
