#pragma once

#include <cstdint>
#include <memory>

#include <kcvrp/support/array.hpp>

#ifdef KCVRP_WITH_CLP
#include <algorithm>

#include <ClpSimplex.hpp>
#endif

namespace kcvrp::detail {

/// Minimise the cost of columns x >= 0 with each row between its limits. The matrix is stored column by column.
struct LinearProgram {
    static constexpr double no_limit = 1e30;

    Array<double> costs{};
    Array<int> starts = Array<int>(1, 0);
    Array<int> rows{};
    Array<double> entries{};
    Array<double> least{};
    Array<double> most{};
    Array<char> is_basic{};    ///< For each column and then each row: the basis to start from.
    Array<char> is_at_most{};  ///< For each row outside the basis, whether it is at its upper limit.

    void add_entry(int row, double value) {
        if (value == 0) return;
        rows.push_back(row);
        entries.push_back(value);
    }

    void end_column(double cost, bool basic) {
        costs.push_back(cost);
        starts.push_back(count(rows));
        is_basic.push_back(basic ? 1 : 0);
    }

    /// Precondition: all columns are there.
    void add_row(double low, double high, bool basic, bool at_most) {
        least.push_back(low);
        most.push_back(high);
        is_basic.push_back(basic ? 1 : 0);
        is_at_most.push_back(at_most ? 1 : 0);
    }
};

/// Nothing in it is trusted: it only suggests multipliers, cuts and routes.
struct SimplexAnswer {
    bool is_optimal = false;
    double value = 0;
    Array<double> weights{};
    Array<double> reduced_costs{};
    Array<double> duals{};
    Array<char> is_basic{};
    std::int64_t work = 0;  ///< In steps of about a nanosecond.
};

/// The simplex method of COIN-OR CLP, if that is built in.
class Simplex {
public:
    enum class Method : std::uint8_t {
        primal,  ///< After columns were added or costs changed.
        dual,    ///< After rows were added.
    };

#ifdef KCVRP_WITH_CLP
    static constexpr bool is_available = true;

    [[nodiscard]] SimplexAnswer solve(const LinearProgram& program, Method method, int most_pivots) {
        const int columns = count(program.costs);
        const int rows = count(program.least);
        model_->setLogLevel(0);
        model_->scaling(0);
        model_->setPerturbation(50);
        model_->loadProblem(columns, rows, program.starts.data(), program.rows.data(), program.entries.data(), nullptr,
                            nullptr, program.costs.data(), program.least.data(), program.most.data());
        for (int j = 0; j < columns; ++j) {
            model_->setColumnStatus(j, program.is_basic[j] != 0 ? ClpSimplex::basic : ClpSimplex::atLowerBound);
        }
        for (int i = 0; i < rows; ++i) {
            const auto limit = program.is_at_most[i] != 0 ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound;
            model_->setRowStatus(i, program.is_basic[columns + i] != 0 ? ClpSimplex::basic : limit);
            model_->primalRowSolution()[i] = program.is_at_most[i] != 0 ? program.most[i] : program.least[i];
        }
        model_->setMaximumIterations(most_pivots);
        static_cast<void>(method == Method::primal ? model_->primal() : model_->dual());

        const auto copy = [](const double* values, int size) {
            Array<double> copied(size);
            std::copy_n(values, size, copied.begin());
            return copied;
        };
        SimplexAnswer answer{model_->isProvenOptimal(), model_->objectiveValue(),
                             copy(model_->primalColumnSolution(), columns), copy(model_->dualColumnSolution(), columns),
                             copy(model_->dualRowSolution(), rows)};
        for (int j = 0; j < columns + rows; ++j)
            answer.is_basic.push_back(model_->getStatus(j) == ClpSimplex::basic ? 1 : 0);
        const std::int64_t per_pivot = count(program.rows) / 2 + 10 * columns + std::int64_t{rows} * (rows + 200) / 5;
        answer.work = 50'000 + (model_->numberIterations() + 25) * per_pivot;
        return answer;
    }

private:
    std::unique_ptr<ClpSimplex> model_ = std::make_unique<ClpSimplex>();
#else
    static constexpr bool is_available = false;

    [[nodiscard]] SimplexAnswer solve(const LinearProgram& /*program*/, Method /*method*/, int /*most_pivots*/) {
        return {};
    }
#endif
};

}  // namespace kcvrp::detail
