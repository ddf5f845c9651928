#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <stop_token>

#include "scheduler/csp/budget.hpp"

// How much time, work and processor a run may use.
namespace jobshop::scheduler {

/// What may end a run before it has a proof.
struct Limits {
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
  std::optional<double> seconds = 10;  ///< From `started`.
  std::optional<std::int64_t> work;    ///< For each thread; see csp::Budget.
  std::stop_token stop;

  [[nodiscard]] double elapsed_seconds() const;
  /// All that they allow one thread, less some time that is kept for what follows the search.
  [[nodiscard]] csp::Budget budget(std::chrono::nanoseconds kept = {}) const;
};

/// For 0, as many as the affinity mask and the CPU quota of this process can keep busy.
int thread_count(int asked);

/// The tightest CPU quota on this process's control group and those above it, in cores, rounded up. `root`
/// holds `proc` and `sys`.
std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace jobshop::scheduler
