#include "scheduler/csp/budget.hpp"

#include <gtest/gtest.h>

#include <stop_token>

namespace jobshop::csp {
namespace {

TEST(Budget, SeesAStopThoughNoWorkIsSpent) {
  std::stop_source stop;  // NOLINT(misc-const-correctness): request_stop is const only in libstdc++.
  Budget budget(Budget::Clock::time_point::max(), Budget::kUnlimitedWork, stop.get_token());
  ASSERT_FALSE(budget.exhausted());
  stop.request_stop();
  for (int asked = 0; asked < 100 && !budget.exhausted(); ++asked) budget.spend(budget.part(1).spent());
  EXPECT_TRUE(budget.exhausted());
}

}  // namespace
}  // namespace jobshop::csp
