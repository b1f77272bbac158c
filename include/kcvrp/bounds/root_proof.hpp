#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include <kcvrp/cuts/charges.hpp>
#include <kcvrp/cuts/separation.hpp>
#include <kcvrp/verify/model.hpp>

namespace kcvrp::detail {

/// What an ascent on sites needs to know of the fleet and the demands, and how it states a proof in the instance's
/// terms.
struct FleetTerms {
    CutDemands demands{};
    std::int64_t fewest_routes = 1;
    std::int64_t most_routes = 1;
    bool is_limited = false;  ///< Whether the fleet sets the most routes.
};

/// `vertex(site)` names the sites. With splittable demand the cuts are those of the scaled `loads`.
template <class VertexOf>
[[nodiscard]] FleetTerms fleet_terms(const Instance& instance, const proof::Loads* loads, int sites,
                                     const VertexOf& vertex) {
    const bool splits = instance.variant() == Demand::splittable;
    FleetTerms terms{{.capacity = splits ? loads->capacity : proof::usable_capacity(instance)}};
    Load total = 0;
    for (int v = 0; v < sites; ++v) {
        total += terms.demands.demands.emplace_back(splits ? loads->demands[vertex(v)] : instance.demand(vertex(v)));
    }
    terms.fewest_routes = std::max(terms.demands.needed(total), splits ? 0 : proof::routes_for_length(instance));
    terms.most_routes = splits ? total : sites;
    if (const auto limit = most_routes(instance); limit && *limit < terms.most_routes) {
        terms.most_routes = std::max(*limit, terms.fewest_routes);
        terms.is_limited = true;
    }
    return terms;
}

/// Adds the cuts to a proof and to its step's multipliers, which are `finer` times the charges.
template <class VertexOf>
void add_cuts(const CutCharges& charges, const VertexOf& vertex, proof::Int finer, proof::Proof& proof,
              proof::Multipliers& multipliers) {
    for (const CutCharges::Cut& cut : charges.cuts) {
        proof::Set& set = proof.sets.emplace_back();
        for (const int site : cut.sites) set.push_back(vertex(site));
        std::sort(set.begin(), set.end());
        multipliers.rows.emplace_back(proof::Row{proof::Count::enter, count(proof.sets)}, cut.multiplier * finer);
    }
}

/// Precondition: `conclude` has ended it.
[[nodiscard]] inline proof::Rule rule_of(const proof::Proof& proof) {
    return proof.steps[count(proof.steps) - 2].rule;
}

/// Ends a proof without branching.
inline void conclude(proof::Proof& proof, proof::Rule rule, proof::Multipliers multipliers) {
    proof.steps.push_back({.kind = proof::Step::Kind::bound, .rule = rule, .multipliers = std::move(multipliers)});
    proof.steps.push_back({.kind = proof::Step::Kind::end});
}

}  // namespace kcvrp::detail
