#pragma once

// The verifier. It includes no solver, and needs neither LEMON nor CLP.

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include <kcvrp/core/check.hpp>
#include <kcvrp/core/instance.hpp>
#include <kcvrp/verify/evaluation.hpp>
#include <kcvrp/verify/reader.hpp>

namespace kcvrp {

struct Verification {
    bool valid = false;      ///< Whether the certificate is well formed and proves what it claims.
    double lower_bound = 0;  ///< What was proved: no solution costs less. 0 unless it is valid.
    std::string reason{};    ///< Why it is not valid.
};

namespace detail::proof {

/// Applies a step that evaluates multipliers.
inline void evaluate(const Model& model, const Step& step, Node& node) {
    Evaluation evaluation(model, node, step.multipliers, step.rule);
    node.bound = std::max(node.bound, evaluation.bound());
    if (step.kind == Step::Kind::drop) evaluation.drop(step.number);
    if (step.kind == Step::Kind::list) {
        require(evaluation.list(step.number, most_paths), "a listing passes the limit of ", most_paths, " paths");
    }
}

/// The bound that the steps prove on the model: the least over the ends of all branches, and over all cutoffs.
[[nodiscard]] inline Int replay(const Instance& instance, Proof proof, Int work_limit) {
    if (count(proof.steps) == 1) return 0;
    // Each step looks at every arc, so a proof with far too many is refused before any of them is taken.
    const Int arcs = Int{instance.customers()} * instance.customers();
    const auto evaluations = std::count_if(proof.steps.begin(), proof.steps.end(), [](const Step& step) {
        return step.kind == Step::Kind::bound || step.kind == Step::Kind::drop || step.kind == Step::Kind::list;
    });
    Work(work_limit).spend(product(4 * arcs, evaluations));

    Model model(instance, proof.scaling, work_limit);
    for (Set& set : proof.sets) model.add_set(std::move(set));
    Int proved = largest;
    Array<Node> open(1);
    for (const Step& step : proof.steps) {
        Node& node = open.back();
        if (step.kind == Step::Kind::end) {
            proved = std::min(proved, node.bound);
            open.pop_back();
        } else if (step.kind == Step::Kind::branch) {
            const Int bytes = Int{50} * (count(node.memories) + count(node.branches)) + count(node.dropped) / 8 +
                              Int{4} * count(node.kept);
            require(bytes * count(open) <= most_bytes, "its open branches take more than ", most_bytes, " bytes");
            model.work().spend(bytes);
            Node above = node.branch(model, step.row, step.number);
            open.insert(open.end() - 1, std::move(above));
        } else if (step.kind == Step::Kind::remember) {
            node.remember(model, static_cast<Vertex>(step.number), step.vertices);
        } else if (node.bound < largest) {
            evaluate(model, step, node);
            if (step.kind != Step::Kind::bound) proved = std::min(proved, step.number);
        }
    }
    return proved;
}

[[nodiscard]] inline Verification verify(const Instance& instance, std::string_view certificate, Int work_limit) {
    try {
        Proof proof = Reader(certificate, instance.customers()).read();
        const int exponent = proof.scaling.exponent;
        const double claimed = unscaled(instance, exponent, proof.claim);
        const double proved = unscaled(instance, exponent, replay(instance, std::move(proof), work_limit));
        require(proved >= claimed, "it claims a bound of ", claimed, ", but proves only ", proved,
                "; it may be for another instance or other limits");
        return {true, proved};
    } catch (const Rejection& rejection) {
        return {false, 0, rejection.what()};
    }
}

}  // namespace detail::proof

/// Works out the lower bound that a certificate proves for this instance, taking nothing in it on trust. A certificate
/// that is malformed, is past a limit, or proves less than it claims is not valid.
[[nodiscard]] inline Verification verify(const Instance& instance, std::string_view certificate) {
    return detail::proof::verify(instance, certificate, detail::proof::most_work);
}

}  // namespace kcvrp
