#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <map>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "model/wording.hpp"
#include "repair/events/situation.hpp"
#include "repair/goal.hpp"
#include "repair/rules/rules.hpp"
#include "scheduler/csp/random.hpp"
#include "tests/repair/scene.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

/// Events that make sense for a shop and its plan, at a moment a little after its `now`.
class RandomEvents {
 public:
  RandomEvents(const Shop& shop, const Plan& plan, csp::Random& random, Time step)
      : shop_(shop),
        plan_(plan),
        random_(random),
        step_(step),
        now_(shop.now + (step * random.between(0, 2))) {}

  std::string text() {
    const std::string event = any_event();
    return fmt::format("now: {}\nevents: [{}]", point(now_), event);
  }

 private:
  [[nodiscard]] std::string point(Time time) const { return "'" + shop_.clock.show_point(time) + "'"; }
  Time steps(int low, int high) { return step_ * random_.between(low, high); }
  const std::string& any_resource() { return random_.pick(shop_.resources).id; }

  std::string any_event() {
    const int kind = random_.below(10);
    if (kind < 4) return breakdown();
    if (kind < 7) return report(kind - 4);
    const std::string& job = random_.pick(shop_.jobs).id;
    if (kind == 7)
      return fmt::format("{{change_job: {}, due: {}, weight: 3}}", job, point(now_ + steps(0, 8)));
    return kind == 8 && shop_.job_count() > 2 ? fmt::format("{{cancel_job: {}}}", job) : new_job();
  }

  std::string breakdown() {
    const std::string& resource = any_resource();
    const Time from = std::max<Time>(0, now_ + steps(-2, 2));
    const std::string to = random_.chance(0.1) ? "" : ", to: " + point(from + steps(1, 5));
    return fmt::format("{{breakdown: {}, from: {}{}, interrupted: {}}}", resource, point(from), to,
                       random_.chance(0.4) ? "restart" : "resume");
  }

  std::string report(int kind) {
    std::vector<OperationId> due;
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      if (!shop_.operations[id].started() && plan_[id].start <= now_) due.push_back(id);
    }
    if (due.empty()) return breakdown();
    const Operation& operation = shop_.operations[random_.pick(due)];
    const std::string name =
        fmt::format("{{job: {}, operation: '{}'}}", shop_.jobs[operation.job].id, operation.id);
    if (kind == 0) return fmt::format("{{not_started: {}}}", name);
    if (kind == 1) return fmt::format("{{done: {}, end: {}}}", name, point(now_));
    return fmt::format("{{running: {}, remaining: {}}}", name, shop_.clock.show_length(steps(1, 3)));
  }

  std::string new_job() {
    const std::string& first = any_resource();
    const std::string& second = any_resource();
    const char* date = random_.chance(0.5) ? "due" : "deadline";
    const Time by = now_ + steps(2, 10);
    const char* lag = random_.chance(0.3) ? ", max_lag: 0" : "";
    return fmt::format(
        "{{add_job: {{id: R{0}, {1}: {2}, operations: [{{duration: {3}, family: a, needs: [{4}]}}, "
        "{{duration: {3}, family: b, needs: [{5}]{6}}}]}}}}",
        random_.below(1'000'000), date, point(by), shop_.clock.show_length(step_), first, second, lag);
  }

  const Shop& shop_;
  const Plan& plan_;
  csp::Random& random_;
  Time step_;
  Time now_;
};

void expect_past_intact(const Shop& before, const Plan& plan, const repair::Repair& after, bool breakdown) {
  std::map<std::string, OperationId> ids;
  for (OperationId id = 0; id < after.shop.operation_count(); ++id) ids[operation_name(after.shop, id)] = id;
  for (OperationId id = 0; id < before.operation_count(); ++id) {
    if (!before.operations[id].started()) continue;
    const OperationId same = ids.at(operation_name(before, id));
    const Slot& slot = (*after.outcome.plan)[same];
    if (before.operations[id].progress == Progress::kDone) {
      EXPECT_EQ(after.shop.operations[same].progress, Progress::kDone);
      EXPECT_EQ(slot, plan[id]);
    } else if (after.shop.operations[same].started() || !breakdown) {
      EXPECT_EQ(std::tie(slot.start, slot.resources), std::tie(plan[id].start, plan[id].resources));
    }
  }
}

void expect_no_worse_than_shift(const repair::Repair& repaired, const repair::Repair& shifted) {
  ASSERT_LE(repaired.relaxed.size(), shifted.relaxed.size());
  if (!shifted.relaxed.empty()) return;
  const Level level = repair::repair_level(repaired.shop);
  const auto cost = [&](const repair::Repair& each) {
    return static_cast<double>(level.value(measure(each.shop, *each.outcome.plan))) +
           (repaired.change_price * level.divisor * static_cast<double>(each.changes.changed));
  };
  EXPECT_LE(cost(repaired), cost(shifted) + 1);
}

void expect_only_delays(const repair::Repair& shifted) {
  for (const OperationChange& change : shifted.changes.operations) {
    if (!change.before || change.restarted) continue;
    EXPECT_FALSE(change.resequenced);
    EXPECT_GE((*shifted.outcome.plan)[change.operation].start, change.before->start);
  }
}

