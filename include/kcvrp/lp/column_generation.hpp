#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/core/routes.hpp>
#include <kcvrp/graph/checkpoint.hpp>
#include <kcvrp/lp/options.hpp>
#include <kcvrp/pricing/elementary_pricing.hpp>
#include <kcvrp/support/stop.hpp>

namespace kcvrp::detail {

/// Routes with weights that cover each customer at least once.
struct RouteLp {
    std::vector<std::vector<Vertex>> routes{};
    std::vector<double> weights{};
    double value = 0;
    double lower_bound = 0;   ///< On every solution under the planning distances.
    bool optimal = false;     ///< Whether the bound meets the value, to the precision of the simplex method.
    std::string shortfall{};  ///< Why it does not.
};

/// The covering LP over all feasible routes. Nothing that the solver returns is trusted: its cover is rescaled until it
/// is one, and its duals give a bound only through pricing.
class ColumnGeneration {
public:
    ColumnGeneration(const Instance& instance, const LpOptions& options, StopToken stop)
        : instance_(instance), options_(options), stop_(std::move(stop)) {}

    [[nodiscard]] RouteLp run(const Solution& start) {
        for (const Route& route : start.routes) {
            auto& customers = lp_.routes.emplace_back();
            for (const Stop& stop : route) customers.push_back(stop.customer);
            lp_.weights.push_back(1);
        }
        lp_.value = planned_cost(instance_, start);
        if (lp_.value > 0) lp_.shortfall = generate();
        lp_.optimal = is_optimal();
        if (lp_.optimal) lp_.shortfall.clear();
        return std::move(lp_);
    }

private:
    [[nodiscard]] bool is_optimal() const { return lp_.value <= lp_.lower_bound * (1 + 1e-8); }

    /// Returns why it stopped.
    std::string generate() {
        constexpr std::int64_t bytes_per_cell = 13;
        constexpr std::int64_t bytes_per_customer = 1000;
        constexpr std::int64_t finest = 250;
        const int n = instance_.customers();
        const ScaledLoads loads = scale_loads(instance_, static_cast<int>(std::min(instance_.capacity(), finest)));
        memory_ = n * (bytes_per_customer + bytes_per_cell * (loads.capacity + lanes + lanes));
        if (memory_ > options_.memory) return out_of("memory");

        ElementaryPricing pricing(instance_, loads);
        const std::function<bool()> go_on = [&] {
            checkpoint();
            return pricing.work() + work_ < options_.work && !stop_.stop_requested();
        };
        solver_ = options_.solver(n);
        if (!solver_) return "the LP solver's factory returned no solver";
        // Simplex tolerances are absolute, so a customer's share of the cost is scaled to about a thousand.
        unit_ = std::ldexp(1.0, std::ilogb(lp_.value / n) - 10);
        for (const auto& route : lp_.routes) add_column(route);
        for (Vertex v = 1; v <= n; ++v) add_column({v});

        while (go_on() && memory_ <= options_.memory) {
            const std::int64_t pivot_work = std::int64_t{10} * n + entries_ / 2;
            const std::int64_t most_pivots = (options_.work - pricing.work() - work_) / pivot_work;
            auto solution = solver_->solve(most_pivots);
            if (!solution) return "the LP solver failed, or " + out_of("work");
            if (solution->primal.size() != columns_.size() || count(solution->dual) != n) {
                return "the LP solver returned a solution of the wrong size";
            }
            work_ += std::clamp<std::int64_t>(solution->pivots, 0, most_pivots) * pivot_work + 10 * pivot_work;
            keep_cover(solution->primal);
            for (double& dual : solution->dual) dual *= unit_;
            if (!add_priced_columns(pricing, solution->dual, go_on) && go_on()) {
                return "the LP solver's duals are inexact, or its routes are too long for exact pricing";
            }
        }
        if (stop_.stop_requested()) return "the LP was cancelled";
        return out_of(memory_ > options_.memory ? "memory" : "work");
    }

    [[nodiscard]] static std::string out_of(const char* what) { return text("the LP's budget of ", what, " ran out"); }

    /// All arcs are searched only when near neighbours yield little.
    bool add_priced_columns(ElementaryPricing& pricing, const std::vector<double>& duals,
                            const std::function<bool()>& go_on) {
        const std::size_t before = columns_.size();
        for (const bool all_arcs : {false, true}) {
            const auto round = pricing.price(duals, 1e-9 * lp_.value / instance_.customers(), all_arcs, go_on);
            lp_.lower_bound = std::max(lp_.lower_bound, round.lower_bound);
            if (is_optimal()) return false;
            for (const auto& route : round.routes) add_column(route);
            if (columns_.size() - before > duals.size() / 10) break;
        }
        return columns_.size() > before;
    }

    void add_column(std::vector<Vertex> route) {
        if (route.front() > route.back()) std::reverse(route.begin(), route.end());
        const auto [entry, is_new] = known_.insert(std::move(route));
        if (!is_new) return;
        std::vector<int> rows;
        Cycle cycle{depot};
        for (const Vertex v : *entry) {
            rows.push_back(v - 1);
            cycle.push_back(v);
        }
        columns_.push_back({&*entry, cycle_weight(distances(instance_), cycle)});
        constexpr double dearest = 1e15;  // CLP aborts on a cost near 1e25, as a barred pair can have.
        solver_->add_column(std::min(dearest, columns_.back().cost / unit_), rows);
        entries_ += count(rows);
        memory_ += 300 + 40 * count(rows);
    }

    /// Keeps the solver's weights, scaled until they cover every customer, if they are the cheapest so far.
    void keep_cover(const std::vector<double>& weights) {
        const auto is_used = [&](std::size_t i) { return weights[i] > 1e-12 && std::isfinite(weights[i]); };
        Array<double> covered(instance_.customers() + 1, 0.0);
        double value = 0;
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            if (!is_used(i)) continue;
            value += weights[i] * columns_[i].cost;
            for (const Vertex v : *columns_[i].route) covered[v] += weights[i];
        }
        const double least = *std::min_element(covered.begin() + 1, covered.end());
        if (!(least > 0 && value / least < lp_.value)) return;
        lp_ = {.value = value / least, .lower_bound = lp_.lower_bound};
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            if (!is_used(i)) continue;
            lp_.routes.push_back(*columns_[i].route);
            lp_.weights.push_back(weights[i] / least);
        }
    }

    struct Column {
        const std::vector<Vertex>* route;
        double cost;
    };

    const Instance& instance_;
    const LpOptions& options_;
    StopToken stop_;
    RouteLp lp_;
    std::unique_ptr<LpSolver> solver_;
    std::set<std::vector<Vertex>> known_;
    Array<Column> columns_;
    double unit_ = 1;  ///< The distance that the solver sees as 1.
    std::int64_t entries_ = 0;
    std::int64_t work_ = 0;
    std::int64_t memory_ = 0;
};

/// Precondition: `start` is feasible, no demand is split, and `options` has a solver.
[[nodiscard]] inline RouteLp solve_route_lp(const Instance& instance, const LpOptions& options, const Solution& start,
                                            const StopToken& stop = {}) {
    return ColumnGeneration(instance, options, stop).run(tidied(instance, start));
}

}  // namespace kcvrp::detail
