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
#include <kcvrp/search/regions.hpp>
#include <kcvrp/search/savings.hpp>

namespace kcvrp::detail {

/// Improves a solution. Several threads work in epochs. In each, the routes are dealt into regions, one for each
/// thread, and put together again; where routes are too few for that, the threads compete on all of them.
class Search {
public:
    /// Takes `start` or the savings solution, whichever is cheaper. The start may break the fleet's limits, or be
    /// empty. Precondition: there is a customer.
    Search(const Instance& instance, Solution start, std::uint64_t seed, int threads)
        : graph_(instance, threads), random_(seed) {
        offer(std::move(start));
        keep_if_better(graph_.to_vertices(Savings(graph_).run(threads)));
    }

    [[nodiscard]] bool has_plan() const { return best_cost_ < HUGE_VAL; }

    /// Whether every plan was ruled on: then the best one is optimal, and without one none exists.
    [[nodiscard]] bool is_exhaustive() const { return exhaustive_; }

    /// Without a plan these are empty and infinite.
    [[nodiscard]] const Solution& best() const { return best_; }
    [[nodiscard]] double best_cost() const { return best_cost_; }

    /// Keeps `solution` if it is feasible and better. Not to be called during `run`.
    void offer(Solution solution) { keep_if_better(std::move(solution)); }

    /// Cools once from the best solution. `threads()` is asked before each epoch. `monitor` hears costs that can
    /// be relied on: on asymmetric distances the mean of both directions, which the cheaper one does not exceed.
    void run(const Budget& budget, const std::function<int()>& threads, const Monitor& monitor) {
        if (!has_plan()) return;
        Solution current = graph_.to_places(best_);
        const Solution fixed = set_aside_full_trucks(current);
        const double fixed_cost = cost_of(fixed);
        Solution best = current;
        double best_cost = cost_of(best);
        graph_.lower_ceiling(2 * best_cost);
        Cooling cooling{budget, monitor, fixed_steps(), temperatures(current, budget, threads())};
        while (!cooling.over) {
            const int workers = std::min(threads(), std::max(1, graph_.home() / 16));
            const Array<Solution> parts = deal_regions(graph_, std::move(current), workers, random_);
            Epoch epoch = run_epoch(parts, workers, cooling, fixed_cost + drift(), best_cost);
            current = std::move(epoch.current);
            if (epoch.best_cost < best_cost) {
                best_cost = epoch.best_cost;
                best = std::move(epoch.best);
            }
            if (best_cost < graph_.ceiling() / 1000) {  // The start had barred pairs, which set every scale so far.
                best_cost = cost_of(best);
                graph_.lower_ceiling(2 * best_cost);
                cooling.range = temperatures(current = best, budget, threads());
            }
        }
        append_routes(best, fixed);
        keep_if_better(graph_.to_vertices(std::move(best)));
    }

private:
    static constexpr int batch = 256;
    static constexpr int epoch_steps_per_customer = 10;

    struct Cooling {
        const Budget& budget;
        const Monitor& monitor;
        double total_steps;
        std::pair<double, double> range;  ///< The first and the last temperature.
        double steps = 0;
        bool over = false;

        [[nodiscard]] double used(double more_steps) const { return budget.used((steps + more_steps) / total_steps); }
        [[nodiscard]] double temperature(double used) const {
            return range.first > 0 ? range.first * std::pow(range.second / range.first, used) : 0;
        }
    };

    struct Epoch {
        Solution current{};
        Solution best{};
        double best_cost = 0;
    };

    [[nodiscard]] double cost_of(const Solution& on_places) const {
        return planned_cost(graph_.instance(), graph_.to_vertices(on_places));
    }

    /// What the running cost of an epoch may lack through rounding.
    [[nodiscard]] double drift() const {
        const bool is_exact = graph_.instance().has_integer_distances() && graph_.ceiling() < 0x1p47;
        return is_exact ? 0 : 1e-11 * graph_.ceiling();
    }

    /// About a second's worth at 1,000 customers, and fewer for each customer of a large instance.
    [[nodiscard]] double fixed_steps() const {
        const double n = graph_.home();
        return n <= 1000 ? std::min(100 * n * n, 200'000 + 400 * n) : std::max(600'000 * std::sqrt(n / 1000), 10 * n);
    }

