// Parsed once for all that is compiled to WebAssembly.
#pragma once

#include "sim/host/web/old_libcxx.hpp"

#ifdef __EMSCRIPTEN__
#include "mk/precompiled.hpp"
#endif
