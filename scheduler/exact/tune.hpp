#pragma once

#include <cstdlib>

#define TUNE(name, value)                                                                      \
  ([] {                                                                                        \
    static const double kTuned = std::getenv(#name) ? std::atof(std::getenv(#name)) : (value); \
    return kTuned;                                                                             \
  }())
