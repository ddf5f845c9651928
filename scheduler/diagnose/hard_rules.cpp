#include "scheduler/diagnose/hard_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "model/wording.hpp"

namespace jobshop::scheduler {
namespace {

using RuleKind = HardRule::Kind;

/// By resource, the units that all work together could ask of it.
std::vector<std::int64_t> units_asked(const Shop& shop) {
  std::vector<std::int64_t> units(shop.resources.size());
  for (const Operation& operation : shop.operations) {
    if (operation.progress == Progress::kDone) continue;
    for (const Need& need : operation.needs) {
      for (const ResourceId option : need.options) units[option] += need.units;
    }
  }
  return units;
}

}  // namespace

std::vector<HardRule> rules_of_jobs(const Shop& shop) {
  std::vector<HardRule> rules;
  for (JobId job = 0; job < shop.job_count(); ++job) {
    const auto add_if = [&](bool applies, RuleKind kind, OperationId id = kNone) {
      if (applies) rules.push_back({.job = job, .operation = id, .kind = kind});
    };
    add_if(shop.jobs[job].deadline < kNever, RuleKind::kDeadline);
    add_if(shop.jobs[job].release > shop.now, RuleKind::kRelease);
    for (OperationId id = shop.jobs[job].first; id < shop.jobs[job].end; ++id) {
      const Operation& operation = shop.operations[id];
      if (operation.started()) continue;
      add_if(operation.fixed_start.has_value(), RuleKind::kPinnedStart, id);
      add_if(!operation.pinned.empty(), RuleKind::kPinnedResources, id);
      add_if(operation.max_lag < kNever && !operation.after.empty(), RuleKind::kMaxLag, id);
      add_if(!operation.pausable, RuleKind::kNoPause, id);
    }
  }
  return rules;
}

std::vector<HardRule> hard_rules(const Shop& shop) {
  std::vector<HardRule> rules = rules_of_jobs(shop);
  const std::vector<std::int64_t> asked = units_asked(shop);
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    const Resource& resource = shop.resources[id];
    const auto add_if = [&](bool applies, RuleKind kind) {
      if (applies) rules.push_back({.resource = id, .kind = kind});
    };
    add_if(asked[id] > 0 && resource.setups.has_value(), RuleKind::kSetups);
    add_if(asked[id] > 0 && !resource.open.always_open(), RuleKind::kClosedTime);
    add_if(asked[id] > resource.capacity, RuleKind::kCapacity);
  }
  std::ranges::stable_sort(rules, {}, &HardRule::kind);
  return rules;
}

void remove_rule(Shop& shop, HardRule rule) {
  switch (rule.kind) {
    case RuleKind::kDeadline:
    case RuleKind::kMaxLag:
      set_limit(shop, rule, kNever);
      break;
    case RuleKind::kRelease:
      shop.jobs[rule.job].release = 0;
      break;
    case RuleKind::kPinnedStart:
      shop.operations[rule.operation].fixed_start.reset();
      break;
    case RuleKind::kPinnedResources:
      shop.operations[rule.operation].pinned.clear();
      break;
    case RuleKind::kNoPause:
      shop.operations[rule.operation].pausable = true;
      break;
    case RuleKind::kSetups:
      shop.resources[rule.resource].setups.reset();
      break;
    case RuleKind::kClosedTime:
      shop.resources[rule.resource].open = {};
      shop.resources[rule.resource].down.clear();
      break;
    case RuleKind::kCapacity:
      set_limit(shop, rule, units_asked(shop)[rule.resource]);
      break;
  }
}

std::optional<std::int64_t> limit_of(const Shop& shop, HardRule rule) {
  if (rule.kind == RuleKind::kDeadline) return shop.jobs[rule.job].deadline;
  if (rule.kind == RuleKind::kMaxLag) return shop.operations[rule.operation].max_lag;
  if (rule.kind == RuleKind::kCapacity) return shop.resources[rule.resource].capacity;
  return std::nullopt;
}

