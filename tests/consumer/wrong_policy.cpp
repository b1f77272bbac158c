// This must not compile, and the error must name the concept.

#include <kcvrp/algorithm/compose.hpp>
#include <kcvrp/partition/split.hpp>

const auto algorithm = kcvrp::compose(kcvrp::Split{}, kcvrp::Split{});
