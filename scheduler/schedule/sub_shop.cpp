#include "scheduler/schedule/sub_shop.hpp"

namespace jobshop::scheduler {
namespace {

void renumber(std::vector<std::int32_t>& ids, const std::vector<std::int32_t>& new_ids) {
  for (std::int32_t& id : ids) id = new_ids[id];
  std::erase(ids, kNone);
}

}  // namespace

SubShop sub_shop(const Shop& whole, std::span<const JobId> jobs) {
  SubShop part = {.shop = {.name = whole.name,
                           .clock = whole.clock,
                           .now = whole.now,
                           .under_way = whole.under_way,
                           .horizon = whole.horizon,
                           .objective = whole.objective,
                           .weight_scale = whole.weight_scale,
                           .cost_scale = whole.cost_scale,
                           .families = whole.families,
                           .resources = whole.resources}};
  Shop& shop = part.shop;
  std::vector<JobId> new_jobs(whole.jobs.size(), kNone);
  std::vector<OperationId> new_operations(whole.operations.size(), kNone);
  for (const JobId original : jobs) {
    new_jobs[original] = shop.job_count();
    Job job = whole.jobs[original];
    job.first = shop.operation_count();
    for (OperationId id = whole.jobs[original].first; id < whole.jobs[original].end; ++id) {
      new_operations[id] = shop.operation_count();
      part.originals.push_back(id);
      shop.operations.push_back(whole.operations[id]);
      shop.operations.back().job = new_jobs[original];
    }
    job.end = shop.operation_count();
    shop.jobs.push_back(std::move(job));
  }
  for (Job& job : shop.jobs) renumber(job.after, new_jobs);
  for (Operation& operation : shop.operations) renumber(operation.after, new_operations);
  return part;
}

}  // namespace jobshop::scheduler
