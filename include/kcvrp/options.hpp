#pragma once

#include <kcvrp/solve/options.hpp>
