#pragma once

#ifdef KCVRP_WITH_CLP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/lp/solver.hpp>

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

namespace kcvrp::detail {

/// Passes a checkpoint now and then. CLP is not safe against exceptions, so one waits here until the simplex has
/// stopped.
class ClpCheckpoints final : public ClpEventHandler {
public:
    explicit ClpCheckpoints(std::exception_ptr& thrown) : thrown_(&thrown) {}

    int event(Event which) override {
        constexpr int go_on = -1;
        try {
            if (which == endOfFactorization && !*thrown_) checkpoint();
        } catch (...) {
            *thrown_ = std::current_exception();
        }
        return which == endOfIteration && *thrown_ ? 0 : go_on;
    }

    [[nodiscard]] ClpEventHandler* clone() const override { return new ClpCheckpoints(*this); }

private:
    std::exception_ptr* thrown_;
};

/// COIN-OR CLP. The primal simplex restarts from the last basis, which new columns leave feasible.
///
/// Models in different threads need no lock, as long as only `primal` and `dual` solve them. The one global that those
/// write in CLP 1.17 is a counter of factorisations for debugging, on which no result depends. `initialSolve` and its
/// relatives must never be called: they keep the current model in a global, and install a handler for SIGINT.
class ClpSolver final : public LpSolver {
public:
    explicit ClpSolver(int rows) {
        const ClpCheckpoints checkpoints(thrown_);
        model_.passInEventHandler(&checkpoints);
        model_.setLogLevel(0);
        model_.scaling(0);
        model_.setPerturbation(50);
        model_.resize(rows, 0);
        for (int row = 0; row < rows; ++row) model_.setRowBounds(row, 1, COIN_DBL_MAX);
    }

    void add_column(double cost, std::span<const int> rows) override {
        costs_.push_back(cost);
        rows_.insert(rows_.end(), rows.begin(), rows.end());
        starts_.push_back(static_cast<CoinBigIndex>(rows_.size()));
    }

    [[nodiscard]] std::optional<LpSolution> solve(std::int64_t most_pivots) override {
        const std::vector<double> ones(rows_.size(), 1);
        // Null bounds mean 0 and infinity.
        model_.addColumns(static_cast<int>(costs_.size()), nullptr, nullptr, costs_.data(), starts_.data(),
                          rows_.data(), ones.data());
        costs_.clear();
        rows_.clear();
        starts_.assign(1, 0);

        model_.setMaximumIterations(
            static_cast<int>(std::clamp<std::int64_t>(most_pivots, 0, std::numeric_limits<int>::max())));
        model_.primal();
        if (thrown_) std::rethrow_exception(std::exchange(thrown_, {}));
        if (!model_.isProvenOptimal()) return std::nullopt;
        const auto clipped = [](const double* values, int size) {
            std::vector<double> copy(values, values + size);
            for (double& value : copy) value = std::max(0.0, value);
            return copy;
        };
        return LpSolution{clipped(model_.primalColumnSolution(), model_.numberColumns()),
                          clipped(model_.dualRowSolution(), model_.numberRows()), model_.numberIterations()};
    }

private:
    std::exception_ptr thrown_;
    ClpSimplex model_;
    std::vector<double> costs_;  ///< This and the next two hold the columns added since the last solve.
    std::vector<int> rows_;
    std::vector<CoinBigIndex> starts_{0};
};

}  // namespace kcvrp::detail

#endif
