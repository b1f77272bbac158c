#pragma once

// On Windows, g++ does not align the stack for 256-bit vectors.
#if defined(__GNUC__) && defined(__x86_64__) && !defined(__AVX2__) && !defined(_WIN32) && !defined(KCVRP_NO_EXTENSIONS)
#define KCVRP_CHOOSES_AVX2
#endif

namespace kcvrp::detail {

#ifdef KCVRP_CHOOSES_AVX2
template <class Kernel>
[[gnu::target("avx2"), gnu::flatten]] void run_with_avx2(const Kernel& kernel) {
    kernel();
}
#endif

/// Runs `kernel` with 256-bit vectors if the processor has them, whatever flags the user compiles with.
/// Fused multiply-add stays off, so both paths compute the same bits.
template <class Kernel>
void vectorised(const Kernel& kernel) {
#ifdef KCVRP_CHOOSES_AVX2
    if (__builtin_cpu_supports("avx2")) {
        run_with_avx2(kernel);
        return;
    }
#endif
    kernel();
}

/// The length of the inner loops of dense scans. A fixed length lets g++ vectorise them at -O2.
inline constexpr int scan_width = 16;

/// The first i in [first, last) for which `test(i)` holds, or `last`. Tests whole blocks without branching.
template <class Test>
[[nodiscard]] int scan_for(int first, int last, const Test& test) {
    for (; first + scan_width <= last; first += scan_width) {
        double hits = 0;
        for (int lane = 0; lane < scan_width; ++lane) hits += test(first + lane) ? 1.0 : 0.0;
        if (hits != 0) break;
    }
    while (first < last && !test(first)) ++first;
    return first;
}

}  // namespace kcvrp::detail
