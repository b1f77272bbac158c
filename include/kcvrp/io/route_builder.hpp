#pragma once

// An earlier home of `SolutionFile`.

#include <kcvrp/io/solution_file.hpp>
