#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "model/explain/explainer.hpp"

namespace jobshop {

/// Shares out a span of one operation's time. Each tick goes to the first reason that claims it, so the parts
/// always add up. Closed time is counted, never listed, so the cost does not grow with the span.
class TimeLedger {
 public:
  /// `open` is when all of the slot's resources are. The arguments must outlive the ledger.
  TimeLedger(const Shop& shop, const Slot& slot, const Timeline& open, Span span);

  /// Gives all that is left of `span` to `reason`.
  void claim(Span span, const TimePart& reason);
  /// The same, but its closed time goes to that.
  void claim_open(Span span, const TimePart& reason);
  void claim_downtime();

  [[nodiscard]] std::vector<Span> unclaimed() const;
  /// One for each reason, in the order in which they first come up.
  [[nodiscard]] std::vector<TimePart> parts() const;

 private:
  std::vector<Span> take(Span span);
  TimePart& book(const TimePart& reason, Time since, Time length);
  void book_closed(Span span, Time length);

  const Shop* shop_;
  const Slot* slot_;
  const Timeline* open_;
  std::map<Time, Time> unclaimed_;  ///< The start of each span, by its end.
  std::map<std::tuple<TimeUse, std::vector<ResourceId>, OperationId>, TimePart> parts_;
};

}  // namespace jobshop
