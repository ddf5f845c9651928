#include "model/spec_editing.hpp"

#include <algorithm>
#include <memory>
#include <utility>

namespace jobshop {

const std::vector<OperationSpec>& steps_of(const ShopSpec& spec, const JobSpec& job) {
  if (!job.routing.given()) return job.operations;
  return std::ranges::find(spec.routings, job.routing, &RoutingSpec::id)->operations;
}

const OperationSpec& step_of(const Shop& shop, OperationId operation) {
  const JobId job = shop.operations[operation].job;
  return steps_of(*shop.spec, shop.spec->jobs[job])[operation - shop.jobs[job].first];
}

void record_actual(OperationSpec& step, ActualSpec actual) {
  step.actual = std::make_shared<const ActualSpec>(std::move(actual));
  if (step.details) step.details.edit().status = step.details.edit().pieces_done = {};
}

OperationSpec& edit_operation(ShopSpec& spec, const Shop& shop, OperationId operation) {
  const JobId owner = shop.operations[operation].job;
  JobSpec& job = spec.jobs[owner];
  if (job.routing.given()) {
    job.operations = steps_of(spec, job);
    job.routing = {};
  }
  return job.operations[operation - shop.jobs[owner].first];
}

void set_predecessors(ShopSpec& spec, const Shop& shop, OperationId operation,
                      const std::vector<OperationId>& predecessors) {
  std::vector<OperationRef> after;
  for (const OperationId before : predecessors) {
    const Operation& other = shop.operations[before];
    const bool same_job = other.job == shop.operations[operation].job;
    after.push_back({{same_job ? "" : shop.jobs[other.job].id}, {other.id}});
  }
  edit_operation(spec, shop, operation).after = std::move(after);
}

void list_resources(ShopSpec& spec, const Shop& shop) {
  if (!spec.resources.empty()) return;
  for (const Resource& resource : shop.resources) spec.resources.push_back({.id = {resource.id}});
}

}  // namespace jobshop
