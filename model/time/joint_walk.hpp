#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "model/timeline.hpp"

namespace jobshop {

/// When several timelines are all open, found by stepping through their stretches. It takes next to no memory
/// until a query reaches too far for that, and the timelines are joined after all. Queries are as in
/// Timeline, for work above 0.
class JointWalk {
 public:
  explicit JointWalk(std::vector<Timeline> members) : members_(std::move(members)) {}

  [[nodiscard]] Span stretch_from(Time time) const;
  [[nodiscard]] Time open_between(Time from, Time to) const;
  [[nodiscard]] Time finish(Time since, Time work) const;
  [[nodiscard]] Time latest_start(Time end, Time work) const;
  [[nodiscard]] Time next_fit(Time since, Time work) const;
  [[nodiscard]] Time previous_fit(Time end, Time work) const;
  [[nodiscard]] const Timeline& joined() const;

 private:
  /// Both offer one joint stretch after another, until `answer(stretch)` gives one. None if that takes too
  /// long.
  template <class Answer>
  auto forward(Time from, Answer answer) const -> decltype(answer(Span{}));
  template <class Answer>
  std::optional<Time> backward(Time until, Answer answer) const;

  std::vector<Timeline> members_;
  mutable std::once_flag join_once_;
  mutable Timeline joined_;
};

}  // namespace jobshop
