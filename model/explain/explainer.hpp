#pragma once

#include <cstdint>
#include <vector>

#include "model/calendar_cache.hpp"
#include "model/explain/occupancy.hpp"
#include "model/explain/overview.hpp"
#include "model/explain/time_part.hpp"
#include "model/stock.hpp"

namespace jobshop {

/// Why a job ends when it does.
struct JobStory {
  JobId job = kNone;
  Span in_shop;  ///< From its release, or from work done before that, to its end.
  /// Along the chain of its operations that leads to the end, in order. The lengths add up to `in_shop`.
  std::vector<TimePart> parts;

  /// The parts added up by their use, the longest first; each has only its use and length.
  [[nodiscard]] std::vector<TimePart> totals() const;
};

struct Bottleneck {
  ResourceId resource = kNone;
  Load load;
  /// The operations still to do that are ready earlier, and start the moment this resource is free for them.
  std::int64_t queued = 0;
  Time waiting = 0;       ///< The open time that they wait, added up.
  Time late_waiting = 0;  ///< The part of that in late jobs.
};

/// Explains a valid plan. The shop and the plan must outlive it.
class Explainer {
 public:
  Explainer(const Shop& shop, const Plan& plan);

  JobStory story(JobId job);
  /// The resources that have work to do, the busiest first.
  std::vector<Bottleneck> bottlenecks();

 private:
  /// When a successor can take over from an operation: at its end, or at its first lot if they overlap.
  Time hands_on(OperationId before, OperationId id);
  /// Of the operation's predecessors in its own job, the one that hands on last before it starts, or kNone.
  OperationId previous_in_job(OperationId id);
  /// What keeps an operation from being ready, with the moment at which each ends as its `since`.
  std::vector<TimePart> preconditions(OperationId id);
  /// The same for its materials, as far as they are short after `from`.
  [[nodiscard]] std::vector<TimePart> shortages(OperationId id, Time from) const;
  /// The same for the other work of its load, of which only the last to be ready is named.
  TimePart load_filled(OperationId id, Time from);
  /// Its time from `from` to its start.
  std::vector<TimePart> parts_of_wait(OperationId id, Time from);
  /// When all that it holds from start to end are open; always, for work of no length.
  Timeline open_for(OperationId id);
  /// The resource that became free for the operation with no open time left before its start, or kNone.
  ResourceId last_obstacle(OperationId id, Time ready);

  const Shop* shop_;
  const Plan* plan_;
  Holdings holdings_;
  Occupancy occupancy_;
  CalendarCache calendars_;
  std::vector<std::vector<StockChange>> stock_;
  std::vector<OperationId> last_of_job_;
  std::vector<bool> tied_to_successor_;
};

}  // namespace jobshop
