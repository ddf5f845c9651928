#pragma once

#include <cstdint>
#include <optional>

#include "cli/framework/arguments.hpp"
#include "scheduler/solve.hpp"

namespace jobshop::cli {

/// `--time-limit`, `--work-limit`, `--threads` and `--seed`.
struct LimitOptions {
  double default_seconds = 10;
  std::optional<double> seconds;
  std::optional<std::int64_t> work;
  int threads = 0;
  std::uint64_t seed = 0;

  void declare(Arguments& arguments);
  /// Counted from the program's start, less the time kept for writing. Ctrl-C ends the search from here on.
  [[nodiscard]] scheduler::Limits limits(double reserved_seconds = 0) const;
};

}  // namespace jobshop::cli
