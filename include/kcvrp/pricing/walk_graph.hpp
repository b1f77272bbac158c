#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include <kcvrp/cuts/sparse_graph.hpp>
#include <kcvrp/graph/solve_and_price.hpp>
#include <kcvrp/pricing/walk_problem.hpp>
#include <kcvrp/support/ranking.hpp>

namespace kcvrp::detail {

/// A label's low bits tell where its walk came from: the predecessor's place in a list of neighbours, or one of these.
namespace tag {
inline constexpr int bits = 6;
inline constexpr int mask = (1 << bits) - 1;
inline constexpr int unlisted = mask - 1;  ///< A customer that is not on the list.
inline constexpr int home = mask;          ///< The depot.
inline constexpr int none = -1;            ///< Equals no tag.
}  // namespace tag

/// The sparse graph that walks are priced on, with Baldacci, Mingozzi and Roberti's ng-route memory.
///
/// Each site may remember a few others. A walk cannot return to a site as long as every site since has remembered it.
/// A state is a site with the set of those that the walk still remembers there, and the arcs run between states, so
/// the dynamic program needs to know nothing of memory. State v is site v with the empty set.
class WalkGraph {
public:
    struct Arc {
        int source = 0;     ///< A state.
        int step = 0;       ///< The tag that the arc leaves on a label. A table adds the cost, shifted.
        int forbidden = 0;  ///< The tag of a label at the source that came from this arc's head.
    };

    struct State {
        int site = 0;
        unsigned memory = 0;  ///< Bit i stands for the i-th site that `site` may remember.
    };

    WalkGraph(const WalkProblem& problem, int nearest_count)
        : problem_(problem), lists_(problem.size()), remembered_(problem.size()) {
        const Neighbours nearest(problem.sites(), nearest_count, 1);
        for (int u = 0; u < problem.size(); ++u) {
            for (const int v : nearest[u]) connect(u, v);
        }
        Array<Edge> bridges = Boruvka(problem.sites(), nearest).run();
        add_long_edges(problem.sites(), bridges, 8);
        for (const auto& [u, v] : bridges) connect(u, v);
        rebuild();
    }

    /// Changes with each `rebuild`.
    [[nodiscard]] int version() const { return version_; }
    [[nodiscard]] int states() const { return count(states_); }
    [[nodiscard]] const State& state(int i) const { return states_[i]; }
    [[nodiscard]] std::span<const int> states_of(int site) const { return states_of_[site]; }

    /// For each state, the arcs into it. Those from one site are adjacent.
    [[nodiscard]] const Groups<Arc>& arcs() const { return arcs_; }
    [[nodiscard]] const SparseGraph& listed() const { return lists_; }
    [[nodiscard]] const Array<int>& neighbours(int site) const { return lists_.neighbours(site); }
    [[nodiscard]] bool is_listed(int u, int v) const { return lists_.slot(u, v) >= 0; }
    [[nodiscard]] const Array<int>& remembered(int site) const { return remembered_[site]; }

    /// Lists the edge, if both ends have room. Like `forbid`, it takes effect at the next `rebuild`.
    void connect(int u, int v) {
        if (std::max(count(neighbours(u)), count(neighbours(v))) < tag::unlisted) lists_.connect(u, v);
    }

    /// Makes the sites of `detour` remember `site`, so that no walk leaves it and returns that way. Returns false,
    /// and changes nothing, if a memory is full.
    bool forbid(int site, std::span<const int> detour) {
        const auto lacks = [&](int v) { return position(remembered_[v], site) < 0; };
        const auto is_full = [&](int v) { return lacks(v) && count(remembered_[v]) >= most_remembered; };
        if (std::any_of(detour.begin(), detour.end(), is_full)) return false;
        for (const int v : detour) {
            if (lacks(v)) remembered_[v].push_back(site);
        }
        return true;
    }

    /// Finds the states that walks can reach, and the arcs between them.
    void rebuild() {
        Array<Array<int>> known(problem_.size());
        ++version_;
        states_.clear();
        for (int v = 0; v < problem_.size(); ++v) {
            states_.push_back({v, 0});
            known[v].push_back(v);
        }
        const auto state_for = [&](int v, unsigned memory) {
            for (const int i : known[v]) {
                if (states_[i].memory == memory) return i;
            }
            known[v].push_back(states());
            states_.push_back({v, memory});
            return known[v].back();
        };
        struct Found {
            int target;
            Arc arc;
        };
        Array<Found> found;
        for (int source = 0; source < states(); ++source) {
            const State from = states_[source];
            for (int slot = 0; slot < count(neighbours(from.site)); ++slot) {
                const int v = neighbours(from.site)[slot];
                if (remembers(from, v)) continue;
                found.push_back({state_for(v, memory_after(from, v)), {source, lists_.slot(v, from.site), slot}});
            }
        }
        arcs_ = Groups<Arc>(states(), [&](const auto& add) {
            for (const auto& [target, arc] : found) add(target, arc);
        });
        for (int i = 0; i < states(); ++i) {
            insertion_sort(arcs_[i].data(), arcs_[i].data() + arcs_[i].size(),
                           [](const Arc& a, const Arc& b) { return a.step < b.step; });
        }
        states_of_ = Groups<int>(problem_.size(), [&](const auto& add) {
            for (int i = 0; i < states(); ++i) add(states_[i].site, i);
        });
    }

private:
    static constexpr int most_remembered = 3;

    [[nodiscard]] static int position(const Array<int>& list, int site) {
        const auto found = std::find(list.begin(), list.end(), site);
        return found == list.end() ? -1 : static_cast<int>(found - list.begin());
    }

    [[nodiscard]] bool remembers(const State& state, int site) const {
        const int bit = state.memory != 0 ? position(remembered_[state.site], site) : -1;
        return bit >= 0 && ((state.memory >> bit) & 1U) != 0;
    }

    [[nodiscard]] unsigned memory_after(const State& from, int v) const {
        unsigned memory = 0;
        for (int bit = 0; bit < count(remembered_[v]); ++bit) {
            const int site = remembered_[v][bit];
            if (site == from.site || remembers(from, site)) memory |= 1U << bit;
        }
        return memory;
    }

    const WalkProblem& problem_;
    SparseGraph lists_;
    Array<Array<int>> remembered_;
    Array<State> states_;
    Groups<int> states_of_;
    Groups<Arc> arcs_;
    int version_ = 0;
};

}  // namespace kcvrp::detail
