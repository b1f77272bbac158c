#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>
#include <utility>

#include <kcvrp/core/budget.hpp>
#include <kcvrp/core/check.hpp>
#include <kcvrp/core/routes.hpp>
#include <kcvrp/search/annealer.hpp>
#include <kcvrp/search/cooling.hpp>
#include <kcvrp/search/regions.hpp>
#include <kcvrp/search/ruin.hpp>

namespace kcvrp::detail {

/// One run of simulated annealing, on places. Several threads work in epochs. In each, the routes are dealt into
/// regions, one for each thread, and put together again; where routes are too few for that, the threads compete on all
/// of them.
class Annealing {
public:
    /// `start` serves every customer, but may break the limits.
    Annealing(SearchGraph& graph, Solution start, Random& random)
        : graph_(graph), random_(random), current_(std::move(start)) {
        set_aside_full_trucks();
        const std::int64_t fleet = most_routes(graph.instance()).value_or(no_limit);
        vehicles_ = static_cast<int>(std::min<std::int64_t>(fleet, no_limit)) - count(fixed_.routes);
        keep_if_feasible(current_);
        edge_ = usual_edge(graph_, current_);
    }

    [[nodiscard]] bool has_plan() const { return best_cost_ < HUGE_VAL; }

    /// The best plan, or without one the routes as they were left.
    [[nodiscard]] Solution result() && {
        Solution routes = std::move(has_plan() ? best_ : current_);
        append_routes(routes, std::move(fixed_));
        return routes;
    }

    /// From now on only plans with fewer routes than the start count. To be called first, and followed by `mend`.
    void want_fewer_routes() {
        vehicles_ = count(current_.routes) - 1;
        best_cost_ = HUGE_VAL;
    }

