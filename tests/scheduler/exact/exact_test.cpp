#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "model/checker.hpp"
#include "model/slots.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/csp/random.hpp"
#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/cp/exact/improver.hpp"
#include "scheduler/search/cp/lns/lns_searcher.hpp"
#include "scheduler/search/cp/sadeh_fox/sadeh_fox_searcher.hpp"
#include "tests/scheduler/exact/known_solution.hpp"
#include "tests/scheduler/run_alone.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::scheduler::exact {
namespace {

void expect_valid(const Shop& shop, const Plan& plan) {
  for (const std::string& fault : check_plan(shop, plan)) ADD_FAILURE() << fault;
}

struct Ending {
  Knowledge known;
  bool impossible = false;
  bool retired = false;
};

/// Runs the searcher as the portfolio would, in slices.
Ending run_in_slices(const Shop& shop, std::int64_t slice, std::int64_t work, std::uint64_t seed = 0) {
  const std::unique_ptr<Searcher> searcher = make_exact_searcher(shop, seed);
  Ending ending;
  for (; work > 0 && !ending.retired; work -= slice) {
    csp::Budget budget = csp::Budget::of_work(slice);
    Findings findings = searcher->run(ending.known, budget);
    if (findings.plan) {
      expect_valid(shop, *findings.plan);
      ending.known.score = score_of(shop, *findings.plan);
      ending.known.best = std::make_shared<const Plan>(std::move(*findings.plan));
    }
    if (!findings.bound.empty()) ending.known.bound = findings.bound;
    ending.impossible = findings.impossible;
    ending.retired = findings.retired;
  }
  return ending;
}

/// Each job visits each machine once, in a random order.
Shop random_job_shop(int jobs, int machines, std::uint64_t seed, Time scale = 1) {
  csp::Random random(seed);
  std::vector<int> route;
  while (std::ssize(route) < machines) route.push_back(static_cast<int>(route.size()));
  std::string yaml = "objective: makespan\njobs:\n";
  for (int job = 0; job < jobs; ++job) {
    yaml += "  - id: J" + std::to_string(job) + "\n    operations:\n";
    random.shuffle(route);
    for (const int machine : route) {
      yaml += "      - {duration: " + std::to_string(scale * random.between(1, 99)) + ", needs: [M" +
              std::to_string(machine) + "]}\n";
    }
  }
  return test::shop_from_yaml(yaml);
}

void expect_exact_finds(const Shop& shop, const std::optional<Plan>& best, std::uint64_t seed) {
  const Ending ending = run_in_slices(shop, seed % 2 == 0 ? 20 : 1000, 5'000'000, seed);
  EXPECT_TRUE(ending.retired);
  ASSERT_EQ(ending.impossible, !best);
  if (!best) return;
  EXPECT_EQ(ending.known.score, score_of(shop, *best));
  EXPECT_EQ(ending.known.bound, ending.known.score);
  EXPECT_NO_THROW(test::learn_beside(shop, *best, true, 300));
}

TEST(Exact, AgreesWithBruteForce) {
  for (std::uint64_t seed = 0; seed < test::seed_count(300) && !HasFailure(); ++seed) {
    const std::string yaml = test::tiny_random_shop(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + yaml);
    const Shop shop = test::shop_from_yaml(yaml);
    expect_exact_finds(shop, test::brute_force(shop), seed);
  }
}

TEST(Exact, AgreesWithBruteForceUnderTheFloorsRulesAsDoTheOtherConstraintSearches) {
  for (std::uint64_t seed = 0; seed < test::seed_count(300) && !HasFailure(); ++seed) {
    const std::string yaml = test::tiny_floor_shop(seed, coverage::kEncoding.exact);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + yaml);
    const Shop shop = test::shop_from_yaml(yaml);
    const std::optional<Plan> best = test::floor_brute_force(shop);
    expect_exact_finds(shop, best, seed);

    const Findings by_fragments = test::run_alone(shop, *make_lns_searcher(shop, seed), 5'000'000);
    ASSERT_EQ(by_fragments.impossible, !best);
    ASSERT_EQ(by_fragments.plan.has_value(), best.has_value());
    EXPECT_TRUE(!best || score_of(shop, *by_fragments.plan) == score_of(shop, *best));

    const Findings by_reservations = test::run_alone(shop, *make_sadeh_fox_searcher(shop, {}), 5'000'000);
    EXPECT_EQ(by_reservations.impossible, !best);
    EXPECT_EQ(by_reservations.plan.has_value(), best.has_value());
  }
}

