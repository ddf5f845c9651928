#pragma once

#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "model/explain/time_part.hpp"
#include "model/shop.hpp"

namespace jobshop {

/// Shares out a span of one operation's time. Each tick goes to the first reason that claims it, so the parts
/// always add up. Closed time is counted, never listed, so the cost does not grow with the span.
class TimeLedger {
 public:
  /// `open` is when all that the slot holds from start to end are. The shop must outlive the ledger.
  TimeLedger(const Shop& shop, const Slot& slot, Timeline open, Span span);

  [[nodiscard]] const Timeline& open() const { return open_; }

  /// Gives all that is left of `span` to `reason`.
  void claim(Span span, const TimePart& reason);
  /// The same, but its closed time goes to that.
  void claim_open(Span span, const TimePart& reason);
  void claim_downtime();
  /// `claim_open` for the parts of `span` in which all of these are closed. It gives up after many shifts.
  void claim_absence(Span span, std::span<const ResourceId> resources, const TimePart& reason);

  [[nodiscard]] std::vector<Span> unclaimed() const;
  /// One for each reason, in the order in which they first come up.
  [[nodiscard]] std::vector<TimePart> parts() const;

 private:
  std::vector<Span> take(Span span);
  void book(const TimePart& reason, Time since, Time length);
  /// Each closed tick goes to the first resource that is closed then, and those on the same calendar.
  void book_closed(Span span);

  const Shop* shop_;
  std::vector<ResourceId> held_;
  Timeline open_;
  std::vector<Timeline> open_up_to_;  ///< For each of `held_`: when it and those before it are all open.
  std::map<Time, Time> unclaimed_;    ///< The start of each span, by its end.
  std::map<std::tuple<TimeUse, std::vector<ResourceId>, OperationId, MaterialId>, TimePart> parts_;
};

}  // namespace jobshop
