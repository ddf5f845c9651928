#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "model/calendar_cache.hpp"
#include "model/explain/occupancy.hpp"
#include "model/explain/overview.hpp"

namespace jobshop {

/// What a job's time in the shop goes to.
enum class TimeUse : std::uint8_t {
  kWork,
  kRelease,     ///< Only where work was done before the release.
  kLag,         ///< The minimum lag after a predecessor.
  kOtherJob,    ///< A predecessor in another job has not ended.
  kHeld,        ///< Other work has the resource.
  kSetup,       ///< The resource is being set up, for this operation or another.
  kClosed,      ///< Whatever else is going on.
  kDown,        ///< Even at hours that are closed anyway.
  kNoFit,       ///< Work that cannot pause is too long for the rest of the shift.
  kShortGap,    ///< The resources are free, but are taken again before the work would be done.
  kTurn,        ///< They are free for long enough, but the plan gives them to other work first.
  kNotStarted,  ///< It could have started before `now`, and did not.
  kPin,
  kMaxLag,  ///< It is held back to stay close to a successor.
  kIdle,    ///< None of the above.
};

/// `work`, `held`, `no_fit` and so on.
std::string_view time_use_name(TimeUse use);

/// Time that one operation spends in one way. It need not be in one piece.
struct TimePart {
  TimeUse use = TimeUse::kWork;
  std::vector<ResourceId> resources;  ///< That work, or are held, set up, closed or down.
  OperationId other = kNone;          ///< That it waits for, or that holds or is set up on the resource.
  OperationId operation = kNone;
  Time since = 0;
  Time length = 0;
  bool is_pause = false;  ///< After the operation's start.
};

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
  /// Of the operation's predecessors in its own job, the one that ends last before it starts, or kNone.
  [[nodiscard]] OperationId previous_in_job(OperationId id) const;
  /// What keeps an operation from being ready, with the moment at which each ends as its `since`.
  [[nodiscard]] std::vector<TimePart> preconditions(OperationId id) const;
  /// The resource that became free for the operation with no open time left before its start, or kNone.
  ResourceId last_obstacle(OperationId id, Time ready);

  const Shop* shop_;
  const Plan* plan_;
  Holdings holdings_;
  Occupancy occupancy_;
  CalendarCache calendars_;
  std::vector<OperationId> last_of_job_;
  std::vector<bool> tied_to_successor_;
};

}  // namespace jobshop
