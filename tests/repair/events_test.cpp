#include <gtest/gtest.h>

#include "tests/repair/scene.hpp"

// What the events make of the past. `shift` mends the rest, so that the answers can be worked out on paper.
namespace jobshop::test {
namespace {

Rows shifted_rows(const Scene& scene, std::string_view events) {
  return rows_of(scene.after(events, quick(repair::Method::kShift)));
}

Scene press_line() {
  return {R"(jobs:
    - {id: A, operations: [{duration: 6, needs: [press]}, {duration: 2, needs: [oven]}]}
    - {id: B, operations: [{duration: 3, needs: [press]}]}
    - {id: C, operations: [{duration: 2, needs: [oven]}]})",
          {{"0", {"press"}}, {"6", {"oven"}}, {"6", {"press"}}, {"8", {"oven"}}}};
}

TEST(Events, TheShopFollowedThePlanUpToNow) {
  EXPECT_EQ(shifted_rows(press_line(), "{now: 8, events: []}"),
            (Rows{"A/1 done press 0-6", "A/2 done oven 6-8", "B/1 running press 6-9", "C/1 oven 8-10"}));
}

TEST(Events, InterruptedWorkResumesOrRestarts) {
  EXPECT_EQ(shifted_rows(press_line(), "{now: 2, events: [{breakdown: press, to: 5}]}"),
            (Rows{"A/1 running press 0-9", "A/2 oven 9-11", "B/1 press 9-12", "C/1 oven 11-13"}));
  EXPECT_EQ(shifted_rows(press_line(), "{now: 2, events: [{breakdown: press, to: 5, interrupted: restart}]}"),
            (Rows{"A/1 press 5-11", "A/2 oven 11-13", "B/1 press 11-14", "C/1 oven 13-15"}));
}

TEST(Events, ABreakdownReportedLateKeptWorkFromStarting) {
  // A/1 overran until 8, so neither its successor nor the next on the press began. C owes it nothing.
  EXPECT_EQ(shifted_rows(press_line(), "{now: 11, events: [{breakdown: press, from: 1, to: 3}]}"),
            (Rows{"A/1 done press 0-8", "A/2 oven 11-13", "B/1 press 11-14", "C/1 done oven 8-10"}));
}

TEST(Events, AnAnnouncedBreakdownGivesUpOnlyTheWorkThatItWouldSpoil) {
  EXPECT_EQ(shifted_rows(press_line(),
                         "{now: 2, events: [{breakdown: press, from: 6, to: 7, interrupted: restart}]}")[0],
            "A/1 running press 0-6");
  const Scene kiln("jobs: [{id: A, operations: [{duration: 6, pausable: false, needs: [kiln]}]}]",
                   {{"0", {"kiln"}}});
  const repair::Repair repaired = kiln.after("{now: 2, events: [{breakdown: kiln, from: 5, to: 7}]}");
  EXPECT_EQ(rows_of(repaired), Rows{"A/1 kiln 7-13"});
  EXPECT_TRUE(repaired.changes.operations.at(0).restarted);
  EXPECT_EQ(repaired.changes.total_delay, 0);
}

TEST(Events, AReportedEndHoldsNothingUp) {
  EXPECT_EQ(
      shifted_rows(press_line(), "{now: 12, events: [{done: {job: A, operation: 1}, start: 1, end: 7}]}"),
      (Rows{"A/1 done press 1-7", "A/2 done oven 6-8", "B/1 done press 6-9", "C/1 done oven 8-10"}));
}

TEST(Events, WorkThatStillRunsHoldsUpItsSuccessorsAndItsResources) {
  EXPECT_EQ(shifted_rows(press_line(), "{now: 7, events: [{running: {job: A, operation: 1}, remaining: 2}]}"),
            (Rows{"A/1 running press 0-9", "A/2 oven 9-11", "B/1 press 9-12", "C/1 oven 11-13"}));
}

TEST(Events, WhatFollowsFromWorkThatNeverBeganHasNotBegun) {
  EXPECT_EQ(shifted_rows(press_line(), "{now: 10, events: [{not_started: {job: A, operation: 1}}]}"),
            (Rows{"A/1 press 10-16", "A/2 oven 16-18", "B/1 done press 6-9", "C/1 done oven 8-10"}));
}

TEST(Events, FactsMayNameAnyResource) {
  const repair::Repair first = press_line().after(
      "{now: 2, events: [{running: {job: A, operation: 1}, remaining: 3, resources: [oven]}]}",
      quick(repair::Method::kShift));
  EXPECT_EQ(rows_of(first)[0], "A/1 running oven 0-5");
  EXPECT_EQ(
      shifted_rows(Scene(first), "{now: 3, events: [{breakdown: oven, to: 4, interrupted: restart}]}")[0],
      "A/1 press 3-9");
}

TEST(Events, PiecesAndQuantities) {
  const Scene batch(R"(routings: {part: [{duration: 5, per_piece: {M: 2, N: 3}}]}
jobs: [{id: A, routing: part, quantity: 10}, {id: B, routing: part, quantity: 1}])",
                    {{"0", {"N"}}, {"40", {"M"}}});
  EXPECT_EQ(shifted_rows(batch, "{now: 30, events: [{running: {job: A, operation: 1}, pieces_done: 6}]}"),
            (Rows{"A/1 running N 0-42", "B/1 M 40-47"}));
  EXPECT_EQ(
      shifted_rows(batch, "{now: 30, events: [{change_job: A, quantity: 12}, {change_job: B, quantity: 2}]}"),
      (Rows{"A/1 running N 0-41", "B/1 M 40-49"}));
  EXPECT_EQ(shifted_rows(batch, "{now: 30, events: [{running: {job: A, operation: 1}, pieces_done: 10}]}")[0],
            "A/1 done N 0-30");
}

