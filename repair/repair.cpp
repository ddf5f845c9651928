#include "repair/repair.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "model/slots.hpp"
#include "model/wording.hpp"
#include "repair/allowance.hpp"
#include "repair/changes.hpp"
#include "repair/events/situation.hpp"
#include "repair/freeze.hpp"
#include "repair/rules/fewest.hpp"
#include "repair/search/improve.hpp"
#include "repair/shift/first_slots.hpp"
#include "repair/shift/shift.hpp"
#include "repair/tuning.hpp"
#include "scheduler/bounds/lower_bound.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/diagnose/conflict.hpp"
#include "scheduler/schedule/duties.hpp"

namespace jobshop::repair {
namespace {

/// Finishing (rebuilding the shop, checking and comparing the plan) takes two or three times as long as
/// applying the events.
scheduler::Limits less_time_to_finish(scheduler::Limits limits, csp::Budget::Clock::time_point began) {
  const std::chrono::duration<double> applying = csp::Budget::Clock::now() - began;
  if (limits.seconds) *limits.seconds -= std::min(3 * applying.count(), *limits.seconds / 3);
  return limits;
}

enum class Errand : std::uint8_t { kKeep, kRepair, kReplan };

class Repairer {
 public:
  Repairer(Situation situation, const RepairOptions& options, const scheduler::Limits& limits, Errand task)
      : situation_(std::move(situation)),
        shop_(situation_.shop),
        options_(options),
        allowance_(limits, options.threads) {
    terms_.price = options.change_price;
    terms_.replan = task == Errand::kReplan;
    terms_.cap = options.max_changes.value_or(terms_.cap);
  }

  Repair keep_plan() && {
    plan_ = situation_.in_force.slots;
    result_.shifted = plan_;
    return finish();
  }

  Repair mend() && {
    result_.shifted = plan_ = freeze_and_shift();
    if (plan_) terms_.shifted_ends = job_ends(shop_, *plan_);
    if (!plan_ && !find_any_plan()) return without_plan();
    thaw_what_had_to_move();
    const bool searches = options_.method != Method::kShift || !result_.shifted;
    if (searches && !broken_rules(shop_, *plan_).empty()) keep_more_rules();
    if (options_.strict && !broken_rules(shop_, *plan_).empty()) return refuse_to_relax(searches);
    if (searches && (options_.method != Method::kResolve || !resolve()))
      search(broken_rules(shop_, *plan_), 1);
    if (shop_.rules.has_any(kFloorRules)) {
      scheduler::name_people(scheduler::CompiledShop(shop_), *plan_, &situation_.in_force.slots);
      scheduler::postpone_setups(shop_, *plan_);
      if (result_.outcome.plan) result_.outcome.plan = plan_;
    }
    return finish();
  }

 private:
  /// A move that can never hold frees and delays nothing.
  std::optional<Plan> freeze_and_shift() {
    const auto is_a_move = [&](const HardRule& rule) {
      return rule.is_pin() && is_moved(shop_, situation_.in_force, rule.operation);
    };
    Rules lost = std::ranges::any_of(rules_of(shop_), is_a_move) ? hopeless_rules(shop_) : Rules();
    std::erase_if(lost, std::not_fn(is_a_move));
    if (lost.empty()) {
      freeze(situation_, options_.freeze);
      return shift(situation_);
    }
    Situation eased{.shop = relaxed_shop(shop_, lost), .in_force = situation_.in_force};
    freeze(eased, options_.freeze);
    situation_.in_force = eased.in_force;
    return shift(eased);
  }

  /// Where shifting leaves some work no time, only complete search can tell whether there is a plan.
  bool find_any_plan() {
    Outcome outcome = first_plan(relaxed_shop(shop_, rules_of(shop_)), allowance_, tuning::kShareForFirstPlan,
                                 options_.seed);
    plan_ = std::move(outcome.plan);
    if (!plan_) {
      result_.outcome = {.status = outcome.status, .conflict = std::move(outcome.conflict)};
    } else if (options_.method == Method::kShift) {
      result_.outcome.notes.emplace_back(
          "with every queue kept some work would never end, so queues had to change");
    }
    return plan_.has_value();
  }

  /// Its machine would never have let it end.
  void thaw_what_had_to_move() {
    PlanInForce& in_force = situation_.in_force;
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      if (in_force.frozen(id) && machine_of((*plan_)[id]) != machine_of(in_force.slots[id]))
        in_force.freeze[id] = false;
    }
  }

