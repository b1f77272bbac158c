#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include <kcvrp/core/leg_usage.hpp>
#include <kcvrp/search/search_graph.hpp>

namespace kcvrp::detail {

/// How likely a good plan is to drive each leg between places, in the view of the route bound.
class Guide {
public:
    Guide() = default;

    Guide(const SearchGraph& graph, const LegUsage& usage) : rows_(usage.empty() ? 0 : graph.home()) {
        const Array<int> places = graph.places();
        for (Vertex v = 1; v <= count(rows_); ++v) {
            Row& row = rows_[places[v]];
            const Array<LegUsage::Leg> legs = usage.at(v);
            for (std::size_t i = 0; i < std::min(legs.size(), width); ++i) {
                const LegUsage::Leg& leg = legs[static_cast<int>(i)];
                row.others[i] = places[leg.other];
                row.chances[i] = static_cast<float>(std::min(1.0, leg.times));
            }
        }
    }

    [[nodiscard]] bool empty() const { return rows_.empty(); }

    /// From 0 to 1. Precondition: the guide is not empty.
    [[nodiscard]] double chance(int u, int v) const {
        // The depot is the last place, and has no row.
        if (u == count(rows_)) return v == u ? 0 : chance_at(v, u);
        return chance_at(u, v);
    }

private:
    /// A place's most used legs fill one cache line.
    static constexpr std::size_t width = 8;

    struct alignas(64) Row {
        std::array<int, width> others{};
        std::array<float, width> chances{};
    };

    [[nodiscard]] double chance_at(int customer, int other) const {
        const Row& row = rows_[customer];
        float found = 0;
        for (std::size_t i = 0; i < width; ++i) found += row.others[i] == other ? row.chances[i] : 0;
        return static_cast<double>(found);
    }

    Array<Row> rows_;
};

}  // namespace kcvrp::detail
