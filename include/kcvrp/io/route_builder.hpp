#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/core/solution.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/text/scan.hpp>

namespace kcvrp {

/// A solution as a file gives it. It may be infeasible: `check` decides.
struct SolutionFile {
    Solution solution{};
    std::optional<double> stated_cost{};  ///< What the file claims. It is never used in place of the true cost.
    std::vector<std::string> warnings{};
};

namespace detail {

/// Collects the stops that the solution readers find.
class RouteBuilder {
public:
    RouteBuilder(const Problem& problem, SolutionFile& file)
        : problem_(&problem), file_(&file), index_(problem.sites()), visits_(problem.sites().size(), Visits::none) {}

    [[nodiscard]] const Sites& sites() const { return problem_->sites(); }
    [[nodiscard]] const Instance& instance() const { return problem_->instance(); }
    [[nodiscard]] std::optional<Vertex> find(std::string_view id) const { return index_.find(id); }

    [[nodiscard]] Vertex vertex(LineNumber line, std::string_view id) const {
        const auto v = find(id);
        if (!v) refuse_at(line, "the instance has no ", sites().noun, ' ', in_quotes(id));
        return *v;
    }

    void state_cost(std::optional<double> cost) { file_->stated_cost = cost; }
    void warn(std::string warning) { file_->warnings.push_back(std::move(warning)); }

    /// An empty route is kept, so that messages number the routes as the file does.
    void open_route() {
        file_->solution.routes.emplace_back();
        back_at_depot_ = false;
    }

    /// Without an amount, the whole demand is delivered. A stop at the depot ends the route.
    void visit(LineNumber line, Vertex v, std::optional<Load> amount = {}) {
        if (v == depot) {
            back_at_depot_ = !file_->solution.routes.back().empty();
            return;
        }
        if (back_at_depot_) open_route();
        const bool open_to_doubt = visits_[v] == Visits::without_amount || (visits_[v] != Visits::none && !amount);
        if (open_to_doubt && instance().variant() == Demand::splittable && instance().demand(v) > 0) {
            refuse_at(line, instance().name(v),
                      " is visited again, but the file does not say what each visit delivers");
        }
        visits_[v] = amount ? Visits::with_amounts : Visits::without_amount;
        file_->solution.routes.back().push_back({v, amount.value_or(instance().demand(v))});
    }

private:
    enum class Visits : unsigned char { none, with_amounts, without_amount };

    const Problem* problem_;
    SolutionFile* file_;
    SiteIndex index_;
    Array<Visits> visits_;
    bool back_at_depot_ = false;
};

}  // namespace detail
}  // namespace kcvrp
