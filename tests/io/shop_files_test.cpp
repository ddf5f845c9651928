#include <fmt/format.h>
#include <gmock/gmock.h>

#include <string>
#include <variant>

#include "io/benchmark/benchmark_shop.hpp"
#include "io/files/input.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/shop_builder.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

std::string rewritten_shop(const std::string& yaml, DateOrder order = DateOrder::kUnknown) {
  Diagnostics diagnostics;
  return io::shop_to_yaml(
      *build_shop(io::read_yaml_shop(yaml, "shop.yaml", diagnostics, order), diagnostics).spec);
}

Events events_from_yaml(const std::string& yaml) {
  Diagnostics diagnostics;
  Events events = io::read_yaml_events(yaml, "events.yaml", diagnostics);
  diagnostics.throw_if_errors();
  return events;
}

TEST(YamlShop, EveryKeyIsWrittenAsItWasRead) {
  const std::string yaml = R"(format: 1
name: "no"
time: {start: 2027-03-22 06:00, zone: Europe/Berlin, unit: min}
now: 2027-03-22 09:00
objective: [late_jobs, {makespan: 0.5, cost: 2}]
due_dates: hard
calendars:
  week:
    shifts: [{days: [mon-wed, sat], from: "22:00", to: "06:00"}]
    closed: [2027-03-24, {from: 2027-03-25 10:00, to: 2027-03-25 11:00}]
    open: [{from: 2027-10-31 01:00, to: 2027-10-31 02:30+01:00}]
resources:
  - "010"
  - {id: bob, capacity: 3, cost: 1.5, calendar: week, down: [{from: 2027-05-01}], failures: {every: 90h, lasts: 2h}}
  - {id: press, setups: {initial: a, default: 5, times: [{from: a, to: b, time: 9}], underway: {to: b, remaining: 2}}}
groups:
  crew: ["010", bob]
routings:
  tile:
    - {id: form, duration: 5, per_piece: 0.25, family: b, needs: [press, {resource: crew, units: 2}], after: []}
jobs:
  - {id: T, routing: tile, quantity: 12, release: 2027-03-23, due: 2027-04-02, deadline: 2027-04-03, weight: 2.5}
  - id: U
    after: [T]
    operations:
      - {duration: {"010": 1h, bob: 2h}, actual: {start: 2027-03-22 08:30, remaining: 20, resources: [bob]}}
      - {duration: 1, actual: {start: 2027-03-22 07:00, end: 2027-03-22 07:10}}
      - {duration: 3, needs: [["010", bob]], after: ["1", {job: T, operation: form}], pausable: false}
      - {duration: 3, needs: [bob], min_lag: 5, max_lag: 1h, pin: {start: 2027-03-29 12:00, resources: [bob]}}
)";
  EXPECT_EQ(rewritten_shop(yaml), yaml);
}

TEST(YamlShop, AnyNameReadsBackAsItWas) {
  for (const std::string& name : {std::string("null"),
                                  {"~"},
                                  {"<<"},
                                  {"Yes"},
                                  {"1e3"},
                                  {"a: b"},
                                  {"a #b"},
                                  {" a "},
                                  {"- a"},
                                  {"*a"},
                                  {"[a, {b}]"},
                                  {R"(it's "so" \)"},
                                  {"a\nb\tc\x7F"},
                                  {"Größe\u00A0\u0085\u2028😀"},
                                  {"x-a"},
                                  {"---"},
                                  std::string(1500, 'x')}) {
    ShopSpec spec;
    spec.groups.push_back({{name + "g"}, {{name}}});
    spec.routings.push_back(
        {{name}, {{.id = {name}, .duration = {.by_resource = {{{name}, {"1"}}}}, .family = {name}}}});
    spec.jobs.push_back({.id = {name}, .routing = {name}});
    const Shop shop = shop_from_yaml(io::shop_to_yaml(spec));
    EXPECT_THAT(
        (std::vector{shop.jobs[0].id, shop.operations[0].id, shop.resources.at(0).id, shop.families.at(0)}),
        ::testing::Each(name));
  }
}

