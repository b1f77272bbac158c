#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <system_error>
#include <utility>

#include <pthread.h>

namespace kcvrp::detail {

/// A thread that hands its exception to whoever waits for it. Unlike `std::thread`, it can set the size of its stack.
class Thread {
public:
    static constexpr std::size_t usual_stack = std::size_t{1} << 22;

    explicit Thread(std::function<void()> task, std::size_t stack_bytes = usual_stack) : task_(std::move(task)) {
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

    Thread(const Thread&) = delete;
    Thread& operator=(const Thread&) = delete;
    ~Thread() { join(); }

    void wait() {
        join();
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

    void join() {
        if (!std::exchange(joined_, true)) pthread_join(handle_, nullptr);
    }

    std::function<void()> task_;
    std::exception_ptr failure_;
    pthread_t handle_{};
    bool joined_ = false;
};

}  // namespace kcvrp::detail
