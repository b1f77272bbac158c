#pragma once

#include <cstdint>

namespace kcvrp::detail {

/// SplitMix64. The standard distributions are avoided, because their output differs between libraries.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t bits() {
        std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
        z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
        z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
        return z ^ (z >> 31U);
    }

    /// In [0, bound), for a positive bound.
    int below(int bound) { return static_cast<int>(((bits() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U); }

    /// In (0, 1).
    double fraction() { return (static_cast<double>(static_cast<std::int64_t>(bits() >> 12U)) + 0.5) * 0x1p-52; }

private:
    std::uint64_t state_;
};

}  // namespace kcvrp::detail
