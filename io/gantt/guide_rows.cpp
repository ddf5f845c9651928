#include <algorithm>
#include <unordered_set>

#include "io/gantt/plan_rows.hpp"
#include "io/gantt/shop_ids.hpp"
#include "io/tables/schema.hpp"

namespace jobshop::io {
namespace {

/// kNever for one that is missing or means nothing.
Time end_in_row(const Row& row, const Clock& clock) {
  try {
    return row[column::kEnd].empty() ? kNever : clock.read_point(row[column::kEnd]);
  } catch (const ValueError&) {
    return kNever;
  }
}

/// The row's resource is kNone if it names none that the shop has.
void add_to_guide(Slot& slot, const Duty& row) {
  // Work that holds nothing from start to end may have no `work` row.
  if (row.role != Role::kSetup) slot.start = std::min(slot.start, row.span.start);
  if (row.role == Role::kWork) slot.end = row.span.end;
  if (row.resource == kNone) return;
  if (row.role != Role::kWork) {
    slot.duties.push_back(row);
  } else if (std::ranges::count(slot.resources, row.resource) == 0) {
    slot.resources.push_back(row.resource);
  }
}

}  // namespace

Guide guide_from_rows(const Table& rows, const Shop& shop, Diagnostics& diagnostics) {
  Guide guide{.slots = Plan(shop.operations.size(), {.start = kNever, .end = kNever}),
              .lost_resources = std::vector<bool>(shop.operations.size()),
              .ends_of_gone_work = std::vector<Time>(shop.jobs.size(), -kNever)};
  ShopIds ids(shop);
  std::unordered_set<std::string_view> gone;
  for (const Row row : rows.rows()) {
    const std::optional<Time> start = start_in_row(row, shop.clock, diagnostics);
    const std::optional<Role> role = role_in_row(row, diagnostics);
    const JobId job = ids.job(row[column::kJob]);
    if (job == kNone && gone.insert(row[column::kJob]).second)
      guide.gone_jobs.emplace_back(row[column::kJob]);
    const OperationId id = job == kNone ? kNone : ids.operation(job, row[column::kOperation]);
    if (!start || !role || job == kNone || role == Role::kKeep) continue;

    const Time end = end_in_row(row, shop.clock);
    if (id == kNone) {
      guide.ends_of_gone_work[job] = std::max(guide.ends_of_gone_work[job], end == kNever ? *start : end);
      continue;
    }
    const ResourceId resource = ids.resource(row[column::kResource]);
    if (role == Role::kWork && resource == kNone && !row[column::kResource].empty())
      guide.lost_resources[id] = true;
    add_to_guide(guide.slots[id], {resource, *role, 1, {*start, end}});
  }
  diagnostics.throw_if_errors();
  return guide;
}

}  // namespace jobshop::io
