#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "model/types.hpp"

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
  kMaxLag,    ///< It is held back to stay close to a successor.
  kFirstLot,  ///< A predecessor's first lot is being made.
  kLastLot,   ///< If it started sooner, it would run out of parts.
  kMaterial,
  kKept,         ///< The machine is kept for another job.
  kUnitsOut,     ///< Too much of a pool is down.
  kSetter,       ///< Its setup waits for somebody to do it.
  kAttendant,    ///< It waits for somebody to start it, or to take it over.
  kLoad,         ///< Other work of its load is not ready.
  kLongerWork,   ///< It is done, but other work of its load is not.
  kMinRun,       ///< A pause is too near.
  kNotTooEarly,  ///< The objective is better for the wait.
  kIdle,         ///< None of the above.
};

/// `work`, `held`, `no_fit` and so on.
std::string_view time_use_name(TimeUse use);

/// So much of a material is missing, until it comes.
struct Shortage {
  MaterialId material = kNone;
  Amount missing = 0;
  Time until = 0;
};

/// Time that one operation spends in one way. It need not be in one piece.
struct TimePart {
  TimeUse use = TimeUse::kWork;
  std::vector<ResourceId> resources;  ///< That work, or are held, set up, closed or down.
  OperationId other = kNone;          ///< That it waits for, or that holds or is set up on the resource.
  OperationId operation = kNone;
  Time since = 0;
  Time length = 0;
  bool is_pause = false;  ///< After the operation's start.
  Shortage shortage{};    ///< For kMaterial.
};

}  // namespace jobshop
