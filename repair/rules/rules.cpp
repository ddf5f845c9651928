#include "repair/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/shop_builder.hpp"
#include "model/spec_editing.hpp"
#include "model/wording.hpp"

namespace jobshop::repair {
namespace {

Time missed_in(const Shop& shop, const Plan& plan, const HardRule& rule) {
  return missed_by(shop, rule, [&](OperationId id) -> const Slot& { return plan[id]; });
}

bool rule_holds(const Shop& shop, const Plan& plan, const HardRule& rule) {
  return missed_in(shop, plan, rule) == 0 &&
         (!rule.is_pin() ||
          has_pinned_resources(shop.operations[rule.operation], plan[rule.operation].resources));
}

/// `, since m1 is closed then`, where the cause is as plain as that; else empty.
std::string why_pin_fails(const Shop& shop, const Operation& operation) {
  if (!operation.fixed_start || *operation.fixed_start < shop.now) return "";
  const Time start = *operation.fixed_start;
  if (start < shop.jobs[operation.job].release) return ", since its job is not released by then";
  for (const Need& need : operation.needs) {
    std::vector<ResourceId> options = need.options;
    if (const auto pinned = std::ranges::find_first_of(need.options, operation.pinned);
        pinned != need.options.end())
      options = {*pinned};
    const auto is_open = [&](ResourceId each) { return shop.resources[each].open.next_open(start) == start; };
    if (std::ranges::none_of(options, is_open))
      return fmt::format(", since {} {} closed then", resource_names(shop, options),
                         options.size() == 1 ? "is" : "are");
  }
  return "";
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
  const auto is_done = [](const Operation& operation) { return operation.progress == Progress::kDone; };
  Rules rules = scheduler::rules_of_jobs(shop);
  std::erase_if(rules, [&](const HardRule& rule) {
    if (rule.kind == HardRule::Kind::kPinnedResources)
      return shop.operations[rule.operation].fixed_start.has_value();
    if (rule.kind != HardRule::Kind::kDeadline) return !rule.limits_time();
    const Job& job = shop.jobs[rule.job];
    return std::all_of(shop.operations.begin() + job.first, shop.operations.begin() + job.end, is_done);
  });
  return rules;
}

bool has_pinned_resources(const Operation& operation, std::span<const ResourceId> resources) {
  return std::ranges::all_of(operation.pinned,
                             [&](ResourceId pinned) { return std::ranges::count(resources, pinned) > 0; });
}

Rules broken_rules(const Shop& shop, const Plan& plan) {
  Rules rules = rules_of(shop);
  std::erase_if(rules, [&](const HardRule& rule) { return rule_holds(shop, plan, rule); });
  return rules;
}

Shop relaxed_shop(const Shop& shop, const Rules& rules) {
  if (rules.empty()) return shop;
  ShopSpec spec = *shop.spec;
  for (const HardRule& rule : rules) {
    if (rule.kind == HardRule::Kind::kDeadline) {
      soften_deadline(spec, shop, rule.job);
    } else if (rule.is_pin()) {
      edit_operation(spec, shop, rule.operation).pin.reset();
    } else {
      edit_operation(spec, shop, rule.operation).max_lag = {};
    }
  }
  return build_shop(std::move(spec));
}

std::string rule_name(const Shop& shop, const HardRule& rule) {
  if (rule.kind == HardRule::Kind::kDeadline) return "the deadline of " + shop.jobs[rule.job].id;
  return (rule.is_pin() ? "the pin of " : "the max_lag of ") + operation_name(shop, rule.operation);
}

std::string describe_relaxation(const Shop& shop, const Plan& plan, const HardRule& rule) {
  const Clock& clock = shop.clock;
  const std::string name = rule_name(shop, rule);
  if (rule.kind == HardRule::Kind::kDeadline) {
    return fmt::format("{} at {} became a due date: the job ends {} after it", name,
                       deadline_in_words(shop, rule.job), clock.describe_length(missed_in(shop, plan, rule)));
  }
  if (rule.kind == HardRule::Kind::kMaxLag) {
    return fmt::format("{} ({}) was dropped: it waits {} longer", name,
                       clock.describe_length(shop.operations[rule.operation].max_lag),
                       clock.describe_length(missed_in(shop, plan, rule)));
  }
  const Slot& slot = plan[rule.operation];
  return fmt::format("{} was dropped{}: it starts at {}{}", name,
                     why_pin_fails(shop, shop.operations[rule.operation]), clock.show_point(slot.start),
                     slot.resources.empty() ? "" : " on " + resource_names(shop, slot.resources));
}

}  // namespace jobshop::repair
