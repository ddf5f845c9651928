#pragma once

#include <chrono>
#include <stop_token>

namespace jobshop::cli {

/// Time limits count from here.
std::chrono::steady_clock::time_point program_start();
double seconds_since_start();

/// From the first call on, Ctrl-C or SIGTERM requests this stop; a second one ends the program. Call it
/// before starting any thread.
std::stop_token interrupt_token();

}  // namespace jobshop::cli
