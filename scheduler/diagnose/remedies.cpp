#include "scheduler/diagnose/remedies.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "scheduler/diagnose/narrowing.hpp"
#include "scheduler/diagnose/tuning.hpp"

namespace jobshop::scheduler {
namespace {

/// A limit that gives a plan, for a rule whose removal does: the least one, unless a search is cut short.
std::optional<std::int64_t> sufficient_limit(Shop shop, HardRule rule, csp::Budget& budget) {
  const std::optional<std::int64_t> stated = limit_of(shop, rule);
  if (!stated) return std::nullopt;
  const auto suffices = [&](std::int64_t limit) {
    set_limit(shop, rule, limit);
    return probe(shop, budget, tuning::kWorkPerQuestion) == Feasibility::kPossible;
  };
  std::int64_t low = *stated;
  std::int64_t step = 1;
  for (; !suffices(low + step); step *= 2) {
    low += step;
    if (budget.exhausted() || step > kNever / 4) return std::nullopt;
  }
  std::int64_t high = low + step;
  while (high - low > 1 && !budget.exhausted()) {
    const std::int64_t middle = low + (high - low) / 2;
    (suffices(middle) ? high : low) = middle;
  }
  return high;
}

}  // namespace

std::vector<HardRule> clashing_rules(const Shop& shop, csp::Budget& budget) {
  std::vector<HardRule> needed;
  Shop eased = shop;
  for (const HardRule rule : hard_rules(shop)) {
    if (!budget.exhausted()) {
      Shop without = eased;
      remove_rule(without, rule);
      if (probe(without, budget, tuning::kWorkPerQuestion) == Feasibility::kImpossible) {
        eased = std::move(without);
        continue;
      }
    }
    needed.push_back(rule);
  }
  return needed;
}

std::vector<std::string> remedies(const Shop& shop, const std::vector<HardRule>& rules, csp::Budget& budget) {
  std::vector<std::string> found;
  std::map<HardRule::Kind, int> counts;
  for (const HardRule rule : rules) {
    if (budget.exhausted()) break;
    if (!can_be_eased(shop, rule) || counts[rule.kind] == tuning::kMostRemediesOfAKind) continue;
    Shop without = shop;
    remove_rule(without, rule);
    if (probe(std::move(without), budget, tuning::kWorkPerQuestion) != Feasibility::kPossible) continue;
    ++counts[rule.kind];
    found.push_back(remedy_in_words(shop, rule, sufficient_limit(shop, rule, budget)));
  }
  return found;
}

}  // namespace jobshop::scheduler