TEST(YamlShop, OtherSpellingsMeanTheSame) {
  const std::string plain =
      rewritten_shop("jobs: [{id: A, operations: [{duration: 3, needs: [M]}, {duration: 4, needs: [M]}]}]");
  for (
      const char* yaml :
      {R"({"$schema": "s", "jobs": [{"id": "A", "due": null, "operations": [{"duration": 3, "needs": ["M"]}, {"duration": "4", "needs": "M"}]}]})",
       "---\njobs:\n- id: A\n  x-customer: {any: thing}\n  operations:\n  - duration: 3\n    needs:\n    - "
       "M\n  - {duration: 4, needs: {resource: M}}\n...\n",
       "defaults: &step {duration: 3, needs: [M]}\njobs: [{id: A, operations: [*step, {<<: *step, duration: "
       "4}]}]"}) {
    EXPECT_EQ(rewritten_shop(yaml), plain) << yaml;
  }
  EXPECT_THAT([] { rewritten_shop("resorces: &r [M]\njobs: [{id: A, operations: [{duration: 1}]}]"); },
              ThrowsMessage<InputError>(HasSubstr("did you mean 'resources'?")));
}

TEST(YamlShop, ADateOrderIsSettledForGood) {
  const std::string yaml =
      "time: {start: 3/1/2027 6:00}\njobs: [{id: A, due: 4/1/2027, operations: [{duration: 1}]}]";
  EXPECT_THAT(rewritten_shop(yaml, DateOrder::kDayFirst),
              ::testing::AllOf(HasSubstr("start: 2027-01-03 06:00"), HasSubstr("due: 2027-01-04\n")));
  EXPECT_THAT(rewritten_shop(yaml, DateOrder::kMonthFirst), HasSubstr("due: 2027-04-01\n"));
  EXPECT_THAT([&] { rewritten_shop("now: 3/22/2027\n" + yaml, DateOrder::kDayFirst); },
              ThrowsMessage<InputError>(HasSubstr("shop.yaml:1:6: ")));
}

TEST(YamlEvents, EveryKindIsWrittenAsItWasRead) {
  const std::string yaml =
      io::read_bytes(JOBSHOP_SOURCE_DIR "/tests/fuzz/inputs/events/all-kinds.yaml", io::kMebibyte);
  const Events events = events_from_yaml(yaml);
  EXPECT_EQ(io::events_to_yaml(events), yaml);
  const auto& breakdown = std::get<BreakdownEvent>(events.list.at(0));
  EXPECT_EQ(breakdown.to.value, "20");
  EXPECT_EQ(breakdown.to.place.line, 3);
}

TEST(YamlEvents, FaultsComeTogether) {
  EXPECT_THAT(
      [] {
        events_from_yaml(
            "now: 1\nevents:\n  - {brekdown: M}\n  - {done: {job: A}}\n  - {cancel_job: A, due: 3}");
      },
      ThrowsMessage<InputError>("events.yaml:3:6: unknown event 'brekdown'; did you mean 'breakdown'?\n"
                                "events.yaml:4:12: 'operation' is missing in done\n"
                                "events.yaml:5:21: unknown key 'due' in a cancel_job event; use cancel_job"));
}

