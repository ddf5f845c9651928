#include "scheduler/schedule/sub_shop.hpp"

#include "model/fields.hpp"

namespace jobshop::scheduler {
namespace {

void renumber(std::vector<std::int32_t>& ids, const std::vector<std::int32_t>& new_ids) {
  for (std::int32_t& id : ids) id = new_ids[id];
  std::erase(ids, kNone);
}

}  // namespace

SubShops::SubShops(const Shop& whole) : whole_(whole), without_jobs_(whole) {
  without_jobs_.jobs = std::vector<Job>();
  without_jobs_.operations = std::vector<Operation>();
  without_jobs_.spec = nullptr;
}

SubShop SubShops::of(std::span<const JobId> jobs) const {
  SubShop part = {.shop = without_jobs_};
  Shop& shop = part.shop;
  std::vector<JobId> new_jobs(whole_.jobs.size(), kNone);
  std::vector<OperationId> new_operations(whole_.operations.size(), kNone);
  for (const JobId original : jobs) {
    new_jobs[original] = shop.job_count();
    Job job = whole_.jobs[original];
    job.first = shop.operation_count();
    for (OperationId id = whole_.jobs[original].first; id < whole_.jobs[original].end; ++id) {
      new_operations[id] = shop.operation_count();
      part.originals.push_back(id);
      shop.operations.push_back(whole_.operations[id]);
      shop.operations.back().job = new_jobs[original];
    }
    job.end = shop.operation_count();
    shop.jobs.push_back(std::move(job));
  }
  fields::for_each_member(shop, [&]<class Field>(const Field& /*field*/, [[maybe_unused]] auto& member) {
    if constexpr (Field::kKind == fields::kJob) renumber(member, new_jobs);
    if constexpr (Field::kKind == fields::kOperation) renumber(member, new_operations);
  });
  // These stay within a job.
  for (Operation& operation : shop.operations) {
    if (!operation.details) continue;
    OperationDetails& details = operation.details.edit();
    if (details.keeps_until != kNone) details.keeps_until = new_operations[details.keeps_until];
    for (Transfer& transfer : details.transfers) transfer.from = new_operations[transfer.from];
  }
  return part;
}

}  // namespace jobshop::scheduler
