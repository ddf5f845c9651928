#include "scheduler/diagnose/hard_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "model/wording.hpp"

namespace jobshop::scheduler {
namespace {

using RuleKind = HardRule::Kind;

/// By resource, the units that all work together could ask of it, in any role.
std::vector<std::int64_t> units_asked(const Shop& shop) {
  std::vector<std::int64_t> units(shop.resources.size());
  const auto ask = [&](const Need& need) {
    for (const ResourceId option : need.options) units[option] += need.units;
  };
  for (const Operation& operation : shop.operations) {
    if (operation.progress == Progress::kDone) continue;
    std::ranges::for_each(operation.needs, ask);
    for (const OnMachine& machine : operation.details->machines) {
      std::ranges::for_each(machine.needs, ask);
      if (machine.attendance) ask(machine.attendance->need);
    }
  }
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    const std::optional<Setups>& setups = shop.resources[id].setups;
    if (setups && units[id] > 0) std::ranges::for_each(setups->needs, ask);
  }
  return units;
}

std::int64_t most_units_out(const Resource& resource) {
  return resource.outages.empty() ? 0 : std::ranges::max(resource.outages, {}, &Outage::units).units;
}

/// By material.
std::vector<Amount> amounts_used(const Shop& shop) {
  std::vector<Amount> used(shop.materials.size());
  for (const Operation& operation : shop.operations) {
    for (const auto& [material, amount] : operation.details->uses) used[material] += amount;
  }
  return used;
}

void remove_setups(Shop& shop, ResourceId resource) {
  shop.resources[resource].setups.reset();
  const auto has_own = [](const OnMachine& machine) { return machine.setup.has_value(); };
  for (Operation& operation : shop.operations) {
    if (std::ranges::none_of(operation.details->machines, has_own)) continue;
    const std::vector<ResourceId>& options = operation.needs.front().options;
    const auto place = std::ranges::find(options, resource);
    if (place == options.end()) continue;
    std::vector<OnMachine>& machines = operation.details.edit().machines;
    machines.resize(options.size(), OnMachine(machines.front()));
    machines[static_cast<std::size_t>(place - options.begin())].setup.reset();
  }
}

std::string setter_names(const Shop& shop, ResourceId resource) {
  std::vector<std::string> names;
  for (const Need& need : shop.resources[resource].setups->needs) {
    names.push_back(resource_names(shop, need.options, "or"));
  }
  return in_words(names);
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
    add_if(asked[id] > 0 && resource.setups && !resource.setups->needs.empty(), RuleKind::kSetters);
    add_if(asked[id] > 0 && !resource.outages.empty(), RuleKind::kOutages);
    add_if(asked[id] > 0 && resource.batch, RuleKind::kLoads);
    add_if(asked[id] > 0 && asked[id] + most_units_out(resource) > resource.capacity, RuleKind::kCapacity);
  }
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    const OperationId heir = operation.details->keeps_until;
    if (heir != kNone && !shop.operations[heir].started())
      rules.push_back({.job = operation.job, .operation = id, .kind = RuleKind::kKeptMachine});
  }
  const std::vector<Amount> used = amounts_used(shop);
  for (MaterialId id = 0; id < std::ssize(used); ++id) {
    if (used[id] > shop.materials[id].stock) rules.push_back({.kind = RuleKind::kStock, .material = id});
  }
  if (shop.min_run > 0) rules.push_back({.kind = RuleKind::kMinRun});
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
    case RuleKind::kKeptMachine:
      shop.operations[rule.operation].details.edit().keeps_until = kNone;
      break;
    case RuleKind::kSetters:
      if (auto& setups = shop.resources[rule.resource].setups) setups->needs.clear();
      break;
    case RuleKind::kSetups:
      remove_setups(shop, rule.resource);
      break;
    case RuleKind::kOutages:
      shop.resources[rule.resource].outages.clear();
      break;
    case RuleKind::kLoads:
      shop.resources[rule.resource].batch = false;
      remove_setups(shop, rule.resource);
      break;
    case RuleKind::kClosedTime:
      shop.resources[rule.resource].open = {};
      shop.resources[rule.resource].down.clear();
      break;
    case RuleKind::kCapacity:
      set_limit(
          shop, rule,
          std::max<std::int64_t>(*limit_of(shop, rule), units_asked(shop)[rule.resource] +
                                                            most_units_out(shop.resources[rule.resource])));
      break;
    case RuleKind::kStock:
      set_limit(shop, rule, amounts_used(shop)[rule.material]);
      break;
    case RuleKind::kMinRun:
      shop.min_run = 0;
      break;
  }
}

