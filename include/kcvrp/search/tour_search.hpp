#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>

#include <kcvrp/search/cooling.hpp>
#include <kcvrp/search/lin_kernighan.hpp>
#include <kcvrp/support/parallel.hpp>

namespace kcvrp::detail {

/// Shortens one route by chained Lin-Kernighan: a kick, a descent, and back unless simulated annealing accepts the
/// tour. In each epoch every thread works on its own copy of the tour, in its own range of cities. The first then makes
/// the others' changes too, as far as they still fit.
class TourSearch {
public:
    /// Precondition: the route has at least two stops.
    TourSearch(const SearchGraph& graph, const Route& route, Random& random, int threads)
        : graph_(graph), cities_(graph, route, threads), random_(random) {
        move_to(cities_.first_tour());
    }

    [[nodiscard]] const Route& best() const { return best_; }

    /// `monitor` hears the cost of the best route.
    void run(const Budget& budget, const std::function<int()>& threads, const Monitor& monitor) {
        const int size = cities_.size();
        const double fixed_kicks = fixed_steps(graph_) / 100;
        const double expected_kicks = budget.steps(fixed_kicks, 7000.0 * threads());
        const int kicks = static_cast<int>(std::min(std::max(100.0, size / 40.0), 1 + expected_kicks));
        Cooling cooling(budget, fixed_kicks, {.rounds = 1, .first = std::min(5.0, expected_kicks / size), .last = 0.1});
        const auto is_wanted = [&] { return cooling.used(0) < 1 && monitor(cooling.used(0), best_cost_); };
        for (bool go_on = descend_everywhere(is_wanted); go_on && is_wanted();) {
            const int workers = std::clamp(size / 50, 1, threads());
            go_on = run_epoch(cooling, workers, kicks, monitor);
            cooling.advance(static_cast<double>(kicks) * workers);
        }
    }

private:
    /// The flips of each kick that was kept.
    using Changes = Array<Array<LinKernighan::Flip>>;

    [[nodiscard]] LinKernighan new_search() const { return {cities_, current_, graph_.least_gain()}; }

    void move_to(Array<int> tour) {
        current_ = std::move(tour);
        Route route = cities_.route_of(current_);
        current_cost_ = graph_.distance_of(route);
        if (current_cost_ >= best_cost_) return;
        best_ = std::move(route);
        best_cost_ = current_cost_;
    }

    bool descend_everywhere(const std::function<bool()>& go_on) {
        LinKernighan search = new_search();
        int city = 0;
        while (city < cities_.size() && ((city % 16 != 0 && search.is_asleep()) || go_on())) {
            if (search.is_asleep()) search.wake(city++);
            search.descend();
            search.commit();
        }
        move_to(search.order());
        return city == cities_.size();
    }

    /// In fixed work each worker kicks equally often. Otherwise all stop when the first does. Returns whether the
    /// monitor wants more.
    bool run_epoch(const Cooling& cooling, int workers, int kicks, const Monitor& monitor) {
        const int size = cities_.size();
        const int offset = random_.below(size);
        const std::uint64_t seed = random_.bits();
        Array<LinKernighan> searches(workers, new_search());
        Array<Changes> changes(workers);
        std::atomic<bool> halt{false};
        bool go_on = true;
        const auto work = [&](int worker) {
            Random random(Random(seed + static_cast<unsigned>(worker)).bits());
            const bool leads = worker == 0;
            for (int done = 0; (done < kicks || !(leads || cooling.is_fixed_work())) && !halt; ++done) {
                const double used = cooling.used(static_cast<double>(done) * workers);
                if (used >= 1) break;
                if (leads && done % 8 == 0 && !monitor(used, best_cost_)) {
                    go_on = false;
                    halt = true;
                }
                const int city = (offset + worker * (size / workers) + random.below(size / workers)) % size;
                const double temperature = current_cost_ / count(best_) * cooling.temperature(used);
                try_kick(searches[worker], city, temperature, random, changes[worker]);
            }
            if (leads && !cooling.is_fixed_work()) halt = true;
        };
        run_together(workers, work, &halt);
        for (int worker = 1; worker < workers; ++worker) {
            for (const auto& flips : changes[worker]) searches[0].replay(flips);
        }
        move_to(searches[0].order());
        return go_on;
    }

    static void try_kick(LinKernighan& search, int city, double temperature, Random& random, Changes& changes) {
        double gain = search.kick(city, random);
        gain += search.descend();
        if (gain < temperature * std::log(random.fraction())) {
            search.rollback();
            return;
        }
        changes.emplace_back().append(search.flips());
        search.commit();
    }

    const SearchGraph& graph_;
    TourGraph cities_;
    Random& random_;
    Array<int> current_;
    double current_cost_ = 0;
    Route best_;
    double best_cost_ = HUGE_VAL;
};

/// Runs a `TourSearch` on each route with at least `fewest_stops`, for a part of the budget in proportion to them.
/// `monitor` hears a cost that the solution does not exceed.
inline void shorten_routes(const SearchGraph& graph, Solution& solution, int fewest_stops, Random& random,
                           const Budget& budget, const std::function<int()>& threads, const Monitor& monitor) {
    double total = 0;
    for (const Route& route : solution.routes) total += count(route) < fewest_stops ? 0 : count(route);
    double cost = graph.cost_of(solution) + graph.drift();
    double done = 0;
    bool go_on = true;
    for (Route& route : solution.routes) {
        if (count(route) < fewest_stops) continue;
        const double from = done / total;
        const double to = (done += count(route)) / total;
        if (!go_on || budget.used(0) >= to) continue;
        const double before = graph.distance_of(route);
        const Monitor report = [&](double used, double distance) {
            return go_on = monitor(from + (to - from) * used, cost - before + distance);
        };
        const auto set_up = [&] {
            const Checkpoints checkpoints([&] {
                if (budget.used(0) >= 1 || !report(0, before)) throw Interrupted{};
            });
            return TourSearch(graph, route, random, threads());
        };
        try {
            TourSearch search = set_up();
            search.run(budget.part(from, to), threads, report);
            route = search.best();
            cost += graph.distance_of(route) - before;
        } catch (const Interrupted&) {
            return;
        }
    }
}

}  // namespace kcvrp::detail
