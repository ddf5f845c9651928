#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <initializer_list>
#include <string>
#include <utility>

#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

std::string errors_of_shop(const std::string& yaml) {
  try {
    shop_from_yaml(yaml);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

/// Each part, put into the frame at `%`, must give just one error, with those words and a place.
void expect_one_error_each(std::string_view frame,
                           std::initializer_list<std::pair<const char*, const char*>> cases) {
  for (const auto& [part, words] : cases) {
    const std::string errors = errors_of_shop(std::string(frame).replace(frame.find('%'), 1, part));
    EXPECT_THAT(errors, ::testing::HasSubstr(words)) << part;
    EXPECT_THAT(errors, ::testing::MatchesRegex("shop.yaml:[0-9]+:[0-9]+: [^\n]*")) << part;
  }
}

TEST(ShopErrors, InOperations) {
  expect_one_error_each(
      R"(
now: 5
resources: [lathe, mill, {id: pool, capacity: 2}, {id: booth, setups: {default: 1}}]
groups: {machines: [lathe, mill]}
jobs: [{id: A, operations: [{id: first, duration: 1}, {%}]}])",
      {{"needs: [lathe]", "has no duration"},
       {"duration: -30", "duration: '-30' is negative"},
       {"duration: 2h", "need `time`"},
       {"duration: 1e30", "too large"},
       {"duration: 1,5", "decimal comma"},
       {"duraton: 1", "did you mean 'duration'?"},
       {"duration: {lathe: 1, mill: }", "no length for 'mill'"},
       {"duration: {machines: 1}", "'machines' is a group"},
       {"duration: {lathe: 1}, per_piece: {mill: 1}", "the same resources"},
       {"duration: {lathe: 1, mill: 2}, needs: [machines]", "both in the duration's map and in needs"},
       {"duration: 1, needs: [lahte]", "unknown resource 'lahte'; did you mean 'lathe'?"},
       {"duration: 1, needs: [machine]", "did you mean 'machines'?"},
       {"duration: 1, needs: [{units: 1}]", "names no resource"},
       {"duration: 1, needs: [[]]", "names no resource"},
       {"duration: 1, needs: [{resource: pool, units: 3}]", "'pool' has a capacity of 2"},
       {"duration: 1, needs: [{resource: pool, units: 0.5}]", "not a whole number"},
       {"duration: 1, needs: [{resource: pool, units: 2}, [pool, mill]]", "differ in units"},
       {"duration: 1, needs: [[mill, booth]]", "needs a family"},
       {"duration: 1, id: first", "duplicate operation 'first'"},
       {"duration: 1, after: [frist]", "did you mean 'first'?"},
       {"duration: 1, after: [{job: B, operation: first}]", "unknown job 'B'"},
       {"duration: 1, after: [2]", "A/2 waits for A/2"},
       {"duration: 1, min_lag: 2, max_lag: 1", "less than min_lag"},
       {"duration: 1, pausable: maybe", "neither true nor false"},
       {"duration: 1, needs: [lathe], pin: {resources: [mill]}", "pin: 'mill' is not among"},
       {"duration: 1, actual: {end: 1}", "no start"},
       {"duration: 1, actual: {start: 1}", "either 'end'"},
       {"duration: 1, actual: {start: 3, end: 2}", "before the start"},
       {"duration: 1, actual: {start: 3, end: 6}", "after now"},
       {"duration: 1, needs: [machines], actual: {start: 1, end: 2}", "must name the resources"}});
}

TEST(ShopErrors, InJobs) {
  expect_one_error_each(
      "routings: {shaft: [{duration: 1, per_piece: 9}]}\njobs: [{id: A, routing: shaft}, {%}]",
      {{"routing: shaft", "this job has no id"},
       {"id: A, routing: shaft", "duplicate job 'A'"},
       {"id: B", "no operations and no routing"},
       {"id: B, routing: shafts", "did you mean 'shaft'?"},
       {"id: B, routing: shaft, operations: [{duration: 1}]", "both a routing and operations"},
       {"id: B, routing: shaft, weight: -1", "weight: '-1' is negative"},
       {"id: B, routing: shaft, quantity: many", "quantity: 'many' is not a number"},
       {"id: B, routing: shaft, quantity: 1e17", "too large"},
       {"id: B, routing: shaft, due: [1]", "due: expected a single value"},
       {"id: B, routing: shaft, due: 1, due: 2", "duplicate key 'due'"},
       {"id: B, routing: shaft, after: [B]", "B/1 waits for B/1"}});
}

TEST(ShopErrors, AtTheTop) {
  expect_one_error_each(
      "%\njobs: [{id: A, operations: [{duration: 1}]}]",
      {{"format: 3\nnovelty: 1", "format 3 is not known"},
       {"time: {zone: UTC}", "no start"},
       {"time: {start: 2027-01-01, zone: Mars/Olympus}", "1:33: zone: "},
       {"time: {start: 2027-01-01, unit: weeks}", "1:33: unit: "},
       {"time: {start: 2027-03-28 02:30, zone: Europe/Berlin}", "1:15: start: "},
       {"time: {start: 3/1/2027}", "--date-order"},
       {"due_dates: firm", "use soft or hard"},
       {"objective: [tardyness]", "did you mean 'tardiness'?"},
       {"objective: [{makespan: 0}]", "a weight above 0"},
       {"objective: [{makespan: 1e17, cost: 1}]", "level 1 of the objective could overflow"},
       {"calendars: {day: {}}", "needs dates"},
       {"resources: [M, M]", "duplicate resource 'M'"},
       {"resources: [{id: M, capacity: 0}]", "capacity: '0'"},
       {"resources: [{id: M, calendar: day}]", "unknown calendar 'day'"},
       {"resources: [{id: M, down: [{from: 5, to: 3}]}]", "down: "},
       {"resources: [{id: M, capacity: 2, setups: {default: 1}}]", "need a capacity of 1"},
       {"resources: [{id: M, setups: {times: [{from: a, to: b}]}}]", "no 'time'"},
       {"resources: [{id: M, setups: {times: [{from: a, to: b, time: 1}, {from: a, to: b, time: 2}]}}]",
        "duplicate setup"},
       {"resources: [{id: M, setups: {underway: {to: a}}}]", "both 'to' and 'remaining'"},
       {"resources: [{id: M, failures: {every: 9}}]", "need 'lasts'"},
       {"resources: [M]\ngroups: {M: [M]}", "both a group and a resource"},
       {"groups: {crew: []}", "is empty"},
       {"routings: {idle: []}", "has no operations"}});
}

TEST(ShopErrors, ComeTogetherInTheFilesOrderAndOnceEach) {
  EXPECT_EQ(errors_of_shop(R"(jobs:
  - {id: A, weight: -2, routing: r}
  - {id: B, dedline: 4, routing: r}
resources: [{id: M, setups: {default: 1}}]
routings: {r: [{duration: 1, needs: [M, "N\nO"]}]})"),
            R"(shop.yaml:2:21: weight: '-2' is negative
shop.yaml:3:13: unknown key 'dedline' in a job; did you mean 'deadline'?
shop.yaml:5:16: operation '1' needs a family, since it may use 'M', which has setups
shop.yaml:5:41: unknown resource 'N\nO')");
}

TEST(ShopErrors, AFloodIsCutShort) {
  std::string yaml = "jobs:\n";
  for (int job = 0; job < 3000; ++job) yaml += fmt::format("  - {{id: J{}}}\n", job);
  const std::string errors = errors_of_shop(yaml);
  EXPECT_EQ(std::ranges::count(errors, '\n'), 100);
  EXPECT_THAT(errors, ::testing::EndsWith("too many errors"));
}

TEST(ShopErrors, EachCycleIsSpelledOut) {
  EXPECT_EQ(errors_of_shop(R"(jobs:
  - {id: A, after: [B], operations: [{id: weld, duration: 1}, {id: grind, duration: 1}]}
  - {id: B, operations: [{id: cut, duration: 1, after: [{job: A, operation: weld}]}]}
  - {id: C, operations: [{id: x, duration: 1, after: [z]}, {id: y, duration: 1}, {id: z, duration: 1}]})"),
            "shop.yaml:2:21: precedence cycle: A/weld waits for B/cut, which waits for A/weld\n"
            "shop.yaml:4:55: precedence cycle: C/x waits for C/z, which waits for C/y, which waits for C/x");
}

TEST(ShopErrors, TotalsThatCouldOverflowAreNamed) {
  EXPECT_THAT(errors_of_shop("jobs: [{id: A, due: 0, weight: 1e9, operations: [{duration: 1e12}]}]"),
              ::testing::HasSubstr("the total tardiness could overflow"));
  EXPECT_THAT(
      errors_of_shop(
          "resources: [{id: M, cost: 1e9}]\njobs: [{id: A, operations: [{duration: 1e12, needs: M}]}]"),
      ::testing::HasSubstr("the total cost could overflow"));
  EXPECT_EQ(errors_of_shop("jobs: [{id: A, due: 0, weight: 1000, operations: [{duration: 4e9}]}]"),
            "accepted");
}

TEST(ShopErrors, TooManyOperationsAreRefusedBeforeTheyAreMade) {
  std::string steps = "[&s {duration: 1}";
  for (int step = 1; step < 2000; ++step) steps += ", *s";
  std::string by_routing = "routings: {r: &r " + steps + "]}\njobs:\n";
  std::string by_alias = by_routing;
  for (int job = 0; job < 1001; ++job) {
    by_routing += fmt::format("  - {{id: J{}, routing: r}}\n", job);
    by_alias += fmt::format("  - {{id: J{}, operations: *r}}\n", job);
  }
  EXPECT_EQ(errors_of_shop(by_routing),
            "shop.yaml: too large: the shop has 2002000 operations, and the limit is 2000000");
  EXPECT_EQ(errors_of_shop(by_alias), "shop.yaml: too large: the limit is 2000000 operations");
}

}  // namespace
}  // namespace jobshop::test
