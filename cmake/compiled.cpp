// The one translation unit of kcvrp::compiled. Without CMake, compile it once, and define KCVRP_COMPILED for the rest.

#define KCVRP_COMPILING

#include <kcvrp/io.hpp>
#include <kcvrp/kcvrp.hpp>
