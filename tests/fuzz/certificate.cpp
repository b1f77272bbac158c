// No text makes the verifier fail, or prove more than the optimum.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <utility>

#include <kcvrp/metric/matrix.hpp>
#include <kcvrp/verify.hpp>

namespace {

/// Three customers at one address, 10 from the depot, each with its optimum.
std::array<std::pair<kcvrp::Instance, double>, 4> one_town() {
    const kcvrp::Matrix<int> matrix({{0, 10, 10, 10}, {10, 0, 0, 0}, {10, 0, 0, 0}, {10, 0, 0, 0}});
    const kcvrp::Instance pairs(matrix, 2);
    return {{{pairs, 40},
             {pairs.with_fleet(
                  {.vehicles = 2, .vehicle_cost = 5, .max_length = 18, .service_time = 4, .open_routes = true}),
              30},
             {kcvrp::Instance(matrix, {0, 0, 3, 4}, 7), 20},
             {kcvrp::Instance(matrix, {0, 2, 2, 2}, 3, kcvrp::Demand::splittable), 40}}};
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr std::int64_t work = 200'000;
    static const auto cases = one_town();
    for (const auto& [instance, optimum] : cases) {
        const auto verified = kcvrp::detail::proof::verify(instance, {reinterpret_cast<const char*>(data), size}, work);
        if (verified.lower_bound > optimum || verified.valid != verified.reason.empty()) std::abort();
    }
    return 0;
}
