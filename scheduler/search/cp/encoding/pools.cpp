#include <algorithm>
#include <functional>
#include <queue>

#include "scheduler/csp/scheduling/cumulative.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"
#include "scheduler/search/cp/tuning.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// Facts whose ends are known, cut to the capacity where they exceed it, and then the holders that are
/// neither free nor facts. The other facts are added to `loose`.
std::vector<Holder> kept_in_pool(const Encoder& encoder, ResourceId resource, std::vector<csp::Task>& loose) {
  const Time now = encoder.shop.now;
  std::vector<Holder> running;
  std::vector<Holder> planned;
  for (Holder& holder : encoder.kept_holders(resource)) {
    if (!holder.fact) {
      planned.push_back(holder);
      continue;
    }
    holder.task.start = csp::Point::constant(now);
    holder.planned.end = csp::earliest(encoder.engine, holder.task.end);
    holder.task.length = std::max<Time>(1, holder.planned.end - now);
    if (!holder.task.end.is_constant()) {
      loose.push_back(holder.task);
    } else if (holder.planned.end > now) {
      running.push_back(holder);
    }
  }
  std::ranges::sort(running, {},
                    [](const Holder& each) { return std::pair(-each.planned.end, each.operation); });
  csp::Value left = encoder.shop.resources[resource].capacity;
  for (Holder& holder : running) {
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
    idle.push({kept[index].planned.end, index, task.units});
  }
}

bool is_inside(const Holder& holder, Span window) {
  return holder.planned.end > window.start && holder.planned.start < window.end;
}

/// Keeps the free holders clear of the kept ones outside the window.
void fence_off(Encoder& encoder, ResourceId resource, const std::vector<Holder>& kept) {
  const Span window = encoder.windows[resource];
  std::vector<csp::Point> ends_ahead{csp::Point::constant(encoder.shop.now)};
  std::vector<csp::Point> starts_behind{-csp::Point::constant(encoder.horizon)};
  for (const Holder& holder : kept) {
    if (holder.planned.end <= window.start) {
      ends_ahead.push_back(holder.task.end);
    } else if (holder.planned.start >= window.end) {
      starts_behind.push_back(-holder.task.start);
    }
  }
  const csp::Point opens = last_of(encoder, ends_ahead);
  const csp::Point closes = -last_of(encoder, starts_behind);
  for (const Holder& holder : encoder.variables.holders[resource]) {
    encoder.precedences.add(encoder.engine, opens, holder.task.start, 0, holder.task.present);
    encoder.precedences.add(encoder.engine, holder.task.end, closes, 0, holder.task.present);
  }
}

/// The chains know nothing of loose facts, so whoever can meet one must be counted with it.
bool may_meet(const csp::Engine& engine, const csp::Task& task, const std::vector<csp::Task>& loose) {
  return std::ranges::any_of(loose, [&](const csp::Task& fact) {
    return csp::earliest(engine, task.start) < csp::latest(engine, fact.end) &&
           csp::latest(engine, task.end) > csp::earliest(engine, fact.start);
  });
}

/// The search must fix where it starts.
void note_pooled(Encoder& encoder, const Holder& holder) {
  // The start of a setup is among the moments already.
  if (holder.role != Role::kSetup && !holder.task.start.is_constant())
    encoder.variables.pooled.push_back(holder.operation);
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
  const Resource& pool = encoder.shop.resources[resource];
  std::vector<csp::Task> facts;
  for (const auto& [span, units] : pool.outages) {
    const Time end = std::min(span.end, encoder.horizon);
    if (end <= std::max(span.start, encoder.shop.now)) continue;
    facts.push_back(
        {csp::Point::constant(span.start), csp::Point::constant(end), end - span.start, csp::kTrue, units});
  }
  std::vector<Holder> holders = kept_in_pool(encoder, resource, facts);
  chain_units(encoder, resource, holders);
  const std::vector<Holder>& free = encoder.variables.holders[resource];
  if (free.empty() && facts.empty()) return;

  if (!free.empty()) fence_off(encoder, resource, holders);
  std::erase_if(holders, [&](const Holder& holder) {
    return (free.empty() || !is_inside(holder, encoder.windows[resource])) &&
           !may_meet(encoder.engine, holder.task, facts);
  });
  holders.insert(holders.end(), free.begin(), free.end());
  csp::Value units = 0;
  for (const csp::Task& fact : facts) units += fact.units;
  std::vector<csp::Task> tasks;
  for (const Holder& holder : holders) {
    (holder.fact ? facts : tasks).push_back(holder.task);
    units += holder.task.units;
  }
  if (units <= pool.capacity) return;
  csp::post_cumulative(encoder.engine, std::move(tasks), pool.capacity, facts);
  for (const Holder& holder : holders) note_pooled(encoder, holder);
  order_large_pairs(encoder, resource);
}

}  // namespace jobshop::scheduler::exact
