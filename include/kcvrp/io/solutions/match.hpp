#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/io/solution_file.hpp>
#include <kcvrp/io/solutions/stop_finder.hpp>

namespace kcvrp::detail {

/// A plan in terms of an instance, without the stops that the instance lacks.
struct Match {
    SolutionFile file{};
    std::vector<std::string> strangers{};  ///< Those stops, as a message names them.
    std::string fault{};                   ///< Why the file is no solution of this instance, or nothing.
    bool visits_all = false;
};

/// Matches a written plan to a problem. Both must outlive it.
class Matcher {
public:
    Matcher(const WrittenPlan& plan, const Problem& problem)
        : plan_(&plan), problem_(&problem), finder_(problem, plan), visits_(problem.sites().size(), Visits::none) {}

    [[nodiscard]] Match match() && {
        match_.file = {.stated_cost = plan_->cost, .warnings = plan_->warnings};
        settle_numbering();
        for (const std::vector<WrittenStop>& route : plan_->routes) {
            std::vector<std::pair<const WrittenStop*, Vertex>> stops;
            for (const WrittenStop& stop : route) {
                if (const auto v = vertex(stop)) stops.emplace_back(&stop, *v);
            }
            if (plan_->naming == Naming::tour) {
                const auto home =
                    std::find_if(stops.begin(), stops.end(), [](const auto& stop) { return stop.second == depot; });
                if (home == stops.end()) fail("the tour never visits " + instance().name(depot));
                std::rotate(stops.begin(), home, stops.end());
            }
            open_route();
            for (const auto& [stop, v] : stops) visit(*stop, v);
        }
        match_.visits_all = std::find(visits_.begin() + 1, visits_.end(), Visits::none) == visits_.end();
        fill_counted_amounts();
        return std::move(match_);
    }

private:
    using Naming = WrittenPlan::Naming;
    enum class Visits : unsigned char { none, with_amounts, without_amount };

    [[nodiscard]] const Instance& instance() const { return problem_->instance(); }
    [[nodiscard]] const Sites& sites() const { return problem_->sites(); }

    void fail(std::string fault) {
        if (match_.fault.empty()) match_.fault = std::move(fault);
    }

    /// A .sol file may count the rows from 0, with the depot's left out. That differs from counting the customers from
    /// 1 only when the depot is not the first row, and a complete solution shows which it does.
    void settle_numbering() {
        const Array<std::int64_t>& ids = sites().ids;
        const auto is_standard = [&](std::int64_t id) { return id >= 1 && id <= sites().size(); };
        has_depot_copies_ = plan_->naming == Naming::tour && !instance().is_single_tour() && !ids.empty() &&
                            std::all_of(ids.begin(), ids.end(), is_standard);
        if (plan_->naming != Naming::customers && plan_->naming != Naming::rows) return;
        const auto uses = [&](const std::string& number) {
            return std::any_of(plan_->routes.begin(), plan_->routes.end(), [&](const auto& route) {
                return std::any_of(route.begin(), route.end(),
                                   [&](const WrittenStop& stop) { return stop.id == number; });
            });
        };
        if (plan_->naming == Naming::rows) {
            // A program that was given the depot first prints it as 0, wherever the file has it.
            counts_rows_ =
                plan_->routes.empty() || plan_->routes.front().empty() || plan_->routes.front().front().id != "0";
            return;
        }
        if (sites().depot_row == 0 || plan_->reading) return;
        counts_rows_ = uses("0") && !uses(text(sites().depot_row));
        match_.file.warnings.push_back(text(
            "the depot is not the instance's first row, and this format has no agreed numbering then; ",
            counts_rows_ ? "numbers are taken for rows, from 0" : "numbers are taken to count the customers, from 1"));
    }

