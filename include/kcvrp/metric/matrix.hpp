#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <kcvrp/metric/metric.hpp>
#include <kcvrp/support/error.hpp>
#include <kcvrp/support/limits.hpp>

namespace kcvrp {

/// Distances from a square table. The diagonal is ignored, and the table need not be symmetric.
template <Distance T>
class Matrix {
public:
    /// From `size` rows laid end to end.
    Matrix(std::size_t size, std::vector<T> entries, Triangle triangle = Triangle::unknown)
        : size_(checked(size)), entries_(std::move(entries)), triangle_(triangle) {
        if (entries_.size() != size * size) {
            detail::refuse("a matrix of ", size, " rows needs ", size * size, " entries, not ", entries_.size());
        }
    }

    explicit Matrix(const std::vector<std::vector<T>>& rows, Triangle triangle = Triangle::unknown)
        : size_(checked(rows.size())), triangle_(triangle) {
        for (std::size_t i = 0; i < size_; ++i) {
            if (rows[i].size() != size_) {
                detail::refuse("row ", i, " of the matrix has ", rows[i].size(), " entries, not ", size_);
            }
        }
        entries_.reserve(size_ * size_);
        for (const auto& row : rows) entries_.insert(entries_.end(), row.begin(), row.end());
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] Triangle triangle() const { return triangle_; }

    [[nodiscard]] T operator()(Vertex u, Vertex v) const {
        return entries_[static_cast<std::size_t>(u) * size_ + static_cast<std::size_t>(v)];
    }

private:
    static std::size_t checked(std::size_t size) {
        if (std::cmp_greater(size, limits::matrix_size)) {
            detail::refuse("a matrix of ", size, " rows is past the limit of ", limits::matrix_size);
        }
        return size;
    }

    std::size_t size_;
    std::vector<T> entries_;
    Triangle triangle_;
};

}  // namespace kcvrp
