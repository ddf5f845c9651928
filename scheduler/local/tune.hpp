#pragma once
#include <cstdlib>
// Temporary: reads a constant from the environment while it is being tuned.
#define TUNE(name, value)                                                                 \
  ([] {                                                                                   \
    static const double v = std::getenv(#name) ? std::atof(std::getenv(#name)) : (value); \
    return v;                                                                             \
  }())
