#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <memory>
#include <utility>

#include <kcvrp/core/budget.hpp>
#include <kcvrp/search/best_parts.hpp>
#include <kcvrp/search/cooling.hpp>
#include <kcvrp/search/explorer.hpp>
#include <kcvrp/search/regions.hpp>

namespace kcvrp::detail {

/// Iterated local search on a feasible plan that splits no demand, on places. Under a time limit all threads work on
/// one plan. Fixed work must repeat, so there the routes are dealt into regions, one for each thread, in every epoch.
class IteratedSearch {
public:
    IteratedSearch(SearchGraph& graph, const Guide& guide, Solution start, Random& random)
        : graph_(graph),
          guide_(guide),
          random_(random),
          vehicles_(static_cast<int>(
              std::min<std::int64_t>(most_routes(graph.instance()).value_or(graph.home()), graph.home()))),
          edge_(usual_edge(graph, start)),
          best_cost_(graph.cost_of(start)),
          best_(start),
          current_(std::move(start)) {}

    [[nodiscard]] Solution result() && { return std::move(best_); }

    /// `threads()` is asked now and then. `monitor` hears a cost that the best plan does not exceed.
    void run(const Budget& budget, const std::function<int()>& threads, const Monitor& monitor) {
        Cooling cooling = plan_cooling(budget, threads());
        for (bool go_on = true; go_on && cooling.used(0) < 1 && best_cost_ > 0;) {
            // A stop at a proved gap must come before the threads start, or the result would not repeat.
            if (!monitor(cooling.used(0), best_cost_ + graph_.drift())) return;
            const int asked = threads();
            deal(asked, budget.fixed_work);
            run_epoch(cooling, [&](double used) {
                go_on = monitor(used, cost_to_report());
                return go_on && threads() == asked;
            });
            gather();
        }
    }

private:
    static constexpr int batch = 8;

    /// A short run starts cooler, as it cannot repair as much, and long routes start hotter. Under a limit on length,
    /// heat would use up the slack.
    [[nodiscard]] Cooling plan_cooling(const Budget& budget, int threads) const {
        const double steps = expected_steps(graph_, budget, threads) / steps_per_descent(graph_);
        const double n = graph_.home();
        const double rounds = std::clamp(std::floor(steps / (n * std::max(n, 30.0))), 1.0, 1e6);
        const double for_length = std::clamp(std::sqrt(stops_per_route(graph_, best_) / 30), 1.0, 2.0);
        const double first = 3 * for_length * std::min(1.0, std::pow(steps / rounds / n / 100, 0.7));
        return {budget,
                fixed_steps(graph_) / steps_per_descent(graph_),
                {rounds, graph_.limits_length() ? first / 3 : first, 0.06}};
    }

    void deal(int threads, bool into_regions) {
        workers_ = std::min(threads, std::max(1, graph_.home() / 16));
        if (into_regions) workers_ = std::clamp(count(current_.routes) / fewest_routes_in_region, 1, workers_);
        const int spare = vehicles_ - count(current_.routes);
        const Array<Solution> parts = deal_regions(graph_, std::move(current_), into_regions ? workers_ : 1, random_);
        plans_.clear();
        for (const Solution& part : parts) {
            const int share = std::min((spare + count(plans_)) / count(parts), 8 + count(part.routes) / 16);
            plans_.push_back(std::make_unique<SharedPlan>(graph_, part, share));
        }
        while (count(explorers_) < workers_) {
            explorers_.push_back(std::make_unique<Explorer>(graph_, guide_, edge_, random_.bits()));
        }
        const double offset = random_.fraction();
        for (int worker = 0; worker < workers_; ++worker) {
            explorers_[worker]->join(*plans_[worker % count(plans_)], offset + static_cast<double>(worker) / workers_);
        }
    }

    /// In fixed work each worker makes the same number of steps. Otherwise all stop when the first does.
    void run_epoch(Cooling& cooling, const std::function<bool(double)>& go_on) {
        const int steps = std::max(cooling.is_fixed_work() ? 256 : 1024, graph_.home() / workers_);
        std::atomic<bool> halt{false};
        const auto work = [&](int worker) {
            const bool leads = worker == 0;
            for (int done = 0; (done < steps || !(leads || cooling.is_fixed_work())) && !halt; done += batch) {
                const double used = cooling.used(static_cast<double>(done) * workers_);
                if (used >= 1) break;
                if (leads && !go_on(used)) halt = true;
                const double temperature = edge_ * cooling.temperature(used);
                for (int i = 0; i < batch && !halt; ++i) explorers_[worker]->step(temperature);
            }
            if (leads && !cooling.is_fixed_work()) halt = true;
        };
        run_together(workers_, work, &halt);
        cooling.advance(static_cast<double>(steps) * workers_);
    }

    [[nodiscard]] double cost_to_report() const {
        const double running = plans_.size() == 1 ? plans_[0]->best_cost() : HUGE_VAL;
        return std::min(best_cost_, running) + graph_.drift();
    }

    void gather() {
        current_ = {};
        Solution record;
        for (const auto& plan : plans_) {
            append_routes(current_, plan->current());
            append_routes(record, plan->best());
        }
        if (graph_.cost_of(record) < best_cost_) std::swap(record, best_);
        best_ = best_parts(graph_, std::move(best_), std::move(record), vehicles_);
        best_ = best_parts(graph_, std::move(best_), current_, vehicles_);
        best_cost_ = graph_.cost_of(best_);
        if (best_cost_ > 0 && best_cost_ < graph_.ceiling() / 1000) {  // Huge legs set every scale so far.
            graph_.lower_ceiling(2 * best_cost_);
            current_ = best_;
            edge_ = usual_edge(graph_, best_);
            explorers_.clear();
        }
    }

    SearchGraph& graph_;
    const Guide& guide_;
    Random& random_;
    int vehicles_;
    double edge_;
    double best_cost_;
    Solution best_;
    Solution current_;
    int workers_ = 1;
    Array<std::unique_ptr<SharedPlan>> plans_;
    Array<std::unique_ptr<Explorer>> explorers_;
};

}  // namespace kcvrp::detail
