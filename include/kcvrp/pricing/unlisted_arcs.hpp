#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include <kcvrp/pricing/cost_boxes.hpp>
#include <kcvrp/pricing/dense_arcs.hpp>
#include <kcvrp/pricing/labels.hpp>
#include <kcvrp/support/simd.hpp>

namespace kcvrp::detail {

/// Accounts for the arcs that a `WalkGraph` does not list, without visiting all pairs. It keeps the least label of each
/// site and of each node of the k-d tree, and a node whose least label plus its distance is too high is skipped whole.
/// Where the problem has a matrix of costs, scanning that is faster.
class UnlistedArcs {
public:
    UnlistedArcs(const WalkProblem& problem, const WalkGraph& graph, Direction direction)
        : problem_(problem),
          graph_(graph),
          direction_(direction),
          boxes_(problem),
          first_node_(problem.size()),
          rows_(first_node_ + problem.sites().nodes()) {}

    /// `charges` must outlive the pass, and the tracing of its walks.
    void reset(const CutCharges& charges) {
        charges_ = &charges;
        if (problem_.is_dense()) dense_.reset(problem_, graph_, charges, direction_);
        least_.reset(rows_, problem_.capacity());
        latest_.assign(rows_, unreachable);
        answers_.assign(problem_.size() * kept_answers, Answer{});
    }

    /// Takes in the labels of one more load.
    void record(const LabelRows& best, int load) {
        const auto of_site = [&](int site) {
            Label label = unreachable;
            for (const int state : graph_.states_of(site)) label = std::min(label, best[state][load]);
            return latest_[site] = label & ~tag::mask;
        };
        const auto nodes = problem_.sites().summarise(of_site, [](Label a, Label b) { return std::min(a, b); });
        std::copy(nodes.begin(), nodes.end(), latest_.begin() + first_node_);
        for (int row = 0; row < rows_; ++row) least_[row][load] = latest_[row];
        work_ += graph_.states();
    }

    [[nodiscard]] Label least_at_node(int node, int load) const { return least_[first_node_ + node][load]; }

    /// Lowers each limit to the best way by an unlisted arc into its site, at the load that was recorded last.
    [[gnu::noinline]] void lower(std::span<const int> sites, LaneArray& limits) const {
        if (!problem_.is_dense() && problem_.sites().distances().has_geometry()) {
            vectorised([&] { search_together(sites, limits); });
            return;
        }
        for (std::size_t lane = 0; lane < sites.size(); ++lane) {
            if (problem_.is_dense()) {
                vectorised([&] { dense_.lower(sites[lane], latest_.data(), limits[lane]); });
                work_ += first_node_ / 32;
            } else {
                search(sites[lane], latest_.data(), 1, limits[lane]);
            }
        }
    }

    /// The same for one site at eight loads.
    [[gnu::noinline]] void lower(int v, int load, Lanes& limit) const {
        if (problem_.is_dense()) {
            vectorised([&] { dense_.lower(v, least_[0] + load, least_.stride(), limit); });
            work_ += first_node_ / 6;
        } else {
            vectorised([&] { search(v, least_[0] + load, least_.stride(), limit); });
        }
    }

    /// The site from which an unlisted arc leads best into v at `load`, or -1 if none does as well as `arrival`.
    [[nodiscard]] int best_source(int v, int load, Label arrival) const {
        // Many walks share an arc, so the last answers are kept.
        Answer& known = answers_[(v * kept_answers) + load % kept_answers];
        Label limit = (arrival | tag::mask) + 1;
        if (known.load == load) return known.source;
        const Label* const least = least_[0] + load;
        known = {load, problem_.is_dense() ? dense_.best_source(v, least, least_.stride(), limit)
                                           : search(v, least, least_.stride(), limit)};
        if (problem_.is_dense()) work_ += first_node_ / 6;
        return known.source;
    }

    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    static constexpr int kept_answers = 8;

    struct Answer {
        int load = -1;
        int source = -1;
    };

    /// Of the arc by which a walk comes from u to v.
    [[nodiscard]] int cost(int u, int v) const { return problem_.cost(direction_, u, v, charges_->between(u, v)); }

    void search_together(std::span<const int> sites, LaneArray& limits) const {
        CostBoxes::Group group{};
        boxes_.place(sites, group);
        Lanes nearby;
        std::int64_t tests = 0;
        const auto may_improve = [&](int row) {
            ++tests;
            Lanes room;
            read(room, limits.data());
            room = (room - latest_[row]) >> tag::bits;
            boxes_.test(row, group, room, nearby);
            return any(nearby);
        };
        const auto scan = [&](int first, int last) {
            for (int u = first; u < last; ++u) {
                if (!may_improve(u)) continue;
                LaneArray is_near;
                write(is_near.data(), nearby);
                for (std::size_t lane = 0; lane < sites.size(); ++lane) {
                    const int v = sites[lane];
                    if (is_near[lane] == 0 || u == v || graph_.is_listed(v, u)) continue;
                    limits[lane] = std::min<Label>(limits[lane], latest_[u] + (cost(u, v) << tag::bits));
                    ++tests;
                }
            }
        };
        problem_.sites().sweep(
            sites[sites.size() / 2], [&](int node) { return !may_improve(first_node_ + node); }, scan);
        work_ += tests;
    }

    /// The labels of row i start at `least[i * stride]`. Returns the last site that lowered the limit, or -1.
    template <class L>
    int search(int v, const Label* least, std::ptrdiff_t stride, L& limit) const {
        const SiteTree& sites = problem_.sites();
        const double steepness = sites.linear_bound().first * problem_.factor();
        const double slack = sites.linear_bound().second * problem_.factor() + 1;
        const auto cost_at_least = [=](double length) {
            return static_cast<int>(std::clamp<double>(length * steepness - slack, 0, WalkProblem::largest_cost));
        };
        L labels;
        std::int64_t tests = 0;
        const auto improves = [&](int row, int step) {
            ++tests;
            read(labels, least + row * stride);
            labels += step << tag::bits;
            return any_below(labels, limit);
        };
        int found = -1;
        sites.search(
            v, [&](int node, double gap) { return !improves(first_node_ + node, cost_at_least(gap)); },
            [](int, double) { return true; },
            [&](int u, double length) {
                if (!improves(u, cost_at_least(length)) || u == v || graph_.is_listed(v, u)) return;
                if (!improves(u, cost(u, v))) return;
                detail::lower(limit, labels);
                found = u;
            });
        work_ += tests;
        return found;
    }

    const WalkProblem& problem_;
    const WalkGraph& graph_;
    Direction direction_;
    const CutCharges* charges_ = nullptr;
    DenseArcs dense_;
    CostBoxes boxes_;
    int first_node_;  ///< The rows are the sites and then the nodes.
    int rows_;
    LabelRows least_;
    Array<Label> latest_;  ///< The last load of `least_`, side by side.
    mutable Array<Answer> answers_;
    mutable std::int64_t work_ = 0;
};

}  // namespace kcvrp::detail
