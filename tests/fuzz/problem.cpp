#include <cstddef>
#include <cstdint>

#include "properties.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    kcvrp::fuzz::try_problem({reinterpret_cast<const char*>(data), size});
    return 0;
}
