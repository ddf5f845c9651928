#include <algorithm>
#include <functional>
#include <queue>

#include "scheduler/csp/scheduling/cumulative.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// Two operations too large to share a pool get an order as on a machine, which makes for shorter proofs.
/// With more operations than this the pairs would cost too much.
constexpr std::size_t kMostHoldersForOrders = 100;

/// Running work, cut to the capacity where the facts exceed it, and then what is neither free nor started.
std::vector<Holder> kept_in_pool(const Draft& draft, ResourceId resource) {
  std::vector<Holder> running;
  std::vector<Holder> planned;
  for (const OperationId id : draft.kept[resource]) {
    if (!draft.shop.operations[id].started()) {
      planned.push_back(draft.kept_holder(id, resource));
    } else if (draft.slot(id).end > draft.shop.now) {
      running.push_back(draft.kept_holder(id, resource));
    }
  }
  std::ranges::sort(running, {}, [&](const Holder& each) {
    return std::pair(-draft.slot(each.operation).end, each.operation);
  });
  csp::Value left = draft.shop.resources[resource].capacity;
  for (Holder& holder : running) {
    holder.task.start = csp::Point::constant(draft.shop.now);
    holder.task.length = draft.slot(holder.operation).end - draft.shop.now;
    holder.task.units = std::min(holder.task.units, left);
    left -= holder.task.units;
  }
  std::erase_if(running, [](const Holder& holder) { return holder.task.units == 0; });
  running.insert(running.end(), planned.begin(), planned.end());
  return running;
}

/// Each takes its units from those that have been idle longest, and stays behind whoever held them. However
/// the operations then shift, they never exceed the capacity among themselves.
void chain_units(Draft& draft, ResourceId resource, const std::vector<Holder>& kept) {
  struct Units {
    Time idle_from;
    std::ptrdiff_t holder;
    csp::Value count;
    auto operator<=>(const Units&) const = default;
  };
  std::priority_queue<Units, std::vector<Units>, std::greater<>> idle;
  idle.push({-kNever, kNone, draft.shop.resources[resource].capacity});
  for (std::ptrdiff_t index = 0; index < std::ssize(kept); ++index) {
    const csp::Task& task = kept[index].task;
    for (csp::Value needed = task.units; needed > 0 && !idle.empty();) {
      Units units = idle.top();
      idle.pop();
      if (units.holder != kNone) draft.precedences.add(draft.engine, kept[units.holder].task.end, task.start);
      const csp::Value taken = std::min(needed, units.count);
      needed -= taken;
      units.count -= taken;
      if (units.count > 0) idle.push(units);
    }
    idle.push({draft.slot(kept[index].operation).end, index, task.units});
  }
}

/// Keeps the free operations clear of the kept ones outside the window, and returns the others.
std::vector<Holder> fence_off(Draft& draft, ResourceId resource, const std::vector<Holder>& kept) {
  std::vector<Holder> inside;
  std::vector<csp::Point> ends_ahead{csp::Point::constant(draft.shop.now)};
  std::vector<csp::Point> starts_behind{-csp::Point::constant(draft.horizon)};
  for (const Holder& holder : kept) {
    const Slot& slot = draft.slot(holder.operation);
    if (slot.end <= draft.fragment.window.start) {
      ends_ahead.push_back(holder.task.end);
    } else if (slot.start >= draft.fragment.window.end) {
      starts_behind.push_back(-holder.task.start);
    } else {
      inside.push_back(holder);
    }
  }
  const csp::Point opens = last_of(draft, ends_ahead);
  const csp::Point closes = -last_of(draft, starts_behind);
  for (const Holder& holder : draft.variables.holders[resource]) {
    draft.precedences.add(draft.engine, opens, holder.task.start, 0, holder.task.present);
    draft.precedences.add(draft.engine, holder.task.end, closes, 0, holder.task.present);
  }
  return inside;
}

void order_large_pairs(Draft& draft, ResourceId resource) {
  const std::vector<Holder>& holders = draft.variables.holders[resource];
  if (holders.size() > kMostHoldersForOrders) return;
  for (std::size_t second = 0; second < holders.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (holders[first].task.units + holders[second].task.units > draft.shop.resources[resource].capacity) {
        draft.order(holders[first], holders[second], resource);
      }
    }
  }
}

}  // namespace

void encode_pool(Draft& draft, ResourceId resource) {
  const std::vector<Holder> kept = kept_in_pool(draft, resource);
  chain_units(draft, resource, kept);
  const std::vector<Holder>& free = draft.variables.holders[resource];
  if (free.empty()) return;

  std::vector<Holder> holders = fence_off(draft, resource, kept);
  holders.insert(holders.end(), free.begin(), free.end());
  std::vector<csp::Task> tasks;
  csp::Value units = 0;
  for (const Holder& holder : holders) {
    tasks.push_back(holder.task);
    units += holder.task.units;
  }
  if (units <= draft.shop.resources[resource].capacity) return;
  csp::post_cumulative(draft.engine, std::move(tasks), draft.shop.resources[resource].capacity);
  for (const Holder& holder : holders) {
    if (!holder.task.start.is_constant()) draft.variables.pooled.push_back(holder.operation);
  }
  order_large_pairs(draft, resource);
}

}  // namespace jobshop::scheduler::exact
