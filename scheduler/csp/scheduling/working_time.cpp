#include "scheduler/csp/scheduling/working_time.hpp"

#include <algorithm>
#include <utility>
#include "scheduler/csp/engine/tuning.hpp"

namespace jobshop::csp {
namespace {

/// Raises the lower bounds. A place for work reads the same backwards, so a mirrored one does the upper
/// bounds.
class WorkingTime final : public Propagator {
 public:
  WorkingTime(Point start, Point end, std::vector<std::vector<Literal>> choices, ModeOf mode_of,
              bool mirrored)
      : start_(mirrored ? -end : start),
        end_(mirrored ? -start : end),
        mirrored_(mirrored),
        choices_(std::move(choices)),
        mode_of_(std::move(mode_of)),
        picked_(choices_.size()) {}

  void attach(Engine& engine) override {
    engine.watch_lower(start_.var, *this);
    if (end_.var != start_.var) engine.watch_lower(end_.var, *this);
    for (const std::vector<Literal>& options : choices_) {
      for (const Literal& option : options) engine.watch_lower(-option.var, *this);
    }
  }

  bool propagate(Engine& engine) override {
    if (!list_modes(engine, engine.now())) return true;
    engine.charge(tuning::kStepsPerLook * std::ssize(modes_));
    const Value from = earliest(engine, start_);
    Interval first{Calendar::kNowhere, Calendar::kNowhere};
    Value last_end = -Calendar::kNowhere;
    for (OpenMode& open : modes_) {
      const Interval place = first_from(open.mode, from);
      open.end = place.end;
      first = {std::min(first.start, place.start), std::min(first.end, place.end)};
      last_end = std::max(last_end, place.end);
    }
    if (!engine.set(at_least(start_, first.start), cause(kStartFromStart)) ||
        !engine.set(at_least(end_, first.end), cause(kEndFromStart))) {
      return false;
    }
    if (const Value end = earliest(engine, end_); end > last_end && !raise_start_to_end(engine, end))
      return false;
    return last_end <= latest(engine, end_) || rule_out_options(engine, from);
  }

  void explain(const Engine& engine, Literal literal, std::int32_t tag, Position at,
               Reason& reason) override {
    list_modes(engine, at);
    reason.insert(reason.end(), ruled_out_.begin(), ruled_out_.end());
    // The start lies past every place that would contradict the literal.
    Value start = -Calendar::kNowhere;
    for (const OpenMode& open : modes_) {
      const Value end = tag == kEndFromStart ? literal.bound + end_.offset
                                             : first_from(open.mode, literal.bound + start_.offset).end;
      start = std::max(start, end < Calendar::kNowhere ? start_for_end(open.mode, end) : end);
    }
    // A calendar that has run out gives no end to go back from.
    reason.push_back(at_least(start_, std::min(start, engine.lower_at(start_.var, at) + start_.offset)));
  }

 private:
  static constexpr std::int32_t kStartFromStart = 0;
  static constexpr std::int32_t kEndFromStart = 1;

  struct OpenMode {
    Mode mode;
    Value end = 0;
  };

  static Interval reversed(Interval place) { return {-place.end, -place.start}; }
  [[nodiscard]] Interval first_from(Mode mode, Value from) const {
    return mirrored_ ? reversed(mode.calendar->last_until(-from, mode.work))
                     : mode.calendar->first_from(from, mode.work);
  }
  /// Work that starts from here on ends no earlier than `end`.
  [[nodiscard]] Value start_for_end(Mode mode, Value end) const {
    const Interval before = mirrored_ ? reversed(mode.calendar->first_from(1 - end, mode.work))
                                      : mode.calendar->last_until(end - 1, mode.work);
    return before.start + 1;
  }

  /// Lists the combinations that were open at `at`, unless they are too many.
  bool list_modes(const Engine& engine, Position at) {
    if (choices_.empty() && !modes_.empty()) return true;
    found_.clear();
    std::size_t count = 1;
    for (const std::vector<Literal>& options : choices_) {
      const std::size_t before = found_.size();
      for (const Literal& option : options) {
        if (engine.was_true(!option, at)) found_.push_back(!option);
      }
      count *= options.size() - (found_.size() - before);
      if (count == 0 || count > tuning::kMostOpenModes) return false;
    }
    if (found_ == ruled_out_ && !modes_.empty()) return true;
    std::swap(found_, ruled_out_);
    modes_.clear();
    picks_.clear();
    combine(engine, at, 0);
    return true;
  }

