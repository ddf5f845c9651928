#include <algorithm>
#include <optional>

#include "model/check/inspection.hpp"
#include "model/measures.hpp"
#include "model/slots.hpp"

namespace jobshop::checking {
namespace {

/// What follows from an operation's start, resources and stints.
struct Course {
  Time end = 0;
  Time first_pause = kNever;  ///< At or after the end if there is none.
};

/// Follows the work of one operation that is left at `now`.
class WorkChecker {
 public:
  WorkChecker(Inspection& check, OperationId id)
      : check_(check),
        shop_(check.shop),
        id_(id),
        operation_(shop_.operations[id]),
        slot_(check.plan[id]),
        since_(operation_.started() ? shop_.now : slot_.start),
        work_(operation_.started() ? operation_.remaining : work_of(operation_, slot_)),
        to_attend_(operation_.details ? operation_.work_to_attend(machine_of(slot_)) : 0),
        stints_(stints_to_come(shop_, id, slot_)) {}

  void run() {
    if (to_attend_ == 0 && !stints_.empty()) {
      check_.report("{} has a stint of {}, but no work for anybody to attend", name(),
                    check_.resource(stints_.front().resource));
    }
    if (operation_.started()) {
      check_fact();
    } else {
      check_start();
      // A negative start is reported already, and calendars say nothing about that time.
      if (slot_.start >= 0) check_course();
    }
  }

 private:
  [[nodiscard]] std::string name() const { return check_.name(id_); }
  [[nodiscard]] std::string point(Time time) const { return check_.point(time); }
  [[nodiscard]] bool pausable() const { return operation_.pausable && !in_load(shop_, id_, slot_); }

  /// When what it holds from start to end is open, and the attendant too unless that is kNone.
  Timeline open_with(ResourceId attendant) {
    CalendarCache& calendars = check_.calendars;
    const CalendarId held = calendar_of(calendars, slot_);
    return calendars.timeline(attendant == kNone ? held : calendars.with(held, attendant));
  }

  void check_fact() {
    if (operation_.fixed_start && slot_.start != *operation_.fixed_start) {
      check_.report("{} starts at {}, but really started at {}", name(), point(slot_.start),
                    point(*operation_.fixed_start));
    }
    const std::optional<Course> course = to_attend_ > 0 ? attended_course() : Course{operation_.fixed_end};
    if (!course) return;
    if (slot_.end != course->end) {
      check_.report("{} ends at {}, but really {} at {}", name(), point(slot_.end),
                    operation_.progress == Progress::kDone ? "ended" : "ends", point(course->end));
    }
    if (operation_.progress != Progress::kRunning || pausable()) return;
    // A load may hold its shorter work until the longest is done.
    const Time end = in_load(shop_, id_, slot_) ? open_with(kNone).finish(since_, work_) : course->end;
    if (end != since_ + work_) check_.report("{} is running, but cannot finish without a pause", name());
  }

  void check_start() {
    const Time release = shop_.jobs[operation_.job].release;
    if (slot_.start < release && release > 0) {
      check_.report("{} starts at {}, before its release at {}", name(), point(slot_.start), point(release));
    } else if (slot_.start < shop_.now) {
      check_.report("{} starts at {}, before {} ({})", name(), point(slot_.start),
                    shop_.under_way ? "now" : "the shop's start", point(shop_.now));
    }
    if (operation_.fixed_start && slot_.start != *operation_.fixed_start) {
      check_.report("{} starts at {}, but is pinned to {}", name(), point(slot_.start),
                    point(*operation_.fixed_start));
    }
    for (const ResourceId pinned : operation_.pinned) {
      if (units_held(operation_, slot_, pinned) == 0) {
        check_.report("{} is pinned to {}, but does not use it", name(), check_.resource(pinned));
      }
    }
  }

  void check_course() {
    const std::optional<Course> course = to_attend_ > 0 ? attended_course() : plain_course();
    if (!course) return;
    // The end of a load is checked with its resource.
    if (slot_.end != course->end && !in_load(shop_, id_, slot_)) {
      check_.report("{} ends at {}, but its work of {} from {} ends at {}", name(), point(slot_.end),
                    check_.work(work_), point(slot_.start), point(course->end));
    }
    if (course->first_pause >= course->end) return;
    if (!pausable()) {
      check_.report("{} must not pause, but {} at {}", name(), to_attend_ > 0 ? "stops" : "meets closed time",
                    point(course->first_pause));
    } else if (course->first_pause - slot_.start < shop_.min_run) {
      check_.report("{} starts at {} and pauses after {}, but min_run is {}", name(), point(slot_.start),
                    check_.work(course->first_pause - slot_.start), check_.work(shop_.min_run));
    }
  }

