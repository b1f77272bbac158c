#pragma once

#include <cmath>

#include <kcvrp/support/arithmetic.hpp>

namespace kcvrp::detail {

/// Neumaier's compensated sum. With terms of one sign it is within two roundings of the true sum, however many there
/// are, and whatever the width of `long double`.
class Sum {
public:
    Sum& operator+=(double term) {
        const double total = total_ + term;
        if (std::isfinite(total)) {
            lost_ += std::abs(total_) >= std::abs(term) ? (total_ - total) + term : (term - total) + total_;
        }
        total_ = total;
        return *this;
    }

    /// A product that the compiler fused into the sum would escape the compensation.
    void add_product(double a, double b) { *this += product(a, b); }

    [[nodiscard]] double value() const { return total_ + lost_; }

private:
    double total_ = 0;
    double lost_ = 0;
};

}  // namespace kcvrp::detail
