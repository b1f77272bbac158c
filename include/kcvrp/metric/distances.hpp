#pragma once

#include <concepts>
#include <cstddef>
#include <limits>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

#include <kcvrp/metric/geometry.hpp>
#include <kcvrp/metric/metric.hpp>
#include <kcvrp/support/array.hpp>

namespace kcvrp::detail {

/// Integers up to here are exact as doubles, also after adding a half or another such integer.
inline constexpr double largest_whole = 0x1p51;

/// The distance of a leg that may not be driven. An integer above `largest_whole` stands for it too.
inline constexpr double barred = std::numeric_limits<double>::infinity();

/// Any metric, behind one type, so that the algorithms are compiled once however many metrics a program uses.
/// A formula on positions is evaluated directly. Any other metric costs one virtual call for a distance or for a row.
class Distances {
public:
    template <Metric M>
    [[nodiscard]] static Distances of(M metric) {
        Distances distances;
        distances.labels_ = sequence(0, static_cast<int>(metric.size()));
        if constexpr (requires {
                          { metric.geometry() } -> std::convertible_to<const Geometry&>;
                      }) {
            distances.geometry_ = metric.geometry();
            distances.by_formula_ = distances.geometry_.formula.exact;
        }
        if (!distances.by_formula_) distances.source_ = std::make_shared<const Model<M>>(std::move(metric));
        return distances;
    }

    [[nodiscard]] int size() const { return count(labels_); }
    [[nodiscard]] bool has_geometry() const { return !geometry_.positions.empty(); }
    [[nodiscard]] const Formula& formula() const { return geometry_.formula; }
    [[nodiscard]] const Position& position(Vertex v) const { return geometry_.positions[v]; }

    /// Whether the distances are lengths rounded to the nearest integer.
    [[nodiscard]] bool rounds_to_nearest() const { return by_formula_ && formula().rounding == Rounding::nearest; }

    /// Inlined in its hundred callers, it would be slower to compile and no faster to run.
    [[nodiscard, gnu::noinline]] double operator()(Vertex u, Vertex v) const {
        if (by_formula_) return formula().rounded(formula().length(position(u), position(v)));
        return source_->at(labels_[u], labels_[v]);
    }

    /// The length between two positions, or without geometry the distance. It orders pairs as the distance does.
    [[nodiscard, gnu::noinline]] double length(Vertex u, Vertex v) const {
        return has_geometry() ? formula().length(position(u), position(v)) : (*this)(u, v);
    }

    /// Writes the distances from u to the vertices `first`, `first` + 1 and so on, until `out` is full.
    [[gnu::noinline]] void row(Vertex u, Vertex first, std::span<double> out) const {
        if (by_formula_) {
            for (double& entry : out) entry = (*this)(u, first++);
        } else {
            source_->row(labels_[u], labels_.data() + first, out);
        }
    }

    /// The distances between `vertices`, numbered by their place in that list. A vertex may be listed several times.
    [[nodiscard, gnu::noinline]] Distances subset(std::span<const Vertex> vertices) const {
        Distances part;
        part.source_ = source_;
        part.by_formula_ = by_formula_;
        part.geometry_.formula = formula();
        part.labels_.reserve(vertices.size());
        for (const Vertex v : vertices) part.labels_.push_back(labels_[v]);
        if (has_geometry()) {
            part.geometry_.positions.reserve(vertices.size());
            for (const Vertex v : vertices) part.geometry_.positions.push_back(position(v));
        }
        return part;
    }

private:
    struct Source {
        Source() = default;
        Source(const Source&) = delete;
        Source& operator=(const Source&) = delete;
        virtual ~Source() = default;
        [[nodiscard]] virtual double at(Vertex u, Vertex v) const = 0;
        virtual void row(Vertex u, const Vertex* others, std::span<double> out) const = 0;
    };

    template <class M>
    class Model final : public Source {
    public:
        explicit Model(M metric) : metric_(std::move(metric)) {}
        [[nodiscard]] double at(Vertex u, Vertex v) const override {
            if (u == v) return 0;
            const auto given = metric_(u, v);
            const auto distance = static_cast<double>(given);
            return std::integral<std::remove_cv_t<decltype(given)>> && distance > largest_whole ? barred : distance;
        }
        void row(Vertex u, const Vertex* others, std::span<double> out) const override {
            for (std::size_t i = 0; i < out.size(); ++i) out[i] = at(u, others[i]);
        }

    private:
        M metric_;
    };

    Geometry geometry_;
    bool by_formula_ = false;
    std::shared_ptr<const Source> source_;
    Array<Vertex> labels_;  ///< Each vertex's number in the source.
};

/// All distances, row after row.
[[nodiscard]] inline Array<double> tabulate(const Distances& distances) {
    const std::ptrdiff_t n = distances.size();
    Array<double> table(n * n);
    for (Vertex u = 0; u < n; ++u) distances.row(u, 0, {table.data() + u * n, static_cast<std::size_t>(n)});
    return table;
}

}  // namespace kcvrp::detail
