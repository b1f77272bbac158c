#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <optional>
#include <utility>

#include <kcvrp/support/parallel.hpp>

namespace kcvrp::detail {

/// Unwinds a long computation that is no longer wanted. Whoever set up the `Checkpoints` catches it.
struct Interrupted {};

/// While it lives, the long loops on this thread call `hook` every few milliseconds. It may throw `Interrupted`.
/// The loops lie deep inside policies, which have no argument to carry a hook.
class Checkpoints {
public:
    explicit Checkpoints(std::function<void()> hook) : hook_(std::move(hook)), outer_(std::exchange(current(), this)) {}
    Checkpoints(const Checkpoints&) = delete;
    Checkpoints& operator=(const Checkpoints&) = delete;
    ~Checkpoints() { current() = outer_; }

    static void pass() {
        const Checkpoints* const active = current();
        if (active == nullptr || !active->hook_) return;
        const Checkpoints none(nullptr);  // The hook runs the caller's code, which may use the library.
        active->hook_();
    }

private:
    [[nodiscard]] static const Checkpoints*& current() {
        thread_local const Checkpoints* innermost = nullptr;
        return innermost;
    }

    std::function<void()> hook_;
    const Checkpoints* outer_;
};

inline void checkpoint() {
    Checkpoints::pass();
}

/// For a loop of short steps: a checkpoint at every 1,024th.
inline void checkpoint_at(int step) {
    if (step % 1024 == 0) checkpoint();
}

/// Calls `task(0)` to `task(tasks - 1)` on some threads, with a checkpoint before each. When one throws on this thread,
/// the others end at their next checkpoint.
inline void for_each_task_with_checkpoints(int tasks, int threads, const std::function<void(int)>& task) {
    std::atomic<int> next{0};
    std::atomic<bool> abandoned{false};
    const auto work = [&](int thread) {
        std::optional<Checkpoints> follower;
        if (thread > 0) {
            follower.emplace([&] {
                if (abandoned) throw Interrupted{};
            });
        }
        for (int i = next++; i < tasks; i = next++) {
            checkpoint();
            task(i);
        }
    };
    run_together(std::min(threads, tasks), work, &abandoned);
}

/// `for_each_chunk` in the same way.
inline void for_each_chunk_with_checkpoints(int size, int threads, const std::function<void(int, int)>& task) {
    for_each_task_with_checkpoints(chunk_count(size), threads, [&](int chunk) {
        task(chunk * chunk_size, std::min(size, (chunk + 1) * chunk_size));
    });
}

}  // namespace kcvrp::detail
