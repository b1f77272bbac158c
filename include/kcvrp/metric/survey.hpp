#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <string>

#include <kcvrp/metric/distances.hpp>
#include <kcvrp/support/error.hpp>
#include <kcvrp/support/simd.hpp>

namespace kcvrp::detail {

using Namer = std::function<std::string(Vertex)>;

/// What one look at all the distances finds.
struct Survey {
    double longest = 0;        ///< No distance is longer, barred legs aside.
    bool integral = false;     ///< Every distance is a whole number.
    bool has_barred = false;   ///< Some leg may not be driven.
    std::string asymmetry{};   ///< Names a pair whose directions differ. Empty if none does.
    std::string not_metric{};  ///< Why the triangle inequality is not known to hold. Empty if it is.
};

inline constexpr int largest_triangle_check = 1100;

/// Real distances that differ by less than this share differ by floating-point error alone.
inline constexpr double distance_noise = 1e-15;

/// Squares of coordinates and sums of distances stay finite below this.
inline constexpr double largest_real = 1e100;

/// Nearer to 0, squares of differences lose their digits, and the triangle inequality with them.
inline constexpr double smallest_real = 1e-100;

[[nodiscard]] inline bool is_whole(double value) {
    return std::abs(value) <= largest_whole && value == static_cast<double>(static_cast<std::int64_t>(value));
}

inline Survey survey_positions(const Distances& distances, bool integer_type, const Namer& name) {
    Box box;
    bool whole_positions = true;
    for (Vertex v = 0; v < distances.size(); ++v) {
        for (const double x : distances.position(v)) {
            if (!(std::abs(x) <= largest_real)) {
                refuse(name(v), ": coordinate ", x, " is not a number between -1e100 and 1e100");
            }
            if (x != 0 && std::abs(x) < smallest_real)
                refuse(name(v), ": coordinate ", x, " is nearer to 0 than 1e-100");
            whole_positions = whole_positions && is_whole(x);
        }
        box.include(distances.position(v));
    }
    const Formula& formula = distances.formula();
    const double diagonal = formula.length(box.low, box.high);
    const bool rounded = integer_type || formula.rounding != Rounding::none;
    Survey survey{.longest = rounded ? diagonal + 1 : diagonal, .integral = rounded};
    if (!formula.exact) {
        // An arc is less than twice its chord.
        survey.longest = 2 * formula.stretch * diagonal + (rounded ? 1 : 0);
    } else if (whole_positions && formula.norm != Norm::euclidean && diagonal <= largest_whole) {
        survey.integral = true;
    }
    return survey;
}

[[noreturn]] inline void refuse_distance(const std::string& from, const std::string& to, double w) {
    const std::string fact = text("the distance from ", from, " to ", to, " is ", w);
    if (w < 0) refuse(fact, ", which is negative");
    refuse(fact, w < smallest_real ? ", which is nearer to 0 than 1e-100" : ", not a number between 0 and 1e100");
}

inline Survey survey_pairs(const Distances& distances, bool integer_type, const Namer& name) {
    Survey survey{.integral = true};
    double widest_difference = 0;
    const auto checked = [&](Vertex u, Vertex v) {
        const double w = distances(u, v);
        if (w == barred) {
            survey.has_barred = true;
            return w;
        }
        if (w != 0 && !(w >= smallest_real && w <= largest_real)) refuse_distance(name(u), name(v), w);
        survey.longest = std::max(survey.longest, w);
        survey.integral = survey.integral && is_whole(w);
        return w;
    };
    Vertex from = 0;
    Vertex to = 0;
    // Tiles keep the transposed reads of a matrix in the cache.
    constexpr int tile = 64;
    const int n = distances.size();
    for (int first = 0; first < n; first += tile) {
        for (Vertex v = first; v < n; ++v) {
            for (Vertex u = first; u < std::min(v, first + tile); ++u) {
                const double there = checked(u, v);
                const double back = checked(v, u);
                const double difference = there == back ? 0 : std::abs(there - back);
                const double noise = survey.integral ? 0 : distance_noise * std::min(there, back);
                if (difference > std::max(noise, widest_difference)) {
                    widest_difference = difference;
                    from = u;
                    to = v;
                }
            }
        }
    }
    survey.integral = survey.integral || integer_type;
    if (from != to) {
        survey.asymmetry = text("the distances are asymmetric: ", name(from), " to ", name(to), " is ",
                                distances(from, to), " and the way back is ", distances(to, from));
    }
    return survey;
}

/// Names three vertices that break the triangle inequality, or returns nothing. The distances must be symmetric.
[[nodiscard]] inline std::string find_shortcut(const Distances& distances, bool integral, const Namer& name) {
    const int n = distances.size();
    const Array<double> table = tabulate(distances);
    const double shrink = integral ? 1 : 1 - distance_noise;
    for (Vertex u = 0; u < n; ++u) {
        const double* const from_u = table.data() + std::ptrdiff_t{u} * n;
        for (Vertex v = u + 1; v < n; ++v) {
            const double* const from_v = table.data() + std::ptrdiff_t{v} * n;
            const double direct = from_u[v] * shrink;
            Vertex via = n;
            vectorised([&] { via = scan_for(0, n, [&](int i) { return from_u[i] + from_v[i] < direct; }); });
            if (via < n) {
                return text("the triangle inequality fails: ", name(u), " to ", name(v), " is ", from_u[v],
                            ", but by way of ", name(via), " it is ", from_u[via] + from_v[via]);
            }
        }
    }
    return {};
}

/// Validates the distances. O(n) with geometry and O(n^2) without, plus O(n^3) for a small metric without a promise.
[[nodiscard]] inline Survey survey(const Distances& distances, bool integer_type, Triangle promise, const Namer& name) {
    require_ieee_arithmetic();
    Survey found = distances.has_geometry() ? survey_positions(distances, integer_type, name)
                                            : survey_pairs(distances, integer_type, name);
    if (found.integral && found.longest > largest_whole) {
        refuse("integer distances reach ", found.longest, ", past the limit of 2^51; sums of them could overflow");
    }
    if (!found.asymmetry.empty()) {
        found.not_metric = "the distances are asymmetric";
    } else if (found.has_barred) {
        found.not_metric = "some legs are barred";
    } else if (promise == Triangle::holds) {
        return found;
    } else if (distances.size() <= largest_triangle_check) {
        found.not_metric = find_shortcut(distances, found.integral, name);
    } else if (distances.rounds_to_nearest()) {
        found.not_metric = "rounded distances can break the triangle inequality";
    } else {
        found.not_metric = text("the triangle inequality is not checked past ", largest_triangle_check, " vertices");
    }
    return found;
}

}  // namespace kcvrp::detail
