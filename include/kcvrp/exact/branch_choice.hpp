#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include <kcvrp/exact/fractional.hpp>
#include <kcvrp/exact/master.hpp>

namespace kcvrp::detail {

/// The solutions in which the row counts at most `threshold`, and the others.
struct Branching {
    proof::Row row{};
    proof::Int threshold = 0;
};

/// Picks the row to branch on: the number of routes, the flow into a set, or that between two customers. It tries some
/// on the linear program, those that did well before and those that are far from whole.
class BranchChooser {
public:
    explicit BranchChooser(BranchingContext& context) : context_(context) {}

    /// A set that is worth a look in every node, such as a town.
    void suggest(int set) { suggested_.push_back(set); }

    /// Nothing if the solution is whole. `gap` is what the bound lacks.
    [[nodiscard]] std::optional<Branching> choose(Master& master, const Fractional& solution, bool is_listed, int depth,
                                                  double gap) {
        Array<Candidate> candidates = fractional_rows(solution, is_listed);
        if (candidates.empty()) return std::nullopt;
        const int tries = depth < 3 ? 24 : 8;
        Array<Ranked> known;
        Array<Ranked> pairs;
        Array<Ranked> larger;
        for (int i = 0; i < count(candidates); ++i) {
            const auto [row, value] = candidates[i];
            const double fraction = distance_to_whole(value);
            if (const auto past = history_.find(row.set); past != history_.end()) {
                known.push_back({-past->second * fraction * (1 - fraction), i});
            } else {
                (count(context_.model().set(row.set)) == 2 ? pairs : larger).push_back({-fraction, i});
            }
        }
        Array<int> tried;
        for (Array<Ranked>* group : {&known, &pairs, &larger}) rank(*group);
        for (int i = 0; i < tries; ++i) {
            for (const Array<Ranked>* group : {&known, &pairs, &larger}) {
                if (i < count(*group) && count(tried) < tries) tried.push_back((*group)[i].item);
            }
        }
        Branching best;
        double best_score = -1;
        for (const int i : tried) {
            const Branching branching{candidates[i].row, static_cast<proof::Int>(std::floor(candidates[i].value))};
            const auto [below, above] = master.try_branch(branching.row, branching.threshold, 40);
            const auto share = [&](double rise) { return std::clamp(rise / gap, 1e-3, 1.5); };
            const double score = share(below) * share(above);
            const double fraction = distance_to_whole(candidates[i].value);
            const double rate = score * gap * gap / (fraction * (1 - fraction));
            double& past = history_.try_emplace(branching.row.set, rate).first->second;
            past += (rate - past) / 2;
            if (score > best_score) best = branching;
            best_score = std::max(best_score, score);
        }
        return best;
    }

private:
    struct Candidate {
        proof::Row row;
        double value;
    };

    [[nodiscard]] Array<Candidate> fractional_rows(const Fractional& solution, bool is_listed) {
        Array<int> sets(1, 0);
        sets.append(suggested_);
        const auto add_pair = [&](Vertex u, Vertex v) {
            proof::Set pair(2, u);
            pair[1] = v;
            sets.push_back(context_.number_of(std::move(pair)));
        };
        if (context_.model().splits()) {
            const Array<double> touching = solution.touching();
            Array<Ranked> order;
            for (int set = 1; set < count(touching); ++set) {
                const double size = std::popcount(static_cast<unsigned>(set));
                if (distance_to_whole(touching[set]) > Fractional::tolerance)
                    order.push_back({0.02 * size - distance_to_whole(touching[set]), set});
            }
            rank(order);
            for (int i = 0; i < std::min(40, count(order)); ++i)
                sets.push_back(context_.number_of(Fractional::set_of(order[i].item)));
        } else {
            for (int e = 0; e < count(solution.graph().edges()); ++e) {
                const auto [u, v] = solution.graph().edges()[e];
                if (distance_to_whole(solution.flow().on_edge[e]) > Fractional::tolerance) add_pair(u + 1, v + 1);
            }
        }
        std::sort(sets.begin(), sets.end());
        sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
        // Where routes are listed, to ask which customers share one divides better. The entries always divide.
        for (const proof::Count kind : {proof::Count::touch, proof::Count::enter}) {
            if (kind == proof::Count::touch ? !is_listed : context_.model().splits()) continue;
            Array<Candidate> candidates;
            for (const int set : sets) {
                const double value = solution.value({kind, set});
                if (distance_to_whole(value) > Fractional::tolerance) candidates.push_back({{kind, set}, value});
            }
            if (!candidates.empty()) return candidates;
        }
        return {};
    }

    BranchingContext& context_;
    Array<int> suggested_;
    std::map<int, double> history_;  ///< By set, the running mean of the product of the rises in its two branches.
};

}  // namespace kcvrp::detail
