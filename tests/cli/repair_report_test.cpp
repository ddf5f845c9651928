#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class RepairReport : public testing::Test {
 protected:
  /// The lathe's work takes Monday morning.
  void turn_with(std::string_view need) const {
    here.write("shop.yaml", fmt::format(R"(time: {{start: 2027-04-05 06:00}}
jobs:
  - id: A
    release: 2027-04-05 08:00
    due: 2027-04-07
    operations: [{{id: turn, duration: 4h, needs: [lathe, {}]}}])",
                                        need));
    ASSERT_EQ(here.shell("jobshop solve shop.yaml --work-limit 20000 -q -o plan.csv").exit, 0);
  }

  [[nodiscard]] std::string repair(const std::string& flags) const {
    const Finished run = here.shell("jobshop repair shop.yaml --plan plan.csv --work-limit 20000 " + flags);
    EXPECT_EQ(run.exit, 0) << run.err;
    return run.out;
  }

  /// Pat falls sick at nine, for six days.
  void expect_sickness_told(const std::string& now, int held_up) const {
    here.write("sick.yaml",
               "now: " + now + "\nevents: [{breakdown: pat, from: 2027-04-05 09:00, to: 2027-04-11 09:00}]");
    const std::string text = repair("--events sick.yaml");
    EXPECT_THAT(text, HasSubstr("A/turn pauses while pat is out, and ends at 2027-04-11 12:00, 6d later"));
    EXPECT_THAT(text, testing::ContainsRegex(
                          "now late: 1\n.*\n  A +2027-04-07 +2027-04-05 12:00 +2027-04-11 12:00 +3d 12h"));
    EXPECT_THAT(text, Not(HasSubstr("carries on")));
    EXPECT_THAT(text, Not(HasSubstr("0min")));
    const nlohmann::json answer = nlohmann::json::parse(repair("--events sick.yaml --json"));
    EXPECT_EQ(answer["changes"]["ends_later"], 1);
    EXPECT_EQ(answer["changes"]["held_up"], held_up);
    EXPECT_EQ(answer["changes"]["total_delay"], 0);
    EXPECT_EQ(answer["instructions"].at(0)["kind"], "interruption");
    EXPECT_EQ(answer["newly_late_jobs"].at(0)["job"], "A");
  }

  Workspace here;
};

TEST_F(RepairReport, TellsOfWorkWhoseOperatorFallsSick) {
  turn_with("pat");
  expect_sickness_told("2027-04-05 09:00", 1);
  expect_sickness_told("2027-04-05 07:00", 0);
}

TEST_F(RepairReport, TellsOfWorkWhoseAttendantFallsSick) {
  turn_with("{resource: pat, handover: true}");
  expect_sickness_told("2027-04-05 09:00", 1);
  expect_sickness_told("2027-04-05 07:00", 0);
}

TEST_F(RepairReport, TellsOfWorkThatIsGivenUpAndOfADueDateThatMoves) {
  turn_with("pat");
  here.write(
      "events.yaml",
      "now: 2027-04-05 09:00\nevents: [{breakdown: lathe, to: 2027-04-05 10:00, interrupted: restart}]");
  EXPECT_THAT(repair("--events events.yaml"),
              testing::AllOf(HasSubstr("start A/turn over"), HasSubstr("1 to start over")));
  here.write("events.yaml", "now: 2027-04-05 09:00\nevents: [{change_job: A, due: 2027-04-05 11:00}]");
  EXPECT_THAT(repair("--events events.yaml"), HasSubstr("on time and are now late: 1"));
  EXPECT_THAT(repair("--now '2027-04-05 09:00'"), HasSubstr("carries on as planned"));
}

TEST_F(RepairReport, DaysAreThoseOfTheLocalClock) {
  here.write("shop.yaml", R"(time: {start: 2027-04-05 06:00, zone: Europe/Berlin}
jobs: [{id: A, operations: [{id: cut, duration: 10, needs: [saw]}]}])");
  const auto moved = [&](const std::string& start, const std::string& until) {
    here.write("plan.csv", "job,operation,resource,start\nA,cut,saw," + start);
    return nlohmann::json::parse(repair("--now '2027-04-05 06:00' --breakdown saw --json --until '" + until +
                                        "'"))["changes"]["moved_day"];
  };
  EXPECT_EQ(moved("2027-04-05 23:30", "2027-04-06 00:00"), 1);
  EXPECT_EQ(moved("2027-04-06 01:00", "2027-04-06 03:00"), 0);
}

TEST_F(RepairReport, AReplanCountsWorkWhoseMachineIsGoneAsChanged) {
  here.write("shop.yaml", "now: 5\njobs: [{id: A, operations: [{id: cut, duration: 2, needs: [laser]}]}]");
  here.write("plan.csv", "job,operation,resource,start\nA,cut,saw,1\nZ,cut,saw,3\n");
  const nlohmann::json answer = nlohmann::json::parse(
      here.shell("jobshop replan shop.yaml --plan plan.csv --work-limit 20000 --json").out);
  EXPECT_EQ(answer["changes"]["changed"], 1);
  EXPECT_EQ(answer["changes"]["reassigned"], 1);
  EXPECT_EQ(answer["changes"]["total_delay"], 4);
  EXPECT_EQ(answer["instructions"].at(0)["text"], "take A/cut: at 5");
  EXPECT_EQ(answer["instructions"].at(0)["at"], 5);
}

TEST_F(RepairReport, FitsAScreenUnlessAllIsWanted) {
  std::string shop = "time: {start: 2027-04-05}\njobs:\n";
  std::string plan = "job,operation,resource,start\n";
  std::string events = "now: 2027-04-05\nevents:\n";
  for (int job = 0; job < 100; ++job) {
    shop += fmt::format(
        "  - {{id: J{0}, due: 2027-04-0{1}, operations: [{{id: cut, duration: 1h, needs: [m{0}]}}]}}\n", job,
        4 + job % 4);
    plan += fmt::format("J{0},cut,m{0},2027-04-05 08:00\n", job);
    events += fmt::format("  - {{breakdown: m{}, to: 2027-04-07 08:00}}\n", job);
  }
  here.write("shop.yaml", shop);
  here.write("plan.csv", plan);
  here.write("events.yaml", events);
  const std::string text = repair("--events events.yaml --method shift");
  EXPECT_LE(std::ranges::count(text, '\n'), 50) << text;
  EXPECT_THAT(text, testing::ContainsRegex(
                        "until the end of 2027-04-05.*put off J0/cut.*now late: 50.*slip further: 25.*"
                        "Of 100 waiting operations: 0 changed, 100 retimed, 100 moved to another day"));
  EXPECT_THAT(text, Not(HasSubstr("J99/cut")));
  EXPECT_THAT(repair("--events events.yaml --method shift --all"), HasSubstr("put off J99/cut"));
}

}  // namespace
}  // namespace jobshop::test