    /// A short effort to meet the limits at little cost. It ends with the first plan, or when `go_on` says so.
    void mend(const std::function<bool()>& go_on) {
        if (count(current_.routes) > vehicles_) put_heaviest_first();
        Annealer annealer(graph_, edge_, random_.bits());
        annealer.focus_on_broken_routes();
        annealer.load(current_.routes, vehicles_);
        const double steps = std::min(fixed_steps(graph_), 50'000.0 + graph_.home());
        for (int done = 0; done < steps && !annealer.plan().has_best() && go_on(); done += batch) {
            annealer.run(batch, 0.1 * edge_, std::max(50 / steps, 1e-3), 0);
        }
        current_ = annealer.plan().has_best() ? annealer.plan().best() : annealer.plan().current();
        keep_if_feasible(current_);
    }

    /// Cools once. `threads()` is asked before each epoch. `monitor` hears a cost that the best plan does not exceed.
    /// Precondition: the routes do not outnumber the vehicles.
    void cool(const Budget& budget, const std::function<int()>& threads, const Monitor& monitor) {
        Cooling cooling = plan_cooling(budget, threads());
        double last_feasible = 0;
        for (bool go_on = true; go_on && cooling.used(0) < 1 && best_cost_ > 0;) {
            // A stop at a proved gap must come before the threads start, or the result would not repeat.
            if (!monitor(cooling.used(0), cost_to_report(false))) return;
            const int workers = std::min(threads(), std::max(1, graph_.home() / 16));
            const double ceiling = graph_.ceiling();
            const Array<Solution> parts = deal_regions(graph_, std::move(current_), workers, random_);
            go_on = run_epoch(parts, workers, cooling, monitor);
            const bool was_feasible = parts.size() > 1 ? join_regions(workers) : pick_winner(workers);
            if (was_feasible) last_feasible = cooling.used(0);
            if (graph_.ceiling() < ceiling / 500) {  // Barred or huge legs set every scale so far.
                current_ = best_;
                edge_ = usual_edge(graph_, current_);
                annealers_.clear();
            } else if (has_plan() && cooling.used(0) > last_feasible + most_time_lost) {
                current_ = best_;
                last_feasible = cooling.used(0);
                for (const auto& annealer : annealers_) annealer->stay_feasible_longer();
            }
        }
    }

private:
    static constexpr int batch = 128;
    static constexpr int epoch_steps_per_customer = 10;
    /// After this share of the budget without a feasible plan, the search goes back to the best one.
    static constexpr double most_time_lost = 0.6;
    static constexpr int no_limit = 1 << 30;

    /// Sets how far the routes may stray from their limits, too.
    [[nodiscard]] Cooling plan_cooling(const Budget& budget, int threads) {
        const double steps = expected_steps(graph_, budget, threads);
        const double n = graph_.home();
        // Split amounts fill routes exactly, so overloads open no new way, and a small instance has far more plans.
        const bool splits = graph_.instance().variant() == Demand::splittable;
        const double rounds = splits ? 1 : std::clamp(std::floor(steps / (100 * n * std::max(n, 30.0))), 1.0, 1e6);
        const double effort = steps / rounds / n;
        can_stray_ = n <= 2000 && effort >= 200 && (!splits || graph_.limits_length());
        // A short run starts cooler, as it cannot repair as much, and so does splittable demand, where full routes
        // block fewer moves. Under a limit on length, heat would make the routes overlong by itself.
        const double unit = splits || graph_.limits_length() ? 0.5 : 0.7;
        // Long routes start hotter, as they change their course only by many legs at once. Small steps start cooler.
        const double stops = stops_per_route(graph_, current_);
        const double for_length = std::clamp(stops / 40, 1.0, 4.0) * Ruin::step_size(graph_, stops);
        const double first = unit * for_length * std::min(3.0, 2.5 * std::pow(effort / 1000, 0.3));
        return {budget, fixed_steps(graph_), {rounds, first, 0.08 * unit}};
    }

    /// The share of the routes that may break a limit. While it is hot, the search finds no best plan anyway.
    [[nodiscard]] double tolerated(double phase) const { return can_stray_ ? 0.3 * std::max(0.0, 1 - phase / 0.4) : 0; }

    /// A customer of many truckloads keeps two full trucks in the search, so that its steps stay cheap.
    void set_aside_full_trucks() {
        Array<int> trucks(graph_.home(), 0);
        for (Route& route : current_.routes) {
            if (route.size() != 1 || route[0].amount != graph_.instance().capacity()) continue;
            const int place = route[0].customer;
            if (graph_.allows_direct_trip(place) && ++trucks[place] > 2)
                fixed_.routes.push_back(std::exchange(route, {}));
        }
        drop_empty_routes(current_);
        fixed_cost_ = graph_.cost_of(fixed_);
    }

    void put_heaviest_first() {
        Array<Ranked> order;
        for (const Route& route : current_.routes) {
            double load = 0;
            for (const Stop& stop : route) load += static_cast<double>(stop.amount);
            order.push_back({-load, count(order)});
        }
        rank(order);
        Solution unsorted = std::exchange(current_, {});
        for (const Ranked& entry : order) {
            current_.routes.push_back(std::move(unsorted.routes[static_cast<std::size_t>(entry.item)]));
        }
    }

    /// Running sums of lengths and costs may have drifted, so this starts from the distances.
    void keep_if_feasible(Solution routes) {
        const double cost = graph_.cost_of(routes);
        const auto allowed = [&](const Route& route) { return graph_.allows(route); };
        if (cost >= best_cost_ || count(routes.routes) > vehicles_ ||
            !std::all_of(routes.routes.begin(), routes.routes.end(), allowed)) {
            return;
        }
        best_ = std::move(routes);
        best_cost_ = cost;
        if (cost > 0 && cost + fixed_cost_ < graph_.ceiling() / 1000) graph_.lower_ceiling(2 * (cost + fixed_cost_));
    }

    /// With one part, every worker gets it. In fixed work each runs the same steps, so the result repeats; under a time
    /// limit all stop when the first one does. Returns whether the monitor wants more.
    bool run_epoch(const Array<Solution>& parts, int workers, Cooling& cooling, const Monitor& monitor) {
        while (count(annealers_) < workers) {
            annealers_.push_back(std::make_unique<Annealer>(graph_, edge_, random_.bits()));
        }
        if (has_plan() && !can_stray_) {
            for (const auto& annealer : annealers_) annealer->stay_feasible();
        }
        const bool divided = parts.size() > 1;
        const int sharing = divided ? workers : 1;
        const int batches = std::max(32, epoch_steps_per_customer * graph_.home() / (batch * sharing));
        const double penalty_pace = std::clamp(0.05 / graph_.home(), 1e-4, 1e-3);
        // Within an epoch, only costs that need no check of lengths are passed on.
        const bool reports_running = !divided && !graph_.limits_length() && (workers == 1 || !cooling.is_fixed_work());
        int spare = vehicles_;
        for (const Solution& part : parts) spare -= count(part.routes);
        std::atomic<bool> halt{false};
        bool go_on = true;
        const auto work = [&](int worker) {
            Annealer& annealer = *annealers_[worker];
            const int part = worker % sharing;
            annealer.load(parts[part].routes, count(parts[part].routes) + (spare + part) / sharing);
            const bool leads = worker == 0;
            for (int done = 0; (done < batches || !(leads || cooling.is_fixed_work())) && !halt; ++done) {
                const double used = cooling.used(static_cast<double>(done) * batch * sharing);
                if (used >= 1) break;
                if (leads && !monitor(used, cost_to_report(reports_running))) {
                    go_on = false;
                    halt = true;
                    break;
                }
                annealer.run(batch, edge_ * cooling.temperature(used), penalty_pace, tolerated(cooling.phase(used)));
            }
            if (leads && !cooling.is_fixed_work()) halt = true;
        };
        run_together(workers, work, &halt);
        cooling.advance(static_cast<double>(batches) * batch * sharing);
        return go_on;
    }

    [[nodiscard]] double cost_to_report(bool with_running) const {
        const double running = with_running ? annealers_[0]->plan().best_cost() : HUGE_VAL;
        return std::min(best_cost_, running) + fixed_cost_ + graph_.drift();
    }

    /// This and `pick_winner` return whether the epoch saw a feasible plan.
    bool join_regions(int workers) {
        current_ = {};
        Solution best;
        double best_cost = 0;
        for (int worker = 0; worker < workers; ++worker) {
            const LinkedRoutes& plan = annealers_[worker]->plan();
            append_routes(current_, plan.current());
            if (plan.has_best()) append_routes(best, plan.best());
            best_cost += plan.best_cost();
        }
        if (best_cost < best_cost_) keep_if_feasible(std::move(best));
        return best_cost < HUGE_VAL;
    }

    bool pick_winner(int workers) {
        const LinkedRoutes* leader = &annealers_[0]->plan();
        const LinkedRoutes* record = leader;
        for (int worker = 1; worker < workers; ++worker) {
            const LinkedRoutes& plan = annealers_[worker]->plan();
            if (plan.value() < leader->value()) leader = &plan;
            if (plan.best_cost() < record->best_cost()) record = &plan;
        }
        current_ = leader->current();
        if (record->best_cost() < best_cost_) keep_if_feasible(record->best());
        return record->has_best();
    }

    SearchGraph& graph_;
    Random& random_;
    Solution current_;
    Solution best_;
    double best_cost_ = HUGE_VAL;
    Solution fixed_;  ///< Routes that are set aside. The other members leave them out.
    double fixed_cost_ = 0;
    int vehicles_ = 0;
    double edge_ = 0;
    /// Whether there is time to leave the feasible plans and come back. All routes must keep their limits at once,
    /// which gets rare on a large instance.
    bool can_stray_ = false;
    Array<std::unique_ptr<Annealer>> annealers_;
};

}  // namespace kcvrp::detail