TEST(Events, ASetupUnderWayIsNotDoneTwice) {
  const Scene booth(R"(resources: [{id: booth, setups: {default: 4}}]
jobs:
  - {id: A, operations: [{duration: 2, family: red, needs: [booth]}]}
  - {id: B, operations: [{duration: 3, family: blue, needs: [booth]}]})",
                    {{"0", {"booth"}}, {"6", {"booth"}}});
  const repair::Repair quiet = booth.after("{now: 5, events: []}");
  EXPECT_EQ(rows_of(quiet)[1], "B/1 booth 6-9");
  EXPECT_EQ(shifted_rows(Scene(quiet), "{now: 5, events: [{breakdown: booth, to: 10}]}")[1],
            "B/1 booth 11-14");
  // The booth is blue by then, whatever became of B.
  EXPECT_EQ(shifted_rows(booth, "{now: 7, events: [{breakdown: booth, to: 10, interrupted: restart}]}")[1],
            "B/1 booth 10-13");
}

TEST(Events, ACancelledJobLeavesOnlyItsPast) {
  const Scene scene(R"(jobs:
    - {id: A, due: 1, operations: [{duration: 2, needs: [M]}, {duration: 4, needs: [M]}, {duration: 1, needs: [N]}]}
    - {id: B, operations: [{duration: 1, needs: [K]}]}
    - {id: C, after: [A, B], operations: [{duration: 1, needs: [M], after: [{job: A, operation: 3}]}]})",
                    {{"0", {"M"}}, {"2", {"M"}}, {"6", {"N"}}, {"5", {"K"}}, {"7", {"M"}}});
  const repair::Repair repaired = scene.after("{now: 3, events: [{cancel_job: A}, {cancel_job: B}]}");
  EXPECT_EQ(rows_of(repaired), (Rows{"A/1 done M 0-2", "A/2 done M 2-3", "C/1 M 3-4"}));
  EXPECT_EQ(repaired.shop.jobs[0].due, kNever);
}

TEST(Events, AnAddedJobMayNameANewResourceAndHaveBegun) {
  EXPECT_EQ(shifted_rows(press_line(), R"(now: 1
events:
  - {breakdown: oven, to: 2}
  - {add_job: {id: R, operations: [{duration: 3, needs: [saw]}, {duration: 2, needs: [oven]}]}}
  - {running: {job: R, operation: 1}, remaining: 2})"),
            (Rows{"A/1 running press 0-6", "A/2 oven 6-8", "B/1 press 6-9", "C/1 oven 8-10",
                  "R/1 running saw 0-3", "R/2 oven 3-5"}));
}

TEST(Events, CancellingEveryJobIsRefusedByTheEventsFile) {
  EXPECT_EQ(press_line().refusal("{now: 0, events: [{cancel_job: A}, {cancel_job: B}, {cancel_job: C}]}"),
            "events.yaml: the events cancel every job, so nothing is left to plan");
}

TEST(Events, FaultsComeTogetherWithTheirPlaces) {
  const std::string faults = press_line().refusal(R"(now: 4
events:
  - {breakdown: pres}
  - {breakdown: oven, to: 3}
  - {done: {job: A, operation: 1}, end: 5}
  - {running: {job: B, operation: 1}, pieces_done: 2}
  - {not_started: {job: A, operation: 7}}
  - {not_started: {job: A, operation: 1}}
  - {cancel_job: D})");
  for (const char* words :
       {"events.yaml:3:17: unknown resource 'pres'; did you mean 'press'?",
        "events.yaml:4:27: the breakdown ends at 3", "end is 5, which is after now", "quantity of 1",
        "no operation '7'", "A/1 is reported twice", "unknown job 'D'"}) {
    EXPECT_NE(faults.find(words), std::string::npos) << words << " in\n" << faults;
  }
  EXPECT_TRUE(press_line()
                  .refusal("now: 1\nevents:\n  - {add_job: {id: R, routing: none}}")
                  .starts_with("events.yaml:3:"));
  EXPECT_TRUE(press_line()
                  .refusal("now: 1\nevents:\n  - {change_job: A, weight: heavy}")
                  .starts_with("events.yaml:3:"));
}

TEST(Events, ThePastCannotBeTakenBack) {
  const Scene later(press_line().after("{now: 7, events: []}"));
  EXPECT_NE(later.refusal("{now: 6, events: []}").find("already reached 7"), std::string::npos);
  EXPECT_NE(later.refusal("{now: 8, events: [{not_started: {job: A, operation: 1}}]}").find("on record"),
            std::string::npos);
  EXPECT_EQ(
      shifted_rows(later, "{now: 7, events: [{breakdown: press, from: 1, to: 3, interrupted: restart}]}")[0],
      "A/1 done press 0-6");
}

}  // namespace
}  // namespace jobshop::test
