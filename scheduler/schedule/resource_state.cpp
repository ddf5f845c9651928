#include "scheduler/schedule/resource_state.hpp"

#include <algorithm>
#include <functional>
#include <tuple>

namespace jobshop::scheduler {

ResourceState::ResourceState(const CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  std::vector<std::int32_t> users(shop.resources.size());
  for (const Operation& operation : shop.operations) {
    for (const Need& need : operation.needs) {
      for (const ResourceId resource : need.options) ++users[resource];
    }
  }
  cells_.assign(shop.resources.size(), {shop.now, SetupTable::kUntouched, 0});
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    const std::int32_t capacity = shop.resources[resource].capacity;
    if (capacity == 1) continue;
    cells_[resource] = {0, 1, static_cast<std::int32_t>(cells_.size())};
    cells_.push_back({shop.now, capacity, 0});
    cells_.resize(cells_.size() + std::min(capacity - 1, users[resource]));
  }
  hold_for_started_work(shop);
}

// Facts may exceed a capacity, and then those that end last decide when it is free.
void ResourceState::hold_for_started_work(const Shop& shop) {
  std::vector<std::tuple<Time, ResourceId, std::int32_t>> holds;
  for (const Operation& operation : shop.operations) {
    if (!operation.started() || operation.fixed_end <= shop.now || operation.work.front() == 0) continue;
    for (const Need& need : operation.needs) {
      holds.emplace_back(operation.fixed_end, need.options.front(), need.units);
    }
  }
  std::ranges::sort(holds, std::greater());
  std::vector<std::int32_t> held(shop.resources.size());
  for (const auto& [end, resource, wanted] : holds) {
    const std::int32_t units = std::min(wanted, shop.resources[resource].capacity - held[resource]);
    held[resource] += units;
    if (units > 0) occupy(resource, units, {shop.now, end}, SetupTable::kUntouched);
  }
}

// Takes the units that came free last, which leaves the earlier ones to operations that come later in line.
void ResourceState::occupy_pool(Cell& pool, std::int32_t units, Span span) {
  Cell* const first = &cells_[pool.first_step];
  Cell* const old_end = first + pool.number;
  Cell* later = first;
  while (later != old_end && later->time <= span.start) ++later;
  Cell* kept_end = later;
  std::int32_t missing = units;
  for (; missing > 0 && kept_end[-1].number <= missing; --kept_end) missing -= kept_end[-1].number;
  if (missing > 0) kept_end[-1].number -= missing;

  Cell* place = kept_end == later ? old_end : std::copy(later, old_end, kept_end);
  Cell* const new_end = place + 1;
  for (; place != first && place[-1].time > span.end; --place) *place = place[-1];
  *place = {span.end, units, 0};
  if (new_end < old_end) std::fill(new_end, old_end, Cell{});
  pool.number = static_cast<std::int32_t>(new_end - first);
}

}  // namespace jobshop::scheduler
