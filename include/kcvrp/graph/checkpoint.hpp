#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <utility>

#include <kcvrp/support/parallel.hpp>

namespace kcvrp::detail {

/// Unwinds a long computation that is no longer wanted. Whoever set up the `Checkpoints` catches it.
struct Interrupted {};

/// While it lives, the long loops on this thread call `hook` every few milliseconds. It may throw `Interrupted`.
/// The loops lie deep inside policies and inside LEMON, which have no argument to carry a hook.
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

/// `for_each_chunk` with a checkpoint before each chunk. When one throws, the other threads skip what is left.
inline void for_each_chunk_with_checkpoints(int size, int threads, const std::function<void(int, int)>& task) {
    std::atomic<bool> abandoned{false};
    for_each_chunk(size, threads, [&](int first, int last) {
        try {
            checkpoint();
        } catch (...) {
            abandoned = true;
            throw;
        }
        if (!abandoned) task(first, last);
    });
}

/// `run_with_stack`. If the task needs a thread of its own, this one passes the checkpoints for it while it waits.
inline void run_with_stack_and_checkpoints(std::size_t bytes, const std::function<void()>& task) {
    if (bytes + (std::size_t{40} << 10) <= free_stack()) {
        run_with_stack(bytes, task);
        return;
    }
    std::atomic<bool> abandoned{false};
    std::mutex mutex;
    std::condition_variable ended;
    bool done = false;
    std::exception_ptr failure;
    Thread worker(
        [&] {
            const Checkpoints checkpoints([&] {
                if (abandoned) throw Interrupted{};
            });
            try {
                task();
            } catch (...) {
                failure = std::current_exception();
            }
            const std::lock_guard lock(mutex);
            done = true;
            ended.notify_one();
        },
        Thread::usual_stack + bytes);
    const auto wait = [&] {
        std::unique_lock lock(mutex);
        return ended.wait_for(lock, std::chrono::milliseconds(10), [&] { return done; });
    };
    try {
        while (!wait()) checkpoint();
    } catch (...) {
        abandoned = true;
        throw;
    }
    worker.wait();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace kcvrp::detail
