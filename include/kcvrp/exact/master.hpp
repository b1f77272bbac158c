#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include <kcvrp/exact/master_state.hpp>
#include <kcvrp/support/ranking.hpp>

namespace kcvrp::detail {

/// The linear program of one node, over some of its arcs or routes.
class Master {
public:
    Master(BranchingContext& context, const proof::Node& node, MasterState state)
        : context_(context), model_(context.model()), node_(node), state_(std::move(state)) {
        for (const MasterState::Column& column : state_.columns) counts_.push_back(counts_of(column.path));
    }

    [[nodiscard]] const MasterState& state() const { return state_; }
    [[nodiscard]] bool has_arcs() const { return state_.has_arcs; }
    [[nodiscard]] int size() const { return count(state_.columns); }

    /// In units of the model.
    [[nodiscard]] double value() const { return value_ * BranchingContext::lp_unit; }
    [[nodiscard]] bool needs_artificials() const { return artificial_weight_ > 1e-7; }

    /// Starts afresh with no columns, and with the rows on sets that it has.
    void reset(bool has_arcs) {
        state_.rows.erase(state_.rows.begin(), state_.rows.begin() + state_.degree_rows);
        state_.has_arcs = has_arcs;
        state_.degree_rows = model_.splits() ? 0 : model_.customers() * (has_arcs ? 2 : 1);
        state_.rows.insert(state_.rows.begin(), static_cast<std::size_t>(state_.degree_rows), {});
        for (MasterState::Constraint& row : state_.rows) row = {row.row};
        state_.columns.clear();
        counts_.clear();
    }

    /// Returns whether it is new.
    bool add_row(proof::Row row) {
        if (find(row) >= 0) return false;
        state_.rows.push_back({row});
        for (int j = 0; j < size(); ++j) counts_[j].push_back(counted(row, state_.columns[j].path));
        method_ = Simplex::Method::dual;
        return true;
    }

    void add_column(Array<Vertex> path) {
        counts_.push_back(counts_of(path));
        state_.columns.push_back({std::move(path)});
        method_ = Simplex::Method::primal;
    }

    template <class Predicate>
    void remove_columns_if(const Predicate& goes) {
        int kept = 0;
        for (int j = 0; j < size(); ++j) {
            if (goes(state_.columns[j])) continue;
            std::swap(state_.columns[kept], state_.columns[j]);
            std::swap(counts_[kept++], counts_[j]);
        }
        state_.columns.resize(kept);
        counts_.resize(kept);
    }

    /// Keeps the basis, and about `most` columns of the least reduced cost.
    void thin_columns(int most) {
        if (size() <= most) return;
        Array<double> costs;
        for (const MasterState::Column& column : state_.columns) costs.push_back(column.reduced_cost);
        std::nth_element(costs.begin(), costs.begin() + most, costs.end());
        remove_columns_if([&](const auto& column) { return !column.is_basic && column.reduced_cost >= costs[most]; });
    }

    /// Removes the cuts that do not bind.
    void thin_rows() {
        const auto is_branched = [&](proof::Row row) {
            return std::any_of(node_.branches.begin(), node_.branches.end(),
                               [&](const auto& b) { return b.first == row; });
        };
        for (int i = count(state_.rows) - 1; i >= state_.degree_rows; --i) {
            const MasterState::Constraint& row = state_.rows[i];
            if (!row.is_basic || row.row.set == 0 || is_branched(row.row)) continue;
            if (model_.splits() && count(model_.set(row.row.set)) == 1) continue;
            state_.rows.erase(state_.rows.begin() + i);
            for (Array<std::uint8_t>& counts : counts_) counts.erase(counts.begin() + (i - state_.degree_rows));
        }
    }

