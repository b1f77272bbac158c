#pragma once

// Reading instances and solutions, and writing results. Solving needs none of it.

#include <kcvrp/io/figures.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/read_problem.hpp>
#include <kcvrp/io/read_solution.hpp>
#include <kcvrp/io/replan.hpp>
#include <kcvrp/io/write.hpp>
