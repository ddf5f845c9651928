#include "repair/events/spec_editing.hpp"

#include <algorithm>

namespace jobshop::repair {

const std::vector<OperationSpec>& steps_of(const ShopSpec& spec, const JobSpec& job) {
  if (!job.routing.given()) return job.operations;
  return std::ranges::find(spec.routings, job.routing, &RoutingSpec::id)->operations;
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

void list_resources(ShopSpec& spec, const Shop& shop) {
  if (!spec.resources.empty()) return;
  for (const Resource& resource : shop.resources) spec.resources.push_back({.id = {resource.id}});
}

}  // namespace jobshop::repair
