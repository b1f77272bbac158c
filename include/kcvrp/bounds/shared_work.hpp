#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <kcvrp/core/cover.hpp>
#include <kcvrp/core/result.hpp>
#include <kcvrp/lp/options.hpp>
#include <kcvrp/support/compiled.hpp>
#include <kcvrp/support/stop.hpp>

namespace kcvrp {
namespace detail {
struct AddressTree;
}  // namespace detail

/// What the algorithms and bounds of one solve have in common: its settings, and results that several of them need,
/// each computed on first use. It is for one thread at a time.
class SharedWork {
public:
    explicit SharedWork(Instance instance, int threads = 1, LpOptions lp = {}, StopToken stop = {})
        : instance_(std::move(instance)), threads_(threads), lp_(std::move(lp)), stop_(std::move(stop)) {}

    /// The instance as given.
    [[nodiscard]] const Instance& instance() const { return instance_; }

    /// The settings of `Options`.
    [[nodiscard]] int threads() const { return threads_; }
    [[nodiscard]] const LpOptions& lp() const { return lp_; }
    [[nodiscard]] const StopToken& stop() const { return stop_; }

    /// The best lower bound that is known so far.
    [[nodiscard]] double lower_bound() const { return lower_bound_; }

    /// The Christofides tour.
    [[nodiscard]] const Cover& tour();

    /// For the library's own use.
    void raise_lower_bound(double value) { lower_bound_ = std::max(lower_bound_, value); }
    [[nodiscard]] const detail::AddressTree& planning_tree();
    [[nodiscard]] const detail::AddressTree& bounding_tree();
    [[nodiscard]] const std::vector<Bound>& tree_bounds();

private:
    Instance instance_;
    int threads_;
    LpOptions lp_;
    StopToken stop_;
    double lower_bound_ = 0;
    std::shared_ptr<const detail::AddressTree> planning_tree_;
    std::shared_ptr<const detail::AddressTree> bounding_tree_;  ///< On the lesser direction of each pair.
    std::optional<std::vector<Bound>> tree_bounds_;
    std::optional<Cover> tour_;
};

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/bounds/detail/quick.hpp>
#include <kcvrp/bounds/fleet_bound.hpp>
#include <kcvrp/cover/detail/christofides.hpp>

namespace kcvrp {

KCVRP_INLINE const detail::AddressTree& SharedWork::planning_tree() {
    if (!planning_tree_) planning_tree_ = std::make_shared<const detail::AddressTree>(instance_, threads_);
    return *planning_tree_;
}

KCVRP_INLINE const detail::AddressTree& SharedWork::bounding_tree() {
    if (!detail::has_one_way_or_barred_legs(instance_)) return planning_tree();
    if (!bounding_tree_) {
        const Instance relaxed = detail::relaxation(detail::without_fleet(instance_));
        bounding_tree_ = std::make_shared<const detail::AddressTree>(relaxed, threads_);
    }
    return *bounding_tree_;
}

KCVRP_INLINE const std::vector<Bound>& SharedWork::tree_bounds() {
    if (!tree_bounds_) tree_bounds_ = detail::quick_bounds(instance_, bounding_tree());
    return *tree_bounds_;
}

KCVRP_INLINE const Cover& SharedWork::tour() {
    if (!tour_) tour_ = detail::christofides(planning_tree(), threads_);
    return *tour_;
}

}  // namespace kcvrp

#endif