/// `J1: M0=4 M2=1|M3=2; J2: ...`, or else the errors.
std::string benchmark_outline(std::string_view text, const io::ReadOptions& options = {}) {
  try {
    Diagnostics diagnostics;
    const Shop shop = build_shop(io::read_benchmark_shop(text, "f", options, diagnostics));
    std::string outline;
    for (const Job& job : shop.jobs) {
      outline += (outline.empty() ? "" : "; ") + job.id + ":";
      for (OperationId id = job.first; id < job.end; ++id) {
        char separator = ' ';
        for (const ResourceId resource : shop.operations[id].needs.at(0).options) {
          outline += fmt::format("{}{}={}", separator, shop.resources[resource].id,
                                 shop.clock.show_length(shop.operations[id].work_on(resource)));
          separator = '|';
        }
      }
    }
    return outline;
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(BenchmarkText, ReadsEachForm) {
  EXPECT_EQ(benchmark_outline("# note\n2 3\n0 4\t2 0  0 7 -1 -1\n\n 1 2 # last\n"),
            "J1: M0=4 M2=0 M0=7; J2: M1=2");
  EXPECT_EQ(benchmark_outline("1 2\n2 4 1 3\n"), "J1: M2=4 M1=3");
  EXPECT_EQ(benchmark_outline("Jobs, machines\n2 2 77 88\nTimes\n4 5\n6 7\nMachines\n1 2\n2 1\n"),
            "J1: M1=4 M2=5; J2: M2=6 M1=7");
  EXPECT_EQ(benchmark_outline("2 2\n4 5\n6 7\n1 2\n2 1\n"), "J1: M1=4 M2=5; J2: M2=6 M1=7");
  EXPECT_EQ(benchmark_outline("1 3 1.5\n2 2 1 4 3 5 1 2 6\n"), "J1: M1=4|M3=5 M2=6");
  EXPECT_EQ(benchmark_outline("1 3\n2 2 0 4 2 5 1 1 6\n"), "J1: M0=4|M2=5 M1=6");
}

TEST(BenchmarkText, GuessesOnlyWhereOneReadingFits) {
  constexpr std::string_view kEither = "1 2\n1 1 0 5\n";
  EXPECT_THAT(benchmark_outline(kEither), HasSubstr("--format jsp or --format fjsp"));
  EXPECT_EQ(benchmark_outline(kEither, {.format = io::ShopFormat::kJsp}), "J1: M1=1 M0=5");
  EXPECT_EQ(benchmark_outline(kEither, {.format = io::ShopFormat::kFjsp}), "J1: M0=5");
}

TEST(BenchmarkText, SeveralInstancesNeedAChoice) {
  constexpr std::string_view kTwo = "instance a\n1 1\n0 4\n+++\ninstance b\n1 1\n0 5\n";
  EXPECT_THAT(benchmark_outline(kTwo), HasSubstr("holds 2 instances; choose one with --instance"));
  EXPECT_EQ(benchmark_outline(kTwo, {.instance = 2}), "J1: M0=5");
  EXPECT_THAT(benchmark_outline(kTwo, {.instance = 3}), HasSubstr("no --instance 3"));
}

TEST(BenchmarkText, NamesWhatDoesNotFit) {
  const io::ReadOptions jsp{.format = io::ShopFormat::kJsp};
  EXPECT_THAT(benchmark_outline("3 2\n0 4 1 5\n1 4 0 5\n", jsp),
              HasSubstr("f:3: the file ends after 2 of the 3 jobs"));
  EXPECT_THAT(benchmark_outline("1 2\n0 4 1 5\n0 4 1 5\n", jsp), HasSubstr("f:3: there are more rows"));
  EXPECT_THAT(benchmark_outline("1 2\n0 4 1 5\n1 4 0 5\n", jsp), HasSubstr("f:3: there are more rows"));
  EXPECT_THAT(benchmark_outline("1 2\n0 4 2 5\n", jsp), HasSubstr("f:2:5: machine '2' does not fit"));
  EXPECT_THAT(benchmark_outline("1 2\n0 4 1 -5\n", jsp), HasSubstr("f:2:7: expected a duration"));
  EXPECT_THAT(benchmark_outline("1 2\n0 4 1\n", jsp), HasSubstr("f:2: the line ends"));
  EXPECT_THAT(benchmark_outline("2 2\nO 4 1 5\n0 4 1 5\n", jsp), HasSubstr("f:2: expected the row of job 1"));
  EXPECT_THAT(benchmark_outline("999999999 999999999\n", jsp), HasSubstr("the limit"));
  EXPECT_THAT(benchmark_outline("1 2 1\n1 2 1 4 1 5\n"), HasSubstr("two lengths for 'M1'"));
}

}  // namespace
}  // namespace jobshop::test
