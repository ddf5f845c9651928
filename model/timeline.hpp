#pragma once

#include <memory>
#include <vector>

#include "model/types.hpp"

namespace jobshop {

class Pieces;

/// When a resource, or several together, can work. Immutable and cheap to copy. Queries are look-ups whose
/// cost does not grow with the distance covered. Results are monotone in their arguments; forward queries
/// without an answer give kNever, and backward ones -kNever.
class Timeline {
 public:
  /// Always open.
  Timeline() = default;
  explicit Timeline(Pieces pieces);

  /// This timeline, closed also during `closed` (any order; an end may be kNever).
  [[nodiscard]] Timeline without(const std::vector<Span>& closed) const;
  /// Open when both are. Costs about as much as building a calendar, so keep the result.
  [[nodiscard]] Timeline together_with(const Timeline& other) const;

  /// Open when all are. It costs nothing to make or to keep, but its queries take
  /// time with the distance that they cover.
  [[nodiscard]] static Timeline walking_together(std::vector<Timeline> members);

  [[nodiscard]] bool always_open() const { return data_ == nullptr; }
  /// Equal for copies of one timeline, which resources on the same calendar are: a key for caches.
  [[nodiscard]] const void* identity() const { return data_.get(); }

  /// The first open stretch that ends after `time`, cut to start no earlier; {kNever, kNever} if none.
  [[nodiscard]] Span stretch_from(Time time) const;
  /// The last one that starts before `time`, cut to end no later; {-kNever, -kNever} if none.
  [[nodiscard]] Span stretch_until(Time time) const;
  [[nodiscard]] Time next_open(Time time) const { return stretch_from(time).start; }
  [[nodiscard]] Time open_between(Time from, Time to) const;
  /// When `work` open ticks after `since` have passed; `since` for no work.
  [[nodiscard]] Time finish(Time since, Time work) const;
  /// The latest moment from which `work` open ticks pass by `end`; `end` for no work.
  [[nodiscard]] Time latest_start(Time end, Time work) const;
  /// The earliest start from `since` on at which `work` runs without a pause.
  [[nodiscard]] Time next_fit(Time since, Time work) const;
  /// The latest start at which `work` runs without a pause and ends by `end`.
  [[nodiscard]] Time previous_fit(Time end, Time work) const;
  /// The earliest run of some work from `ready` on, with pauses or without; {kNever, kNever} if there is
  /// none. Work of no length needs no open time.
  [[nodiscard]] Span first_run(Time ready, Time work, bool pausable) const;
  /// The latest start of such a run that ends by `end`.
  [[nodiscard]] Time last_start(Time end, Time work, bool pausable) const {
    return pausable ? latest_start(end, work) : previous_fit(end, work);
  }
  /// The closed periods inside `window`, in order.
  [[nodiscard]] std::vector<Span> closed_within(Span window) const;
  /// What it is made of.
  [[nodiscard]] const Pieces& pieces() const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace jobshop
