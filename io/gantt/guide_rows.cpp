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

}  // namespace

Guide guide_from_rows(const Table& rows, const Shop& shop, Diagnostics& diagnostics) {
  Guide guide{.slots = Plan(shop.operations.size(), {.start = kNever, .end = kNever}),
              .lost_resources = std::vector<bool>(shop.operations.size())};
  ShopIds ids(shop);
  std::unordered_set<std::string_view> gone;
  for (const Row row : rows.rows()) {
    const std::optional<Time> start = start_in_row(row, shop.clock, diagnostics);
    const std::optional<Role> role = role_in_row(row, diagnostics);
    const JobId job = ids.job(row[column::kJob]);
    if (job == kNone && gone.insert(row[column::kJob]).second)
      guide.gone_jobs.emplace_back(row[column::kJob]);
    const OperationId id = job == kNone ? kNone : ids.operation(job, row[column::kOperation]);
    if (!start || !role || id == kNone || role == Role::kKeep) continue;

    Slot& slot = guide.slots[id];
    const ResourceId resource = ids.resource(row[column::kResource]);
    const Time end = end_in_row(row, shop.clock);
    if (role == Role::kWork) {
      slot.start = std::min(slot.start, *start);
      slot.end = end;
      if (resource == kNone && !row[column::kResource].empty()) guide.lost_resources[id] = true;
      if (resource != kNone && std::ranges::count(slot.resources, resource) == 0)
        slot.resources.push_back(resource);
      continue;
    }
    // Work that holds nothing from start to end may have no `work` row.
    if (role == Role::kAttend) slot.start = std::min(slot.start, *start);
    if (resource != kNone) slot.duties.push_back({resource, *role, 1, {*start, end}});
  }
  diagnostics.throw_if_errors();
  return guide;
}

}  // namespace jobshop::io
