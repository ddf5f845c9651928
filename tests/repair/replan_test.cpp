#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <sstream>

#include "io/gantt/gantt_csv.hpp"
#include "io/gantt/plan_rows.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/schema.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/checker.hpp"
#include "model/progress.hpp"
#include "model/shop_builder.hpp"
#include "model/slots.hpp"
#include "model/wording.hpp"
#include "repair/events/situation.hpp"
#include "scheduler/csp/random.hpp"
#include "tests/repair/scene.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using repair::Standing;

/// Today's shop, with its booked progress settled by yesterday's plan.
struct Morning {
  Morning(ShopSpec spec, std::string_view plan_csv) {
    Diagnostics diagnostics;
    const Shop booked = build_shop_as_booked(std::move(spec), diagnostics);
    io::TableSchema schema = io::plan_schema();
    std::erase(schema.derived, &io::column::kEnd);
    schema.columns.push_back(&io::column::kEnd);
    guide = io::guide_from_rows(io::read_csv(std::string(plan_csv), schema, "plan.csv", {}, diagnostics),
                                booked, diagnostics);
    shop = settle_progress(booked, guide, GuideAge::kEarlier, diagnostics);
  }
  Morning(std::string_view yaml, std::string_view plan_csv) : Morning(spec_of_yaml(yaml), plan_csv) {}

  static ShopSpec spec_of_yaml(std::string_view yaml) {
    Diagnostics diagnostics;
    ShopSpec spec = io::read_yaml_shop(yaml, "shop.yaml", diagnostics);
    diagnostics.throw_if_errors();
    return spec;
  }

  [[nodiscard]] repair::Situation situation(std::string_view events = "events: []") const {
    return repair::apply_events(shop, guide, events_from_yaml(events));
  }
  [[nodiscard]] Rows shifted(std::string_view events = "events: []") const {
    return rows_of(repair::replan(shop, guide, events_from_yaml(events), quick(repair::Method::kShift)));
  }

  Guide guide;
  Shop shop;
};

std::vector<std::string> names_in(const Shop& shop, const std::vector<ResourceId>& resources) {
  std::vector<std::string> names;
  names.reserve(resources.size());
  for (const ResourceId id : resources) names.push_back(shop.resources[id].id);
  return names;
}

TEST(Replan, NothingHasHappenedButWhatTheShopSays) {
  const Morning morning(R"(now: 10
materials: [{id: bar, stock: 5}]
resources: [{id: M, setups: {initial: a, default: 4}}, N]
jobs:
  - {id: A, operations: [{duration: 2, family: b, uses: {bar: 5}, needs: [M]}]}
  - {id: B, quantity: 10, operations: [{per_piece: 1, pieces_done: 4, needs: [N]}]})",
                        "job,operation,resource,start\nA,1,M,4\nB,1,N,0");
  EXPECT_EQ(morning.shifted(), (Rows{"A/1 M 14-16", "B/1 running N 0-16"}));
  const Shop after = morning.situation("events: [{change_job: A, due: 50}]").shop;
  EXPECT_EQ(after.materials[0].stock, 5 * kAmountScale);
  EXPECT_FALSE(after.resources[0].setups->underway);
}

