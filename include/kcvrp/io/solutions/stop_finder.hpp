#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/solutions/written_plan.hpp>
#include <kcvrp/io/text/words.hpp>

namespace kcvrp::detail {

/// Finds the vertex that a stop of a plan stands for. A real id decides. An id that only counts rows changes when the
/// list is sorted, so it holds only where the name and the position beside it agree. The problem must outlive this.
class StopFinder {
public:
    StopFinder(const Problem& problem, const WrittenPlan& plan)
        : problem_(&problem), index_(problem.sites()), claimed_(problem.sites().size(), 0) {
        const auto counts = [](std::int64_t id, std::size_t size) { return id >= 0 && std::cmp_less_equal(id, size); };
        std::size_t stops = 1;
        for (const auto& route : plan.routes) stops += route.size();
        bool plan_counts = true;
        for (const auto& route : plan.routes) {
            for (const WrittenStop& stop : route) {
                plan_counts = plan_counts && counts(to_whole(stop.id).value_or(stop.id.empty() ? 0 : -1), stops);
                if (const auto v = confirmed(stop)) claimed_[*v] = 1;
            }
        }
        const Array<std::int64_t>& ids = sites().ids;
        const bool list_counts = !ids.empty() && std::all_of(ids.begin(), ids.end(),
                                                             [&](std::int64_t id) { return counts(id, ids.size()); });
        ids_are_real_ = !plan_counts && !list_counts;
    }

    [[nodiscard]] std::optional<Vertex> find(const WrittenStop& stop) {
        if (const auto v = confirmed(stop)) return v;
        const std::optional<Vertex> by_id = with_id(stop.id);
        if (ids_are_real_ && !stop.id.empty() && (by_id || !differs_only_in_case(stop))) return by_id;
        const std::string key = text(stop.id, '\n', identity(stop.name, stop.place));
        const auto [entry, fresh] = found_.try_emplace(key);
        if (!fresh && !stop.id.empty()) return entry->second;
        std::optional<Vertex> v = search(stop);
        if (!v && by_id && agrees(stop, *by_id)) v = by_id;
        if (!v && by_id && !sites().ids_are_rows && stop.place && same_place(stop, *by_id)) v = by_id;
        return entry->second = v;
    }

    /// Whether nothing that the plan and the instance both say about the stop differs.
    [[nodiscard]] bool agrees(const WrittenStop& stop, Vertex v) const {
        return same_name(stop, v) && same_place(stop, v);
    }

private:
    /// The vertices that look alike, of which the first `used` have been handed out.
    struct Twins {
        std::vector<Vertex> vertices{};
        std::size_t used = 0;
    };
    using Lookup = std::unordered_map<std::string, Twins>;

    [[nodiscard]] const Sites& sites() const { return problem_->sites(); }

    [[nodiscard]] std::optional<Vertex> with_id(std::string_view id) const {
        // The writer puts an apostrophe before text that a spreadsheet would take for a formula.
        const auto bare = id.starts_with('\'') ? index_.find(id.substr(1)) : std::nullopt;
        return bare ? bare : index_.find(id);
    }

    [[nodiscard]] bool same_name(const WrittenStop& stop, Vertex v) const {
        const std::string_view name = sites().name(v);
        return stop.name.empty() || name.empty() || stop.name == name || folded(stop.name) == folded(name);
    }

    /// A spreadsheet may have saved fewer digits.
    [[nodiscard]] bool same_place(const WrittenStop& stop, Vertex v) const {
        const auto close = [](double a, double b) { return std::abs(a - b) <= 1e-8 * std::abs(a); };
        return !stop.place || sites().points.empty() ||
               (close(stop.place->x, sites().points[v].x) && close(stop.place->y, sites().points[v].y));
    }

    [[nodiscard]] std::optional<Load> whole_delivery(const WrittenStop& stop) const {
        if (!stop.amount || problem_->instance().variant() == Demand::splittable) return {};
        return stop.amount->scaled(problem_->description().load_places);
    }

    [[nodiscard]] std::optional<Vertex> confirmed(const WrittenStop& stop) const {
        const auto v = with_id(stop.id);
        if (!v || !agrees(stop, *v)) return {};
        const Load demand = problem_->instance().demand(*v);
        return whole_delivery(stop).value_or(demand) == demand || (stop.name.empty() && !stop.place) ? v : std::nullopt;
    }

    [[nodiscard]] bool differs_only_in_case(const WrittenStop& stop) {
        if (folded_ids_.empty()) {
            for (const std::string& id : sites().text_ids) folded_ids_.insert(folded(id));
        }
        return folded_ids_.contains(folded(stop.id));
    }

    [[nodiscard]] static std::string identity(std::string_view name, const std::optional<Point>& place) {
        return place ? text(folded(name), '\n', place->x + 0.0, ' ', place->y + 0.0) : folded(name);
    }

    /// The index by name, by position or by both, and perhaps by demand too. It is built on first use.
    Lookup& lookup(bool by_name, bool by_place, bool by_load) {
        Lookup& table = lookups_.at((by_name ? 1U : 0U) + (by_place ? 2U : 0U) + (by_load ? 4U : 0U));
        if (!table.empty()) return table;
        for (Vertex v = 0; v < sites().size(); ++v) {
            const auto place = by_place ? std::optional(sites().points[v]) : std::nullopt;
            const std::string key = identity(by_name ? sites().name(v) : "", place);
            table[by_load ? text(key, '\n', problem_->instance().demand(v)) : key].vertices.push_back(v);
        }
        return table;
    }

    /// Stops that cannot be told apart are handed out in turn.
    [[nodiscard]] std::optional<Vertex> claim(Twins& twins) {
        while (twins.used + 1 < twins.vertices.size() &&
               (claimed_[twins.vertices[twins.used]] != 0 || twins.vertices[twins.used] == depot))
            ++twins.used;
        claimed_[twins.vertices[twins.used]] = 1;
        return twins.vertices[twins.used];
    }

    [[nodiscard]] std::optional<Vertex> search(const WrittenStop& stop) {
        const bool named = !stop.name.empty() && !sites().names.empty();
        const bool placed = stop.place && !sites().points.empty();
        if (!named && !placed) return {};
        const std::string key = identity(named ? stop.name : "", placed ? stop.place : std::nullopt);
        if (const auto load = whole_delivery(stop)) {
            Lookup& table = lookup(named, placed, true);
            if (const auto twins = table.find(text(key, '\n', *load)); twins != table.end())
                return claim(twins->second);
        }
        Lookup& table = lookup(named, placed, false);
        if (const auto twins = table.find(key); twins != table.end()) return claim(twins->second);
        if (!named) return {};
        // A stop that has moved is still known by a name that only it has.
        Lookup& names = lookup(true, false, false);
        const auto twins = names.find(folded(stop.name));
        if (twins == names.end() || twins->second.vertices.size() > 1 || claimed_[twins->second.vertices.front()] != 0)
            return {};
        return claim(twins->second);
    }

    const Problem* problem_;
    SiteIndex index_;
    Array<char> claimed_;
    bool ids_are_real_ = false;
    std::array<Lookup, 8> lookups_;
    std::unordered_set<std::string> folded_ids_;
    std::unordered_map<std::string, std::optional<Vertex>> found_;
};

}  // namespace kcvrp::detail
