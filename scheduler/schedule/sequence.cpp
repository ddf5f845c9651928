#include "scheduler/schedule/sequence.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <queue>
#include <utility>

#include "model/measures.hpp"
#include "scheduler/schedule/placing_order.hpp"
#include "scheduler/schedule/tuning.hpp"

namespace jobshop::scheduler {

Sequence::Sequence(const CompiledShop& compiled)
    : builder_(compiled),
      order_(compiled.order),
      starts_(order_.size()),
      positions_(compiled.tasks.size(), kNone),
      job_ends_(compiled.shop.jobs.size()),
      scratch_(compiled) {
  const std::size_t stride = scratch_.size() / (compiled.floor ? tuning::kCloserStates : 1);
  stride_bits_ = static_cast<int>(std::bit_width(std::max(tuning::kShortestStride, stride))) - 1;
  states_.assign((order_.size() >> stride_bits_) + 1, scratch_);
  first_in_gap_.assign(states_.size(), kNever);
}

void Sequence::adopt(const Plan& plan, bool stay_put) {
  const CompiledShop& shop = compiled();
  for (const OperationId id : shop.order) {
    builder_.choose_all(id, plan[id].resources);
    const bool tied =
        std::ranges::any_of(shop.successors[id], [&](OperationId next) { return shop.tasks[next].tied; });
    builder_.hold(id, stay_put || tied || (shop.floor && builder_.in_load(id)) ? plan[id].start : 0);
    // In a broken plan an operation may start before its predecessor, which it must follow in the list.
    Time& key = builder_.timing(id).start = plan[id].start;
    for (const Arc& before : shop.predecessors[id]) {
      key = std::max(key, builder_.timing(before.from).start);
    }
  }
  sort_by_start();
  scratch_ = states_.front();
  if (shop.floor) {
    time_on_floor(plan, stay_put);
  } else {
    for (const OperationId id : order_) {
      builder_.timing(id) = builder_.fit(id, scratch_, builder_.ready(id));
      builder_.occupy(id, scratch_);
    }
    sort_by_start();
  }
  rebuild();
}

void Sequence::time_on_floor(const Plan& plan, bool stay_put) {
  Bookings bookings(compiled());
  order_ = place_in_order(builder_, order_, [&](OperationId id, bool forced) {
    builder_.follow_keepers(id);
    const auto fit = [&] {
      return builder_.fit_as_planned(id, scratch_, builder_.ready(id), plan[id].duties, bookings);
    };
    const Timing timing = fit();
    if (timing.stuck && !forced) return false;
    // A load is held back only if it waits to fill.
    if (builder_.in_load(id) && !stay_put) {
      builder_.hold(id, 0);
      if (fit().start != timing.start) builder_.hold(id, timing.start);
    }
    builder_.place(id, timing, scratch_, bookings);
    return true;
  });
  builder_.drop_old_holds();
  std::ranges::stable_sort(order_, {}, [&](OperationId id) { return builder_.timing(id).start; });
}

void Sequence::restore(const ScheduleBuilder::Snapshot& snapshot) {
  builder_.restore(snapshot);
  sort_by_start();
  rebuild();
  // Sorting cannot tell which of two that start together let the other start.
  if (counts_on_later_work()) adopt(builder_.plan());
}

void Sequence::sort_by_start() {
  const auto start_of = [&](OperationId id) { return builder_.timing(id).start; };
  order_ = compiled().order;
  std::ranges::stable_sort(order_, {}, start_of);
  lead_loads_with_longest(builder_, order_, start_of);
}

void Sequence::rebuild() {
  settle(0, size());
  setup_ = violation_ = 0;
  cost_ = 0;
  for (const OperationId id : order_) {
    setup_ += builder_.timing(id).setup;
    violation_ += builder_.timing(id).violation;
    cost_ += builder_.allocation(id).cost;
  }
  for (OperationId id = 0; id < compiled().shop.operation_count(); ++id)
    cost_ += builder_.cost_of_holds(builder_.timing(id));
  const Shop& shop = compiled().shop;
  for (const Operation& operation : shop.operations) {
    if (!operation.started()) continue;
    for (const Need& need : operation.needs) {
      cost_ += shop.resources[need.options.front()].cost * need.units * operation.work.front();
    }
  }
  for (JobId job = 0; job < shop.job_count(); ++job) job_ends_[job] = builder_.job_end(job);
}

void Sequence::settle(int first, int end) {
  // An insertion sort: few operations are far from their place, and equals must keep their order.
  const int changed_end = end;
  for (int next = first; next < size(); ++next) {
    const OperationId id = order_[next];
    const Time start = builder_.timing(id).start;
    int place = next;
    for (; place > 0 && starts_[place - 1] > start; --place) {
      starts_[place] = starts_[place - 1];
      order_[place] = order_[place - 1];
    }
    if (next >= changed_end && place == next) break;
    starts_[place] = start;
    order_[place] = id;
    first = std::min(first, place);
    end = next + 1;
  }
  for (int place = first; place < end; ++place) positions_[order_[place]] = place;

  scratch_ = states_[first >> stride_bits_];
  for (int block = (first >> stride_bits_) + 1; std::cmp_less(block, states_.size()); ++block) {
    const int block_start = block << stride_bits_;
    replay(block - 1);
    if (block_start >= end && scratch_ == states_[block]) return;
    states_[block] = scratch_;
  }
  if (compiled().floor) replay(static_cast<int>(states_.size()) - 1);
}

void Sequence::replay(int block) {
  const int first = block << stride_bits_;
  const std::span<const OperationId> part =
      order().subspan(first, std::min(1 << stride_bits_, size() - first));
  if (!compiled().floor) {
    for (const OperationId id : part) builder_.occupy(id, scratch_);
    return;
  }
  Time& in_gap = first_in_gap_[block] = kNever;
  for (const OperationId id : part) in_gap = std::min(in_gap, builder_.occupy_on_floor(id, scratch_));
}

int Sequence::position_at(Time time) const {
  return static_cast<int>(std::ranges::lower_bound(starts_, time) - starts_.begin());
}

int Sequence::next_on(ResourceId resource, int from, int direction) const {
  for (; from >= 0 && from < size(); from += direction) {
    if (builder_.uses(order_[from], resource)) return from;
  }
  return kNone;
}

Measures Sequence::measures() const {
  Measures result = job_measures(compiled().shop, job_ends_);
  result[Measure::kSetupTime] = setup_;
  result[Measure::kCost] = cost_;
  result[Measure::kEarliness] = 0;
  return result;
}

}  // namespace jobshop::scheduler