TEST(Replan, TheGuideMayLackWorkAndNameWhatIsGone) {
  const Morning morning(R"(jobs:
  - {id: A, operations: [{duration: 2, needs: [M, ann]}, {duration: 1, needs: [M]}]}
  - {id: B, operations: [{duration: 3, needs: [[M, N], ann]}]}
  - {id: C, operations: [{duration: 3, needs: [N]}]}
  - {id: D, operations: [{duration: 3, needs: [N]}]})",
                        "job,operation,resource,start,end\nA,1,ann,5,\nA,1,M,5,\nB,1,old,1,9\nB,1,ann,1,9\n"
                        "C,1,M,2,\nC,paint,M,20,30\nZ,1,M,0,1");
  const auto [shop, in_force, removed, notes] = morning.situation();
  EXPECT_EQ(in_force.standing, (std::vector{Standing::kPlanned, Standing::kNew, Standing::kDisplaced,
                                            Standing::kDisplaced, Standing::kNew}));
  EXPECT_EQ(names_in(shop, in_force.slots[0].resources), (Rows{"M", "ann"}));
  EXPECT_EQ(names_in(shop, in_force.slots[2].resources), Rows{"ann"});
  EXPECT_EQ(in_force.job_ends, (std::vector<Time>{7000, 9000, 30'000, kNever}));
  EXPECT_EQ(removed, Rows{"Z"});
}

TEST(Replan, DutiesStayWhereTheyStillFit) {
  const Morning morning(R"(resources:
  - {id: M, needs: [{resource: crew, units: 2, handover: true}], setups: {needs: [sue]}}
  - {id: crew, capacity: 2}
  - sue
  - tom
jobs:
  - {id: A, operations: [{duration: 4, setup: 1, needs: [M]}]}
  - {id: B, operations: [{duration: 4, setup: 1, needs: [M]}]})",
                        "job,operation,resource,start,role\nA,1,crew,1,attend\nA,1,M,1,work\nA,1,M,0,setup\n"
                        "A,1,sue,0,setup\nB,1,M,6,work\nB,1,tom,6,attend\nB,1,tom,5,setup");
  const repair::PlanInForce in_force = morning.situation().in_force;
  EXPECT_EQ(in_force.slots[0].duties,
            (std::vector<Duty>{{2, Role::kSetup, 1, {0, 1000}}, {1, Role::kAttend, 2, {1000, 5000}}}));
  EXPECT_EQ(in_force.slots[1], (Slot{6000, 10'000, {0}}));
  EXPECT_TRUE(in_force.planned(1));
}

TEST(Replan, ReportsTakeWhatTheyLeaveOutFromTheGuide) {
  const Morning morning(R"(now: 10
jobs:
  - {id: A, operations: [{duration: 2, needs: [[M, N]]}, {duration: 9, needs: [[M, N]]}]}
  - {id: B, operations: [{duration: 3, needs: [[M, N]]}]})",
                        "job,operation,resource,start\nA,1,N,1\nA,2,N,3\nB,1,old,0");
  EXPECT_EQ(morning.shifted("events: [{done: {job: A, operation: 1}}, {running: {job: A, operation: 2}, "
                            "remaining: 1}, {done: {job: B, operation: 1}, resources: [M]}]"),
            (Rows{"A/1 done N 1-3", "A/2 running N 3-11", "B/1 done M 0-3"}));
  EXPECT_THAT([&] { return morning.situation("events: [{done: {job: B, operation: 1}}]"); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("name its 'resources'")));
  EXPECT_THAT([&] { return morning.situation("{now: 11, events: []}"); },
              testing::ThrowsMessage<InputError>(testing::StartsWith("events.yaml:1:7: now is 11 here")));
}

TEST(Replan, RunningWorkThatCannotGoOnIsDoneAgain) {
  const std::string_view plan = "job,operation,resource,start\nA,1,M,8";
  const std::string jobs =
      "jobs: [{id: A, operations: [{duration: 6, needs: [[M, N]], actual: {start: 8, remaining: 4, "
      "resources: [M]}}]}]";
  EXPECT_EQ(Morning("now: 10\nresources: [{id: M, down: [{from: 11}]}, N]\n" + jobs, plan).shifted(),
            Rows{"A/1 N 10-16"});
  const Morning morning("now: 10\n" + jobs, plan);
  EXPECT_EQ(morning.shifted("events: [{breakdown: M, from: 9, to: 12}]"), Rows{"A/1 running M 8-16"});
  EXPECT_EQ(morning.situation("events: [{breakdown: M, from: 9, to: 10, interrupted: restart}]")
                .in_force.standing[0],
            Standing::kRestarted);
}

/// Changes a shop and its plan's rows as a night might.
class Overnight {
 public:
  Overnight(const Shop& shop, const Plan& plan, std::uint64_t seed, Time step)
      : shop_(shop),
        plan_(plan),
        random_(seed),
        step_(step),
        now_(shop.now + (step * random_.between(0, 3))) {}

  ShopSpec spec() {
    ShopSpec spec = *shop_.spec;
    spec.now = {shop_.clock.show_point(now_)};
    if (random_.chance(0.5)) {
      const JobSpec copy = random_.pick(spec.jobs);
      spec.jobs.push_back(copy);
      spec.jobs.back().id.value = "NEW";
    }
    if (spec.jobs.size() > 2 && random_.chance(0.5)) spec.jobs.erase(spec.jobs.begin());
    for (JobSpec& job : spec.jobs) {
      for (OperationSpec& step : job.operations) change(step);
    }
    return spec;
  }

  /// A row may be lost, or lie on a resource that is gone or on any other.
  std::string rows() {
    std::istringstream lines(io::gantt_csv(shop_, plan_, io::CsvStyle::kComma, false));
    std::string text;
    std::getline(lines, text);
    if (random_.chance(0.3)) text.replace(text.find(",end,"), 5, ",x-end,");
    const std::string gone = "," + random_.pick(shop_.resources).id + ",";
    const std::string other = random_.chance(0.5) ? ",gone," : "," + random_.pick(shop_.resources).id + ",";
    for (std::string line; std::getline(lines, line);) {
      if (const std::size_t at = line.find(gone); at != std::string::npos)
        line.replace(at, gone.size(), other);
      if (!random_.chance(0.1)) text += "\n" + line;
    }
    return text;
  }

  std::string events(const Shop& today) {
    const Operation& operation = random_.pick(today.operations);
    const std::string& job = today.jobs[operation.job].id;
    const std::string name = fmt::format("{{job: '{}', operation: '{}'}}", job, operation.id);
    const std::string& resource = random_.pick(today.resources).id;
    const std::string later = today.clock.show_point(now_ + (step_ * random_.between(1, 4)));
    const std::string length = today.clock.show_length(step_ * random_.between(1, 3));
    const std::vector<std::string> kinds = {
        "",
        fmt::format("{{breakdown: {}, to: '{}'}}", resource, later),
        fmt::format("{{breakdown: {}, to: '{}', units: 1}}", resource, later),
        fmt::format("{{breakdown: {0}}}, {{back: {0}, at: '{1}'}}", resource, later),
        fmt::format("{{overtime: {}, to: '{}'}}", resource, later),
        fmt::format("{{done: {}}}", name),
        fmt::format("{{running: {}, remaining: {}}}", name, length),
        fmt::format("{{move: {}, start: '{}'}}", name, later),
        fmt::format("{{change_operation: {}, duration: {}}}", name, length),
        fmt::format("{{change_operation: {}, needs: [{}]}}", name, resource),
        fmt::format("{{add_operation: {{job: '{}', duration: {}, family: a, needs: [{}]}}, before: '{}'}}",
                    job, length, resource, operation.id),
        fmt::format("{{cancel_job: '{}'}}", job)};
    return fmt::format("events: [{}]", random_.pick(kinds));
  }

 private:
  void change(OperationSpec& step) {
    if (step.duration.length.given() && random_.chance(0.2))
      step.duration.length.value = shop_.clock.show_length(step_ * random_.between(1, 3));
    if (!step.actual && random_.chance(0.2))
      step.details.edit().status.value = random_.chance(0.5) ? "done" : "running";
  }

  const Shop& shop_;
  const Plan& plan_;
  csp::Random random_;
  Time step_, now_;
};

void expect_planned_slots_fit(const repair::Situation& situation) {
  for (OperationId id = 0; id < situation.shop.operation_count(); ++id) {
    const Operation& operation = situation.shop.operations[id];
    const Slot& slot = situation.in_force.slots[id];
    EXPECT_EQ(operation.started(), situation.in_force.standing[id] == Standing::kStarted);
    if (!situation.in_force.planned(id)) continue;
    EXPECT_TRUE(slot.start <= slot.end && slot.end < kNever);
    EXPECT_TRUE(std::ranges::equal(
        operation.needs, slot.resources,
        [](const Need& need, ResourceId resource) { return std::ranges::count(need.options, resource) > 0; }))
        << operation_name(situation.shop, id);
  }
}

/// False if the changes made no valid input, or left no plan.
bool replans_after_a_night(const Shop& shop, const Plan& plan, std::uint64_t seed, Time step) try {
  Overnight night(shop, plan, seed, step);
  const ShopSpec spec = night.spec();
  const std::string rows = night.rows();
  const Morning morning(spec, rows);
  const std::string events = night.events(morning.shop);
  SCOPED_TRACE(fmt::format("night {}\n{}\n{}\n{}", seed, io::shop_to_yaml(spec), rows, events));
  expect_planned_slots_fit(morning.situation(events));
  repair::RepairOptions options = quick();
  options.limits.work = 3000;
  repair::Repair replanned;
  EXPECT_NO_THROW(replanned = repair::replan(morning.shop, morning.guide, events_from_yaml(events), options));
  if (!replanned.outcome.plan) return false;
  const Scene saved(replanned);
  EXPECT_EQ(check_plan(saved.shop, saved.plan), Rows{});
  return true;
} catch (const InputError&) {
  return false;
}

std::uint64_t replans_of(const std::string& yaml, std::uint64_t first_seed, std::uint64_t nights,
                         Time units) {
  const Shop shop = shop_from_yaml(yaml);
  const std::optional<Plan> plan =
      scheduler::solve(shop, {.limits = {.seconds = std::nullopt, .work = 3000}, .threads = 1}).plan;
  std::uint64_t made = 0;
  for (std::uint64_t night = 0; plan && night < nights; ++night)
    made +=
        replans_after_a_night(shop, *plan, (first_seed * nights) + night, units * shop.clock.ticks_per_unit())
            ? 1
            : 0;
  return made;
}

TEST(Replan, ChangedTinyShopsGetPlansThatPassTheChecker) {
  std::uint64_t made = 0;
  for (std::uint64_t seed = 1; seed <= seed_count(30); ++seed)
    made += replans_of(tiny_random_shop(seed), seed, 4, 1) + replans_of(tiny_floor_shop(seed), seed, 4, 1);
  EXPECT_GT(made, seed_count(40));
}

TEST(Replan, ChangedWorksGetPlansThatPassTheChecker) {
  std::uint64_t made = 0;
  for (std::uint64_t seed = 1; seed <= seed_count(1); ++seed)
    made +=
        replans_of(machine_shop(10, seed), seed, 8, 120) + replans_of(two_shift_works(8, seed), seed, 8, 120);
  EXPECT_GT(made, seed_count(6));
}

}  // namespace
}  // namespace jobshop::test
