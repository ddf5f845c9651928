#include "app/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "app/compare_runs.hpp"
#include "repair/goal.hpp"

namespace jobshop::app {
namespace {

/// Events that hold nothing but the first `now` that a scenario states.
Events first_stated_now(std::span<const Scenario> scenarios) {
  for (const Scenario& scenario : scenarios) {
    if (scenario.events.now.given()) return {.source = scenario.events.source, .now = scenario.events.now};
  }
  return {};
}

/// None if only a replan can take it. That will also report whatever cannot be read.
std::optional<CheckedPlan> plan_that_fits(ShopSource source, const PlanSource& plan, const Warn& warn) try {
  source.reading.now.clear();
  std::vector<std::string> warnings;
  const Warn keep = [&warnings](const std::string& warning) { warnings.push_back(warning); };
  const SharedShop shop = load_shop(source, keep);
  if (shop.booked()) return std::nullopt;
  CheckedPlan checked = load_plan(shop, plan, source.reading, keep);
  if (!checked.faults.empty()) return std::nullopt;
  if (warn) std::ranges::for_each(warnings, warn);
  return checked;
} catch (const InputError&) {
  if (source.path == "-" || plan.path == "-") throw;
  return std::nullopt;
}

class Comparer {
 public:
  Comparer(Baseline baseline, std::span<const Scenario> scenarios, const CompareOptions& options)
      : baseline_(std::move(baseline)), options_(options), search_(options.repair) {
    scenarios_.push_back({.name = "as it is", .events = {}});
    scenarios_.insert(scenarios_.end(), scenarios.begin(), scenarios.end());
    search_.searches_without_events = true;
    search_.limits.reserved_seconds = 0;
  }

  Comparison run() && {
    const bool repeatable = search_.method == RepairMethod::kShift;
    const int rounds = repeatable ? 1 : options_.runs;
    const bool solves = std::holds_alternative<SharedShop>(baseline_);
    if (std::holds_alternative<GuidedShop>(baseline_)) result_.basis = Comparison::Basis::kReplan;
    share_out_time(static_cast<double>(rounds) * static_cast<double>(scenarios_.size() + (solves ? 1 : 0)));
    if (solves) solve_first(rounds);
    settle_now();
    run_rounds(rounds);
    const Shop& first = *runs_.front().first().shop;
    result_.goal = repair::repair_level(first);
    for (const ScenarioRuns& each : runs_) {
      const ScenarioRuns* const base = &each == &runs_.front() ? nullptr : &runs_.front();
      result_.scenarios.push_back(each.judged(base, first, result_.goal, repeatable));
    }
    result_.change_price = search_.change_price.value_or(0);
    result_.seconds = options_.repair.limits.seconds_spent();
    return std::move(result_);
  }

 private:
  [[nodiscard]] const Shop& shop() const {
    if (const auto* plan = std::get_if<CheckedPlan>(&baseline_)) return *plan->shop;
    return *std::get<GuidedShop>(baseline_).shop;
  }

  [[nodiscard]] bool stopped() const { return search_.limits.stop.stop_requested(); }

  void share_out_time(double searches) {
    const Limits& limits = options_.repair.limits;
    seconds_ = limits.for_search(searches * kUsualRepairSeconds).seconds;
    if (seconds_) search_.limits.seconds = std::max(0.0, *seconds_ - limits.seconds_spent()) / searches;
  }

  /// It takes as much as one scenario does.
  void solve_first(int rounds) {
    const SharedShop given = std::get<SharedShop>(baseline_);
    Limits limits = search_.limits;
    limits.started = std::chrono::steady_clock::now();
    if (limits.seconds) *limits.seconds *= rounds;
    result_.basis = Comparison::Basis::kSolve;
    if (std::optional<CheckedPlan> plan = plan_of(solve(given, {.limits = limits}))) {
      baseline_ = std::move(*plan);
      return;
    }
    // Some scenario may be just what makes it possible.
    result_.notes.emplace_back(
        "no plan was found for the shop as it is, so each scenario was planned afresh");
    Guide nothing{.slots = Plan(given->operations.size(), Slot{.start = kNever, .end = kNever}),
                  .lost_resources = std::vector<bool>(given->operations.size())};
    baseline_ = GuidedShop{.shop = given, .guide = std::move(nothing)};
  }