  /// Complete search knows nothing of the freeze, which only a pin may break.
  [[nodiscard]] bool freeze_forbids(const Plan& plan) const {
    if (situation_.in_force.freeze.empty()) return false;
    const Problem problem(situation_, {}, terms_);
    const Verdict found = problem.judge(plan);
    const Verdict known = problem.judge(*plan_);
    return std::tie(known.pins_lost_to_freeze, known.intruders) <
           std::tie(found.pins_lost_to_freeze, found.intruders);
  }

  void search(const Rules& given_up, double share) {
    const Problem problem(situation_, given_up, terms_);
    result_.change_price = problem.price / problem.level().divisor;
    Searched searched =
        improve(problem, *plan_, allowance_, {share, options_.seed, options_.method != Method::kAnnealing});
    plan_ = std::move(searched.plan);
    result_.outcome.moves += searched.moves;
  }

  /// Local search first, since it changes little; complete search before anything is given up.
  void keep_more_rules() {
    const Rules hopeless = hopeless_rules(shop_);
    const auto contested = [&] { return broken_rules(shop_, *plan_).size() - hopeless.size(); };
    if (options_.strict && !hopeless.empty()) return;
    if (contested() > 0) search(hopeless, tuning::kShareForKeepingRules);
    if (contested() == 0) return;
    // To be strict is to ask only whether none need be broken.
    Fewest fewest =
        fewest_broken_rules(shop_, hopeless, options_.strict ? 1 : contested(), allowance_, options_.seed);
    fewest_proved_ = fewest.proved;
    if (!fewest.plan) return;
    if (freeze_forbids(*fewest.plan)) {
      restriction_ = "Only plans that break the freeze were found to keep {}.";
      return;
    }
    Plan known = std::exchange(*plan_, std::move(*fewest.plan));
    if (!options_.max_changes) return;
    search(broken_rules(shop_, *plan_), tuning::kShareForKeepingRules);
    if (changed(*plan_) <= std::max(terms_.cap, changed(known))) return;
    plan_ = std::move(known);
    restriction_ = "Only plans with more changes than allowed were found to keep {}.";
  }

  [[nodiscard]] std::int64_t changed(const Plan& plan) const {
    return compare_plans(shop_, situation_.in_force, plan).changed;
  }

  /// False if it leaves the work to the default method.
  bool resolve() {
    const bool frozen = !situation_.in_force.freeze.empty();
    // Frozen work is pinned where the least delay puts it.
    if (frozen) search(broken_rules(shop_, *plan_), tuning::kShareForKeepingRules);
    const Shop kept =
        with_frozen_pinned(relaxed_shop(shop_, broken_rules(shop_, *plan_)), situation_.in_force, &*plan_);
    const scheduler::Limits limits =
        allowance_.limits(options_.max_changes ? tuning::kShareForCappedResolve : 1);
    scheduler::SolveOptions search{.limits = limits, .threads = allowance_.threads(), .seed = options_.seed};
    // Among many pins a first plan is hard to find.
    if (frozen) search.from = plan_;
    Outcome outcome = scheduler::solve(kept, search);
    allowance_.spend(limits.work.value_or(0));
    if (!outcome.plan || changed(*outcome.plan) > terms_.cap) {
      result_.outcome.notes.emplace_back(
          outcome.plan ? "a fresh plan has too many changes, so the plan in force was mended"
                       : "no fresh plan was found in time, so the plan in force was mended");
      return false;
    }
    plan_ = outcome.plan;
    // What it proved is true only of the shop that it was given.
    if (!frozen && broken_rules(shop_, *plan_).size() + rules_of(kept).size() == rules_of(shop_).size())
      result_.outcome = std::move(outcome);
    return true;
  }

  Repair without_plan() {
    result_.shop = std::move(situation_.shop);
    return std::move(result_);
  }

  Repair refuse_to_relax(bool searched) {
    const bool restricted = !searched || !restriction_.empty();
    if (!restricted && !fewest_proved_) return without_plan();
    result_.outcome.status = Status::kInfeasible;
    std::optional<Conflict>& conflict = result_.outcome.conflict = scheduler::obvious_conflict(shop_);
    if (!conflict && !restricted) {
      csp::Budget budget = allowance_.budget(1);
      conflict = scheduler::find_conflict(shop_, budget);
    }
    if (!conflict) conflict = restriction_conflict();
    conflict->text += " A repair that is not strict gives up as few rules as it can.";
    return without_plan();
  }

