#pragma once

#include <algorithm>
#include <cstdint>
#include <unordered_set>
#include <utility>

#include <kcvrp/core/loads.hpp>
#include <kcvrp/cuts/sparse_graph.hpp>
#include <kcvrp/support/random.hpp>
#include <kcvrp/support/ranking.hpp>

namespace kcvrp::detail {

/// What the rounded capacity cut of a set asks for: as many entries as its demand has truckloads, and at least one.
struct CutDemands {
    Array<Load> demands{};
    Load capacity = 1;

    [[nodiscard]] Load needed(Load demand) const { return routes_to_carry(demand, capacity); }
};

/// A fractional solution. It enters a set as often as it visits its sites, less the flow on the edges inside.
struct Flow {
    Array<double> visits{};
    Array<double> on_edge{};
};

[[nodiscard]] inline std::uint64_t fingerprint(int site) {
    return Random(static_cast<std::uint64_t>(site)).bits();
}

/// The same for equal sets, in any order.
[[nodiscard]] inline std::uint64_t fingerprint(const Array<int>& sites) {
    std::uint64_t sum = 0;
    for (const int site : sites) sum += fingerprint(site);
    return sum;
}

struct ViolatedSet {
    Array<int> sites{};  ///< Sorted.
    double violation = 0;
};

/// Finds violated capacity cuts, by growing a set from a seed with the site that adds the fewest entries.
class SetGrower {
public:
    SetGrower(const SparseGraph& graph, const Flow& flow, const CutDemands& demands)
        : flow_(flow), demands_(demands), link_(graph.size(), 0.0), state_(graph.size(), State::apart) {
        support_ = Groups<Link>(graph.size(), [&](const auto& add) {
            for (int e = 0; e < count(flow.on_edge); ++e) {
                if (flow.on_edge[e] < faint) continue;
                add(graph.edges()[e].u, {graph.edges()[e].v, flow.on_edge[e]});
                add(graph.edges()[e].v, {graph.edges()[e].u, flow.on_edge[e]});
            }
        });
    }

    /// The most violated set on the way to `most` sites. `credit` favours sites with much demand. Of two sets that are
    /// about as violated it prefers the smaller, as a large one slows the pricing more. It passes over sets whose
    /// fingerprint is `known`.
    [[nodiscard]] ViolatedSet grow(int seed, double credit, int most,
                                   const std::unordered_set<std::uint64_t>& known = {}) {
        ViolatedSet best;
        std::uint64_t print = 0;
        Array<int> order;
        int best_size = 0;
        double best_score = 0;
        double entries = 0;
        Load demand = 0;
        frontier_.assign(1, seed);
        while (!frontier_.empty() && count(order) < most) {
            const int v = take_next(credit);
            order.push_back(v);
            print += fingerprint(v);
            entries += flow_.visits[v] - link_[v];
            demand += demands_.demands[v];
            const double violation = static_cast<double>(demands_.needed(demand)) - entries;
            if (const double score = violation / (1 + 0.01 * count(order));
                score > best_score && count(order) > 1 && !known.contains(print)) {
                best_score = score;
                best.violation = violation;
                best_size = count(order);
            }
        }
        best.sites.insert(best.sites.end(), order.begin(), order.begin() + best_size);
        std::sort(best.sites.begin(), best.sites.end());
        order.append(frontier_);
        for (const int v : order) {
            link_[v] = 0;
            state_[v] = State::apart;
        }
        return best;
    }

    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    static constexpr double faint = 1e-3;

    enum class State : std::uint8_t { apart, beside, inside };

    struct Link {
        int site = 0;
        double flow = 0;
    };

    int take_next(double credit) {
        const double per_unit = credit / static_cast<double>(demands_.capacity);
        int best = 0;
        double best_gain = -HUGE_VAL;
        for (int i = 0; i < count(frontier_); ++i) {
            const int v = frontier_[i];
            const double gain = link_[v] - flow_.visits[v] + per_unit * static_cast<double>(demands_.demands[v]);
            if (gain > best_gain) {
                best_gain = gain;
                best = i;
            }
        }
        const int v = std::exchange(frontier_[best], frontier_.back());
        frontier_.pop_back();
        state_[v] = State::inside;
        for (const auto& [u, flow] : support_[v]) {
            if (state_[u] == State::inside) continue;
            if (std::exchange(state_[u], State::beside) == State::apart) frontier_.push_back(u);
            link_[u] += flow;
        }
        work_ += count(frontier_) / 4 + count(support_[v]) + 3;
        return v;
    }

    const Flow& flow_;
    const CutDemands& demands_;
    Groups<Link> support_;
    Array<double> link_;  ///< The flow between a site and the set.
    Array<State> state_;
    Array<int> frontier_;
    std::int64_t work_ = 0;
};

/// The most violated first. Ties go by the sites, so every standard library gives one order.
inline void sort_by_violation(Array<ViolatedSet>& sets) {
    std::sort(sets.begin(), sets.end(), [](const ViolatedSet& a, const ViolatedSet& b) {
        return a.violation != b.violation ? a.violation > b.violation : a.sites < b.sites;
    });
}

/// The towns: clusters of the spanning tree whose next edge is half as long again as their longest, with up to `most`
/// sites. `length(e)` is the length of edge e.
template <class Length>
[[nodiscard]] Array<Array<int>> clusters(const SparseGraph& graph, const Length& length, int most) {
    Array<Ranked> order;
    for (int e = 0; e < count(graph.edges()); ++e) order.push_back({static_cast<double>(length(e)), e});
    rank(order);
    Array<int> owner = sequence(0, graph.size());
    Array<Array<int>> members(graph.size());
    for (int v = 0; v < graph.size(); ++v) members[v].push_back(v);
    Array<double> longest(graph.size(), 0.0);
    Array<Array<int>> found;
    for (const auto& [next, e, unused] : order) {
        int a = owner[graph.edges()[e].u];
        int b = owner[graph.edges()[e].v];
        if (a == b) continue;
        for (const int part : {a, b}) {
            if (count(members[part]) < 3 || count(members[part]) > most || next <= 1.5 * longest[part]) continue;
            Array<int>& town = found.emplace_back(members[part]);
            std::sort(town.begin(), town.end());
        }
        if (members[a].size() < members[b].size()) std::swap(a, b);
        for (const int v : members[b]) owner[v] = a;
        members[a].append(std::exchange(members[b], {}));
        longest[a] = next;
    }
    return found;
}

}  // namespace kcvrp::detail
