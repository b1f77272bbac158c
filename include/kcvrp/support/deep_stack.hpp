#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <system_error>

#include <pthread.h>

namespace kcvrp::detail {

/// Runs `task` on a thread with a stack of `bytes`, waits for it, and rethrows. `std::thread` cannot set the size.
inline void run_with_stack(std::size_t bytes, const std::function<void()>& task) {
    struct Job {
        const std::function<void()>* task;
        std::exception_ptr failure;
    } job{&task, {}};
    const auto run = [](void* argument) -> void* {
        auto* const own = static_cast<Job*>(argument);
        try {
            (*own->task)();
        } catch (...) {
            own->failure = std::current_exception();
        }
        return nullptr;
    };
    pthread_attr_t attributes{};
    pthread_t thread{};
    int status = pthread_attr_init(&attributes);
    if (status == 0) {
        constexpr std::size_t page = 1 << 16;
        status = pthread_attr_setstacksize(&attributes, (bytes / page + 1) * page);
        if (status == 0) status = pthread_create(&thread, &attributes, run, &job);
        pthread_attr_destroy(&attributes);
    }
    if (status != 0) throw std::system_error(status, std::generic_category(), "cannot start a thread for the matching");
    pthread_join(thread, nullptr);
    if (job.failure) std::rethrow_exception(job.failure);
}

}  // namespace kcvrp::detail
