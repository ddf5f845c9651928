#include "app/consequences.hpp"

#include <algorithm>
#include <functional>
#include <string_view>
#include <unordered_map>

#include "model/measures.hpp"

namespace jobshop::app {
namespace {

/// By job of `shop`.
std::vector<Time> promised_dues(const Shop& before, const Shop& shop) {
  std::unordered_map<std::string_view, Time> by_name;
  for (const Job& job : before.jobs) by_name.emplace(job.id, job.due);
  std::vector<Time> dues;
  dues.reserve(shop.jobs.size());
  for (const Job& job : shop.jobs) {
    const auto found = by_name.find(job.id);
    dues.push_back(found == by_name.end() ? job.due : found->second);
  }
  return dues;
}

bool has_work_left(const Shop& shop, const Job& job) {
  return std::any_of(shop.operations.begin() + job.first, shop.operations.begin() + job.end,
                     [](const Operation& operation) { return operation.progress != Progress::kDone; });
}

}  // namespace

void add_consequences(RepairReport& report, const Shop& before, const Shop& shop, const Plan& plan) {
  report.instructions = repair::instructions(shop, plan, report.changes);
  report.near_future_end = repair::end_of_near_future(shop, plan, report.changes);
  report.ends = job_ends(shop, plan);
  const std::vector<Time> dues = promised_dues(before, shop);
  const auto delay = [&](JobId job) { return report.ends[job] - report.promised_ends[job]; };
  const auto lateness = [&](JobId job) { return report.ends[job] - shop.jobs[job].due; };
  for (JobId job = 0; job < shop.job_count(); ++job) {
    if (report.promised_ends[job] == kNever) continue;
    const bool was_late = report.promised_ends[job] > dues[job];
    const bool is_late = lateness(job) > 0;
    if (delay(job) > 0) report.later_jobs.push_back(job);
    if (is_late && !was_late) report.newly_late_jobs.push_back(job);
    if (is_late && was_late && delay(job) > 0) report.slipping_jobs.push_back(job);
    if (!is_late && was_late) report.saved_jobs.push_back(job);
  }
  for (const JobId job : report.added_jobs) {
    if (has_work_left(shop, shop.jobs[job])) report.new_jobs.push_back(job);
  }
  std::ranges::stable_sort(report.later_jobs, std::greater(), delay);
  std::ranges::stable_sort(report.newly_late_jobs, std::greater(), lateness);
  std::ranges::stable_sort(report.slipping_jobs, std::greater(), delay);
}

}  // namespace jobshop::app
