#include "io/gantt/work_lists.hpp"

#include <algorithm>
#include <array>

#include "model/holdings.hpp"

namespace jobshop::io {
namespace {

/// A stint of running work may be over, and finished work may still keep its machine.
bool is_still_to_do(const Shop& shop, const Holding& holding) {
  if (holding.role == Role::kWork) return shop.operations[holding.operation].progress != Progress::kDone;
  return holding.span.end > shop.now;
}

void add_company(const Shop& shop, const Slot& slot, const Holdings& holdings, WorkItem& item) {
  const auto add = [&item](std::vector<ResourceId>& list, ResourceId other) {
    if (other != item.resource && std::ranges::count(list, other) == 0) list.push_back(other);
  };
  for (const Holding& other : holdings.of(item.operation)) add(item.with, other.resource);
  if (item.role != Role::kWork) return;
  for (const Duty& duty : slot.duties) {
    if (duty.role == Role::kAttend && duty.span.end > shop.now) add(item.with, duty.resource);
    if (duty.role == Role::kSetup && item.setup > 0) add(item.setters, duty.resource);
  }
}

}  // namespace

std::vector<WorkItem> work_lists(const Shop& shop, const Plan& plan) {
  const Holdings holdings(shop, plan);
  std::vector<WorkItem> items;
  std::vector<const Holding*> setups(plan.size());  // Of the resource at hand.
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    for (const Holding& holding : holdings.on(resource)) {
      if (is_being_set_up(shop, holding)) setups[holding.operation] = &holding;
    }
    for (const Holding& holding : holdings.on(resource)) {
      if (is_being_set_up(shop, holding) || !is_still_to_do(shop, holding)) continue;
      const Operation& operation = shop.operations[holding.operation];
      WorkItem item{resource, holding.operation, holding.role, holding.span, holding.work};
      if (operation.progress == Progress::kRunning) item.work = std::min(item.work, operation.remaining);
      const Holding* const setup = setups[holding.operation];
      if (holding.role == Role::kWork && setup != nullptr && setup->resource == resource) {
        item.setup = setup->work;
        item.setup_start = setup->span.start;
      }
      add_company(shop, plan[holding.operation], holdings, item);
      items.push_back(std::move(item));
    }
  }
  return items;
}

std::string_view task_words(Role role) {
  constexpr std::array<std::string_view, 4> kWords = {"run", "attend", "set up", "keep for the job"};
  return kWords.at(static_cast<std::size_t>(role));
}

std::string resource_list(const Shop& shop, const std::vector<ResourceId>& resources) {
  std::string text;
  for (const ResourceId each : resources)
    text.append(text.empty() ? "" : ", ").append(shop.resources[each].id);
  return text;
}

std::string company_words(const Shop& shop, const WorkItem& item) {
  if (item.setters.empty()) return resource_list(shop, item.with);
  return resource_list(shop, item.with) + (item.with.empty() ? "setup: " : "; setup: ") +
         resource_list(shop, item.setters);
}

}  // namespace jobshop::io
