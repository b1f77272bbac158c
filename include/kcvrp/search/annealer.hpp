#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>

#include <kcvrp/search/penalty.hpp>
#include <kcvrp/search/recreate.hpp>
#include <kcvrp/search/rewire.hpp>

namespace kcvrp::detail {

/// One thread's simulated annealing on some or all of the routes. They may be overloaded or overlong, at a penalty, but
/// never outnumber the vehicles.
class alignas(64) Annealer {
public:
    /// `edge` is the length of a usual leg.
    Annealer(const SearchGraph& graph, double edge, std::uint64_t seed)
        : graph_(graph),
          random_(seed),
          plan_(graph),
          ruin_(graph, plan_, random_),
          recreate_(graph, plan_, random_),
          rewire_(graph, plan_, random_),
          overload_(10 * edge / graph.mean_demand(), graph.greatest_saving()),
          overlength_(10, 1e4 * graph.greatest_saving() / edge) {}

    Annealer(const Annealer&) = delete;
    Annealer& operator=(const Annealer&) = delete;

    /// The stops of routes past the number of vehicles are put on the others.
    void load(std::span<const Route> routes, int vehicles) {
        const auto kept = static_cast<std::size_t>(std::min(vehicles, count(routes)));
        plan_.set_prices(overload_.price(), overlength_.price());
        plan_.load(routes.first(kept), vehicles);
        for (const Route& route : routes.subspan(kept)) {
            // Only a blink at the sole position can make this fail.
            for (ruin_.take_over(route); !recreate_(ruin_, HUGE_VAL); ruin_.take_over(route)) plan_.rollback();
            plan_.commit();
        }
        plan_.restart_record();
        double stops = 0;
        for (const Route& route : routes) stops += count(route);
        ruin_.fit_to(stops / static_cast<double>(kept));
        places_ = sequence(0, graph_.home());
        std::erase_if(places_, [&](int place) { return plan_[place].route == LinkedRoutes::nowhere; });
        cursor_ = random_.below(count(places_));
    }

    [[nodiscard]] const LinkedRoutes& plan() const { return plan_; }

    /// The penalties adapt afterwards, at the given pace, so that about the `tolerated` share of routes breaks a limit.
    void run(int steps, double temperature, double pace, double tolerated) {
        const auto most_broken = static_cast<int>(tolerated * plan_.used_routes());
        for (; steps > 0; --steps) {
            step(temperature, most_broken);
            overload_.observe(plan_.overloaded_routes() > most_broken);
            overlength_.observe(plan_.overlong_routes() > most_broken);
        }
        overload_.adapt(pace);
        overlength_.adapt(pace);
        plan_.set_prices(overload_.price(), overlength_.price());
    }

    /// For mending, where the other routes are as good as they need to be.
    void focus_on_broken_routes() { focus_ = 0.75; }

    void stay_feasible() {
        overload_.stay_highest();
        overlength_.stay_highest();
    }

    void stay_feasible_longer() {
        overload_.stay_higher();
        overlength_.stay_higher();
    }

private:
    /// First tries to rewire. Unless that alone is accepted, a ruin and a recreate follow, and are judged with it.
    void step(double temperature, int most_broken) {
        const int seed = next_seed(most_broken);
        const double limit =
            plan_.value() - temperature * graph_.temperature_factor(seed) * std::log(random_.fraction());
        if (rewire_(seed, limit - plan_.value()) && plan_.value() < limit) {
            plan_.commit();
            return;
        }
        ruin_(seed, rewire_.overloaded());
        if (recreate_(ruin_, limit)) {
            plan_.commit();
        } else {
            plan_.rollback();
        }
    }

    /// Seeds sweep through the places, so that on a large instance one step warms the cache for the next. Routes that
    /// break a limit get more than their share, unless some are tolerated.
    int next_seed(int most_broken) {
        if (most_broken == 0 && !plan_.is_feasible() && random_.fraction() < focus_) {
            if (const int route = plan_.some_broken_route(random_); route != LinkedRoutes::nowhere) {
                return plan_[plan_.some_visit(route, random_)].place;
            }
        }
        const int size = count(places_);
        cursor_ = cursor_ + 1 < size ? cursor_ + 1 : 0;
        const int at = cursor_ + random_.below(std::min(size, 256));
        return places_[at < size ? at : at - size];
    }

    const SearchGraph& graph_;
    Random random_;
    LinkedRoutes plan_;
    Ruin ruin_;
    Recreate recreate_;
    Rewire rewire_;
    Penalty overload_;
    Penalty overlength_;
    Array<int> places_;
    int cursor_ = 0;
    double focus_ = 0.05;  ///< The share of the steps that start on a route that breaks a limit.
};

}  // namespace kcvrp::detail