TEST(Exact, NoLearnedClauseExcludesTheBestPlan) {
  for (const Shop& shop : {random_job_shop(8, 8, 1), test::shop_from_yaml(test::machine_shop(7, 1))}) {
    const Ending ending = run_in_slices(shop, 10'000, 100'000);
    ASSERT_TRUE(ending.known.best);
    for (const bool at_random : {false, true}) {
      EXPECT_GT(test::learn_beside(shop, *ending.known.best, at_random, 80'000), 10);
    }
  }
}

TEST(Exact, TheSizeOfTheNumbersDoesNotMatter) {
  constexpr Time kScale = 1'000'000'007;
  const Ending small = run_in_slices(random_job_shop(7, 7, 2), 10'000, 200'000);
  const Ending large = run_in_slices(random_job_shop(7, 7, 2, kScale), 10'000, 200'000);
  ASSERT_TRUE(small.retired && large.retired);
  EXPECT_EQ(small.known.score.front() * kScale, large.known.score.front());
}

TEST(Exact, RaisesTheBoundOfAShopThatItCannotClose) {
  const Shop shop = random_job_shop(15, 15, 3);
  const Ending early = run_in_slices(shop, 5'000, 20'000);
  const Ending late = run_in_slices(shop, 5'000, 300'000);
  ASSERT_FALSE(late.retired);
  EXPECT_GT(late.known.bound, early.known.bound);
  EXPECT_LT(late.known.bound, late.known.score);
}

Fragment random_fragment(const Plan& plan, csp::Random& random, double share_free) {
  Fragment fragment{&plan};
  const bool windowed = random.chance(0.5);
  if (windowed) fragment.window = {kNever, -kNever};
  for (const Slot& slot : plan) {
    const bool free = random.chance(share_free);
    fragment.freedom.push_back(free                 ? Freedom::kFree
                               : random.chance(0.8) ? Freedom::kShifts
                                                    : Freedom::kFrozen);
    if (free)
      fragment.window = {std::min(fragment.window.start, slot.start),
                         std::max(fragment.window.end, slot.end)};
  }
  return fragment;
}

/// The plan itself lies in each of its fragments, and what is found there must keep to the fragment.
void check_fragment(Basis& basis, const Fragment& fragment, bool guided) {
  const Shop& shop = basis.shop;
  const Plan& plan = *fragment.plan;
  csp::Budget budget = csp::Budget::of_work(10'000);
  const PlanAnswer answer = search_plans(
      basis, {.fragment = fragment, .to_beat = score_of(shop, plan), .or_equal = true, .guided = guided},
      budget);
  ASSERT_TRUE(answer.plan || !(answer.exhausted || guided));
  if (!answer.plan) return;
  expect_valid(shop, *answer.plan);
  EXPECT_LE(score_of(shop, *answer.plan), score_of(shop, plan));
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Slot& slot = (*answer.plan)[id];
    EXPECT_TRUE(fragment.freedom[id] == Freedom::kFree || slot.resources == plan[id].resources);
    if (fragment.freedom[id] != Freedom::kFrozen) continue;
    EXPECT_EQ((Span{slot.start, slot.end}), (Span{plan[id].start, plan[id].end}));
    for (const Role role : {Role::kWork, Role::kAttend})
      EXPECT_TRUE(std::ranges::equal(duties_for(slot, role), duties_for(plan[id], role)));
  }
}

std::optional<Plan> first_plan(Basis& basis, std::uint64_t seed) {
  csp::Budget budget = csp::Budget::of_work(200'000);
  return search_plans(basis, {.encoding = {.objective = false}, .seed = seed}, budget).plan;
}

TEST(Fragment, OfATinyShopHoldsItsPlanAndOnlyValidOnes) {
  for (std::uint64_t seed = 0; seed < test::seed_count(450) && !HasFailure(); ++seed) {
    const std::string yaml =
        seed % 3 == 0 ? test::tiny_random_shop(seed) : test::tiny_floor_shop(seed, coverage::kEncoding.exact);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + yaml);
    const Shop shop = test::shop_from_yaml(yaml);
    Basis basis(shop);
    csp::Random random(seed);
    const std::optional<Plan> plan = first_plan(basis, seed);
    for (int round = 0; plan && round < 4; ++round) {
      check_fragment(basis, random_fragment(*plan, random, 0.4), round % 2 == 0);
    }
  }
}

TEST(Fragment, OfAMachineShopHoldsItsPlanAndOnlyValidOnes) {
  const Shop shop = test::shop_from_yaml(test::machine_shop(15, 2));
  Basis basis(shop);
  const std::optional<Plan> plan = first_plan(basis, 0);
  ASSERT_TRUE(plan);
  expect_valid(shop, *plan);
  for (std::uint64_t seed = 0; seed < test::seed_count(20) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    csp::Random random(seed);
    check_fragment(basis, random_fragment(*plan, random, 0.1), seed % 2 == 0);
  }
}

/// Long enough queues for windows to matter, with every rule that the encoding has.
Shop works_with_people(int jobs) {
  std::string yaml = R"(
time: {start: 2027-04-05 06:00}
min_run: 10
objective: [tardiness, makespan]
calendars: {day: {shifts: [{from: "06:00", to: "14:00"}]}}
materials: [{id: bar, stock: 30, receipts: [{at: 2027-04-05 11:00, quantity: 900}]}, {id: pin, stock: 10}]
resources:
  - {id: L1, setups: {needs: [[sam, fitters]]}, needs: [{resource: [ann, bob], for: 15}]}
  - {id: L2, setups: {needs: [sam]}, needs: [[ann, bob]]}
  - {id: oven, capacity: 3, batch: true, setups: {default: 20, needs: [fitters]}}
  - {id: racks, capacity: 3, down: [{from: 2027-04-05 12:00, to: 2027-04-05 15:00, units: 2}]}
  - {id: fitters, capacity: 2}
  - {id: sam, calendar: day}
  - {id: ann, calendar: day}
  - bob
  - bench
jobs:
)";
  csp::Random random(3);
  for (int job = 0; job < jobs; ++job) {
    const int turning = random.between(2, 6);
    const int baking = random.between(40, 90);
    yaml += fmt::format(R"(  - id: J{0}
    quantity: 10
    due: 2027-04-05 {1}:00
    operations:
      - {{setup: 15, per_piece: {2}, family: f{3}, transfer: 3, uses: {{bar: 1}}, needs: [[L1, L2]]}}
      - {{per_piece: 2, keeps_until: 3, uses: {{pin: 1}}, makes: {{pin: 1}}, needs: [[racks, bench]]}}
      - {{duration: {4}, family: f{3}, needs: [oven]}}
)",
                        job, 10 + job, turning, job % 2, baking);
  }
  return test::shop_from_yaml(yaml);
}

TEST(Fragment, OfAWorksWithPeopleHoldsItsPlanAndOnlyValidOnes) {
  const Shop shop = works_with_people(8);
  const std::optional<Plan> plan = test::run_alone(shop, *make_lns_searcher(shop, 0), 100'000).plan;
  ASSERT_TRUE(plan);
  Basis basis(shop);
  for (std::uint64_t seed = 0; seed < test::seed_count(40) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    csp::Random random(seed);
    check_fragment(basis, random_fragment(*plan, random, 0.1), seed % 2 == 0);
  }
}

}  // namespace
}  // namespace jobshop::scheduler::exact
