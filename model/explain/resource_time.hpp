#pragma once

#include <span>
#include <vector>

#include "model/calendar_cache.hpp"
#include "model/explain/occupancy.hpp"
#include "model/explain/time_ledger.hpp"

// The parts of an operation's time that its resources account for.
namespace jobshop {

/// What the resources of an operation with work do to it in the time before its start.
class ResourceWait {
 public:
  /// `held` are its holdings from start to end. The shop and the slot must outlive this.
  ResourceWait(const Shop& shop, const Occupancy& occupancy, OperationId id, const Slot& slot,
               std::span<const Holding> held, Span wait);

  /// The time in which they are down, closed or taken.
  void claim_obstacles(TimeLedger& ledger) const;
  /// The time in which they are free, yet the work could not be done or is not next.
  void claim_useless_gaps(TimeLedger& ledger, CalendarCache& calendars) const;

 private:
  /// When one resource has fewer units free than are wanted.
  struct Obstacles {
    ResourceId resource = kNone;
    std::int32_t units = 1;
    std::vector<Occupation> list{};
  };

  [[nodiscard]] TimePart reason_for(const Obstacles& obstacles, const Occupation& occupation) const;

  const Shop* shop_;
  OperationId id_;
  const Slot* slot_;
  Span wait_;
  /// The resource that is free last comes first: it is the one to blame where several are taken.
  std::vector<Obstacles> to_work_;
  std::vector<Obstacles> to_setup_;
};

/// An operation's time from its start to `until`, with what it works going to `use`.
std::vector<TimePart> parts_of_work(const Shop& shop, OperationId id, const Slot& slot, const Timeline& open,
                                    Time until, TimeUse use);

}  // namespace jobshop