  [[nodiscard]] Conflict restriction_conflict() const {
    Conflict conflict;
    std::vector<std::string> names;
    for (const HardRule& rule : broken_rules(shop_, *plan_)) {
      names.push_back(rule_name(shop_, rule));
      if (conflict.jobs.empty() || conflict.jobs.back() != rule.job) conflict.jobs.push_back(rule.job);
    }
    conflict.text = fmt::format(
        fmt::runtime(restriction_.empty() ? "Shifting cannot keep {}; another method may." : restriction_),
        in_words(names));
    return conflict;
  }

  Repair finish() {
    const Rules broken = broken_rules(shop_, *plan_);
    for (const HardRule& rule : broken) result_.relaxed.push_back(describe_relaxation(shop_, *plan_, rule));
    result_.changes = compare_plans(shop_, situation_.in_force, *plan_);
    result_.removed_jobs = std::move(situation_.removed_jobs);
    result_.promised_ends = std::move(situation_.in_force.job_ends);
    result_.shop = broken.empty() ? std::move(situation_.shop) : relaxed_shop(shop_, broken);
    if (const auto faults = check_plan(result_.shop, *plan_); !faults.empty()) {
      throw std::logic_error("the repaired plan breaks a rule: " + faults.front());
    }
    Outcome& outcome = result_.outcome;
    if (!broken.empty() && !fewest_proved_) {
      outcome.notes.emplace_back("the limit came before a proof that no plan gives up fewer rules");
    }
    if (result_.changes.changed > terms_.cap) {
      outcome.notes.push_back(fmt::format("no plan was found within the cap on changes; this one needs {}",
                                          result_.changes.changed));
    }
    if (!outcome.plan) {
      outcome.score = score_of(result_.shop, *plan_);
      const bool bound_is_quick = result_.shop.operation_count() <= tuning::kMostForFinalBound;
      outcome.bound = bound_is_quick ? scheduler::lower_bound(result_.shop) : Score(outcome.score.size());
      outcome.status = outcome.score == outcome.bound ? Status::kOptimal : Status::kFeasible;
      outcome.history = {{allowance_.elapsed_seconds(), outcome.score}};
      outcome.plan = std::move(plan_);
    }
    return std::move(result_);
  }

  Situation situation_;
  const Shop& shop_;
  const RepairOptions& options_;
  Allowance allowance_;
  Terms terms_;
  std::optional<Plan> plan_;  ///< The best so far. It may break rules of `shop_` that can be given up.
  bool fewest_proved_ = true;
  std::string_view restriction_;  ///< Why rules that could hold are given up, as a format for their names.
  Repair result_;
};

Repair mend_situation(Situation situation, Features earlier, Errand task, const RepairOptions& options,
                      csp::Budget::Clock::time_point began) {
  if (!scheduler::coverage::kBuilder.covers(earlier | situation.shop.features())) {
    return {.shop = std::move(situation.shop), .outcome = {.notes = {"repair lacks a rule of this shop"}}};
  }
  const std::vector<std::string> notes = std::move(situation.notes);
  Repairer repairer(std::move(situation), options, less_time_to_finish(options.limits, began), task);
  Repair result = task == Errand::kKeep ? std::move(repairer).keep_plan() : std::move(repairer).mend();
  result.outcome.notes.insert(result.outcome.notes.begin(), notes.begin(), notes.end());
  return result;
}

}  // namespace

Repair repair(const Shop& shop, const Plan& in_force, const Events& events, const RepairOptions& options) {
  const auto began = csp::Budget::Clock::now();
  const bool keeps_plan =
      events.list.empty() && !options.searches_without_events && options.method != Method::kResolve;
  return mend_situation(apply_events(shop, in_force, events), shop.features(),
                        keeps_plan ? Errand::kKeep : Errand::kRepair, options, began);
}

Repair replan(const Shop& shop, const Guide& guide, const Events& events, const RepairOptions& options) {
  const auto began = csp::Budget::Clock::now();
  return mend_situation(apply_events(shop, guide, events), shop.features(), Errand::kReplan, options, began);
}

}  // namespace jobshop::repair