  void combine(const Engine& engine, Position at, std::size_t choice) {
    if (choice == choices_.size()) {
      modes_.push_back({mode_of_(picked_)});
      picks_.insert(picks_.end(), picked_.begin(), picked_.end());
      return;
    }
    for (picked_[choice] = 0; picked_[choice] < std::ssize(choices_[choice]); ++picked_[choice]) {
      if (!engine.was_true(!choices_[choice][picked_[choice]], at)) combine(engine, at, choice + 1);
    }
  }

  Cause because_of(Engine& engine, std::initializer_list<Literal> bounds) {
    found_ = ruled_out_;
    found_.insert(found_.end(), bounds);
    return engine.because(found_);
  }

  bool raise_start_to_end(Engine& engine, Value end) {
    Value start = Calendar::kNowhere;
    for (const OpenMode& open : modes_) start = std::min(start, start_for_end(open.mode, end));
    return engine.set(at_least(start_, start), because_of(engine, {at_least(end_, end)}));
  }

  bool rule_out_options(Engine& engine, Value from) {
    for (std::size_t choice = 0; choice < choices_.size(); ++choice) {
      for (std::int32_t option = 0; option < std::ssize(choices_[choice]); ++option) {
        Value end = Calendar::kNowhere;
        for (std::size_t mode = 0; mode < modes_.size(); ++mode) {
          if (picks_[mode * choices_.size() + choice] == option) end = std::min(end, modes_[mode].end);
        }
        const Literal taken = choices_[choice][option];
        if (end <= latest(engine, end_) || engine.is_false(taken)) continue;
        if (!engine.set(!taken, because_of(engine, {at_least(start_, from), at_most(end_, end - 1)})))
          return false;
      }
    }
    return true;
  }

  Point start_;
  Point end_;
  bool mirrored_;
  std::vector<std::vector<Literal>> choices_;
  ModeOf mode_of_;

  Reason ruled_out_;  ///< The options that were gone when the modes were last listed.
  std::vector<OpenMode> modes_;
  std::vector<std::int32_t> picks_;  ///< For each mode, its option of each choice.
  std::vector<std::int32_t> picked_;
  Reason found_;
};

class WorkingGap final : public Propagator {
 public:
  WorkingGap(Point from, Point to, Mode mode, Value horizon)
      : from_(from), to_(to), mode_(mode), horizon_(horizon) {}

  void attach(Engine& engine) override {
    engine.watch_lower(from_.var, *this, kForwards);
    engine.watch_lower(-to_.var, *this, kBackwards);
  }

  bool propagate(Engine& engine) override {
    return react(engine, kForwards, engine.now()) && react(engine, kBackwards, engine.now());
  }

  bool react(Engine& engine, std::int32_t tag, Position /*position*/) override {
    engine.charge(tuning::kStepsPerLook);
    if (tag == kForwards) return engine.set(at_least(to_, done_from(earliest(engine, from_))), cause(tag));
    const Value until = latest(engine, to_);
    return until > horizon_ || engine.set(at_most(from_, begun_for(until)), cause(tag));
  }

  void explain(const Engine& /*engine*/, Literal literal, std::int32_t tag, Position /*at*/,
               Reason& reason) override {
    if (tag == kForwards) {
      reason.push_back(at_least(from_, begun_for(literal.bound + to_.offset - 1) + 1));
    } else {
      reason.push_back(at_most(to_, done_from((!literal).bound + from_.offset) - 1));
    }
  }

 private:
  static constexpr std::int32_t kForwards = 0;
  static constexpr std::int32_t kBackwards = 1;

  [[nodiscard]] Value done_from(Value from) const {
    return std::min(mode_.calendar->first_from(from, mode_.work).end, horizon_ + 1);
  }
  [[nodiscard]] Value begun_for(Value until) const {
    return mode_.calendar->last_until(until, mode_.work).start;
  }

  Point from_;
  Point to_;
  Mode mode_;
  Value horizon_;
};

}  // namespace

void post_working_time(Engine& engine, Point start, Point end, std::vector<std::vector<Literal>> choices,
                       ModeOf mode_of) {
  engine.post<WorkingTime>(Priority::kCheap, start, end, choices, mode_of, false);
  engine.post<WorkingTime>(Priority::kCheap, start, end, std::move(choices), std::move(mode_of), true);
}

void post_working_gap(Engine& engine, Point from, Point to, Mode mode, Value horizon) {
  engine.post<WorkingGap>(Priority::kCheap, from, to, mode, horizon);
}

}  // namespace jobshop::csp
