#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/core/check.hpp>
#include <kcvrp/core/instance.hpp>
#include <kcvrp/io/draft/sites.hpp>
#include <kcvrp/io/text/decimal.hpp>

namespace kcvrp {

/// What a file cannot say, or what should override it. Messages call these by their flags on the command line.
struct ReadOptions {
    /// `--demand`. The default is splittable for a DIMACS split-delivery file, and otherwise unsplittable.
    std::optional<Demand> variant{};

    /// `--capacity`. A CSV file needs it, and it turns a `.tsp` file into an instance with unit demands.
    std::optional<Load> capacity{};

    /// `--rounding none`: leave out the rounding in the file's distance formula.
    bool exact_distances = false;

    /// `--depot`: the id or the name of the depot. Empty leaves the choice to the file.
    std::string depot{};

    /// `--ignore-constraints`: warn of a constraint that is not modelled, rather than refuse the file. It also drops
    /// the file's limit on length, its service times and its open routes.
    bool ignore_constraints = false;

    /// `--assume-metric` vouches for the triangle inequality of a matrix too large to check.
    Triangle triangle = Triangle::unknown;

    /// `--columns`: names for the columns of a CSV file, in place of its header. An empty name skips a column.
    std::vector<std::string> columns{};

    /// `--decimal`: '.' or ',', for a CSV file whose numbers leave it open.
    std::optional<char> decimal_mark{};

    /// `--vehicles N`: at most this many routes.
    std::optional<std::int64_t> vehicles{};

    /// `--vehicles file`: at most as many routes as the file's `VEHICLES`, unless `vehicles` is set.
    bool vehicles_from_file = false;

    /// `--max-length`: limits a route's distance plus its service times, in place of the file's `DISTANCE`.
    std::optional<double> max_length{};

    /// `--service-time`: the time at each stop, in place of the file's service times.
    std::optional<double> service_time{};

    /// `--open`: routes end at their last stop.
    bool open_routes = false;

    /// `--vehicle-cost`: added to the cost for each route, in place of the file's.
    std::optional<double> vehicle_cost{};

    /// `--capacity` with decimals, in place of `capacity`. It is taken as it prints, so 3.15 is exactly that.
    std::optional<double> decimal_capacity{};

    /// `--matrix`: a table or an OSRM table reply with the distances between the stops.
    std::filesystem::path matrix{};
};

class Problem;

namespace detail {

/// The first release knew fewer headings and layouts. The plans that it wrote follow its reading of a file.
enum class Reading : std::uint8_t { earlier = 1, current = 2 };

struct Description {
    std::string name{};
    std::string convention{};
    std::optional<std::int64_t> vehicles{};
    std::vector<std::string> warnings{};
    int load_places = 0;  ///< The instance's loads are the file's times 10 to this power.
    std::string load_unit{};
    bool loads_are_new = false;  ///< The earlier reading gave every stop demand 1.

    /// Set if the two readings differ in their depot, ids or stops. A plan must then say which one it follows.
    std::optional<Reading> reading{};
    std::function<Problem()> read_earlier{};
    bool was_taken_for_dimacs = false;
};

}  // namespace detail

/// An instance together with the ids, names and positions that its file gave. Vertex 0 is the depot, and the customers
/// follow in the order of the file.
class Problem {
public:
    /// For the library's own use: `read_problem` and `parse_problem` make a problem.
    Problem(Instance instance, std::shared_ptr<const detail::Sites> sites, detail::Description description)
        : instance_(std::move(instance)), sites_(std::move(sites)), description_(std::move(description)) {}

    [[nodiscard]] const Instance& instance() const { return instance_; }

    /// The file's `NAME`, or else its stem.
    [[nodiscard]] const std::string& name() const { return description_.name; }

    /// How distances are measured and rounded, in words.
    [[nodiscard]] const std::string& convention() const { return description_.convention; }

    /// The size of the fleet, if the file states one. `solve` keeps to `instance().fleet()`.
    [[nodiscard]] std::optional<std::int64_t> vehicles() const { return description_.vehicles; }

    /// What was assumed or left out in reading. A program should show these.
    [[nodiscard]] const std::vector<std::string>& warnings() const { return description_.warnings; }

    /// The file's own id for a vertex.
    [[nodiscard]] std::string id(Vertex v) const { return sites_->id(v); }

    /// The name that the file gives a vertex, or nothing.
    [[nodiscard]] std::string label(Vertex v) const { return std::string(sites_->name(v)); }

    /// A load of the instance in the file's own terms. Loads with decimals are scaled to integers, so 315 may be
    /// "3.15".
    [[nodiscard]] std::string load_text(Load load) const {
        return detail::to_text(detail::Decimal{load, description_.load_places});
    }

    /// The unit that the file's cells give the loads, or nothing.
    [[nodiscard]] const std::string& load_unit() const { return description_.load_unit; }

    /// For the library's own use.
    [[nodiscard]] const detail::Sites& sites() const { return *sites_; }
    [[nodiscard]] const detail::Description& description() const { return description_; }

private:
    Instance instance_;
    std::shared_ptr<const detail::Sites> sites_;
    detail::Description description_;
};

namespace detail {

/// A message about an instance, with its scaled loads as the file has them. Names stand in quotes and are left alone.
[[nodiscard]] inline std::string with_own_loads(std::string_view message, int places) {
    std::string own;
    while (!message.empty()) {
        own += take_while(message, [](char c) { return !is_digit(c); });
        const std::string_view number = take_while(message, is_digit);
        const std::size_t opened = own.rfind("('");
        const bool in_name = opened != std::string::npos && own.find("', line ", opened) == std::string::npos;
        const bool is_load = own.ends_with("capacity ") || own.ends_with("demand of ") || own.ends_with("demand ") ||
                             own.ends_with(" gets ") || own.ends_with("amount -");
        const auto load = parse_all<Load>(number);
        own += is_load && load && !in_name ? to_text(Decimal{*load, places}) : std::string(number);
    }
    return own;
}

}  // namespace detail

/// As for the problem's instance, but a violation states loads as the file does.
[[nodiscard]] inline Verdict check(const Problem& problem, const Solution& solution) {
    Verdict verdict = check(problem.instance(), solution);
    verdict.violation = detail::with_own_loads(verdict.violation, problem.description().load_places);
    return verdict;
}

}  // namespace kcvrp
