#pragma once

#include <cmath>
#include <concepts>
#include <functional>
#include <optional>
#include <utility>

#include <kcvrp/bounds/shared_work.hpp>

namespace kcvrp {

/// Proves a lower bound for the instance as given, or returns nothing. A model is called with the instance, and also
/// with the `SharedWork` if it takes one.
template <class B>
concept BoundPolicy = requires(const B& bound, const Instance& instance, SharedWork& work) {
    { bound(instance, work) } -> std::convertible_to<std::optional<Bound>>;
} || requires(const B& bound, const Instance& instance) {
    { bound(instance) } -> std::convertible_to<std::optional<Bound>>;
};

namespace detail {

inline void require_number(const Bound& bound) {
    if (!(bound.value >= 0 && bound.value < HUGE_VAL)) {
        refuse("the bound ", bound.name, " is ", bound.value, ", not a finite number of 0 or more");
    }
}

}  // namespace detail

/// Holds a copy of any `BoundPolicy`.
class AnyBound {
public:
    template <class B>
        requires(!std::same_as<B, AnyBound> && BoundPolicy<B>)
    AnyBound(B policy)  // NOLINT(google-explicit-constructor): a list of policies is written in braces.
        : prove_([bound = std::move(policy)](const Instance& instance,
                                             [[maybe_unused]] SharedWork& work) -> std::optional<Bound> {
              if constexpr (std::invocable<const B&, const Instance&, SharedWork&>) {
                  return bound(instance, work);
              } else {
                  return bound(instance);
              }
          }) {}

    /// Throws `InputError` if the value is negative or no finite number.
    [[nodiscard]] std::optional<Bound> operator()(const Instance& instance, SharedWork& work) const {
        std::optional<Bound> bound = prove_(instance, work);
        if (bound) detail::require_number(*bound);
        return bound;
    }

private:
    std::function<std::optional<Bound>(const Instance&, SharedWork&)> prove_;
};

}  // namespace kcvrp
