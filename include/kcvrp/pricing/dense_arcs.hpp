#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <kcvrp/cuts/charges.hpp>
#include <kcvrp/pricing/labels.hpp>

namespace kcvrp::detail {

/// The arcs that a `WalkGraph` does not list, as a matrix of shifted costs with their surcharges.
class DenseArcs {
public:
    void reset(const WalkProblem& problem, const WalkGraph& graph, const CutCharges& charges, Direction direction) {
        size_ = problem.size();
        steps_.resize(size_ * size_);
        Array<std::int64_t> surcharges;
        for (int v = 0; v < size_; ++v) {
            surcharges.assign(size_, 0);
            charges.add_row(v, surcharges);
            Label* const row = steps_.data() + v * size_;
            for (int u = 0; u < size_; ++u) row[u] = problem.cost(direction, u, v, surcharges[u]) << tag::bits;
            for (const int u : graph.neighbours(v)) row[u] = absent;
            row[v] = absent;
        }
    }

    /// Lowers `limit` to the best way into v, given the least label of each site.
    void lower(int v, const Label* least, Label& limit) const {
        const Label* const row = steps_.data() + v * size_;
        Lanes best = Lanes{} + limit;
        std::ptrdiff_t u = 0;
        for (; u + lanes <= size_; u += lanes) {
            Lanes labels;
            Lanes steps;
            read(labels, least + u);
            read(steps, row + u);
            labels += steps;
            detail::lower(best, labels);
        }
        limit = least_lane(best);
        for (; u < size_; ++u) limit = std::min(limit, least[u] + row[u]);
    }

    /// The same for several loads. The labels of site u start at `least[u * stride]`.
    void lower(int v, const Label* least, std::ptrdiff_t stride, Lanes& limit) const {
        const Label* const row = steps_.data() + v * size_;
        Lanes best = limit;
        for (std::ptrdiff_t u = 0; u < size_; ++u) {
            Lanes labels;
            read(labels, least + u * stride);
            labels += row[u];
            detail::lower(best, labels);
        }
        limit = best;
    }

    /// The site from which the best way below `limit` comes, or -1.
    [[nodiscard]] int best_source(int v, const Label* least, std::ptrdiff_t stride, Label limit) const {
        const Label* const row = steps_.data() + v * size_;
        int found = -1;
        for (int u = 0; u < size_; ++u) {
            if (const Label label = least[u * stride] + row[u]; label < limit && row[u] != absent) {
                limit = label;
                found = u;
            }
        }
        return found;
    }

private:
    /// The most that can be added to any label.
    static constexpr Label absent = 1 << 30;

    std::ptrdiff_t size_ = 0;
    Array<Label> steps_;  ///< Row v has the arcs into v.
};

}  // namespace kcvrp::detail