    /// Temperatures follow the mean edge between customers. A short run starts cooler, as it cannot repair as much,
    /// and so does splittable demand, where full routes block fewer moves.
    [[nodiscard]] std::pair<double, double> temperatures(const Solution& solution, const Budget& budget,
                                                         int threads) const {
        double length = 0;
        double edges = 0;
        for (const Route& route : solution.routes) {
            for (std::size_t i = 1; i < route.size(); ++i, ++edges) {
                length += graph_.distance(route[i - 1].customer, route[i].customer);
            }
        }
        const double edge = length > 0 ? length / edges : graph_.ceiling() / 2 / graph_.home();
        constexpr double steps_per_second = 600'000;
        const double steps =
            budget.fixed_work ? fixed_steps() : budget.seconds.value_or(0) * steps_per_second * threads;
        const double effort = steps / graph_.home();
        const double unit = graph_.instance().variant() == Demand::splittable ? edge / 2 : edge;
        const double first = unit * std::min(3.0, 2.5 * std::pow(effort / 1000, 0.3));
        return {first, std::min(first, 0.08 * unit)};
    }

    /// A customer of many truckloads keeps two full trucks in the search, so that its steps stay cheap.
    [[nodiscard]] Solution set_aside_full_trucks(Solution& solution) const {
        Array<int> trucks(graph_.home(), 0);
        Solution fixed;
        for (Route& route : solution.routes) {
            const bool full = route.size() == 1 && route[0].amount == graph_.instance().capacity();
            if (full && ++trucks[route[0].customer] > 2) fixed.routes.push_back(std::exchange(route, {}));
        }
        drop_empty_routes(solution);
        return fixed;
    }

    /// With one part, every worker gets it. In fixed work each runs the same steps, so the result repeats; under a time
    /// limit all stop when the first one does.
    Epoch run_epoch(const Array<Solution>& parts, int workers, Cooling& cooling, double fixed_cost, double known) {
        while (count(annealers_) < workers) annealers_.push_back(std::make_unique<Annealer>(graph_, random_.bits()));
        const bool divided = parts.size() > 1;
        const int sharing = divided ? workers : 1;
        const int batches = std::max(16, epoch_steps_per_customer * graph_.home() / (batch * sharing));
        std::atomic<bool> halt{false};
        run_together(
            workers,
            [&](int worker) {
                Annealer& annealer = *annealers_[worker];
                annealer.load(parts[divided ? worker : 0].routes);
                const bool leads = worker == 0;
                const bool counts = leads || cooling.budget.fixed_work;
                for (int done = 0; (done < batches || !counts) && !halt; ++done) {
                    const double used = cooling.used(static_cast<double>(done) * batch * sharing);
                    if (used >= 1) break;
                    const double best = divided ? known : std::min(known, annealer.plan().best_cost());
                    if (leads && !cooling.monitor(used, std::min(best_cost_, best + fixed_cost))) {
                        cooling.over = true;
                        halt = true;
                        break;
                    }
                    annealer.run(batch, cooling.temperature(used));
                }
                if (leads && !cooling.budget.fixed_work) halt = true;
            },
            &halt);
        cooling.steps += static_cast<double>(batches) * batch * sharing;
        cooling.over = cooling.over || cooling.used(0) >= 1;
        return divided ? join_regions(workers) : pick_winner(workers);
    }

    [[nodiscard]] Epoch join_regions(int workers) const {
        Epoch epoch;
        for (int worker = 0; worker < workers; ++worker) {
            const LinkedRoutes& plan = annealers_[worker]->plan();
            append_routes(epoch.current, plan.current());
            append_routes(epoch.best, plan.best());
            epoch.best_cost += plan.best_cost();
        }
        return epoch;
    }

    [[nodiscard]] Epoch pick_winner(int workers) const {
        const LinkedRoutes* leader = &annealers_[0]->plan();
        const LinkedRoutes* record = leader;
        for (int worker = 1; worker < workers; ++worker) {
            const LinkedRoutes& plan = annealers_[worker]->plan();
            if (plan.cost() < leader->cost()) leader = &plan;
            if (plan.best_cost() < record->best_cost()) record = &plan;
        }
        return {leader->current(), record->best(), record->best_cost()};
    }

    /// The checker has the last word, on the distances as given.
    void keep_if_better(Solution solution) {
        solution = tidied(graph_.instance(), std::move(solution));
        const Verdict verdict = check(graph_.instance(), solution);
        if (verdict.feasible && verdict.cost < best_cost_) {
            best_ = std::move(solution);
            best_cost_ = verdict.cost;
        }
    }

    SearchGraph graph_;
    Random random_;
    Solution best_;
    double best_cost_ = HUGE_VAL;
    bool exhaustive_ = false;
    Array<std::unique_ptr<Annealer>> annealers_;
};

}  // namespace kcvrp::detail
