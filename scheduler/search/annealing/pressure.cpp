#include "scheduler/search/annealing/pressure.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace jobshop::scheduler {

void Pressure::find_causes(const Sequence& sequence) {
  const ScheduleBuilder& builder = sequence.builder();
  const CompiledShop& compiled = sequence.compiled();
  causes_.resize(compiled.tasks.size());
  last_on_.assign(compiled.shop.resources.size(), kNone);
  for (const OperationId id : sequence.order()) {
    const Timing& timing = builder.timing(id);
    Time latest = compiled.tasks[id].earliest;
    OperationId cause = kNone;
    const auto weigh = [&](OperationId other, Time gap) {
      const Time end = builder.timing(other).end;
      if (end + gap < latest || end > timing.start) return;
      latest = end + gap;
      cause = other;
    };
    for (const Arc& before : compiled.predecessors[id]) weigh(before.from, compiled.tasks[id].lag);
    for (const Arc& before : compiled.predecessors[id]) {
      if (!before.lots || builder.timing(before.from).end <= timing.start) continue;
      latest = std::max(latest, builder.ready(id));
      cause = before.from;
    }
    for (const ResourceId resource : builder.resources(id)) {
      if (last_on_[resource] != kNone) weigh(last_on_[resource], timing.setup);
      last_on_[resource] = id;
    }
    causes_[id] = cause;
  }
}

void Pressure::measure(const Sequence& sequence, const Pricing& pricing) {
  const CompiledShop& compiled = sequence.compiled();
  find_causes(sequence);
  flow_.assign(compiled.tasks.size(), 0);
  for (JobId job = 0; job < compiled.shop.job_count(); ++job) {
    const Time end = sequence.job_end(job);
    for (const OperationId last : compiled.last_of_job[job]) {
      if (sequence.builder().timing(last).end == end) flow_[last] = pricing.per_tick_of_job(job, end);
    }
  }
  pressed_.clear();
  running_total_.clear();
  double total = 0;
  for (const OperationId id : std::views::reverse(sequence.order())) {
    if (flow_[id] <= 0) continue;
    if (causes_[id] != kNone) flow_[causes_[id]] += flow_[id];
    total += std::sqrt(flow_[id]);
    pressed_.push_back(id);
    running_total_.push_back(total);
  }
}

OperationId Pressure::pick(csp::Random& random) const {
  const double draw = random.fraction() * running_total_.back();
  return pressed_[std::ranges::lower_bound(running_total_, draw) - running_total_.begin()];
}

}  // namespace jobshop::scheduler
