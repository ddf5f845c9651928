#include <set>

#include "model/explain/explainer.hpp"
#include "model/wording.hpp"
#include "tests/io/views/planned.hpp"

namespace jobshop {
namespace {

using testing::ElementsAre;

/// The story of the shop's last job, a line for each part.
std::vector<std::string> last_story(const test::Planned& planned) {
  const Shop& shop = planned.shop;
  std::vector<std::string> lines;
  for (const TimePart& part : Explainer(shop, planned.plan).story(shop.job_count() - 1).parts) {
    std::string line = std::string(time_use_name(part.use)) + " " + shop.clock.show_length(part.length);
    if (!part.resources.empty()) line += " " + resource_names(shop, part.resources);
    lines.push_back(part.other == kNone ? line : line + " " + operation_name(shop, part.other));
  }
  return lines;
}

TEST(Explain, NamesTheHolderTheSetupAndTheLag) {
  const test::Planned planned(R"(
resources: [{id: M, setups: {default: 2}}, N]
jobs:
  - {id: A, operations: [{duration: 5, family: red, needs: [M]}]}
  - {id: B, release: 1, operations: [{duration: 3, family: blue, needs: [M]}, {duration: 1, min_lag: 4, needs: [N]}]})",
                              {"0", "7", "15"});
  EXPECT_THAT(last_story(planned), ElementsAre("held 4 M A/1", "setup 2 M B/1", "work 3 M", "min_lag 4 B/1",
                                               "idle 1", "work 1 N"));
}

TEST(Explain, TellsClosedTimeFromWaitingAndDowntime) {
  const test::Planned planned(R"(
time: {start: 2027-03-01 08:00, unit: h}
calendars: {day: {shifts: [{from: "08:00", to: "16:00"}]}}
resources: [{id: M, down: [{from: 2027-03-02 12:00, to: 2027-03-02 13:00}]}, {id: P, calendar: day}]
jobs:
  - {id: A, operations: [{duration: 10, needs: [P]}]}
  - {id: B, operations: [{duration: 4, needs: [M, P]}, {duration: 2, pausable: false, needs: [P]}]})",
                              {"2027-03-01 08:00", "2027-03-02 10:00", "2027-03-03 08:00"});
  EXPECT_THAT(last_story(planned), ElementsAre("held 10 P A/1", "closed 16 P", "work 4 M and P", "down 1 M",
                                               "no_fit 1", "closed 16 P", "work 2 P"));
}

TEST(Explain, APoolHoldsWorkBackOnlyWhileItHasTooFewUnits) {
  const test::Planned planned(R"(
resources: [{id: racks, capacity: 3}]
jobs:
  - {id: A, operations: [{duration: 9, needs: [racks]}]}
  - {id: B, operations: [{duration: 4, needs: [racks]}]}
  - {id: C, operations: [{duration: 3, needs: [{resource: racks, units: 2}]}]})",
                              {"0", "2", "6"});
  EXPECT_THAT(last_story(planned), ElementsAre("short_gap 2", "held 4 racks B/1", "work 3 racks"));
}

TEST(Explain, FollowsTheBranchThatEndsLastAndNamesOtherJobs) {
  const test::Planned planned(R"(
jobs:
  - {id: A, operations: [{duration: 2}]}
  - id: B
    after: [A]
    operations:
      - {id: short, duration: 1}
      - {id: long, duration: 5, after: []}
      - {id: join, duration: 1, after: [short, long], pin: {start: 10}})",
                              {"0", "2", "2", "10"});
  EXPECT_THAT(last_story(planned), ElementsAre("other_job 2 A/1", "work 5", "pin 3", "work 1"));
}

TEST(Explain, CountsClosedTimeOverAnyDistance) {
  const test::Planned planned(R"(
time: {start: 2027-03-01 08:00, unit: h}
calendars: {day: {shifts: [{from: "08:00", to: "16:00"}]}}
resources: [{id: M, calendar: day}]
jobs: [{id: A, operations: [{duration: 8000000008, needs: [M]}]}])",
                              {"2027-03-01 08:00"});
  EXPECT_THAT(last_story(planned), ElementsAre("work 8000000008 M", "closed 16000000000 M"));
}

TEST(Explain, BottlenecksComeByLoadWithTheWaitingThatTheyCause) {
  const test::Planned planned(R"(
resources: [N, M, unused]
jobs:
  - {id: A, operations: [{duration: 4, needs: [M]}]}
  - {id: B, operations: [{duration: 1, needs: [N]}, {duration: 4, needs: [M]}]}
  - {id: C, due: 5, operations: [{duration: 2, needs: [M]}]})",
                              {"0", "0", "4", "8"});
  const std::vector<Bottleneck> found = Explainer(planned.shop, planned.plan).bottlenecks();
  ASSERT_EQ(found.size(), 2U);
  EXPECT_EQ(planned.shop.resources[found[0].resource].id, "M");
  EXPECT_DOUBLE_EQ(found[0].load.busy(), 1);
  EXPECT_EQ(found[0].queued, 2);
  EXPECT_EQ(planned.shop.clock.show_length(found[0].waiting), "11");
  EXPECT_EQ(planned.shop.clock.show_length(found[0].late_waiting), "8");
  EXPECT_DOUBLE_EQ(found[1].load.busy(), 0.1);
  EXPECT_EQ(found[1].queued, 0);
}

void expect_part_is_true(const Shop& shop, const Plan& plan, const TimePart& part) {
  const Operation& operation = shop.operations[part.operation];
  if (part.use == TimeUse::kWork && !operation.started()) {
    EXPECT_EQ(part.length, work_of(operation, plan[part.operation]));
  } else if (part.use == TimeUse::kHeld) {
    EXPECT_THAT(plan[part.other].resources, testing::Contains(part.resources.front()));
    EXPECT_GE(part.since, plan[part.other].start);
    EXPECT_LE(part.since + part.length, plan[part.other].end);
  } else if (part.use == TimeUse::kClosed) {
    EXPECT_THAT(part.resources, testing::Contains(testing::Truly([&](ResourceId id) {
                  return shop.resources[id].open.next_open(part.since) > part.since;
                })));
  }
}

TEST(Explain, ThePartsAddUpToEachJobsTimeInTheShop) {
  std::set<TimeUse> seen;
  const auto seeds = std::max<std::uint64_t>(300, test::seed_count(300));  // Fewer miss the rare causes.
  for (std::uint64_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(test::tiny_random_shop(seed));
    const Shop shop = test::shop_from_yaml(test::tiny_random_shop(seed));
    const auto plan = test::brute_force(shop);
    if (!plan) continue;
    Explainer explainer(shop, *plan);
    for (JobId job = 0; job < shop.job_count(); ++job) {
      const JobStory story = explainer.story(job);
      const Time arrival = std::min(shop.jobs[job].release, (*plan)[story.parts.front().operation].start);
      Time sum = 0;
      for (const TimePart& part : story.parts) {
        expect_part_is_true(shop, *plan, part);
        sum += part.length;
        seen.insert(part.use);
      }
      EXPECT_EQ(sum, job_ends(shop, *plan)[job] - arrival);
    }
  }
  EXPECT_GE(seen.size(), 11U);
}

}  // namespace
}  // namespace jobshop
