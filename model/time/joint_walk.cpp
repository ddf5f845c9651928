#include "model/time/joint_walk.hpp"

#include <algorithm>

namespace jobshop {
namespace {

// A year or so of shifts. That takes a hundredth of the time of a join.
constexpr int kLongestWalk = 400;

}  // namespace

template <class Answer>
auto JointWalk::forward(Time from, Answer answer) const -> decltype(answer(Span{})) {
  for (int step = 0; step < kLongestWalk && from < kNever; ++step) {
    Span all{from, kNever};
    for (const Timeline& member : members_) {
      const Span own = member.stretch_from(from);
      all = {std::max(all.start, own.start), std::min(all.end, own.end)};
    }
    if (all.start < all.end) {
      if (const auto found = answer(all)) return found;
    }
    from = std::max(all.start, all.end);
  }
  return std::nullopt;
}

template <class Answer>
std::optional<Time> JointWalk::backward(Time until, Answer answer) const {
  for (int step = 0; step < kLongestWalk && until > -kNever; ++step) {
    Span all{-kNever, until};
    for (const Timeline& member : members_) {
      const Span own = member.stretch_until(until);
      all = {std::max(all.start, own.start), std::min(all.end, own.end)};
    }
    if (all.start < all.end) {
      if (const std::optional<Time> found = answer(all)) return found;
    }
    until = std::min(all.start, all.end);
  }
  return std::nullopt;
}

const Timeline& JointWalk::joined() const {
  std::call_once(join_once_, [this] {
    for (const Timeline& member : members_) joined_ = joined_.together_with(member);
  });
  return joined_;
}

Span JointWalk::stretch_from(Time time) const {
  const auto found = forward(time, [](Span stretch) { return std::optional(stretch); });
  return found ? *found : joined().stretch_from(time);
}

Time JointWalk::open_between(Time from, Time to) const {
  const auto found = forward(from, [to, sum = Time{0}](Span stretch) mutable {
    sum += std::max<Time>(0, std::min(stretch.end, to) - stretch.start);
    return stretch.end >= to ? std::optional(sum) : std::nullopt;
  });
  return found ? *found : joined().open_between(from, to);
}

Time JointWalk::finish(Time since, Time work) const {
  const auto found = forward(since, [left = work](Span stretch) mutable {
    left -= stretch.end - stretch.start;
    return left <= 0 ? std::optional(stretch.end + left) : std::nullopt;
  });
  return found ? *found : joined().finish(since, work);
}

Time JointWalk::latest_start(Time end, Time work) const {
  const auto found = backward(end, [left = work](Span stretch) mutable {
    left -= stretch.end - stretch.start;
    return left <= 0 ? std::optional(stretch.start - left) : std::nullopt;
  });
  return found ? *found : joined().latest_start(end, work);
}

Time JointWalk::next_fit(Time since, Time work) const {
  const auto found = forward(since, [work](Span stretch) {
    return stretch.end - stretch.start >= work ? std::optional(stretch.start) : std::nullopt;
  });
  return found ? *found : joined().next_fit(since, work);
}

Time JointWalk::previous_fit(Time end, Time work) const {
  const auto found = backward(end, [work](Span stretch) {
    return stretch.end - stretch.start >= work ? std::optional(stretch.end - work) : std::nullopt;
  });
  return found ? *found : joined().previous_fit(end, work);
}

}  // namespace jobshop
