#include "model/timeline.hpp"

#include <algorithm>
#include <utility>

#include "model/time/joint_walk.hpp"
#include "model/time/pieces.hpp"
#include "model/time/sorted_index.hpp"

namespace jobshop {

/// The searches ask millions of times a second about the shop's first years, so the first stretches from
/// tick 0 on are also listed one by one. The pieces answer whatever lies outside that list.
struct Timeline::Data {
  static constexpr std::size_t kListedStretches = 1024;

  std::unique_ptr<const JointWalk> walk;  ///< If there is one, it answers in place of all the rest.
  Pieces pieces;
  std::vector<Time> starts;
  SortedIndex ends;
  SortedIndex open_by_end;
  Span listed_time;   ///< The ticks that the list covers.
  Span listed_count;  ///< The open ticks in it, as counted by `open_before`.

  explicit Data(std::vector<Timeline> members)
      : walk(std::make_unique<const JointWalk>(std::move(members))), pieces(Pieces::constant(true)) {}

  explicit Data(Pieces whole) : pieces(std::move(whole)) {
    std::vector<Time> end_list;
    std::vector<Time> count_list;
    Time count = pieces.open_before(0);
    listed_count = {count, count};
    while (starts.size() < kListedStretches) {
      const Time start = pieces.open_tick(count);
      if (start == kNever) break;
      listed_time.end = pieces.stretch_at(start).end;
      count += listed_time.end - start;
      starts.push_back(start);
      end_list.push_back(listed_time.end);
      count_list.push_back(count);
    }
    listed_count.end = count;
    ends = SortedIndex(std::move(end_list));
    open_by_end = SortedIndex(std::move(count_list));
  }

  [[nodiscard]] bool lists(Time time) const { return time >= listed_time.start && time < listed_time.end; }

  [[nodiscard]] Time open_before(Time time) const {
    if (!lists(time)) return pieces.open_before(time);
    const std::size_t index = ends.first_above(time);
    return open_by_end[index] - (ends[index] - std::max(time, starts[index]));
  }

  [[nodiscard]] Time open_tick(Time count) const {
    if (count < listed_count.start || count >= listed_count.end) return pieces.open_tick(count);
    const std::size_t index = open_by_end.first_above(count);
    return ends[index] - (open_by_end[index] - count);
  }

  [[nodiscard]] Span stretch_from(Time time) const {
    if (lists(time)) {
      const std::size_t index = ends.first_above(time);
      return {std::max(time, starts[index]), ends[index]};
    }
    const Time start = pieces.open_tick(pieces.open_before(time));
    return {start, start == kNever ? kNever : pieces.stretch_at(start).end};
  }

  [[nodiscard]] Span stretch_until(Time time) const {
    const Time last = open_tick(open_before(time) - 1);
    if (last == -kNever) return {-kNever, -kNever};
    // The first listed stretch is cut at tick 0.
    const bool whole = lists(last) && last >= ends[0];
    return {whole ? starts[ends.first_above(last)] : pieces.stretch_at(last).start, last + 1};
  }
};

Timeline::Timeline(Pieces pieces) {
  if (!pieces.always_open()) data_ = std::make_shared<const Data>(std::move(pieces));
}

Timeline Timeline::walking_together(std::vector<Timeline> members) {
  Timeline joint;
  joint.data_ = std::make_shared<const Data>(std::move(members));
  return joint;
}

const Pieces& Timeline::pieces() const {
  static const Pieces kOpenThroughout = Pieces::constant(true);
  if (always_open()) return kOpenThroughout;
  return data_->walk ? data_->walk->joined().pieces() : data_->pieces;
}

Timeline Timeline::without(const std::vector<Span>& closed) const {
  return closed.empty() ? *this : Timeline(pieces().overlaid(closed, false));
}

Timeline Timeline::together_with(const Timeline& other) const {
  if (other.always_open() || other.data_ == data_) return *this;
  return always_open() ? other : Timeline(pieces().together_with(other.pieces()));
}

Span Timeline::stretch_from(Time time) const {
  if (always_open()) return {std::min(time, kNever), kNever};
  return data_->walk ? data_->walk->stretch_from(time) : data_->stretch_from(time);
}

Span Timeline::stretch_until(Time time) const {
  if (always_open()) return {-kNever, std::max(time, -kNever)};
  return data_->walk ? data_->walk->joined().stretch_until(time) : data_->stretch_until(time);
}

Time Timeline::open_between(Time from, Time to) const {
  if (to <= from) return 0;
  if (always_open()) return to - from;
  return data_->walk ? data_->walk->open_between(from, to)
                     : data_->open_before(to) - data_->open_before(from);
}

Time Timeline::finish(Time since, Time work) const {
  if (always_open() || work == 0) return std::min(since + work, kNever);
  if (data_->walk) return data_->walk->finish(since, work);
  return std::min(data_->open_tick(data_->open_before(since) + work - 1) + 1, kNever);
}

Time Timeline::latest_start(Time end, Time work) const {
  if (always_open() || work == 0) return std::max(end - work, -kNever);
  if (data_->walk) return data_->walk->latest_start(end, work);
  return data_->open_tick(data_->open_before(end) - work);
}

Time Timeline::next_fit(Time since, Time work) const {
  if (always_open() || work == 0) return std::min(since, kNever);
  if (data_->walk) return data_->walk->next_fit(since, work);
  while (since < kNever) {
    const Span stretch = data_->stretch_from(since);
    if (stretch.end - stretch.start >= work) return stretch.start;
    since = data_->pieces.skip_forward(stretch.end, work);
  }
  return kNever;
}

Time Timeline::previous_fit(Time end, Time work) const {
  if (always_open() || work == 0) return std::max(end - work, -kNever);
  if (data_->walk) return data_->walk->previous_fit(end, work);
  while (end > -kNever) {
    const Span stretch = data_->stretch_until(end);
    if (stretch.end - stretch.start >= work) return stretch.end - work;
    end = data_->pieces.skip_back(stretch.start, work);
  }
  return -kNever;
}

Span Timeline::first_run(Time ready, Time work, bool pausable) const {
  if (ready >= kNever) return {kNever, kNever};
  if (work == 0) return {ready, ready};
  const Time start = pausable ? next_open(ready) : next_fit(ready, work);
  const Time end = pausable && start < kNever ? finish(start, work) : start + work;
  return end < kNever ? Span{start, end} : Span{kNever, kNever};
}

std::vector<Span> Timeline::closed_within(Span window) const {
  std::vector<Span> closed;
  for (Time time = window.start; time < window.end;) {
    const Span stretch = stretch_from(time);
    if (stretch.start > time) closed.push_back({time, std::min(stretch.start, window.end)});
    if (stretch.end == kNever) break;
    time = stretch.end;
  }
  return closed;
}

}  // namespace jobshop
