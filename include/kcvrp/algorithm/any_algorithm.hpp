#pragma once

#include <concepts>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include <kcvrp/algorithm/name.hpp>
#include <kcvrp/algorithm/policy.hpp>
#include <kcvrp/support/compiled.hpp>

namespace kcvrp {

/// Holds a copy of any `NamedAlgorithm`.
class AnyAlgorithm {
public:
    template <class A>
        requires(!std::same_as<A, AnyAlgorithm> && NamedAlgorithm<A>)
    AnyAlgorithm(const A& algorithm)  // NOLINT(google-explicit-constructor): a list of policies is written in braces.
        : name_(algorithm.name()),
          ratio_(
              [algorithm](const ProblemClass& problem) -> std::optional<double> { return algorithm.ratio(problem); }),
          build_([algorithm](const Instance& instance, SharedWork& work) {
              return detail::build_with(algorithm, instance, work);
          }) {
        if constexpr (requires { algorithm.needs_lp; }) needs_lp_ = algorithm.needs_lp;
    }

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] bool needs_lp_solver() const { return needs_lp_; }

    /// Absent where the algorithm does not fit.
    [[nodiscard]] std::optional<double> ratio(const ProblemClass& problem) const {
        const std::optional<double> stated = ratio_(problem);
        if (stated && !(*stated >= 1))
            detail::refuse("the algorithm ", name_, " states the ratio ", *stated, ", which is not 1 or more");
        return stated;
    }

    /// Runs it on the normalised instance, or on the instance as given if it fits only that, and checks the routes.
    /// Throws `InputError` if it fits neither. Precondition: the instance has no fleet's rules.
    [[nodiscard]] Construction build(const Instance& instance, SharedWork& work) const;

    /// The same on any instance. The routes may break its fleet's limits.
    [[nodiscard]] Construction operator()(const Instance& instance) const;

private:
    std::string name_;
    std::function<std::optional<double>(const ProblemClass&)> ratio_;
    std::function<Construction(const Instance&, SharedWork&)> build_;
    bool needs_lp_ = false;
};

namespace detail {

/// Lets a built-in algorithm be called by itself.
template <class Derived>
struct Standalone {  // NOLINT(bugprone-crtp-constructor-accessibility): the algorithms are aggregates.
    [[nodiscard]] Construction operator()(const Instance& instance) const {
        return AnyAlgorithm(static_cast<const Derived&>(*this))(instance);
    }
};

}  // namespace detail

}  // namespace kcvrp

#if KCVRP_DEFINITIONS

#include <kcvrp/algorithm/detail/construction.hpp>

namespace kcvrp {

KCVRP_INLINE Construction AnyAlgorithm::build(const Instance& instance, SharedWork& work) const {
    Load unit = detail::load_unit(instance);
    Instance scaled = detail::InstanceAccess::in_units_of(instance, unit);
    if (!ratio(detail::class_of(scaled))) {
        if (!ratio(detail::class_of(instance))) detail::refuse(detail::misfit(name_, detail::class_of(instance)));
        scaled = instance;
        unit = 1;
    }
    if (needs_lp_ && !work.lp().solver) {
        detail::refuse(name_, " needs an LP solver, and none is built in; install coinor-libclp-dev and rebuild");
    }
    Construction built = build_(scaled, work);
    if (built.algorithm.empty()) built.algorithm = name_;
    if (!built.ratio && built.note.empty()) built.ratio = ratio(detail::class_of(scaled));
    detail::require_sound(scaled, built);
    for (Route& route : built.solution.routes) {
        for (Stop& stop : route) stop.amount *= unit;
    }
    return built;
}

KCVRP_INLINE Construction AnyAlgorithm::operator()(const Instance& instance) const {
    return detail::build_alone(*this, instance);
}

}  // namespace kcvrp

#endif