  std::optional<Course> plain_course() {
    if (work_ == 0) return Course{since_};
    const Timeline open = open_with(kNone);
    const Span stretch = open.stretch_from(since_);
    if (stretch.start != since_) report_closed(name(), since_, kNone);
    return if_it_ends({open.finish(since_, work_), stretch.end}, kNone);
  }

  std::optional<Course> attended_course() {
    const Attendance& attendance = *operation_.on(machine_of(slot_)).attendance;
    const std::vector<Need> needs{attendance.need};
    bool sound = !stints_.empty() || check_duties(check_, id_, {}, needs, "to attend it");
    for (const Duty& stint : stints_) sound &= check_duties(check_, id_, {&stint, 1}, needs, "to attend it");
    if (!sound) return std::nullopt;
    const Time first = stints_.front().span.start;
    if (operation_.started() ? !attendance.hands_over() && first > since_ : first != since_) {
      check_.report("{} must be attended from {}, but {} comes at {}", name(), point(since_),
                    check_.resource(stints_.front().resource), point(first));
      return std::nullopt;
    }
    return attendance.hands_over() ? course_in_stints() : course_attended_at_first();
  }

  std::optional<Course> course_attended_at_first() {
    const Duty& stint = stints_.front();
    if (stints_.size() > 1) {
      check_.report("{} has {} stints, but its need with 'for' is not handed over", name(), stints_.size());
      return std::nullopt;
    }
    const Timeline attended = open_with(stint.resource);
    const Span stretch = attended.stretch_from(since_);
    if (stretch.start != since_ && !operation_.started()) report_closed(name(), since_, stint.resource);
    const Time until = attended.finish(since_, to_attend_);
    if (until >= kNever) return if_it_ends({until}, stint.resource);
    check_end_of(stint, until);
    const Timeline open = open_with(kNone);
    const Time pause = stretch.end < until ? stretch.end : open.stretch_from(since_).end;
    return if_it_ends({open.finish(until, work_ - to_attend_), pause}, kNone);
  }

  std::optional<Course> course_in_stints() {
    Course course{since_};
    Time left = work_;
    for (const Duty& stint : stints_) {
      const Time start = stint.span.start;
      const auto subject = [&] {
        return fmt::format("the stint of {} on {}", check_.resource(stint.resource), name());
      };
      if (left == 0 || start < course.end) {
        const char* const before = left == work_ ? "before now" : "before the one before it ends";
        check_.report("{} starts at {}, {} ({})", subject(), point(start),
                      left == 0 ? "but the work is done by then" : before, point(course.end));
        return std::nullopt;
      }
      const Span stretch = open_with(stint.resource).stretch_from(start);
      if (stretch.start != start) {
        report_closed(subject(), start, stint.resource);
        return std::nullopt;
      }
      if (start > course.end) course.first_pause = std::min(course.first_pause, course.end);
      course.end = std::min(stretch.end, start + left);
      left -= course.end - start;
      check_end_of(stint, course.end);
    }
    if (left == 0) return course;
    check_.report("{} has {} of work left after its last stint, which ends at {}", name(), check_.work(left),
                  point(course.end));
    return std::nullopt;
  }

  void check_end_of(const Duty& stint, Time end) {
    if (stint.span.end == end) return;
    check_.report("the stint of {} on {} ends at {}, but must end at {}", check_.resource(stint.resource),
                  name(), point(stint.span.end), point(end));
  }

  [[nodiscard]] std::vector<ResourceId> held_with(ResourceId attendant) const {
    std::vector<ResourceId> held = held_throughout(slot_);
    if (attendant != kNone) held.push_back(attendant);
    return held;
  }

  std::optional<Course> if_it_ends(Course course, ResourceId attendant) {
    if (course.end < kNever) return course;
    check_.report("{} never ends: there is too little open time left on {}", name(),
                  resource_names(shop_, held_with(attendant)));
    return std::nullopt;
  }

  void report_closed(const std::string& subject, Time start, ResourceId attendant) {
    std::vector<ResourceId> closed = held_with(attendant);
    std::erase_if(closed,
                  [&](ResourceId each) { return shop_.resources[each].open.next_open(start) == start; });
    check_.report("{} starts at {}, when {} {} closed", subject, point(start), resource_names(shop_, closed),
                  closed.size() == 1 ? "is" : "are");
  }

  Inspection& check_;
  const Shop& shop_;
  OperationId id_;
  const Operation& operation_;
  const Slot& slot_;
  Time since_;
  Time work_;
  Time to_attend_;
  std::span<const Duty> stints_;
};

}  // namespace

void check_work(Inspection& check, OperationId id) { WorkChecker(check, id).run(); }

}  // namespace jobshop::checking