    /// Keeps the duals near good multipliers, whose unit is `unit` of the model's. Without that they swing widely while
    /// columns are few.
    void stabilise(const proof::Multipliers& centre, double unit, double width) {
        const double scale = unit / BranchingContext::lp_unit;
        for (MasterState::Constraint& row : state_.rows) row.width = width / BranchingContext::lp_unit;
        for (Vertex v = 1; v <= model_.customers(); ++v)
            state_.rows[v - 1].centre = static_cast<double>(centre.visits[v]) * scale;
        for (const auto& [row, multiplier] : centre.rows) {
            if (const int i = find(row); i >= 0) state_.rows[i].centre = static_cast<double>(multiplier) * scale;
        }
    }

    /// Centres the duals' boxes on their values, `factor` times as wide. Returns false if none could grow.
    bool widen(double factor) {
        bool grew = false;
        for (MasterState::Constraint& row : state_.rows) {
            constexpr double widest = 2 * BranchingContext::lp_ceiling;
            grew = grew || row.width < widest;
            row.width = std::min(widest, factor * row.width);
            row.centre = row.width < widest ? row.dual : 0;
        }
        method_ = Simplex::Method::primal;
        return grew;
    }

    /// Returns whether the simplex method succeeded.
    [[nodiscard]] bool solve() {
        constexpr int most_pivots = 20'000;
        SimplexAnswer answer = context_.solve(program(), method_, most_pivots);
        if (!answer.is_optimal) answer = context_.solve(program(), Simplex::Method::primal, most_pivots);
        if (!answer.is_optimal) return false;
        const int rows = count(state_.rows);
        value_ = answer.value;
        artificial_weight_ = 0;
        for (int j = 0; j < size(); ++j) {
            MasterState::Column& column = state_.columns[j];
            column.is_basic = answer.is_basic[j] != 0;
            column.weight = answer.weights[j];
            column.reduced_cost = answer.reduced_costs[j];
        }
        for (int i = 0; i < rows; ++i) {
            MasterState::Constraint& row = state_.rows[i];
            const int slack = size() + 2 * i;
            row.is_basic = answer.is_basic[size() + 2 * rows + i] != 0;
            row.dual = answer.duals[i];
            row.basic_slack = answer.is_basic[slack] - answer.is_basic[slack + 1];
            artificial_weight_ += answer.weights[slack] + answer.weights[slack + 1];
        }
        return true;
    }

    /// An estimate of how far the value rises in each branch on a row, in units of the model.
    [[nodiscard]] std::pair<double, double> try_branch(proof::Row row, proof::Int threshold, int most_pivots) {
        const bool is_new = add_row(row);
        LinearProgram tried = program();
        const int i = find(row);
        const double least = tried.least[i];
        tried.least[i] = static_cast<double>(threshold + 1);
        const double above = context_.solve(tried, Simplex::Method::dual, most_pivots).value;
        tried.least[i] = least;
        tried.most[i] = static_cast<double>(threshold);
        const double below = context_.solve(tried, Simplex::Method::dual, most_pivots).value;
        if (is_new) {
            state_.rows.pop_back();
            for (Array<std::uint8_t>& counts : counts_) counts.pop_back();
        }
        return {(below - value_) * BranchingContext::lp_unit, (above - value_) * BranchingContext::lp_unit};
    }

    [[nodiscard]] Array<WeightedPath> support() const {
        Array<WeightedPath> paths;
        for (const MasterState::Column& column : state_.columns) {
            if (column.weight > 1e-7) paths.push_back({column.path, column.weight});
        }
        return paths;
    }