void play_chain(Shop shop, Plan plan, std::uint64_t seed, Time step) {
  csp::Random random(seed);
  repair::RepairOptions options = quick();
  options.limits.work = 3000;
  for (int repairs = 0, tries = 0; repairs < 20; ++tries) {
    ASSERT_LT(tries, 200) << "hardly any event could be repaired";
    const std::string text = RandomEvents(shop, plan, random, step).text();
    SCOPED_TRACE(fmt::format("seed {}, repair {}\n{}", seed, repairs, text));
    const Events events = events_from_yaml(text);
    const repair::Repair repaired = repair::repair(shop, plan, events, options);
    if (!repaired.outcome.plan) continue;
    ++repairs;
    const Scene next(repaired);
    ASSERT_EQ(check_plan(next.shop, next.plan), Rows{});
    expect_past_intact(shop, plan, repaired, text.find("breakdown") != std::string::npos);
    const repair::Situation unrelaxed = repair::apply_events(shop, plan, events);
    EXPECT_EQ(repair::rules_of(unrelaxed.shop).size(),
              repair::rules_of(next.shop).size() + repaired.relaxed.size());
    EXPECT_EQ(check_plan(unrelaxed.shop, next.plan).empty(), repaired.relaxed.empty());
    if (repaired.shifted) {
      const repair::Repair shifted = repair::repair(shop, plan, events, quick(repair::Method::kShift));
      expect_only_delays(shifted);
      expect_no_worse_than_shift(repaired, shifted);
    }
    shop = next.shop;
    plan = next.plan;
  }
}

std::optional<Plan> some_plan(const Shop& shop) {
  return scheduler::solve(shop, {.limits = {.seconds = std::nullopt, .work = 5000}, .threads = 1}).plan;
}

Time tiny_step(const Shop& shop) { return shop.clock.ticks_per_unit(); }

TEST(Chain, TwentyEventsInAMachineShop) {
  for (std::uint64_t seed = 1; seed <= seed_count(2); ++seed) {
    const Shop shop = shop_from_yaml(machine_shop(15, seed));
    play_chain(shop, some_plan(shop).value(), seed, 120);
  }
}

TEST(Chain, TwentyEventsInShopsThatMixAllRules) {
  int played = 0;
  for (std::uint64_t seed = 1; seed <= 14; ++seed) {
    const Shop shop = shop_from_yaml(tiny_random_shop(seed));
    if (const std::optional<Plan> plan = some_plan(shop)) {
      play_chain(shop, *plan, seed, tiny_step(shop));
      ++played;
    }
  }
  EXPECT_GT(played, 2);
}

/// By trying each set of rules, the smaller sets first. None if no set will do.
std::optional<int> fewest_to_give_up(const Shop& shop) {
  const repair::Rules rules = repair::rules_of(shop);
  for (int count = 0; count <= std::ssize(rules); ++count) {
    for (unsigned set = 0; set < 1U << rules.size(); ++set) {
      if (std::popcount(set) != count) continue;
      repair::Rules given_up;
      for (std::size_t i = 0; i < rules.size(); ++i) {
        if ((set >> i & 1U) != 0) given_up.push_back(rules[i]);
      }
      if (brute_force(repair::relaxed_shop(shop, given_up))) return count;
    }
  }
  return std::nullopt;
}

TEST(Chain, GivesUpAsFewRulesAsBruteForce) {
  int relaxing = 0;
  for (std::uint64_t seed = 1; seed <= seed_count(250); ++seed) {
    const Shop shop = shop_from_yaml(tiny_random_shop(seed));
    const std::optional<Plan> plan = repair::rules_of(shop).empty() ? std::nullopt : some_plan(shop);
    if (!plan) continue;
    const std::string text =
        fmt::format("{{now: '{}', events: [{{breakdown: M1, to: '{}'}}]}}", shop.clock.show_point(shop.now),
                    shop.clock.show_point(shop.now + (7 * tiny_step(shop))));
    const Events events = events_from_yaml(text);
    const repair::Repair repaired = repair::repair(shop, *plan, events, quick());
    const std::optional<int> fewest = fewest_to_give_up(repair::apply_events(shop, *plan, events).shop);
    EXPECT_EQ(repaired.outcome.status == Status::kInfeasible, !fewest) << "seed " << seed;
    EXPECT_EQ(std::ssize(repaired.relaxed), fewest.value_or(0)) << "seed " << seed;
    relaxing += fewest > 0 ? 1 : 0;
  }
  EXPECT_GT(relaxing, static_cast<int>(seed_count(10)));
}

TEST(Chain, AWorkLimitRepeatsExactly) {
  const Shop shop = shop_from_yaml(machine_shop(30, 4));
  const Plan plan = some_plan(shop).value();
  const Events events = events_from_yaml(
      fmt::format("{{now: '{}', events: [{{breakdown: {}, to: '{}'}}]}}", shop.clock.show_point(200),
                  shop.resources[plan[1].resources.front()].id, shop.clock.show_point(2000)));
  const repair::RepairOptions options{.limits = {.seconds = std::nullopt, .work = 20'000}, .threads = 2};
  const repair::Repair first = repair::repair(shop, plan, events, options);
  EXPECT_GT(first.changes.changed, 0);
  EXPECT_EQ(first.outcome.plan, repair::repair(shop, plan, events, options).outcome.plan);
}

}  // namespace
}  // namespace jobshop::test
