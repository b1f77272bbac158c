#pragma once

#include <kcvrp/exact/context.hpp>

namespace kcvrp::detail {

/// An arc or a route, with both of its ends, and its weight in a solution of the linear program.
struct WeightedPath {
    Array<Vertex> path{};
    double weight = 0;
};

/// The rows, the columns and the basis of a node's linear program. Children start from their parent's.
struct MasterState {
    struct Constraint {
        proof::Row row{};  ///< Unused in the first rows, which ask for one arc into, or out of, each customer.
        bool is_basic = true;
        double dual = 0;
        int basic_slack = 0;  ///< The sign of the row's artificial column that is in the basis, or 0.

        /// Artificial columns keep the dual within `width` of `centre`, and the program feasible.
        double centre = 0;
        double width = 2 * BranchingContext::lp_ceiling;
    };

    struct Column {
        Array<Vertex> path{};
        bool is_basic = false;
        double weight = 0;
        double reduced_cost = 0;
    };

    bool has_arcs = false;  ///< Whether the columns are arcs, or else routes.
    int degree_rows = 0;
    Array<Constraint> rows{};
    Array<Column> columns{};
};

}  // namespace kcvrp::detail