  void settle_now() {
    const Clock& clock = shop().clock;
    Events common = options_.now.text.empty()
                        ? first_stated_now(scenarios_)
                        : Events{.source = options_.now.name, .now = {options_.now.text}};
    if (!common.now.given()) common.now.value = clock.show_point(shop().now);
    Time now = 0;
    try {
      now = clock.read_point(common.now.value);
    } catch (const ValueError& error) {
      throw InputError(common.source, std::string("now: ") + error.what(), common.now.place.line);
    }
    scenarios_.front().events = common;
    for (Scenario& scenario : scenarios_) {
      if (!scenario.events.now.given()) scenario.events.now = {clock.show_point(now)};
    }
  }

  PlanResult search(const Scenario& scenario, int round) {
    RepairOptions options = search_;
    options.limits.started = std::chrono::steady_clock::now();
    options.limits.seed += static_cast<std::uint64_t>(round);
    const auto* const plan = std::get_if<CheckedPlan>(&baseline_);
    PlanResult result = plan != nullptr ? repair(*plan, scenario.events, options)
                                        : replan(std::get<GuidedShop>(baseline_), scenario.events, options);
    // The usual price grows with the damage, so the first one holds for all.
    if (!search_.change_price && result.repair && result.repair->change_price > 0)
      search_.change_price = result.repair->change_price;
    return result;
  }

  /// Round by round, so that all scenarios have had as many runs when the time is over.
  void run_rounds(int rounds) {
    const Limits& limits = options_.repair.limits;
    const double began = limits.seconds_spent();
    for (const Scenario& scenario : scenarios_) runs_.emplace_back(scenario.name, search(scenario, 0));
    note_other_nows();
    if (stopped())
      result_.notes.emplace_back("the searches were stopped early, so they did not all get the same effort");
    for (result_.runs = 1; result_.runs < rounds && !stopped(); ++result_.runs) {
      // In a large shop a run may take longer than its share.
      const double spent = limits.seconds_spent();
      if (seconds_ && spent + (spent - began) / result_.runs / 2 > *seconds_) break;
      if (!run_again(result_.runs)) break;
    }
    if (result_.runs < rounds)
      result_.notes.push_back(
          fmt::format("there was time for only {} of {} runs of each scenario", result_.runs, rounds));
  }

  /// False if it was stopped. Such runs do not count.
  bool run_again(int round) {
    for (std::size_t i = 0; i < scenarios_.size(); ++i) {
      if (!runs_[i].first().outcome.plan) continue;
      const PlanResult result = search(scenarios_[i], round);
      if (stopped()) return false;
      runs_[i].add(result);
    }
    return true;
  }

  void note_other_nows() {
    const Shop& first = *runs_.front().first().shop;
    for (std::size_t i = 1; i < runs_.size(); ++i) {
      const Time now = runs_[i].first().shop->now;
      if (now == first.now) continue;
      result_.notes.push_back(fmt::format(
          "{} has its own now, {}, and the shop as it is has {}; that alone may make a difference",
          scenarios_[i].name, first.clock.show_point(now), first.clock.show_point(first.now)));
    }
  }

  Baseline baseline_;
  const CompareOptions& options_;
  RepairOptions search_;           ///< For one run.
  std::optional<double> seconds_;  ///< For all.
  std::vector<Scenario> scenarios_;
  std::vector<ScenarioRuns> runs_;
  Comparison result_;
};

}  // namespace

Baseline load_baseline(const ShopSource& shop, const PlanSource& plan, std::span<const Scenario> scenarios,
                       const Warn& warn) {
  const Events stated = first_stated_now(scenarios);
  if (!has_plan(shop, plan)) {
    SharedShop loaded = load_shop(shop, warn);
    if (!loaded.booked() || !shop.reading.now.empty() || !stated.now.given()) return loaded;
    // What is booked is true as of that moment, so nothing more is taken to have happened by then.
    ShopSource later = shop;
    later.reading.now = stated.now.value;
    return load_shop(later);
  }
  if (std::optional<CheckedPlan> fitting = plan_that_fits(shop, plan, warn)) return std::move(*fitting);
  if (shop.path == "-" || plan.path == "-")
    throw InputError("standard input",
                     "the plan must be carried over, for which it is read again; use a file");
  return load_guided_shop(shop, plan, stated, warn);
}

Comparison compare(const Baseline& baseline, std::span<const Scenario> scenarios,
                   const CompareOptions& options) {
  if (options.runs < 1 || options.runs > CompareOptions::kMostRuns)
    throw InputError(fmt::format("the runs must be from 1 to {}", CompareOptions::kMostRuns));
  return Comparer(baseline, scenarios, options).run();
}

}  // namespace jobshop::app
