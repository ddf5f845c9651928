#include "scheduler/diagnose/conflict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "model/wording.hpp"
#include "scheduler/diagnose/narrowing.hpp"
#include "scheduler/diagnose/parts.hpp"
#include "scheduler/diagnose/plain_cause.hpp"
#include "scheduler/diagnose/remedies.hpp"
#include "scheduler/diagnose/tuning.hpp"

namespace jobshop::scheduler {
namespace {

/// For a conflict that only a search shows: the rules that make it.
PlainCause clash_of_rules(const Shop& shop, const std::vector<HardRule>& rules) {
  std::set<ResourceId> resources;
  std::vector<MaterialId> materials;
  std::vector<std::string> clauses;
  for (const HardRule rule : rules) {
    if (rule.resource != kNone) resources.insert(rule.resource);
    if (rule.material != kNone) materials.push_back(rule.material);
    clauses.push_back(rule_in_words(shop, rule));
  }
  std::vector<std::string> jobs;
  jobs.reserve(shop.jobs.size());
  for (const Job& job : shop.jobs) jobs.push_back(job.id);
  std::string text = fmt::format("{} cannot {}be planned", in_words(jobs),
                                 jobs.size() == 1   ? ""
                                 : jobs.size() == 2 ? "both "
                                                    : "all ");
  if (!clauses.empty()) text += ": " + in_words(clauses);
  return {{.resources = {resources.begin(), resources.end()},
           .text = std::move(text),
           .materials = std::move(materials)},
          rules.empty() ? "Check that each need of an operation can get a resource of its own"
                        : "Ease some of these rules"};
}

std::string advice_in_words(const std::vector<std::string>& remedies, const std::string& otherwise) {
  if (remedies.empty()) return otherwise;
  std::string text = remedies.size() == 1 ? "This would lift it: " : "Any one of these would lift it: ";
  for (const std::string& remedy : remedies) text += (&remedy == &remedies.front() ? "" : "; ") + remedy;
  return text;
}

Conflict conflict_around(const Shop& shop, std::span<const JobId> suspects, csp::Budget& budget) {
  ConflictingJobs found = narrow_to_conflict(shop, suspects, budget);
  const bool cut_short = !found.minimal && budget.exhausted();
  const Shop part = Parts(shop).of(found.jobs);
  std::optional<PlainCause> cause = plain_cause(part);
  const std::vector<HardRule> rules = cause ? hard_rules(part) : clashing_rules(part, budget);
  if (!cause) {
    cause = clash_of_rules(part, rules);
  } else if (cause->conflict.jobs.size() < found.jobs.size()) {
    std::vector<JobId> others;
    for (JobId job = 0; job < part.job_count(); ++job) {
      if (!std::ranges::binary_search(cause->conflict.jobs, job)) others.push_back(job);
    }
    cause->conflict.text += ". That takes the work of " + job_names(part, others) + " into account";
  }
  std::string text = fmt::format("{}. {}.", cause->conflict.text,
                                 advice_in_words(remedies(part, rules, budget), cause->advice));
  if (!found.minimal) {
    text += cut_short ? " The limit came before it was known" : " It is not known";
    text += " whether each of these jobs is part of the conflict.";
  }
  return {std::move(found.jobs), std::move(cause->conflict.resources), std::move(text),
          std::move(cause->conflict.materials)};
}

}  // namespace

std::optional<Conflict> obvious_conflict(const Shop& shop) {
  const std::optional<PlainCause> cause = plain_cause(shop);
  if (!cause) return std::nullopt;
  csp::Budget budget = csp::Budget::of_work(tuning::kObviousConflictWork);
  return conflict_around(shop, cause->conflict.jobs, budget);
}

Conflict find_conflict(const Shop& shop, csp::Budget& budget) {
  const std::optional<PlainCause> cause = plain_cause(shop);
  return conflict_around(shop, cause ? cause->conflict.jobs : std::vector<JobId>(), budget);
}

}  // namespace jobshop::scheduler
