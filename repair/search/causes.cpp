#include "repair/search/causes.hpp"

#include "repair/tuning.hpp"

namespace jobshop::repair {
namespace {

/// The predecessor in its job or in one of its queues that ends last, or kNone.
OperationId waits_for(const scheduler::Sequence& sequence, OperationId id) {
  const scheduler::ScheduleBuilder& builder = sequence.builder();
  const scheduler::Task& task = sequence.compiled().tasks[id];
  OperationId cause = kNone;
  Time latest = task.earliest;
  const auto consider = [&](OperationId other, Time lag) {
    if (builder.timing(other).end + lag <= latest) return;
    latest = builder.timing(other).end + lag;
    cause = sequence.position(other) == kNone ? kNone : other;
  };
  for (const scheduler::Arc& before : sequence.compiled().predecessors[id]) {
    consider(before.from, before.min);
  }
  for (const ResourceId resource : builder.resources(id)) {
    int place = sequence.next_on(resource, sequence.position(id) - 1, -1);
    // In a pool, those beside it did not hold it up.
    while (place != kNone && builder.timing(sequence.order()[place]).end > builder.timing(id).start) {
      place = sequence.next_on(resource, place - 1, -1);
    }
    if (place != kNone) consider(sequence.order()[place], builder.timing(id).setup);
  }
  return cause;
}

}  // namespace

OperationId random_cause(const scheduler::Sequence& sequence, OperationId id, csp::Random& random) {
  OperationId chosen = id;
  for (int links = 1; id != kNone; ++links, id = waits_for(sequence, id)) {
    if (random.below(links) == 0) chosen = id;
  }
  return chosen;
}

OperationId near_cause(const scheduler::Sequence& sequence, OperationId id, csp::Random& random) {
  while (random.chance(tuning::kFurtherCause)) {
    const OperationId cause = waits_for(sequence, id);
    if (cause == kNone) break;
    id = cause;
  }
  return id;
}

OperationId last_to_end(const scheduler::Sequence& sequence, JobId job) {
  for (const OperationId id : sequence.compiled().last_of_job[job]) {
    if (sequence.position(id) != kNone && sequence.builder().timing(id).end == sequence.job_end(job))
      return id;
  }
  return kNone;
}

}  // namespace jobshop::repair
