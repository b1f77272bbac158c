#pragma once

#include <stdexcept>
#include <string>

namespace kcvrp {

/// `solve` has no routes that keep the instance's limits.
class NoPlan : public std::runtime_error {
public:
    NoPlan(const std::string& message, bool none_exists) : std::runtime_error(message), none_exists_(none_exists) {}

    /// True if it is proved that there are none. Otherwise none were found, and more time may find some.
    [[nodiscard]] bool none_exists() const { return none_exists_; }

private:
    bool none_exists_;
};

}  // namespace kcvrp
