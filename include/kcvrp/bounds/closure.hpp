#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

#include <kcvrp/metric/distances.hpp>
#include <kcvrp/metric/matrix.hpp>
#include <kcvrp/support/simd.hpp>

namespace kcvrp::detail {

/// Shortest-path distances, by Floyd and Warshall's algorithm. A route with splittable demand may pass through a
/// customer, so its optimum is that of this metric. Returns nothing if `go_on` stopped it. O(n^3).
[[nodiscard]] inline std::optional<Distances> metric_closure(const Distances& distances,
                                                             const std::function<bool()>& go_on) {
    const std::ptrdiff_t n = distances.size();
    Array<double> table = tabulate(distances);
    Array<double> onward(n);
    for (std::ptrdiff_t via = 0; via < n; ++via) {
        if (!go_on()) return std::nullopt;
        std::copy_n(table.begin() + via * n, n, onward.begin());
        vectorised([&] {
            for (std::ptrdiff_t u = 0; u < n; ++u) {
                double* const row = table.data() + u * n;
                const double* const rest = onward.data();
                const double first_leg = row[via];
                const auto shorter = [&](int v) { return first_leg + rest[v] < row[v]; };
                const int last = distances.size();
                for (int v = scan_for(0, last, shorter); v < last; v = scan_for(v + 1, last, shorter)) {
                    row[v] = first_leg + rest[v];
                }
            }
        });
    }
    return Distances::of(Matrix<double>(static_cast<std::size_t>(n), std::move(table)));
}

}  // namespace kcvrp::detail