bool can_be_eased(const Shop& shop, HardRule rule) {
  if (rule.kind != RuleKind::kCapacity) return rule.kind != RuleKind::kLoads;
  const Resource& resource = shop.resources[rule.resource];
  return resource.batch || !resource.setups;
}

std::optional<std::int64_t> limit_of(const Shop& shop, HardRule rule) {
  if (rule.kind == RuleKind::kDeadline) return shop.jobs[rule.job].deadline;
  if (rule.kind == RuleKind::kMaxLag) return shop.operations[rule.operation].max_lag;
  if (rule.kind == RuleKind::kCapacity) return shop.resources[rule.resource].capacity;
  if (rule.kind == RuleKind::kStock) return shop.materials[rule.material].stock;
  return std::nullopt;
}

void set_limit(Shop& shop, HardRule rule, std::int64_t limit) {
  if (rule.kind == RuleKind::kDeadline) {
    shop.jobs[rule.job].deadline = limit;
  } else if (rule.kind == RuleKind::kMaxLag) {
    shop.operations[rule.operation].max_lag = limit;
  } else if (rule.kind == RuleKind::kStock) {
    shop.materials[rule.material].stock = limit;
  } else {
    Resource& resource = shop.resources[rule.resource];
    resource.capacity =
        static_cast<std::int32_t>(std::min<std::int64_t>(limit, std::numeric_limits<std::int32_t>::max()));
    if (!resource.batch) remove_setups(shop, rule.resource);
    shop.rules |= Features(Feature::kPools);
  }
}

std::string rule_in_words(const Shop& shop, HardRule rule) {
  const Clock& clock = shop.clock;
  switch (rule.kind) {
    case RuleKind::kDeadline:
      return fmt::format("{} must end by {}", shop.jobs[rule.job].id, show_deadline(shop, rule.job));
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
    case RuleKind::kKeptMachine:
      return fmt::format("{} keeps its machine until {} starts", operation_name(shop, rule.operation),
                         operation_name(shop, shop.operations[rule.operation].details->keeps_until));
    case RuleKind::kSetters:
      return fmt::format("setups on {} need {}", shop.resources[rule.resource].id,
                         setter_names(shop, rule.resource));
    case RuleKind::kOutages:
      return fmt::format("part of {} is down", shop.resources[rule.resource].id);
    case RuleKind::kLoads:
      return shop.resources[rule.resource].id + " runs one load at a time";
    case RuleKind::kStock:
      return fmt::format("{} has a stock of {}", shop.materials[rule.material].id,
                         show_amount(shop.materials[rule.material].stock));
    case RuleKind::kMinRun:
      return "min_run is " + show_work(clock, shop.min_run);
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
      return limit ? fmt::format("a deadline of {} for {}", show_limit(shop.clock, *limit),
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
    case RuleKind::kKeptMachine:
      return fmt::format("letting {} leave its machine when it ends", operation_name(shop, rule.operation));
    case RuleKind::kSetters:
      return "somebody else to set up " + shop.resources[rule.resource].id;
    case RuleKind::kOutages:
      return fmt::format("keeping all units of {} in service", shop.resources[rule.resource].id);
    case RuleKind::kStock: {
      const Material& material = shop.materials[rule.material];
      return fmt::format("{}more of {} in stock", limit ? show_amount(*limit - material.stock) + " " : "",
                         material.id);
    }
    case RuleKind::kMinRun:
      return "a shorter min_run";
    case RuleKind::kSetups:
      return "shorter setups on " + shop.resources[rule.resource].id;
    case RuleKind::kClosedTime:
      return "more open time on " + shop.resources[rule.resource].id;
    case RuleKind::kLoads:
    case RuleKind::kCapacity:
      break;
  }
  return limit ? fmt::format("a capacity of {} for {}", *limit, shop.resources[rule.resource].id)
               : "more capacity for " + shop.resources[rule.resource].id;
}

}  // namespace jobshop::scheduler