    /// The duals, rounded, and of the sign that their rows allow.
    [[nodiscard]] proof::Multipliers multipliers() const {
        // Splittable demand may need very many routes, so no reduced cost may be the least bit negative.
        const double unit = BranchingContext::lp_unit * (model_.splits() ? 1 - 1e-11 : 1);
        const auto whole = [&](int i) {
            const double dual = state_.rows[i].dual * unit;
            return std::abs(dual) < 0x1p52 ? static_cast<proof::Int>(std::floor(dual)) : 0;
        };
        proof::Multipliers found;
        const int n = model_.customers();
        if (state_.degree_rows > 0) found.visits.assign(n + 1, 0);
        if (has_arcs()) found.potentials.assign(n + 1, 0);
        for (Vertex v = 1; v <= n && state_.degree_rows > 0; ++v) {
            found.visits[v] = whole(v - 1) + (has_arcs() ? found.potentials[v] = whole(n + v - 1) : 0);
        }
        for (int i = state_.degree_rows; i < count(state_.rows); ++i) {
            const proof::Row row = state_.rows[i].row;
            const bool is_allowed = whole(i) > 0 || node_.range(model_, row).most < proof::largest;
            if (std::abs(whole(i)) > 1 && is_allowed) found.rows.emplace_back(row, whole(i));
        }
        return found;
    }

private:
    [[nodiscard]] int find(proof::Row row) const {
        for (int i = state_.degree_rows; i < count(state_.rows); ++i) {
            if (state_.rows[i].row == row) return i;
        }
        return -1;
    }

    [[nodiscard]] std::uint8_t counted(proof::Row row, const Array<Vertex>& path) const {
        context_.spend(std::int64_t{2} * count(path));
        return static_cast<std::uint8_t>(std::min(255, context_.count_in(row, path)));
    }

    [[nodiscard]] Array<std::uint8_t> counts_of(const Array<Vertex>& path) const {
        Array<std::uint8_t> counts;
        for (int i = state_.degree_rows; i < count(state_.rows); ++i)
            counts.push_back(counted(state_.rows[i].row, path));
        return counts;
    }

    void write_column(int j, Array<int>& visits, LinearProgram& program) const {
        const Array<Vertex>& path = state_.columns[j].path;
        double cost = 0;
        for (int i = 1; i < count(path); ++i) {
            cost += static_cast<double>(model_.distance(path[i - 1], path[i]));
            if (path[i - 1] == depot) cost += static_cast<double>(model_.vehicle_cost());
            ++visits[path[i]];
        }
        for (int i = 1; i < count(path); ++i) {
            const int times = std::exchange(visits[path[i]], 0);
            if (path[i] != depot && state_.degree_rows > 0) program.add_entry(path[i] - 1, times);
        }
        if (has_arcs() && path[0] != depot) program.add_entry(model_.customers() + path[0] - 1, 1);
        for (int i = 0; i < count(counts_[j]); ++i) program.add_entry(state_.degree_rows + i, counts_[j][i]);
        program.end_column(cost / BranchingContext::lp_unit, state_.columns[j].is_basic);
    }

    [[nodiscard]] LinearProgram program() const {
        LinearProgram program;
        Array<int> visits(model_.vertices(), 0);
        for (int j = 0; j < size(); ++j) write_column(j, visits, program);
        for (int i = 0; i < count(state_.rows); ++i) {
            const MasterState::Constraint& row = state_.rows[i];
            for (const int sign : {1, -1}) {
                program.add_entry(i, sign);
                program.end_column(sign * row.centre + row.width, row.basic_slack == sign);
            }
        }
        for (int i = 0; i < count(state_.rows); ++i) {
            const MasterState::Constraint& row = state_.rows[i];
            const proof::Range range = i < state_.degree_rows ? proof::Range{1, 1} : node_.range(model_, row.row);
            const bool has_most = range.most < proof::largest;
            program.add_row(static_cast<double>(range.least),
                            has_most ? static_cast<double>(range.most) : LinearProgram::no_limit, row.is_basic,
                            has_most && row.dual < 0);
        }
        context_.spend(std::int64_t{2} * size() * (count(state_.rows) - state_.degree_rows + 30));
        return program;
    }

    BranchingContext& context_;
    const proof::Model& model_;
    const proof::Node& node_;
    MasterState state_;
    Array<Array<std::uint8_t>> counts_;  ///< For each column, what it adds to each row on a set.
    Simplex::Method method_ = Simplex::Method::dual;
    double value_ = 0;
    double artificial_weight_ = 0;
};

}  // namespace kcvrp::detail
