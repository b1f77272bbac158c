#pragma once

#include <lemon/core.h>

// LEMON's headers declare `INVALID` and its library defines it. That library is not linked, because Debian's build
// pulls in GLPK, which is GPL. The definition is weak, so it yields to the library's where a user links that.
#ifndef LEMON_ONLY_TEMPLATES
namespace lemon {
[[gnu::weak]] extern const Invalid INVALID = Invalid();  // NOLINT(misc-definitions-in-headers)
}
#endif
