#pragma once

// Each solves an instance whose optimum is 8, in a translation unit that also uses LEMON and Boost for itself.

double cost_with_libraries_before();
double cost_with_libraries_after();
