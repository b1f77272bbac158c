#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace kcvrp::detail {

/// Runs `task(0)` on this thread and `task(1)` to `task(tasks - 1)` on one thread each. Waits, and rethrows.
template <class Task>
void run_together(int tasks, const Task& task) {
    std::vector<std::future<void>> others;
    for (int i = 1; i < tasks; ++i) others.push_back(std::async(std::launch::async, [&task, i] { task(i); }));
    task(0);
    for (auto& other : others) other.get();
}

inline constexpr int chunk_size = 512;

[[nodiscard]] constexpr int chunk_count(int size) {
    return (size + chunk_size - 1) / chunk_size;
}

/// Calls `task(first, last)` for each chunk of [0, size). The chunks do not depend on the number of threads.
template <class Task>
void for_each_chunk(int size, int threads, const Task& task) {
    std::atomic<int> next{0};
    run_together(std::min(threads, chunk_count(size)), [&](int) {
        for (int first = next.fetch_add(chunk_size); first < size; first = next.fetch_add(chunk_size)) {
            task(first, std::min(size, first + chunk_size));
        }
    });
}

}  // namespace kcvrp::detail
