#pragma once
#ifdef KCVRP_TUNE
#include <cstdio>
#include <ctime>
#include <cstdlib>
#define TUNE(name, value) ([] { static const double v = std::getenv(#name) ? std::atof(std::getenv(#name)) : (value); return v; }())
#else
#define TUNE(name, value) (static_cast<double>(value))
#endif
