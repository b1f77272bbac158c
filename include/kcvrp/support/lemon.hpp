#pragma once

#include <lemon/core.h>

// LEMON's headers declare `INVALID` and its library defines it. That library is not linked, because Debian's build
// pulls in GLPK, which is GPL. A weak definition yields to the library's where a user links that, even statically.
#ifndef LEMON_ONLY_TEMPLATES
namespace lemon {
#if defined(__GNUC__) && !defined(_WIN32) && !defined(KCVRP_NO_EXTENSIONS)
[[gnu::weak]] extern const Invalid INVALID = Invalid();  // NOLINT(misc-definitions-in-headers)
#else
inline const Invalid INVALID = Invalid();
#endif
}  // namespace lemon
#endif
