#include "repair/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/shop_builder.hpp"
#include "model/wording.hpp"
#include "repair/events/spec_editing.hpp"

namespace jobshop::repair {
namespace {

Time missed_in(const Shop& shop, const Plan& plan, const Rule& rule) {
  return missed_by(shop, rule, [&](OperationId id) -> const Slot& { return plan[id]; });
}

bool rule_holds(const Shop& shop, const Plan& plan, const Rule& rule) {
  return missed_in(shop, plan, rule) == 0 &&
         (rule.kind != Rule::Kind::kPin ||
          has_pinned_resources(shop.operations[rule.operation], plan[rule.operation].resources));
}

/// `due_dates: hard` knows no exception, so every job gets its deadline in writing.
void spell_out_deadlines(ShopSpec& spec, const Shop& shop) {
  spec.due_dates = {};
  for (JobId id = 0; id < shop.job_count(); ++id) {
    const Job& job = shop.jobs[id];
    if (job.due != kNever && job.deadline == job.due) spec.jobs[id].deadline = spec.jobs[id].due;
  }
}

void soften_deadline(ShopSpec& spec, const Shop& shop, JobId id) {
  if (spec.due_dates.value == "hard") spell_out_deadlines(spec, shop);
  JobSpec& job = spec.jobs[id];
  if (shop.jobs[id].deadline < shop.jobs[id].due) job.due = job.deadline;
  job.deadline = {};
}

}  // namespace

Rules rules_of(const Shop& shop) {
  Rules rules;
  for (JobId job = 0; job < shop.job_count(); ++job) {
    bool done = true;
    for (OperationId id = shop.jobs[job].first; id < shop.jobs[job].end; ++id) {
      const Operation& operation = shop.operations[id];
      done = done && operation.progress == Progress::kDone;
      if (operation.started()) continue;
      if (operation.fixed_start || !operation.pinned.empty()) rules.push_back({job, id, Rule::Kind::kPin});
      if (operation.max_lag != kNever && !operation.after.empty())
        rules.push_back({job, id, Rule::Kind::kMaxLag});
    }
    if (!done && shop.jobs[job].deadline != kNever) rules.push_back({job, kNone, Rule::Kind::kDeadline});
  }
  std::ranges::sort(rules);
  return rules;
}

bool has_pinned_resources(const Operation& operation, std::span<const ResourceId> resources) {
  return std::ranges::all_of(operation.pinned,
                             [&](ResourceId pinned) { return std::ranges::count(resources, pinned) > 0; });
}

Rules broken_rules(const Shop& shop, const Plan& plan) {
  Rules rules = rules_of(shop);
  std::erase_if(rules, [&](const Rule& rule) { return rule_holds(shop, plan, rule); });
  return rules;
}

Shop relaxed_shop(const Shop& shop, const Rules& rules) {
  if (rules.empty()) return shop;
  ShopSpec spec = *shop.spec;
  for (const Rule& rule : rules) {
    switch (rule.kind) {
      case Rule::Kind::kPin:
        edit_operation(spec, shop, rule.operation).pin.reset();
        break;
      case Rule::Kind::kMaxLag:
        edit_operation(spec, shop, rule.operation).max_lag = {};
        break;
      case Rule::Kind::kDeadline:
        soften_deadline(spec, shop, rule.job);
        break;
    }
  }
  return build_shop(std::move(spec));
}

std::string rule_name(const Shop& shop, const Rule& rule) {
  if (rule.kind == Rule::Kind::kDeadline) return "the deadline of " + shop.jobs[rule.job].id;
  return (rule.kind == Rule::Kind::kPin ? "the pin of " : "the max_lag of ") +
         operation_name(shop, rule.operation);
}

std::string describe_relaxation(const Shop& shop, const Plan& plan, const Rule& rule) {
  const Clock& clock = shop.clock;
  const std::string name = rule_name(shop, rule);
  if (rule.kind == Rule::Kind::kDeadline) {
    return fmt::format("{} at {} became a due date: the job ends {} after it", name,
                       clock.show_point(shop.jobs[rule.job].deadline),
                       clock.describe_length(missed_in(shop, plan, rule)));
  }
  if (rule.kind == Rule::Kind::kMaxLag) {
    return fmt::format("{} ({}) was dropped: it waits {} longer", name,
                       clock.describe_length(shop.operations[rule.operation].max_lag),
                       clock.describe_length(missed_in(shop, plan, rule)));
  }
  const Slot& slot = plan[rule.operation];
  return fmt::format("{} was dropped: it starts at {}{}", name, clock.show_point(slot.start),
                     slot.resources.empty() ? "" : " on " + resource_names(shop, slot.resources));
}

}  // namespace jobshop::repair
