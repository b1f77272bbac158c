#include <cstddef>
#include <cstdint>
#include <string_view>

#include "properties.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    kcvrp::fuzz::try_problem(bytes);
    kcvrp::fuzz::try_matrix(bytes);
    return 0;
}
