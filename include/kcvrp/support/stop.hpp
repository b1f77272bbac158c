#pragma once

#include <version>

#ifdef __cpp_lib_jthread

#include <stop_token>

namespace kcvrp {

/// `std::stop_token` wherever the standard library has one.
using StopToken = std::stop_token;

/// `std::stop_source` wherever the standard library has one.
using StopSource = std::stop_source;

}  // namespace kcvrp

#else

#include <atomic>
#include <memory>

namespace kcvrp {

/// Stands in for `std::stop_token`, which libc++ lacks before version 20.
class StopToken {
public:
    [[nodiscard]] bool stop_requested() const noexcept { return requested_ && *requested_; }

private:
    friend class StopSource;
    std::shared_ptr<const std::atomic<bool>> requested_;
};

/// Stands in for `std::stop_source`. Copies share one request.
class StopSource {
public:
    /// Returns whether this was the first request.
    bool request_stop() noexcept { return requested_ && !requested_->exchange(true); }

    [[nodiscard]] bool stop_requested() const noexcept { return requested_ && *requested_; }

    [[nodiscard]] StopToken get_token() const noexcept {
        StopToken token;
        token.requested_ = requested_;
        return token;
    }

private:
    std::shared_ptr<std::atomic<bool>> requested_ = std::make_shared<std::atomic<bool>>(false);
};

}  // namespace kcvrp

#endif
