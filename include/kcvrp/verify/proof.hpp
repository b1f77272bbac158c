#pragma once

// What a certificate holds. docs/certificates.md gives its text, and the argument for each rule.

#include <compare>
#include <cstdint>
#include <utility>

#include <kcvrp/support/array.hpp>
#include <kcvrp/support/types.hpp>
#include <kcvrp/verify/arithmetic.hpp>

namespace kcvrp::detail::proof {

// Past one of these limits a certificate is refused.
inline constexpr Int most_bytes = Int{1} << 29;
inline constexpr Int most_work = 100'000'000'000;
inline constexpr int most_depth = 500;
inline constexpr int most_customers_for_trees = 30'000;
inline constexpr int most_customers_for_walks = 4000;
inline constexpr int most_splittable_customers = 2000;
inline constexpr int most_listed_customers = 255;
inline constexpr Int most_cells = 16'000'000;        ///< On the vertices times the scaled capacity.
inline constexpr int most_row_members = 16'000'000;  ///< Over the rows of one step.
inline constexpr int most_labels = 16'000'000;
inline constexpr int most_paths = 2'000'000;
inline constexpr int most_remembered = 8;

/// Customers, in rising order.
using Set = Array<Vertex>;

/// What a row counts, summed over the routes of a solution.
enum class Count : std::uint8_t {
    enter,  ///< The arcs that enter the set.
    touch,  ///< 1 if the route visits the set.
    pairs,  ///< Half of the route's customers in the set, rounded down.
};

struct Row {
    Count count = Count::enter;
    int set = 0;  ///< Set 0 holds all customers, so entering or touching it counts the routes.

    friend auto operator<=>(const Row&, const Row&) = default;
};

/// Each array has one entry for each vertex, or none for all zeros.
struct Multipliers {
    Array<Int> visits{};      ///< A prize for each visit.
    Array<Int> units{};       ///< With splittable demand, a prize for each scaled unit that is delivered.
    Array<Int> potentials{};  ///< An arc gains its head's and loses its tail's, which changes no route's cost.
    Array<std::pair<Row, Int>> rows{};
};

/// The relaxation over which the least reduced cost is found.
enum class Rule : std::uint8_t { walks, tree, listed };

struct Step {
    enum class Kind : std::uint8_t {
        remember,  ///< The vertex `number` remembers `vertices` from here on.
        bound,     ///< Evaluates the multipliers by the rule.
        drop,      ///< The same, and drops the arcs or listed routes that cost the cutoff `number` or more.
        list,      ///< Lists the routes of the solutions that cost less than the cutoff `number`.
        branch,    ///< Two proofs follow: for `row` at most `number`, and for more.
        end,       ///< Ends the proof of one branch.
    };

    Kind kind = Kind::end;
    Rule rule = Rule::walks;
    Multipliers multipliers{};
    Int number = 0;
    Row row{};
    Array<Vertex> vertices{};
};

/// How an instance becomes one of small integers.
struct Scaling {
    int exponent = 0;    ///< Costs are multiplied by 2^exponent, and rounded down.
    int resolution = 1;  ///< Loads are multiplied by this over the capacity, and rounded down.
    bool omits = false;  ///< Whether splittable customers whose demand falls to 0 are left out.
};

struct Proof {
    Vertex customers = 0;
    Scaling scaling{};
    Int claim = 0;
    Array<Set> sets{};  ///< From set 1 on.
    Array<Step> steps{};
};

}  // namespace kcvrp::detail::proof