void set_limit(Shop& shop, HardRule rule, std::int64_t limit) {
  if (rule.kind == RuleKind::kDeadline) {
    shop.jobs[rule.job].deadline = limit;
  } else if (rule.kind == RuleKind::kMaxLag) {
    shop.operations[rule.operation].max_lag = limit;
  } else {
    Resource& resource = shop.resources[rule.resource];
    resource.capacity =
        static_cast<std::int32_t>(std::min<std::int64_t>(limit, std::numeric_limits<std::int32_t>::max()));
    resource.setups.reset();
    shop.rules |= Features(Feature::kPools);
  }
}

std::string rule_in_words(const Shop& shop, HardRule rule) {
  const Clock& clock = shop.clock;
  switch (rule.kind) {
    case RuleKind::kDeadline:
      return fmt::format("{} must end by {}", shop.jobs[rule.job].id,
                         clock.show_point(shop.jobs[rule.job].deadline));
    case RuleKind::kRelease:
      return fmt::format("{} is released at {}", shop.jobs[rule.job].id,
                         clock.show_point(shop.jobs[rule.job].release));
    case RuleKind::kPinnedStart:
      return fmt::format("{} is pinned to {}", operation_name(shop, rule.operation),
                         clock.show_point(*shop.operations[rule.operation].fixed_start));
    case RuleKind::kPinnedResources:
      return fmt::format("{} is pinned to {}", operation_name(shop, rule.operation),
                         resource_names(shop, shop.operations[rule.operation].pinned));
    case RuleKind::kMaxLag:
      return fmt::format("{} has a max_lag of {}", operation_name(shop, rule.operation),
                         clock.describe_length(shop.operations[rule.operation].max_lag));
    case RuleKind::kNoPause:
      return operation_name(shop, rule.operation) + " must not pause";
    case RuleKind::kSetups:
      return shop.resources[rule.resource].id + " needs setups";
    case RuleKind::kClosedTime:
      return shop.resources[rule.resource].id + " is not always open";
    case RuleKind::kCapacity:
      break;
  }
  const Resource& resource = shop.resources[rule.resource];
  return resource.capacity == 1 ? resource.id + " does one thing at a time"
                                : fmt::format("{} has only {} units", resource.id, resource.capacity);
}

std::string remedy_in_words(const Shop& shop, HardRule rule, std::optional<std::int64_t> limit) {
  switch (rule.kind) {
    case RuleKind::kDeadline:
      return limit ? fmt::format("a deadline of {} for {}", shop.clock.show_point(*limit),
                                 shop.jobs[rule.job].id)
                   : "a later deadline for " + shop.jobs[rule.job].id;
    case RuleKind::kRelease:
      return "an earlier release of " + shop.jobs[rule.job].id;
    case RuleKind::kPinnedStart:
      return "another start for " + operation_name(shop, rule.operation);
    case RuleKind::kPinnedResources:
      return "other resources for " + operation_name(shop, rule.operation);
    case RuleKind::kMaxLag:
      return limit ? fmt::format("a max_lag of {} for {}", shop.clock.describe_length(*limit),
                                 operation_name(shop, rule.operation))
                   : "a longer max_lag for " + operation_name(shop, rule.operation);
    case RuleKind::kNoPause:
      return fmt::format("letting {} pause", operation_name(shop, rule.operation));
    case RuleKind::kSetups:
      return "shorter setups on " + shop.resources[rule.resource].id;
    case RuleKind::kClosedTime:
      return "more open time on " + shop.resources[rule.resource].id;
    case RuleKind::kCapacity:
      break;
  }
  return limit ? fmt::format("a capacity of {} for {}", *limit, shop.resources[rule.resource].id)
               : "more capacity for " + shop.resources[rule.resource].id;
}

}  // namespace jobshop::scheduler
