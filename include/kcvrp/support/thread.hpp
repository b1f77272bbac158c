#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <system_error>
#include <utility>

#if __has_include(<pthread.h>) && !defined(KCVRP_NO_EXTENSIONS)
#define KCVRP_POSIX_THREADS
#include <pthread.h>
#else
#include <thread>
#endif

namespace kcvrp::detail {

/// A thread that hands its exception to whoever waits for it. With POSIX threads it has a stack of the given size, and
/// otherwise the platform's usual one.
class Thread {
public:
    static constexpr std::size_t usual_stack = std::size_t{1} << 22;

    explicit Thread(std::function<void()> task, std::size_t stack_bytes = usual_stack) : task_(std::move(task)) {
        start(stack_bytes);
    }

    Thread(const Thread&) = delete;
    Thread& operator=(const Thread&) = delete;
    ~Thread() {
        if (!joined_) join();
    }

    void wait() {
        if (!std::exchange(joined_, true)) join();
        if (failure_) std::rethrow_exception(std::exchange(failure_, {}));
    }

private:
    static void* run(void* self) {
        auto* const thread = static_cast<Thread*>(self);
        try {
            thread->task_();
        } catch (...) {
            thread->failure_ = std::current_exception();
        }
        return nullptr;
    }

#ifdef KCVRP_POSIX_THREADS
    void start(std::size_t stack_bytes) {
        pthread_attr_t attributes{};
        int status = pthread_attr_init(&attributes);
        if (status == 0) {
            constexpr std::size_t page = 1 << 16;
            status = pthread_attr_setstacksize(&attributes, (stack_bytes / page + 1) * page);
            if (status == 0) status = pthread_create(&handle_, &attributes, run, this);
            pthread_attr_destroy(&attributes);
        }
        if (status != 0) throw std::system_error(status, std::generic_category(), "cannot start a thread");
    }
    void join() const { pthread_join(handle_, nullptr); }

    pthread_t handle_{};
#else
    void start(std::size_t /*stack_bytes*/) { handle_ = std::thread(run, this); }
    void join() { handle_.join(); }

    std::thread handle_;
#endif

    std::function<void()> task_;
    std::exception_ptr failure_;
    bool joined_ = false;
};

/// How much of the calling thread's stack is free. Where the system does not say, it is a size that any thread has.
[[nodiscard]] inline std::size_t free_stack() {
#if defined(KCVRP_POSIX_THREADS) && defined(__linux__) && defined(_GNU_SOURCE)
    // For the main thread the question reads a file, so it is asked once.
    thread_local const auto stack = [] {
        void* lowest = nullptr;
        std::size_t size = 0;
        if (pthread_attr_t attributes{}; pthread_getattr_np(pthread_self(), &attributes) == 0) {
            pthread_attr_getstack(&attributes, &lowest, &size);
            pthread_attr_destroy(&attributes);
        }
        return std::pair(reinterpret_cast<std::uintptr_t>(lowest), size);
    }();
    // A fiber runs outside its thread's stack.
    const std::uintptr_t below = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - stack.first;
    if (below < stack.second) return below;
#endif
    return std::size_t{96} << 10;
}

/// Runs `task` here if `bytes` of stack are free, and otherwise on a thread that has them, and waits.
inline void run_with_stack(std::size_t bytes, const std::function<void()>& task) {
    constexpr std::size_t reserve = std::size_t{32} << 10;
    if (bytes + reserve <= free_stack()) {
        task();
    } else {
        Thread(task, Thread::usual_stack + bytes).wait();
    }
}

}  // namespace kcvrp::detail
