#pragma once

#include <algorithm>

#include <kcvrp/support/array.hpp>

namespace kcvrp::detail {

/// One or two numbers with a key to sort them by. Ties go by the numbers, so every standard library gives one order.
struct Ranked {
    double key = 0;
    int item = 0;
    int other = 0;
};

/// The least key first.
[[gnu::noinline]] inline void rank(Array<Ranked>& entries) {
    std::sort(entries.begin(), entries.end(), [](const Ranked& a, const Ranked& b) {
        if (a.key != b.key) return a.key < b.key;
        return a.item != b.item ? a.item < b.item : a.other < b.other;
    });
}

/// For a few items. It keeps the order of ties.
template <class Iterator, class Before>
void insertion_sort(Iterator first, Iterator last, const Before& before) {
    for (Iterator next = first; next != last; ++next) {
        const auto item = *next;
        Iterator at = next;
        for (; at != first && before(item, at[-1]); --at) *at = at[-1];
        *at = item;
    }
}

}  // namespace kcvrp::detail
