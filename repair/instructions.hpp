#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/changes.hpp"
#include "model/shop.hpp"

namespace jobshop::repair {

/// One thing that the people at a resource must do differently.
struct Instruction {
  /// The most pressing first.
  enum class Kind : std::uint8_t {
    kInterruption,  ///< Work is held up, or given up.
    kChange,        ///< Other work, or another order.
    kDuty,          ///< Somebody is to attend or set up other work.
    kTiming,        ///< Work keeps its place, but overruns, or enters or leaves the near future.
    kEcho,          ///< The other side of a change that another resource is told of.
    kRetiming,      ///< A sum of the work that only starts at another time.
  };

  ResourceId resource = kNone;
  Time at = 0;  ///< From when it matters; never before `now`.
  Kind kind = Kind::kChange;
  OperationId operation = kNone;  ///< kNone for a sum.
  std::string text;
};

/// Up to when changes are the floor's concern today: the end of the working day, or of the next one if this
/// one is nearly over. An undated shop takes the time of a few operations.
Time end_of_near_future(const Shop& shop, const Plan& plan, const Changes& changes);

/// By resource, and then by time. Work that only starts at another time is summed up, for the near future
/// and for the rest apart.
std::vector<Instruction> instructions(const Shop& shop, const Plan& plan, const Changes& changes);

}  // namespace jobshop::repair
