#include <algorithm>
#include <functional>
#include <queue>

#include "scheduler/csp/scheduling/cumulative.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"
#include "scheduler/search/cp/tuning.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// Running work, cut to the capacity where the facts exceed it, and then what is neither free nor started.
std::vector<Holder> kept_in_pool(const Encoder& encoder, ResourceId resource) {
  std::vector<Holder> running;
  std::vector<Holder> planned;
  for (const OperationId id : encoder.kept[resource]) {
    if (!encoder.shop.operations[id].started()) {
      planned.push_back(encoder.kept_holder(id, resource));
    } else if (encoder.slot(id).end > encoder.shop.now) {
      running.push_back(encoder.kept_holder(id, resource));
    }
  }
  std::ranges::sort(running, {}, [&](const Holder& each) {
    return std::pair(-encoder.slot(each.operation).end, each.operation);
  });
  csp::Value left = encoder.shop.resources[resource].capacity;
  for (Holder& holder : running) {
    holder.task.start = csp::Point::constant(encoder.shop.now);
    holder.task.length = encoder.slot(holder.operation).end - encoder.shop.now;
    holder.task.units = std::min(holder.task.units, left);
    left -= holder.task.units;
  }
  std::erase_if(running, [](const Holder& holder) { return holder.task.units == 0; });
  running.insert(running.end(), planned.begin(), planned.end());
  return running;
}

/// Each takes its units from those that have been idle longest, and stays behind whoever held them. However
/// the operations then shift, they never exceed the capacity among themselves.
void chain_units(Encoder& encoder, ResourceId resource, const std::vector<Holder>& kept) {
  struct Units {
    Time idle_from;
    std::ptrdiff_t holder;
    csp::Value count;
    auto operator<=>(const Units&) const = default;
  };
  std::priority_queue<Units, std::vector<Units>, std::greater<>> idle;
  idle.push({-kNever, kNone, encoder.shop.resources[resource].capacity});
  for (std::ptrdiff_t index = 0; index < std::ssize(kept); ++index) {
    const csp::Task& task = kept[index].task;
    for (csp::Value needed = task.units; needed > 0 && !idle.empty();) {
      Units units = idle.top();
      idle.pop();
      if (units.holder != kNone)
        encoder.precedences.add(encoder.engine, kept[units.holder].task.end, task.start);
      const csp::Value taken = std::min(needed, units.count);
      needed -= taken;
      units.count -= taken;
      if (units.count > 0) idle.push(units);
    }
    idle.push({encoder.slot(kept[index].operation).end, index, task.units});
  }
}

/// Keeps the free operations clear of the kept ones outside the window, and returns the others.
std::vector<Holder> fence_off(Encoder& encoder, ResourceId resource, const std::vector<Holder>& kept) {
  std::vector<Holder> inside;
  std::vector<csp::Point> ends_ahead{csp::Point::constant(encoder.shop.now)};
  std::vector<csp::Point> starts_behind{-csp::Point::constant(encoder.horizon)};
  for (const Holder& holder : kept) {
    const Slot& slot = encoder.slot(holder.operation);
    if (slot.end <= encoder.fragment.window.start) {
      ends_ahead.push_back(holder.task.end);
    } else if (slot.start >= encoder.fragment.window.end) {
      starts_behind.push_back(-holder.task.start);
    } else {
      inside.push_back(holder);
    }
  }
  const csp::Point opens = last_of(encoder, ends_ahead);
  const csp::Point closes = -last_of(encoder, starts_behind);
  for (const Holder& holder : encoder.variables.holders[resource]) {
    encoder.precedences.add(encoder.engine, opens, holder.task.start, 0, holder.task.present);
    encoder.precedences.add(encoder.engine, holder.task.end, closes, 0, holder.task.present);
  }
  return inside;
}

void order_large_pairs(Encoder& encoder, ResourceId resource) {
  const std::vector<Holder>& holders = encoder.variables.holders[resource];
  if (holders.size() > tuning::kMostHoldersForOrders) return;
  for (std::size_t second = 0; second < holders.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (holders[first].task.units + holders[second].task.units >
          encoder.shop.resources[resource].capacity) {
        encoder.order(holders[first], holders[second], resource);
      }
    }
  }
}

}  // namespace

void encode_pool(Encoder& encoder, ResourceId resource) {
  const std::vector<Holder> kept = kept_in_pool(encoder, resource);
  chain_units(encoder, resource, kept);
  const std::vector<Holder>& free = encoder.variables.holders[resource];
  if (free.empty()) return;

  std::vector<Holder> holders = fence_off(encoder, resource, kept);
  holders.insert(holders.end(), free.begin(), free.end());
  std::vector<csp::Task> tasks;
  csp::Value units = 0;
  for (const Holder& holder : holders) {
    tasks.push_back(holder.task);
    units += holder.task.units;
  }
  if (units <= encoder.shop.resources[resource].capacity) return;
  csp::post_cumulative(encoder.engine, std::move(tasks), encoder.shop.resources[resource].capacity);
  for (const Holder& holder : holders) {
    if (!holder.task.start.is_constant()) encoder.variables.pooled.push_back(holder.operation);
  }
  order_large_pairs(encoder, resource);
}

}  // namespace jobshop::scheduler::exact
