#pragma once
#include <cstdlib>
// Temporary: reads a constant from the environment while it is being tuned.
#define KNOB(name, value)                                                                           \
  ([] {                                                                                             \
    static const double v = std::getenv("R_" #name) ? std::atof(std::getenv("R_" #name)) : (value); \
    return v;                                                                                       \
  }())
