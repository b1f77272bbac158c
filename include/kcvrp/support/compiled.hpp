#pragma once

// kcvrp is header-only unless KCVRP_COMPILED is defined, as the CMake target kcvrp::compiled does. Then the public
// headers only declare what is costly to compile, and one translation unit, with KCVRP_COMPILING, defines it.
//
// Such a header ends with a block under `#if KCVRP_DEFINITIONS`, which includes the implementation and defines the
// declared functions as KCVRP_INLINE.

#if defined(KCVRP_COMPILED) && !defined(KCVRP_COMPILING)
#define KCVRP_DEFINITIONS 0  // NOLINT(modernize-macro-to-enum)
#else
#define KCVRP_DEFINITIONS 1  // NOLINT(modernize-macro-to-enum)
#endif

#ifdef KCVRP_COMPILING
#define KCVRP_INLINE
#else
#define KCVRP_INLINE inline
#endif