    [[nodiscard]] std::optional<Vertex> numbered(const WrittenStop& stop) {
        const std::int64_t number = to_whole(stop.id).value_or(-1);
        if (number < 0 || number > instance().customers()) {
            fail(text("line ", stop.line, ": there is no customer ", stop.id,
                      "; this format numbers the customers 1 to ", instance().customers(), ", whatever their ids"));
            match_.strangers.push_back("customer " + stop.id);
            return {};
        }
        if (counts_rows_ && number == sites().depot_row) return depot;
        return static_cast<Vertex>(counts_rows_ && number < sites().depot_row ? number + 1 : number);
    }

    [[nodiscard]] std::optional<Vertex> vertex(const WrittenStop& stop) {
        if (plan_->naming == Naming::customers || plan_->naming == Naming::rows) return numbered(stop);
        if (has_depot_copies_ && to_whole(stop.id) > sites().size()) return depot;
        const auto v = finder_.find(stop);
        if (!v) {
            std::string words = text(sites().noun, ' ', in_quotes(stop.name.empty() ? stop.id : stop.name));
            if (stop.place)
                words += text(" at ", sites().geographic ? stop.place->y : stop.place->x, ", ",
                              sites().geographic ? stop.place->x : stop.place->y);
            fail(text("line ", stop.line, ": the instance has no ", words));
            match_.strangers.push_back(std::move(words));
        } else if (!finder_.agrees(stop, *v) && match_.file.warnings.size() < 10) {
            match_.file.warnings.push_back(text("line ", stop.line, " of the plan is taken for ", sites().describe(*v),
                                                ", whose name or position has changed"));
        }
        return v;
    }

    /// An empty route is kept, so that messages number the routes as the file does.
    void open_route() {
        match_.file.solution.routes.emplace_back();
        back_at_depot_ = false;
    }

    /// Without an amount, the whole demand is delivered. A stop at the depot ends the route.
    void visit(const WrittenStop& stop, Vertex v) {
        std::vector<Route>& routes = match_.file.solution.routes;
        if (v == depot) {
            back_at_depot_ = !routes.back().empty();
            return;
        }
        if (back_at_depot_) open_route();
        const auto amount = stop.amount ? stop.amount->scaled(problem_->description().load_places) : std::nullopt;
        if (stop.amount && !amount) {
            fail(text("line ", stop.line, ": the amount ", to_text(*stop.amount), " is not a whole number of ",
                      problem_->load_text(1), ", the step of the loads"));
        }
        const bool open_to_doubt = visits_[v] == Visits::without_amount || (visits_[v] != Visits::none && !amount);
        if (open_to_doubt && instance().variant() == Demand::splittable && instance().demand(v) > 0) {
            fail(text("line ", stop.line, ": ", instance().name(v),
                      " is visited again, but the file does not say what each visit delivers"));
        }
        const bool counts =
            stop.amount && stop.amount->places == 0 && (stop.amount->digits == 0 || stop.amount->digits == 1);
        counted_ = counted_ >= 0 && counts ? counted_ + static_cast<int>(stop.amount->digits) : -1;
        visits_[v] = amount ? Visits::with_amounts : Visits::without_amount;
        routes.back().push_back({v, amount.value_or(instance().demand(v))});
    }

    /// A plan from before the loads were recognised delivers 1 to each stop, which stands for all that it wants.
    void fill_counted_amounts() {
        if (!problem_->description().loads_are_new || counted_ != instance().customers() || !match_.visits_all) return;
        bool changed = false;
        for (Route& route : match_.file.solution.routes) {
            for (auto& [v, amount] : route) {
                if (amount != 0)
                    changed = std::exchange(amount, instance().demand(v)) != instance().demand(v) || changed;
            }
        }
        if (changed)
            match_.file.warnings.emplace_back("the plan gives each stop 1, and is judged with the stops' real loads");
    }

    const WrittenPlan* plan_;
    const Problem* problem_;
    StopFinder finder_;
    Array<Visits> visits_;
    Match match_;
    bool counts_rows_ = false;
    bool has_depot_copies_ = false;
    bool back_at_depot_ = false;
    int counted_ = 0;  ///< The sum of the amounts while each is 0 or 1, and then -1.
};

}  // namespace kcvrp::detail
