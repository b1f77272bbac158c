#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <utility>

#include <kcvrp/algorithm/detail/construction.hpp>
#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/algorithm/ratios.hpp>
#include <kcvrp/core/cover.hpp>
#include <kcvrp/core/normalise.hpp>
#include <kcvrp/core/routes.hpp>
#include <kcvrp/cover/christofides.hpp>

namespace kcvrp {
namespace detail {

/// Sets the ratio that a cover's promise and a partition's cut rate support. The rate can be tested, so it is.
inline void claim_ratio(const Instance& instance, const Cover& cover, const std::optional<CoverPromise>& promise,
                        const std::optional<double>& rate, Construction& built) {
    if (!promise || !rate) {
        built.note = promise ? "the partition policy promises no cut rate for this cover"
                             : "the cover policy promises no weight for this instance";
        return;
    }
    if (!(*rate > 0 && *rate <= 1)) refuse("the partition policy's cut rate ", *rate, " is not above 0 and at most 1");
    if (!(promise->optimum >= 0 && promise->tree >= 0 && promise->inner >= 0)) {
        refuse("the cover policy's promise has a term that is not 0 or more");
    }
    const double allowed = 2 * *rate * moment(instance) + (1 - *rate) * weight(instance, cover);
    if (planned_cost(instance, built.solution) > allowed * (1 + 1e-9)) {
        built.note = "the routes cost more than the partition policy's cut rate allows";
        return;
    }
    built.ratio = composed_ratio(static_cast<double>(instance.capacity()), *rate, *promise);
}

template <CoverPolicy C, PartitionPolicy P>
struct Composition {
    C cover_policy;
    P partition_policy;
    std::string name;

    [[nodiscard]] Construction operator()(const Instance& instance) const { return build_alone(*this, instance); }

    [[nodiscard]] Construction build(const Instance& instance, [[maybe_unused]] SharedWork& work) const {
        Cover cover;
        if constexpr (std::same_as<C, Christofides>) {
            cover = cover_policy.threads > work.threads() ? cover_policy(instance) : work.tour();
        } else {
            cover = cover_policy(instance);
        }
        require_cover(instance, cover);
        Construction built{.solution = partition_policy(instance, cover), .algorithm = name};
        require_sound(instance, built);
        std::optional<CoverPromise> promise;
        std::optional<double> rate;
        if constexpr (requires { cover_policy.promise(instance); }) promise = cover_policy.promise(instance);
        if constexpr (requires { partition_policy.cut_rate(instance, cover); }) {
            rate = partition_policy.cut_rate(instance, cover);
        }
        claim_ratio(instance, cover, promise, rate, built);
        return built;
    }
};

}  // namespace detail

/// The algorithm that builds a cover and cuts it into routes, with the ratio that the two policies' promises support.
template <CoverPolicy C, PartitionPolicy P>
[[nodiscard]] auto compose(C cover, P partition, std::string name = "composition") {
    return detail::Composition<C, P>{std::move(cover), std::move(partition), std::move(name)};
}

}  // namespace kcvrp
