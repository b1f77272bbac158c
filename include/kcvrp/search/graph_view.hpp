#pragma once

#include <array>
#include <cstddef>

#include <kcvrp/search/search_graph.hpp>

namespace kcvrp::detail {

/// A view of a `SearchGraph` for inner loops, which are compiled once for each kind of graph.
template <bool has_table, bool is_plain>
class GraphView {
public:
    static constexpr bool plain = is_plain;

    /// A place, between those before and after it.
    using Triple = std::array<int, 3>;

    /// All legs between two triples. The first index is always that of the first triple.
    struct Block {
        std::array<std::array<double, 3>, 3> there;
        std::array<std::array<double, 3>, 3> back;
    };

    explicit GraphView(const SearchGraph& graph)
        : graph_(graph), rows_(graph.rows()), columns_(graph.columns()), home_(graph.home()) {}

    /// These two are for a loop in which u stays the same.
    [[nodiscard]] double from(int u, int v) const {
        return has_table ? rows_[u * (home_ + 1) + v] : graph_.distance(u, v);
    }
    [[nodiscard]] double into(int u, int v) const {
        if (plain) return from(u, v);
        return has_table ? columns_[u * (home_ + 1) + v] : graph_.distance(v, u);
    }

    /// By `SearchGraph::leg`.
    [[nodiscard]] Block between(const Triple& ones, const Triple& others) const {
        Block block{};
        const auto fill = [&](std::size_t i, std::size_t j) {
            const bool is_empty = !plain && i != 1 && j != 1 && ones[i] + others[j] == 2 * home_;
            const double refund = is_empty ? graph_.vehicle_cost() : 0;
            block.there[i][j] = from(ones[i], others[j]) - refund;
            const bool differs = !plain && (has_table || graph_.directed());
            block.back[i][j] = differs ? into(ones[i], others[j]) - refund : block.there[i][j];
        };
        // Written out, so that the block stays in registers at -O2.
        const auto fill_row = [&](std::size_t i) {
            fill(i, 0);
            fill(i, 1);
            fill(i, 2);
        };
        fill_row(0);
        fill_row(1);
        fill_row(2);
        return block;
    }

private:
    const SearchGraph& graph_;
    const double* rows_;
    const double* columns_;
    std::ptrdiff_t home_;
};

}  // namespace kcvrp::detail
