#include "scheduler/limits.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <string>

namespace jobshop::scheduler {
namespace {

/// The quota of a made-up system that has only these files.
std::optional<int> quota_with(const std::map<std::string, std::string>& files) {
  const auto root = std::filesystem::path(testing::TempDir()) / ("cgroups-" + std::to_string(getpid()));
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  }
  const std::optional<int> quota = cpu_quota(root);
  std::filesystem::remove_all(root);
  return quota;
}

TEST(CpuQuota, IsTheTightestOnTheWayUpAndRoundedUp) {
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/"}, {"sys/fs/cgroup/cpu.max", "50000 100000"}}), 1);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/pods/mine/task"},
                        {"sys/fs/cgroup/pods/cpu.max", "800000 100000"},
                        {"sys/fs/cgroup/pods/mine/cpu.max", "250000 100000"},
                        {"sys/fs/cgroup/pods/mine/task/cpu.max", "max 100000"},
                        {"sys/fs/cgroup/pods/other/cpu.max", "100000 100000"}}),
            3);
}

TEST(CpuQuota, IsReadFromVersionOneInAContainerThatSeesTheHostsPath) {
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "5:cpuset:/docker/ab\n4:cpu,cpuacct:/docker/ab\n0::/"},
                        {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "200000"},
                        {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000"}}),
            2);
}

TEST(CpuQuota, IsNoneWhereNoneIsSet) {
  EXPECT_EQ(quota_with({}), std::nullopt);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/"}, {"sys/fs/cgroup/cpu.max", "max 100000"}}),
            std::nullopt);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "4:cpu:/"},
                        {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1"},
                        {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000"}}),
            std::nullopt);
}

}  // namespace
}  // namespace jobshop::scheduler
