#include "model/features.hpp"

#include <algorithm>

#include "model/shop.hpp"

namespace jobshop {

namespace {

Features rules_in_details(const Operation& operation) {
  Features rules;
  const auto add_if = [&rules](bool used, Feature feature) {
    if (used) rules |= Features(feature);
  };
  const OperationDetails& details = *operation.details;
  for (const OnMachine& machine : details.machines) {
    add_if(machine.setup.has_value(), Feature::kOwnSetups);
    add_if(!machine.needs.empty(), Feature::kMachineNeeds);
    if (!machine.attendance) continue;
    rules |= Features(machine.attendance->hands_over() ? Feature::kHandover : Feature::kAttendedStarts);
    add_if(operation.started() && operation.work_to_attend(kNone) > 0, Feature::kAttendedRunningWork);
  }
  add_if(details.keeps_until != kNone, Feature::kKeptMachines);
  add_if(!details.transfers.empty(), Feature::kTransfers);
  add_if(!details.uses.empty(), Feature::kMaterials);
  return rules;
}

}  // namespace

Features rules_in(const Shop& shop) {
  Features rules;
  const auto add_if = [&rules](bool used, Feature feature) {
    if (used) rules |= Features(feature);
  };
  for (const Resource& resource : shop.resources) {
    add_if(resource.capacity > 1, Feature::kPools);
    add_if(!resource.open.always_open(), Feature::kCalendars);
    add_if(resource.setups.has_value(), Feature::kSetups);
    add_if(resource.setups && !resource.setups->needs.empty(), Feature::kSetters);
    add_if(resource.batch, Feature::kLoads);
    add_if(!resource.outages.empty(), Feature::kOutages);
  }
  for (const Job& job : shop.jobs) {
    add_if(job.release > 0, Feature::kReleases);
    add_if(job.deadline < kNever, Feature::kDeadlines);
    add_if(!job.after.empty(), Feature::kJobOrder);
  }
  const auto has_choice = [](const Need& need) { return need.options.size() > 1; };
  for (const Operation& operation : shop.operations) {
    add_if(std::ranges::any_of(operation.needs, has_choice), Feature::kAlternatives);
    add_if(operation.needs.size() > 1, Feature::kSeveralNeeds);
    add_if(!operation.pausable, Feature::kNoPause);
    add_if(operation.started(), Feature::kStartedWork);
    add_if(!operation.started() && operation.fixed_start, Feature::kPinnedStarts);
    add_if(!operation.pinned.empty(), Feature::kPinnedResources);
    add_if(operation.min_lag > 0, Feature::kMinLags);
    add_if(operation.max_lag < kNever, Feature::kMaxLags);
    if (operation.details) rules |= rules_in_details(operation);
  }
  add_if(shop.min_run > 0, Feature::kMinRun);
  return rules;
}

Features measures_in(const Objective& objective) {
  Features measures;
  for (std::size_t index = 0; index < kMeasureCount; ++index) {
    if (const auto measure = static_cast<Measure>(index); objective.uses(measure))
      measures |= Features(measure);
  }
  return measures;
}

}  // namespace jobshop
