#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace test {

/// SplitMix64. The standard distributions differ between libraries, so a seed would not name one instance.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
        z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
        z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
        return z ^ (z >> 31U);
    }

    /// From `low` to `high`, both included.
    template <class Integer>
    Integer between(Integer low, Integer high) {
        return low + static_cast<Integer>(next() % static_cast<std::uint64_t>(high - low + 1));
    }

    /// From 0 up to, and without, `high`.
    double real(double high) { return static_cast<double>(next() >> 11U) * 0x1p-53 * high; }

    bool one_in(int cases) { return between(1, cases) == 1; }

    template <class T>
    void shuffle(std::vector<T>& items) {
        for (std::size_t i = 1; i < items.size(); ++i) std::swap(items[i], items[between<std::size_t>(0, i)]);
    }

private:
    std::uint64_t state_;
};

}  // namespace test
