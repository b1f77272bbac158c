#pragma once

#include <cstddef>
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

/// A thread that hands its exception to whoever waits for it. With POSIX threads it has 4 MB of stack, as some
/// platforms give far less by default.
class Thread {
public:
    explicit Thread(std::function<void()> task) : task_(std::move(task)) { start(); }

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
    void start() {
        pthread_attr_t attributes{};
        int status = pthread_attr_init(&attributes);
        if (status == 0) {
            status = pthread_attr_setstacksize(&attributes, std::size_t{1} << 22);
            if (status == 0) status = pthread_create(&handle_, &attributes, run, this);
            pthread_attr_destroy(&attributes);
        }
        if (status != 0) throw std::system_error(status, std::generic_category(), "cannot start a thread");
    }
    void join() const { pthread_join(handle_, nullptr); }

    pthread_t handle_{};
#else
    void start() { handle_ = std::thread(run, this); }
    void join() { handle_.join(); }

    std::thread handle_;
#endif

    std::function<void()> task_;
    std::exception_ptr failure_;
    bool joined_ = false;
};

}  // namespace kcvrp::detail
