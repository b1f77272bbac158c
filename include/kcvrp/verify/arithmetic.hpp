#pragma once

#include <cstdint>
#include <stdexcept>

#include <kcvrp/support/error.hpp>

namespace kcvrp::detail::proof {

/// Why a certificate is not accepted.
class Rejection : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

template <class... Parts>
void require(bool holds, const Parts&... why_not) {
    if (!holds) throw Rejection(text(why_not...));
}

/// Every number of a proof lies within plus and minus `largest`, so a few of them add up without overflow.
using Int = std::int64_t;
inline constexpr Int largest = Int{1} << 59;

/// The cost of an arc that is not there. It stays above `unreached` when a number is added to it.
inline constexpr Int no_arc = 8 * largest;

/// Above any sum of three numbers.
inline constexpr Int unreached = 4 * largest;

[[nodiscard]] inline Int checked(Int value) {
    require(value >= -largest && value <= largest, "a sum passes the limit of 2^59");
    return value;
}

[[nodiscard]] inline bool product_fits(Int a, Int b) {
    return b == 0 || (a < 0 ? -a : a) <= largest / (b < 0 ? -b : b);
}

[[nodiscard]] inline Int product(Int a, Int b) {
    require(product_fits(a, b), "a product passes the limit of 2^59");
    return a * b;
}

/// Counts elementary steps, and ends a check that takes too many.
class Work {
public:
    explicit Work(Int limit) : limit_(limit) {}

    void spend(Int steps) {
        spent_ += steps;
        require(spent_ <= limit_, "checking it takes more than the limit of ", limit_, " steps");
    }

    [[nodiscard]] Int spent() const { return spent_; }

private:
    Int limit_;
    Int spent_ = 0;
};

}  // namespace kcvrp::detail::proof
