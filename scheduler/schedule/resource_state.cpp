#include "scheduler/schedule/resource_state.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <tuple>

#include "scheduler/schedule/floor_rules.hpp"
#include "scheduler/schedule/tuning.hpp"

namespace jobshop::scheduler {

namespace {

/// People who are alike are one pool, and a resource that works in loads takes one load at a time.
std::int32_t units_to_plan(const CompiledShop& compiled, ResourceId id) {
  const Resource& resource = compiled.shop.resources[id];
  if (compiled.floor && compiled.floor->alike[id].size() > 1)
    return static_cast<std::int32_t>(compiled.floor->alike[id].size());
  return resource.batch ? 1 : resource.capacity;
}

}  // namespace

const ResourceState::Cell ResourceState::kEndOfSteps{0, 0, -1};

ResourceState::ResourceState(const CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  std::vector<std::int32_t> users(shop.resources.size());
  for (const Operation& operation : shop.operations) {
    for (const Need& need : operation.needs) {
      for (const ResourceId resource : need.options) ++users[resource];
    }
  }
  cells_.assign(shop.resources.size(), {shop.now, SetupTable::kUntouched, 0});
  if (compiled.floor) add_floor_cells(compiled);
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    const std::int32_t capacity = units_to_plan(compiled, resource);
    if (capacity == 1) continue;
    cells_[resource] = {0, 1, static_cast<std::int32_t>(cells_.size())};
    cells_.push_back({shop.now, capacity, 0});
    if (compiled.floor) {
      cells_.resize(cells_.size() + std::min(capacity, users[resource] + tuning::kPoolStepsForDuties));
      cells_.push_back(kEndOfSteps);
    } else {
      cells_.resize(cells_.size() + std::min(capacity - 1, users[resource]));
    }
  }
  hold_for_started_work(compiled);
}

void ResourceState::add_floor_cells(const CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  first_material_ = shop.resource_count();
  cells_.resize(cells_.size() + shop.materials.size());
  first_load_ = static_cast<std::int32_t>(cells_.size());
  if (shop.rules.has(Feature::kLoads)) cells_.resize(cells_.size() + shop.resources.size(), {-kNever, 0, 0});
  std::vector<std::size_t> makers(shop.materials.size());
  for (const Operation& operation : shop.operations) {
    for (const MaterialAmount& made : operation.details->makes) ++makers[made.material];
  }
  for (MaterialId id = 0; id < std::ssize(shop.materials); ++id) {
    const Material& material = shop.materials[id];
    cells_[first_material_ + id].first_step = static_cast<std::int32_t>(cells_.size());
    cells_.resize(cells_.size() + 1 + material.receipts.size() + makers[id]);
    give({id, material.stock}, shop.now);
    for (const Receipt& receipt : material.receipts)
      give({id, receipt.quantity}, std::max(shop.now, receipt.at));
  }
}

// Facts may exceed a capacity, and then those that end last decide when it is free.
void ResourceState::hold_for_started_work(const CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  std::vector<std::tuple<Time, ResourceId, std::int32_t>> holds;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (!operation.started()) continue;
    const Time end = compiled.end_of_fact(id);
    if (compiled.floor) {
      for (const MaterialAmount& made : operation.details->makes) give(made, end);
    }
    const OperationId until = operation.details->keeps_until;
    const bool keeps = until != kNone && !shop.operations[until].started();
    for (const Need& need : operation.needs) {
      const Time held_until = keeps && &need == &operation.needs.front() ? kept_by(id) : end;
      if (held_until > shop.now && operation.work.front() > 0)
        holds.emplace_back(held_until, need.options.front(), need.units);
    }
  }
  std::ranges::sort(holds, std::greater());
  std::vector<std::int32_t> held(shop.resources.size());
  for (const auto& [end, resource, wanted] : holds) {
    const std::int32_t units = std::min(wanted, units_to_plan(compiled, resource) - held[resource]);
    held[resource] += units;
    if (units > 0) occupy(resource, units, {shop.now, end}, SetupTable::kUntouched);
  }
  if (!compiled.floor) return;
  for (const AttendedFact& fact : compiled.floor->attended_facts) {
    for (const Hold& stint : fact.stints) hold(stint.resource, stint.units, stint.span);
  }
}

Time ResourceState::hold_pool(Cell& pool, std::int32_t units, Span span) {
  const Time free = pool_free_from(pool, units);
  occupy_pool(pool, units, {std::max(span.start, free), std::max(span.end, free)});
  Cell* const first = &cells_[pool.first_step];
  // With no room for another step, the first units wait for the second.
  if (first[pool.number] == kEndOfSteps) {
    first[1].number += first[0].number;
    *std::copy(first + 1, first + pool.number, first) = {};
    --pool.number;
  }
  return free;
}

bool ResourceState::is_kept_by(ResourceId resource, OperationId keeper) const {
  const Cell& cell = cells_[resource];
  if (cell.first_step == 0) return cell.time == kept_by(keeper);
  return std::ranges::count(std::span(&cells_[cell.first_step], cell.number), kept_by(keeper), &Cell::time) >
         0;
}

void ResourceState::release(ResourceId resource, OperationId keeper, Time time) {
  Cell& cell = cells_[resource];
  const std::span<Cell> steps =
      cell.first_step == 0 ? std::span(&cell, 1) : std::span(&cells_[cell.first_step], cell.number);
  for (auto step = steps.begin(); step != steps.end(); ++step) {
    if (step->time != kept_by(keeper)) continue;
    step->time = time;
    std::rotate(std::ranges::upper_bound(steps.begin(), step, time, {}, &Cell::time), step, step + 1);
  }
}

void ResourceState::load(ResourceId oven, std::int32_t units, Span span, FamilyId family) {
  Cell& last = cells_[first_load_ + oven];
  last = {span.start, units + (last.time == span.start ? last.number : 0), 0};
  occupy_single(oven, std::max(span.end, cells_[oven].time), family);
}

Time ResourceState::in_stock_from(MaterialAmount wanted) const {
  const Cell& material = cells_[first_material_ + wanted.material];
  for (const Cell& lot : std::span(&cells_[material.first_step], material.number)) {
    wanted.amount -= lot.amount();
    if (wanted.amount <= 0) return lot.time;
  }
  return kNever;
}

Time ResourceState::take(MaterialAmount wanted) {
  const Time there = in_stock_from(wanted);
  Cell& material = cells_[first_material_ + wanted.material];
  const std::span<Cell> lots(&cells_[material.first_step], material.number);
  auto left = lots.begin();
  for (; left != lots.end() && left->amount() <= wanted.amount; ++left) wanted.amount -= left->amount();
  if (left != lots.end()) *left = Cell::of_lot(left->time, left->amount() - wanted.amount);
  material.number = static_cast<std::int32_t>(lots.end() - left);
  if (left != lots.begin()) std::fill(std::copy(left, lots.end(), lots.begin()), lots.end(), Cell{});
  return there;
}

void ResourceState::give(MaterialAmount given, Time time) {
  if (given.amount == 0) return;
  Cell& material = cells_[first_material_ + given.material];
  Cell* const first = &cells_[material.first_step];
  Cell* place = first + material.number++;
  for (; place != first && place[-1].time > time; --place) *place = place[-1];
  *place = Cell::of_lot(time, given.amount);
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
