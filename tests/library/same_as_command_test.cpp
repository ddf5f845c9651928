// The command and the library are two callers of one implementation.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <jobshop/jobshop.hpp>
#include <string>
#include <vector>

#include "tests/cli/program.hpp"

namespace jobshop::api {
namespace {

class SameAsCommand : public testing::TestWithParam<int> {
 protected:
  static constexpr std::int64_t kWork = 20'000;
  static constexpr std::uint64_t kSeed = 7;

  /// The Gantt CSV that the command writes under the same limits.
  [[nodiscard]] std::string by_command(std::vector<std::string> arguments) const {
    arguments.insert(arguments.end(), {"--work-limit", std::to_string(kWork), "--seed", std::to_string(kSeed),
                                       "--threads", std::to_string(GetParam()), "-o", "command.csv"});
    const test::Finished finished = folder.run(arguments);
    EXPECT_EQ(finished.exit, 0) << finished.err;
    return folder.read("command.csv");
  }

  [[nodiscard]] std::string as_csv(const Result& result) const {
    result.plan.value().write(folder.path("library.csv"));
    return folder.read("library.csv");
  }

  test::Workspace folder;
  std::string gearbox = test::source_file("examples/shops/gearbox.yaml");
};

TEST_P(SameAsCommand, Solve) {
  const auto with_seed = [this](std::uint64_t seed) {
    return as_csv(solve(Shop::load(gearbox), {.work_limit = kWork, .threads = GetParam(), .seed = seed}));
  };
  const std::string plan = by_command({"solve", gearbox});
  EXPECT_EQ(with_seed(kSeed), plan);
  EXPECT_NE(with_seed(kSeed + 1), plan) << "any search finds this plan, so the test shows nothing";
}

TEST_P(SameAsCommand, Repair) {
  const std::string plan = test::source_file("examples/shops/gearbox-plan.csv");
  std::filesystem::copy_file(test::source_file("examples/shops/gearbox-events.yaml"),
                             folder.path("events.yaml"));
  const RepairResult result = repair(Plan::load(Shop::load(gearbox), plan), folder.read("events.yaml"),
                                     {.work_limit = kWork, .threads = GetParam(), .seed = kSeed});
  EXPECT_GT(result.changed, 0);
  EXPECT_EQ(as_csv(result), by_command({"repair", gearbox, "--plan", plan, "--events", "events.yaml"}));
}

INSTANTIATE_TEST_SUITE_P(Threads, SameAsCommand, testing::Values(1, 2));

}  // namespace
}  // namespace jobshop::api
