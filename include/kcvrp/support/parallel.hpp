#pragma once

#include <algorithm>
#include <atomic>
#include <forward_list>
#include <functional>

#include <kcvrp/support/thread.hpp>

namespace kcvrp::detail {

/// Runs `task(0)` on this thread and `task(1)` to `task(tasks - 1)` on one thread each. Waits, and rethrows.
/// If this thread fails, `halt` is raised before the wait, for tasks that would otherwise go on.
inline void run_together(int tasks, const std::function<void(int)>& task, std::atomic<bool>* halt = nullptr) {
    std::forward_list<Thread> others;
    try {
        for (int i = 1; i < tasks; ++i) others.emplace_front([&task, i] { task(i); });
        task(0);
    } catch (...) {
        if (halt != nullptr) *halt = true;
        throw;
    }
    for (Thread& other : others) other.wait();
}

inline constexpr int chunk_size = 512;

[[nodiscard]] constexpr int chunk_count(int size) {
    return (size + chunk_size - 1) / chunk_size;
}

/// Calls `task(first, last)` for each chunk of [0, size). The chunks do not depend on the number of threads.
inline void for_each_chunk(int size, int threads, const std::function<void(int, int)>& task) {
    std::atomic<int> next{0};
    run_together(std::min(threads, chunk_count(size)), [&](int) {
        for (int first = next.fetch_add(chunk_size); first < size; first = next.fetch_add(chunk_size)) {
            task(first, std::min(size, first + chunk_size));
        }
    });
}

}  // namespace kcvrp::detail
