#pragma once

// The checks of input and the margins of the bounds rely on IEEE arithmetic in double precision, in the order written.

#include <cfloat>
#include <cmath>
#include <stdexcept>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || defined(_M_FP_FAST) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error kcvrp cannot prove anything under -ffast-math, -Ofast or /fp:fast. Add -fno-fast-math or /fp:precise for this \
file. In CMake: set_source_files_properties(THIS_FILE PROPERTIES COMPILE_OPTIONS -fno-fast-math)
#endif

#if defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD == 2
#error kcvrp cannot prove anything with the excess precision of the x87 unit. Add -msse2 -mfpmath=sse for this file.
#endif

namespace kcvrp::detail {

/// a * b, rounded before anything is added to it. A compiler may fuse a product and a sum in one place and not in
/// another, and a length of 55.5 would then be both 55 and 56. g++ ignores the standard pragma against that.
[[nodiscard]] inline double product(double a, double b) {
#if defined(__GNUC__) && defined(__x86_64__) && !defined(KCVRP_NO_EXTENSIONS)
    double result = a * b;
    __asm__("" : "+x"(result));
#elif defined(__GNUC__) && defined(__aarch64__) && !defined(KCVRP_NO_EXTENSIONS)
    double result = a * b;
    __asm__("" : "+w"(result));
#else
    const volatile double result = a * b;
#endif
    return result;
}

[[nodiscard]] inline double square(double x) {
    return product(x, x);
}

/// Clang does not announce the single parts of -ffast-math with a macro, so this looks for their effects.
inline void require_ieee_arithmetic() {
    const auto unseen = [](double value) {
        const volatile double copy = value;
        return copy;
    };
    const double huge = unseen(0x1p53);
    const double zero = unseen(0);
    if ((huge + unseen(1)) - huge != 0 || !std::isnan(zero / unseen(0)) || !std::isinf(huge / zero)) {
        throw std::logic_error(
            "kcvrp: a part of -ffast-math is on; add -fno-fast-math for the files that include kcvrp");
    }
}

}  // namespace kcvrp::detail
