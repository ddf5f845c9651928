#include "scheduler/limits.hpp"

#ifdef __linux__
#include <sched.h>
#endif

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <string>
#include <thread>

namespace jobshop::scheduler {
namespace {

/// Version 2 has both numbers in one file, and `max` for no quota. Version 1 has two files, and -1.
std::optional<int> quota_of_group(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<int>(std::min<double>(std::ceil(quota / period), std::numeric_limits<int>::max()));
}

int cores_allowed() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace

double Limits::elapsed_seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
}

csp::Budget Limits::budget(std::chrono::nanoseconds kept) const {
  using SteadyClock = csp::Budget::Clock;
  SteadyClock::time_point deadline = SteadyClock::time_point::max();
  if (seconds) {
    deadline = started + std::chrono::duration_cast<SteadyClock::duration>(
                             std::chrono::duration<double>(*seconds) - kept);
  }
  return csp::Budget(deadline, work.value_or(csp::Budget::kUnlimitedWork), stop);
}

int thread_count(int asked) {
  if (asked > 0) return asked;
  const int cores = cores_allowed();
  return std::min(cores, cpu_quota().value_or(cores));
}

std::optional<int> cpu_quota(const std::filesystem::path& root) {
  std::optional<int> least;
  std::ifstream memberships(root / "proc/self/cgroup");
  // Each line is `number:controllers:path`, and version 2 names no controllers.
  for (std::string number, controllers, path; std::getline(memberships, number, ':') &&
                                              std::getline(memberships, controllers, ':') &&
                                              std::getline(memberships, path);) {
    if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos) continue;
    const std::filesystem::path mount = root / "sys/fs/cgroup" / controllers;
    // A container may see its own group at the top, under a path that is the host's.
    for (auto group = std::filesystem::path(path).relative_path();; group = group.parent_path()) {
      if (const auto cores = quota_of_group(mount / group)) least = std::min(least.value_or(*cores), *cores);
      if (group.empty()) break;
    }
  }
  return least;
}

}  // namespace jobshop::scheduler
